#include "workspace.h"

#include <algorithm>
#include <utility>

#include "protocol.h"
#include "requests.h"

namespace holly::lsp {
namespace {

/// Of errors, and again of warnings. They are all sent after each change.
constexpr std::size_t max_diagnostics = 1000;

std::string_view path_of(std::string_view uri) { return uri.substr(0, uri.find_first_of("?#")); }

}  // namespace

Workspace::Workspace(std::span<const LanguageSupport> languages, Client client, ParseOptions options)
    : languages_(languages), client_(std::move(client)), options_(std::move(options)) {
  options_.defines.insert(options_.defines.end(), client_.defines.begin(), client_.defines.end());
}

Outcome<std::string_view> Workspace::read_open_uri(JsonView params) const {
  Outcome<std::string_view> uri = read_uri(params);
  if (!uri || entries_.contains(*uri)) return uri;
  return Failure{ErrorCode::InvalidParams, std::string("the document is not open: ").append(*uri)};
}

std::optional<Failure> Workspace::open(JsonView params) {
  const Outcome<std::string_view> uri = read_uri(params);
  if (!uri) return uri.error();
  const JsonView item = params["textDocument"];
  const std::optional<std::string_view> text = item["text"].string();
  if (!text) return invalid_param("textDocument.text", "a string");

  const LanguageSupport* support = find_language(languages_, item["languageId"].string().value_or(""));
  if (support == nullptr) support = language_for_path(languages_, path_of(*uri));
  Entry& entry = entries_[std::string(*uri)] = {.version = item["version"].integer()};
  if (support != nullptr) entry.document.emplace(*support, *text, client_.unit, options_);
  unpublished_.emplace(*uri);
  return std::nullopt;
}

std::optional<Failure> Workspace::change(JsonView params) {
  const Outcome<std::string_view> uri = read_open_uri(params);
  if (!uri) return uri.error();
  const Outcome<std::vector<Change>> changes = read_changes(params["contentChanges"]);
  if (!changes) return changes.error();

  Entry& entry = entries_.find(*uri)->second;
  if (!entry.document) return std::nullopt;
  if (const std::optional<Error> error = entry.document->apply(*changes)) {
    return Failure{ErrorCode::InvalidParams, error->message};
  }
  entry.version = params["textDocument"]["version"].integer();
  unpublished_.emplace(*uri);
  return std::nullopt;
}

std::optional<Failure> Workspace::close(JsonView params) {
  const Outcome<std::string_view> uri = read_open_uri(params);
  if (!uri) return uri.error();
  entries_.erase(entries_.find(*uri));
  unpublished_.emplace(*uri);
  return std::nullopt;
}

Outcome<Json> Workspace::answer(std::string_view method, JsonView params) const {
  const Handler handler = find_handler(method);
  if (handler == nullptr) return Failure{ErrorCode::MethodNotFound, std::string("unknown method: ").append(method)};
  const Outcome<std::string_view> uri = read_open_uri(params);
  if (!uri) return uri.error();
  const std::optional<Document>& document = entries_.find(*uri)->second.document;
  return document ? handler({client_, *document, *uri, params}) : Json();
}

Json Workspace::diagnostics_of(std::string_view uri) const {
  Json params = Json::object({{"uri", uri}});
  Json diagnostics = Json::array();
  if (const auto found = entries_.find(uri); found != entries_.end() && found->second.document) {
    const auto& [document, version] = found->second;
    if (version) params.set("version", *version);
    for (const std::span<const Diagnostic> list : {document->parse().diagnostics(), document->warnings()}) {
      for (const Diagnostic& diagnostic : list.first(std::min(list.size(), max_diagnostics))) {
        diagnostics.push(to_json(*document, diagnostic));
      }
    }
  }
  params.set("diagnostics", diagnostics);
  return params;
}

std::vector<Json> Workspace::take_diagnostics() {
  std::vector<Json> batch;
  for (const std::string& uri : std::exchange(unpublished_, {})) batch.push_back(diagnostics_of(uri));
  return batch;
}

}  // namespace holly::lsp
