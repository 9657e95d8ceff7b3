#include <fmt/format.h>
#include <holly/lexer/decode.h>
#include <holly/refactor/rename.h>

#include <algorithm>
#include <utility>

#include "analysis.h"
#include "protocol.h"
#include "requests.h"
#include "uri.h"

namespace holly::lsp {
namespace {

// Code actions

/// Asking for "refactor" also asks for "refactor.extract".
bool asks_for(const Request& request, std::string_view kind) {
  const std::vector<JsonView> only = request.params["context"]["only"].elements();
  return only.empty() || std::ranges::any_of(only, [kind](JsonView wanted) {
           const std::string_view prefix = wanted.string().value_or("");
           return prefix.empty() || kind == prefix || (kind.starts_with(prefix) && kind[prefix.size()] == '.');
         });
}

std::vector<Action> actions_in(Documents& documents, const Document& document, TextRange range, bool with_fixes,
                               bool with_lift) {
  std::vector<Action> actions =
      with_fixes ? quick_fixes(document, documents.lint_of(document), range) : std::vector<Action>{};
  if (std::optional<Action> lift = with_lift ? lift_action(document, range.start) : std::nullopt) {
    actions.push_back(*std::move(lift));
  }
  return actions;
}

Json workspace_edit(const Document& document, const Edits& edits) {
  return Json::object({{"changes", Json::object({{document.uri(), to_json(document, edits)}})}});
}

Json as_literal(const Document& document, const Action& action) {
  Json result = Json::object({{"title", action.title}, {"kind", action.diagnostic ? quick_fix_kind : lift_kind}});
  if (action.refusal.empty()) {
    result.set("edit", workspace_edit(document, action.edits));
  } else {
    result.set("disabled", Json::object({{"reason", action.refusal}}));
  }
  if (action.diagnostic) {
    result.set("diagnostics", Json::array({to_json(document, *action.diagnostic)}));
    result.set("isPreferred", action.refusal.empty());
  }
  return result;
}

/// The command says how to find the action again, which it does only in the same version of the text.
Json as_command(const Request& request, TextRange range, const Action& action, std::size_t index) {
  const Json argument = Json::object({{"uri", request.buffer.uri},
                                      {"version", request.buffer.version.value_or(0)},
                                      {"range", to_json(request.document, range)},
                                      {"fix", action.diagnostic ? Json(index) : Json()}});
  return Json::object(
      {{"title", action.title}, {"command", apply_action_command}, {"arguments", Json::array({argument})}});
}

std::optional<Action> action_of_command(Documents& documents, const Buffer& buffer, JsonView argument) {
  const Outcome<Range> range = read_range(argument["range"], "range");
  if (!range || buffer.document == nullptr || argument["version"].integer() != buffer.version.value_or(0)) {
    return std::nullopt;
  }
  const std::optional<std::int64_t> fix = argument["fix"].integer();
  const std::vector<Action> actions =
      actions_in(documents, *buffer.document, buffer.document->lines().offsets(*range), fix.has_value(), !fix);
  const auto index = static_cast<std::uint64_t>(fix.value_or(0));
  return index < actions.size() && actions[index].refusal.empty() ? std::optional(actions[index]) : std::nullopt;
}

// Renaming

/// `path:line:column: message`, since an editor shows a refusal as text alone.
std::string at_place(const Document& document, std::optional<TextRange> range, std::string_view message) {
  if (!range) return std::string(message);
  const LineColumn place = document.lines().position(range->start);
  return fmt::format("{}:{}:{}: {}", path_of_uri(document.uri()).value_or(document.uri()), place.line + 1,
                     place.column + 1, message);
}

Failure refusal_of(const Request& request, const ProjectRefusal& refusal) {
  if (!refusal.range) return {ErrorCode::RequestFailed, refusal.message};
  const Document& document = request.documents.of(request.document, refusal.file);
  return {ErrorCode::RequestFailed, at_place(document, refusal.range, refusal.message)};
}

bool is_local_at(const Document& document, std::uint32_t offset) {
  const std::optional<names::Occurrence> name = document.project().resolve(document.id(), offset);
  return name && name->resolution.symbol && name->resolution.symbol->is_local;
}

/// The editor may not know a closed file's code page either.
bool can_hold(const Document& document, std::string_view name) {
  const auto is_ascii = [](char byte) { return static_cast<unsigned char>(byte) < 0x80; };
  return std::ranges::all_of(name, is_ascii) || is_valid_utf8(document.parse().tree().text());
}

std::vector<std::string> unseen_files(const Request& request, std::uint32_t offset) {
  const std::optional<names::Occurrence> name = request.document.project().resolve(request.document.id(), offset);
  std::vector<std::string> warnings;
  if (!name) return warnings;
  for (const auto& [path, reason] : request.documents.unseen(request.document, name->name)) {
    warnings.push_back(fmt::format("nothing was renamed in {}: {}", path, reason));
  }
  return warnings;
}

/// One message, however many warnings there are.
void show_warnings(Outbox& outbox, const std::vector<std::string>& warnings) {
  if (warnings.empty()) return;
  for (const std::string& warning : warnings) outbox.log(Urgency::Warning, warning);
  const std::string more = warnings.size() == 1 ? "" : fmt::format(" ({} more in the log)", warnings.size() - 1);
  outbox.show(Urgency::Warning, warnings.front() + more);
}

}  // namespace

Outcome<Json> code_action(const Request& request) {
  const Outcome<TextRange> range = request.range();
  if (!range) return range.error();
  const Client& client = request.client;
  Json offered = Json::array();
  if (!client.takes_action_literals && !client.applies_edits) return offered;
  const std::vector<Action> actions = actions_in(request.documents, request.document, *range,
                                                 asks_for(request, quick_fix_kind), asks_for(request, lift_kind));
  for (std::size_t i = 0; i < actions.size(); ++i) {
    if (!actions[i].refusal.empty() && !client.shows_disabled_actions) continue;
    offered.push(client.takes_action_literals ? as_literal(request.document, actions[i])
                                              : as_command(request, *range, actions[i], i));
  }
  return offered;
}

Outcome<Json> execute_command(const Context& context) {
  const std::vector<JsonView> arguments = context.params["arguments"].elements();
  if (context.params["command"].string() != apply_action_command) return invalid_param("command", apply_action_command);
  if (arguments.size() != 1) return invalid_param("arguments", "those of a code action");
  const auto buffer = context.buffers.find(arguments.front()["uri"].string().value_or(""));
  const std::optional<Action> action = buffer == context.buffers.end()
                                           ? std::nullopt
                                           : action_of_command(context.documents, buffer->second, arguments.front());
  if (!action) return Failure{ErrorCode::RequestFailed, "the document has changed since the action was offered"};
  const Json edit = workspace_edit(*buffer->second.document, action->edits);
  context.outbox.request("workspace/applyEdit", Json::object({{"label", action->title}, {"edit", edit}}));
  return Json();
}

Outcome<Json> prepare_rename_request(const Request& request) {
  const Outcome<std::uint32_t> offset = request.offset();
  if (!offset) return offset.error();
  const Document& document = request.document;
  if (!document.project().resolve(document.id(), *offset)) return Json();
  if (!is_local_at(document, *offset)) request.documents.catch_up();
  const Result<names::Occurrence, ProjectRefusal> name = prepare_rename(document.project(), document.id(), *offset);
  if (!name) return refusal_of(request, name.error());
  return Json::object(
      {{"range", to_json(document, name->range)}, {"placeholder", document.lines().slice(name->range)}});
}

Outcome<Json> rename_request(const Request& request) {
  const Outcome<std::uint32_t> offset = request.offset();
  if (!offset) return offset.error();
  const std::optional<std::string_view> new_name = request.params["newName"].string();
  if (!new_name) return invalid_param("newName", "a string");

  const bool is_local = is_local_at(request.document, *offset);
  if (!is_local) request.documents.settle();
  const ProjectResult result = rename(request.document.project(), request.document.id(), *offset, *new_name);
  if (!result) return refusal_of(request, result.error());

  std::vector<std::string> warnings = is_local ? std::vector<std::string>{} : unseen_files(request, *offset);
  Json changes = Json::object();
  for (const auto& [file, refactoring] : *result) {
    const Document& document = request.documents.of(request.document, file);
    for (const Diagnostic& each : refactoring.warnings)
      warnings.push_back(at_place(document, each.range, each.message));
    if (refactoring.edits.empty()) continue;
    if (!can_hold(document, *new_name)) {
      const TextRange first = refactoring.edits.front().range;
      return Failure{ErrorCode::RequestFailed,
                     at_place(document, first, "this file is not in UTF-8, so the new name must be in ASCII")};
    }
    changes.set(document.uri(), to_json(document, refactoring.edits));
  }
  show_warnings(request.outbox, warnings);
  return Json::object({{"changes", changes}});
}

}  // namespace holly::lsp
