#include "client.h"

#include <algorithm>
#include <array>
#include <utility>

#include "analysis.h"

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

}  // namespace

Outcome<Client> read_client(JsonView params) {
  if (!params.is_object()) return invalid_param("params", "an object");
  Client client;
  if (const auto encoding = choose(params["capabilities"]["general"]["positionEncodings"], encodings)) {
    client.unit = static_cast<ColumnUnit>(*encoding);
  }
  const JsonView can = params["capabilities"]["textDocument"];
  client.reads_markdown = markup_kinds[choose(can["hover"]["contentFormat"], markup_kinds).value_or(0)] == "markdown";
  client.nests_symbols = can["documentSymbol"]["hierarchicalDocumentSymbolSupport"].is_true();
  client.knows_later_symbol_kinds = can["documentSymbol"]["symbolKind"]["valueSet"].is_array();
  client.folds_lines_only = can["foldingRange"]["lineFoldingOnly"].is_true();
  if (const auto limit = can["foldingRange"]["rangeLimit"].integer(); limit > 0) {
    client.max_folds = static_cast<std::size_t>(*limit);
  }
  client.shows_disabled_actions = can["codeAction"]["disabledSupport"].is_true();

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
  const Json capabilities = Json::object({
      {"positionEncoding", encodings[static_cast<std::size_t>(client.unit)]},
      {"textDocumentSync", Json::object({{"openClose", true}, {"change", incremental}})},
      {"documentFormattingProvider", true},
      {"documentRangeFormattingProvider", true},
      {"documentOnTypeFormattingProvider",
       Json::object({{"firstTriggerCharacter", "}"}, {"moreTriggerCharacter", Json::array({";", "\n"})}})},
      {"hoverProvider", true},
      {"codeActionProvider", Json::object({{"codeActionKinds", Json::array({quick_fix_kind, lift_kind})}})},
      {"documentSymbolProvider", true},
      {"foldingRangeProvider", true},
      {"selectionRangeProvider", true},
      {"semanticTokensProvider", Json::object({{"legend", legend}, {"full", true}, {"range", true}})},
  });
  return Json::object(
      {{"capabilities", capabilities}, {"serverInfo", Json::object({{"name", "holly"}, {"version", HOLLY_VERSION}})}});
}

}  // namespace holly::lsp
