#include "client.h"

#include <algorithm>
#include <array>
#include <utility>

#include "analysis.h"
#include "uri.h"

namespace holly::lsp {
namespace {

/// In the order of `ColumnUnit`.
constexpr auto encodings = std::to_array<std::string_view>({"utf-8", "utf-32", "utf-16"});
constexpr auto markup_kinds = std::to_array<std::string_view>({"plaintext", "markdown"});

/// The index in `known` of the first of the client's `preferences` that is there.
std::optional<std::size_t> choose(JsonView preferences, std::span<const std::string_view> known) {
  for (const JsonView preference : preferences.elements()) {
    const auto found = std::ranges::find(known, preference.string().value_or(""));
    if (found != known.end()) return found - known.begin();
  }
  return std::nullopt;
}

Json strings(std::span<const std::string_view> names) {
  return Json::array(names, [](std::string_view name) { return Json(name); });
}

void read_abilities(JsonView can, Client& client) {
  client.reads_markdown = markup_kinds[choose(can["hover"]["contentFormat"], markup_kinds).value_or(0)] == "markdown";
  client.nests_symbols = can["documentSymbol"]["hierarchicalDocumentSymbolSupport"].is_true();
  client.knows_later_symbol_kinds = can["documentSymbol"]["symbolKind"]["valueSet"].is_array();
  client.folds_lines_only = can["foldingRange"]["lineFoldingOnly"].is_true();
  if (const auto limit = can["foldingRange"]["rangeLimit"].integer(); limit > 0) {
    client.max_folds = static_cast<std::size_t>(*limit);
  }
  client.takes_action_literals = can["codeAction"]["codeActionLiteralSupport"].is_object();
  client.shows_disabled_actions = client.takes_action_literals && can["codeAction"]["disabledSupport"].is_true();
  client.prepares_renames = can["rename"]["prepareSupport"].is_true();
  client.knows_later_completion_kinds = can["completion"]["completionItemKind"]["valueSet"].is_array();
}

void read_workspace_abilities(JsonView can, Client& client) {
  client.applies_edits = can["applyEdit"].is_true();
  client.watches_files = can["didChangeWatchedFiles"]["dynamicRegistration"].is_true();
  client.refreshes_highlights = can["semanticTokens"]["refreshSupport"].is_true();
}

/// The protocol has had three ways to name them.
std::set<std::string> read_folders(JsonView params) {
  const std::vector<std::string> listed = read_paths(params["workspaceFolders"]);
  if (!listed.empty()) return {listed.begin(), listed.end()};
  if (const auto root = path_of_uri(params["rootUri"].string().value_or(""))) return {*root};
  const std::string_view root = params["rootPath"].string().value_or("");
  return root.empty() ? std::set<std::string>{} : std::set{std::string(root)};
}

}  // namespace

std::vector<std::string> read_paths(JsonView list) {
  std::vector<std::string> paths;
  for (const JsonView item : list.elements()) {
    if (auto path = path_of_uri(item["uri"].string().value_or(""))) paths.push_back(*std::move(path));
  }
  return paths;
}

Outcome<Client> read_client(JsonView params) {
  if (!params.is_object()) return invalid_param("params", "an object");
  Client client;
  if (const auto encoding = choose(params["capabilities"]["general"]["positionEncodings"], encodings)) {
    client.unit = static_cast<ColumnUnit>(*encoding);
  }
  read_abilities(params["capabilities"]["textDocument"], client);
  read_workspace_abilities(params["capabilities"]["workspace"], client);
  if (const auto id = params["processId"].integer(); id > 0) client.process_id = static_cast<std::uint64_t>(*id);
  client.folders = read_folders(params);

  const JsonView defines = params["initializationOptions"]["defines"];
  for (const JsonView name : defines.elements()) {
    if (name.string()) client.defines.emplace_back(*name.string());
  }
  if (defines.has_value() && (!defines.is_array() || client.defines.size() != defines.elements().size())) {
    return invalid_param("initializationOptions.defines", "an array of strings");
  }
  return client;
}

Json describe_server(const Client& client) {
  constexpr int incremental = 2;
  const Json legend =
      Json::object({{"tokenTypes", strings(highlight_types())}, {"tokenModifiers", strings(highlight_modifiers())}});
  const Json action_kinds = Json::object({{"codeActionKinds", Json::array({quick_fix_kind, lift_kind})}});
  const Json folders = Json::object({{"supported", true}, {"changeNotifications", true}});
  const Json capabilities = Json::object({
      {"positionEncoding", encodings[static_cast<std::size_t>(client.unit)]},
      {"textDocumentSync", Json::object({{"openClose", true}, {"change", incremental}, {"save", true}})},
      {"documentFormattingProvider", true},
      {"documentRangeFormattingProvider", true},
      {"documentOnTypeFormattingProvider",
       Json::object({{"firstTriggerCharacter", "}"}, {"moreTriggerCharacter", Json::array({";", "\n"})}})},
      {"hoverProvider", true},
      {"definitionProvider", true},
      {"referencesProvider", true},
      {"documentHighlightProvider", true},
      {"renameProvider", client.prepares_renames ? Json::object({{"prepareProvider", true}}) : Json(true)},
      {"completionProvider", Json::object({{"triggerCharacters", Json::array({"."})}})},
      {"codeActionProvider", client.takes_action_literals ? action_kinds : Json(true)},
      {"executeCommandProvider", Json::object({{"commands", Json::array({apply_action_command})}})},
      {"workspaceSymbolProvider", true},
      {"workspace", Json::object({{"workspaceFolders", folders}})},
      {"documentSymbolProvider", true},
      {"foldingRangeProvider", true},
      {"selectionRangeProvider", true},
      {"semanticTokensProvider",
       Json::object({{"legend", legend}, {"full", Json::object({{"delta", true}})}, {"range", true}})},
  });
  return Json::object(
      {{"capabilities", capabilities}, {"serverInfo", Json::object({{"name", "holly"}, {"version", HOLLY_VERSION}})}});
}

Json describe_watchers(std::span<const LanguageSupport> languages) {
  Json watchers = Json::array();
  const auto watch = [&watchers](std::string_view ending) {
    watchers.push(Json::object({{"globPattern", std::string("**/*").append(ending)}}));
  };
  for (const LanguageSupport& support : languages) std::ranges::for_each(support.language->extensions, watch);
  std::ranges::for_each(settings_endings, watch);
  // A folder that is deleted is reported without its files.
  constexpr int deletions = 4;
  watchers.push(Json::object({{"globPattern", "**/*"}, {"kind", deletions}}));
  const Json registration = Json::object({{"id", "files"},
                                          {"method", "workspace/didChangeWatchedFiles"},
                                          {"registerOptions", Json::object({{"watchers", watchers}})}});
  return Json::object({{"registrations", Json::array({registration})}});
}

}  // namespace holly::lsp
