#include "workspace.h"

#include <algorithm>
#include <utility>

#include "language_ids.h"
#include "protocol.h"
#include "uri.h"

namespace holly::lsp {
namespace {

/// Of errors, and again of warnings. They are all sent after each change.
constexpr std::size_t max_diagnostics = 1000;

ParseOptions with_defines(ParseOptions options, const std::vector<std::string>& defines) {
  options.defines.insert(options.defines.end(), defines.begin(), defines.end());
  return options;
}

bool may_hold_settings(std::string_view path) {
  return std::ranges::any_of(settings_endings, [path](std::string_view ending) { return path.ends_with(ending); });
}

}  // namespace

Workspace::Workspace(std::span<const LanguageSupport> languages, Host& host, Outbox& outbox, Client client,
                     ParseOptions options)
    : languages_(languages),
      host_(host),
      outbox_(outbox),
      client_(std::move(client)),
      options_(with_defines(std::move(options), client_.defines)),
      documents_(host, outbox, client_, options_) {}

// Notifications

std::optional<Failure> Workspace::take_notice(std::string_view method, JsonView params) {
  if (method == "textDocument/didOpen") return open(params);
  if (method == "textDocument/didChange") return change(params);
  if (method == "textDocument/didSave") return save(params);
  if (method == "textDocument/didClose") return close(params);
  if (method == "workspace/didChangeWatchedFiles") follow_files(params["changes"]);
  if (method == "workspace/didChangeWorkspaceFolders") {
    documents_.change_folders(read_paths(params["event"]["added"]), read_paths(params["event"]["removed"]));
  }
  if (method == "initialized" && client_.watches_files) {
    outbox_.request("client/registerCapability", describe_watchers(languages_));
  }
  return std::nullopt;
}

Outcome<Buffer*> Workspace::find_buffer(JsonView params) {
  const Outcome<std::string_view> uri = read_uri(params);
  if (!uri) return uri.error();
  if (const auto found = buffers_.find(*uri); found != buffers_.end()) return &found->second;
  return Failure{ErrorCode::InvalidParams, std::string("the document is not open: ").append(*uri)};
}

std::optional<Failure> Workspace::open(JsonView params) {
  const Outcome<std::string_view> uri = read_uri(params);
  if (!uri) return uri.error();
  const JsonView item = params["textDocument"];
  const std::optional<std::string_view> text = item["text"].string();
  if (!text) return invalid_param("textDocument.text", "a string");

  if (const Outcome<Buffer*> old = find_buffer(params)) documents_.close((*old)->path);
  const LanguageSupport* support =
      language_of_buffer(languages_, item["languageId"].string().value_or(""), without_query(*uri));
  const FileSettings settings = support != nullptr ? settings_of(*uri, *support) : FileSettings{};
  Buffer& buffer = buffers_[std::string(*uri)] = {.uri = std::string(*uri), .version = item["version"].integer()};
  buffer.path = documents_.open(buffer.uri, support, *text, settings.parse);
  buffer.document = documents_.find(buffer.path);
  if (buffer.document != nullptr) buffer.document->configure(settings);
  // Rules match names through the file's imports.
  if (settings.rules != nullptr) documents_.take_what_is_read();
  unpublished_.insert(buffer.uri);
  return std::nullopt;
}

std::optional<Failure> Workspace::change(JsonView params) {
  const Outcome<Buffer*> found = find_buffer(params);
  if (!found) return found.error();
  const Outcome<std::vector<Change>> changes = read_changes(params["contentChanges"]);
  if (!changes) return changes.error();

  Buffer& buffer = **found;
  if (buffer.document == nullptr) return std::nullopt;
  if (const std::optional<Error> error = buffer.document->apply(*changes)) {
    return Failure{ErrorCode::InvalidParams, error->message};
  }
  buffer.version = params["textDocument"]["version"].integer();
  unpublished_.insert(buffer.uri);
  return std::nullopt;
}

std::optional<Failure> Workspace::save(JsonView params) {
  const Outcome<Buffer*> buffer = find_buffer(params);
  if (!buffer) return buffer.error();
  renew_settings(**buffer);
  if (const std::optional<std::string> path = path_of_uri((*buffer)->uri)) documents_.rescan({*path});
  return std::nullopt;
}

std::optional<Failure> Workspace::close(JsonView params) {
  const Outcome<Buffer*> found = find_buffer(params);
  if (!found) return found.error();
  const std::string uri = (*found)->uri;
  documents_.close((*found)->path);
  buffers_.erase(uri);
  unpublished_.insert(uri);
  // The disk counts again, and the buffer may have been saved to it.
  if (const std::optional<std::string> path = path_of_uri(uri)) documents_.rescan({*path});
  return std::nullopt;
}

void Workspace::follow_files(JsonView changes) {
  const std::vector<std::string> paths = read_paths(changes);
  documents_.rescan(paths);
  if (std::ranges::none_of(paths, may_hold_settings)) return;
  for (const auto& [uri, buffer] : buffers_) renew_settings(buffer);
}

// Settings

FileSettings Workspace::settings_of(std::string_view uri, const LanguageSupport& support) {
  const std::optional<std::string> path = path_of_uri(uri);
  if (!path) return {.parse = options_};
  FileSettings settings = host_.settings(*path, support, options_);
  const bool is_new_fault = settings.fault != std::exchange(last_settings_fault_, settings.fault);
  if (is_new_fault && !settings.fault.empty()) outbox_.show(Urgency::Error, settings.fault);
  return settings;
}

void Workspace::renew_settings(const Buffer& buffer) {
  if (buffer.document == nullptr) return;
  const FileSettings settings = settings_of(buffer.uri, buffer.document->support());
  if (buffer.document->configure(settings)) unpublished_.insert(buffer.uri);
}

// Requests

Outcome<Json> Workspace::answer(std::string_view method, JsonView params) {
  const Context context{client_, documents_, buffers_, outbox_, params};
  if (method == "workspace/symbol") return workspace_symbols(context);
  if (method == "workspace/executeCommand") return execute_command(context);

  const Route* route = find_route(method);
  if (route == nullptr) return Failure{ErrorCode::MethodNotFound, std::string("unknown method: ").append(method)};
  const Outcome<Buffer*> found = find_buffer(params);
  // An editor may format on saving a buffer that it has just closed, and must not fail to save for that.
  if (!found && method.ends_with("ormatting") && read_uri(params)) return Json();
  if (!found) return found.error();
  Buffer& buffer = **found;
  if (buffer.document == nullptr) return Json();
  if (route->needs == Needs::Settings) renew_settings(buffer);
  if (route->needs == Needs::OtherFiles) documents_.take_what_is_read();
  return route->handler({context, buffer, *buffer.document});
}

Json Workspace::diagnostics_of(std::string_view uri) {
  Json params = Json::object({{"uri", uri}});
  Json diagnostics = Json::array();
  if (const auto found = buffers_.find(uri); found != buffers_.end() && found->second.document != nullptr) {
    Document& document = *found->second.document;
    if (found->second.version) params.set("version", *found->second.version);
    const std::span<const Diagnostic> errors = document.parse().diagnostics();
    for (const Diagnostic& error : errors.first(std::min(errors.size(), max_diagnostics))) {
      diagnostics.push(to_json(document, error));
    }
    const Lint lint = documents_.lint_of(document);
    for (const Diagnostic* warning : document.warnings().first(max_diagnostics, document.parse(), lint)) {
      diagnostics.push(to_json(document, *warning));
    }
  }
  params.set("diagnostics", diagnostics);
  return params;
}

void Workspace::publish_diagnostics() {
  if (documents_.take_news()) {
    for (const auto& [uri, buffer] : buffers_) {
      if (buffer.document == nullptr || buffer.document->rules() == nullptr) continue;
      buffer.document->warnings().forget();
      unpublished_.insert(uri);
    }
  }
  for (const std::string& uri : std::exchange(unpublished_, {})) {
    outbox_.notify("textDocument/publishDiagnostics", diagnostics_of(uri));
  }
}

}  // namespace holly::lsp
