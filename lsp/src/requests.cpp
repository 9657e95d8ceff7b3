#include "requests.h"

#include <algorithm>
#include <array>
#include <utility>

#include "analysis.h"
#include "protocol.h"

namespace holly::lsp {
namespace {

Outcome<std::uint32_t> offset_param(const Request& request) {
  const Outcome<LineColumn> position = read_position(request.params["position"], "position");
  if (!position) return position.error();
  return request.document.offset(*position);
}

Outcome<TextRange> range_param(const Request& request) {
  const Outcome<Range> range = read_range(request.params["range"], "range");
  if (!range) return range.error();
  return request.document.offsets(*range);
}

// Formatting

Json edits_or_null(const Request& request, const std::optional<Edits>& edits) {
  return edits ? to_json(request.document, *edits) : Json();
}

Outcome<Json> formatting(const Request& request) { return edits_or_null(request, format_document(request.document)); }

Outcome<Json> range_formatting(const Request& request) {
  const Outcome<TextRange> range = range_param(request);
  if (!range) return range.error();
  return edits_or_null(request, format_range(request.document, *range));
}

Outcome<Json> on_type_formatting(const Request& request) {
  const Outcome<std::uint32_t> cursor = offset_param(request);
  if (!cursor) return cursor.error();
  return edits_or_null(request, format_on_type(request.document, *cursor));
}

// Hover

std::string code_block(std::string_view language, std::string_view code) {
  std::string fence = "```";
  while (code.find(fence) != std::string_view::npos) fence += '`';
  return std::string(fence).append(language).append("\n").append(code).append("\n").append(fence);
}

Outcome<Json> hover_request(const Request& request) {
  const Outcome<std::uint32_t> offset = offset_param(request);
  if (!offset) return offset.error();
  const std::optional<Hover> found = hover(request.document, *offset);
  if (!found) return Json();

  const bool markdown = request.client.reads_markdown;
  std::string text =
      markdown ? code_block(request.document.support().language->name, found->signature) : found->signature;
  if (!found->docs.empty()) text.append("\n\n").append(found->docs);
  return Json::object({{"contents", Json::object({{"kind", markdown ? "markdown" : "plaintext"}, {"value", text}})},
                       {"range", to_json(request.document, found->range)}});
}

// Symbols

int number_of(SymbolKind kind, const Client& client) {
  const auto if_known = [&](int later, SymbolKind otherwise) {
    return client.knows_later_symbol_kinds ? later : number_of(otherwise, client);
  };
  switch (kind) {
    case SymbolKind::Module: return 2;
    case SymbolKind::Type:
    case SymbolKind::Class: return 5;
    case SymbolKind::Method: return 6;
    case SymbolKind::Property: return 7;
    case SymbolKind::Field: return 8;
    case SymbolKind::Constructor: return 9;
    case SymbolKind::Enum: return 10;
    case SymbolKind::Interface: return 11;
    case SymbolKind::Function: return 12;
    case SymbolKind::Constant: return 14;
    case SymbolKind::EnumMember: return if_known(22, SymbolKind::Constant);
    case SymbolKind::Struct: return if_known(23, SymbolKind::Class);
    case SymbolKind::Operator: return if_known(25, SymbolKind::Function);
    case SymbolKind::Variable:
    case SymbolKind::Parameter: break;
  }
  return 13;
}

Json nested_symbols(const Request& request, const std::vector<OutlineEntry>& entries) {
  return Json::array(entries, [&](const OutlineEntry& entry) {
    return Json::object({{"name", entry.name},
                         {"kind", number_of(entry.kind, request.client)},
                         {"range", to_json(request.document, entry.range)},
                         {"selectionRange", to_json(request.document, entry.name_range)},
                         {"children", nested_symbols(request, entry.children)}});
  });
}

void add_flat_symbols(const Request& request, const std::vector<OutlineEntry>& entries, std::string_view container,
                      Json& out) {
  for (const OutlineEntry& entry : entries) {
    const Json location = Json::object({{"uri", request.uri}, {"range", to_json(request.document, entry.range)}});
    Json symbol =
        Json::object({{"name", entry.name}, {"kind", number_of(entry.kind, request.client)}, {"location", location}});
    if (!container.empty()) symbol.set("containerName", container);
    out.push(symbol);
    add_flat_symbols(request, entry.children, entry.name, out);
  }
}

Outcome<Json> document_symbol(const Request& request) {
  const std::vector<OutlineEntry> entries = outline(request.document);
  if (request.client.nests_symbols) return nested_symbols(request, entries);
  Json symbols = Json::array();
  add_flat_symbols(request, entries, "", symbols);
  return symbols;
}

// Ranges

Outcome<Json> folding_range(const Request& request) {
  return Json::array(folds(request.document, request.client.max_folds), [&](const Fold& fold) {
    Json range = Json::object({{"startLine", fold.first_line}});
    if (request.client.folds_lines_only) {
      range.set("endLine", fold.last_line);
    } else {
      const LineColumn end = request.document.position(fold.end);
      range.set("endLine", end.line);
      range.set("endCharacter", end.column);
    }
    if (fold.is_comment) range.set("kind", "comment");
    return range;
  });
}

Json selection_chain(const Document& document, std::span<const TextRange> ranges) {
  Json selection = Json::object({{"range", to_json(document, ranges.front())}});
  if (ranges.size() > 1) selection.set("parent", selection_chain(document, ranges.subspan(1)));
  return selection;
}

Outcome<Json> selection_range(const Request& request) {
  const JsonView positions = request.params["positions"];
  if (!positions.is_array()) return invalid_param("positions", "an array");
  const Document& document = request.document;
  Json chains = Json::array();
  for (const JsonView element : positions.elements()) {
    const Outcome<LineColumn> position = read_position(element, "positions[]");
    if (!position) return position.error();
    chains.push(selection_chain(document, selections(document, document.offset(*position))));
  }
  return chains;
}

// Semantic tokens

Json semantic_tokens(const Document& document, TextRange range) {
  Json data = Json::array();
  LineColumn previous;
  for (const auto& [start, length, type, modifiers] : highlights(document, range)) {
    const std::uint32_t from = start.line == previous.line ? previous.column : 0;
    for (const std::uint32_t number : {start.line - previous.line, start.column - from, length, type, modifiers}) {
      data.push(number);
    }
    previous = start;
  }
  return Json::object({{"data", data}});
}

Outcome<Json> semantic_tokens_full(const Request& request) {
  return semantic_tokens(request.document, request.document.parse().root().range());
}

Outcome<Json> semantic_tokens_range(const Request& request) {
  const Outcome<TextRange> range = range_param(request);
  if (!range) return range.error();
  return semantic_tokens(request.document, *range);
}

// Code actions

/// Asking for "refactor" also asks for "refactor.extract".
bool asks_for(const Request& request, std::string_view kind) {
  const std::vector<JsonView> only = request.params["context"]["only"].elements();
  return only.empty() || std::ranges::any_of(only, [kind](JsonView wanted) {
           const std::string_view prefix = wanted.string().value_or("");
           return prefix.empty() || kind == prefix || (kind.starts_with(prefix) && kind[prefix.size()] == '.');
         });
}

Json describe_action(const Request& request, const Action& action, std::string_view kind) {
  Json result = Json::object({{"title", action.title}, {"kind", kind}});
  if (action.refusal.empty()) {
    const Json changes = Json::object({{request.uri, to_json(request.document, action.edits)}});
    result.set("edit", Json::object({{"changes", changes}}));
  } else {
    result.set("disabled", Json::object({{"reason", action.refusal}}));
  }
  if (action.diagnostic) {
    result.set("diagnostics", Json::array({to_json(request.document, *action.diagnostic)}));
    result.set("isPreferred", true);
  }
  return result;
}

Outcome<Json> code_action(const Request& request) {
  const Outcome<TextRange> range = range_param(request);
  if (!range) return range.error();
  Json actions = Json::array();
  if (asks_for(request, quick_fix_kind)) {
    for (const Action& fix : quick_fixes(request.document, *range)) {
      actions.push(describe_action(request, fix, quick_fix_kind));
    }
  }
  const std::optional<Action> lift =
      asks_for(request, lift_kind) ? lift_action(request.document, range->start) : std::nullopt;
  if (lift && (lift->refusal.empty() || request.client.shows_disabled_actions)) {
    actions.push(describe_action(request, *lift, lift_kind));
  }
  return actions;
}

using Route = std::pair<std::string_view, Handler>;

constexpr auto routes = std::to_array<Route>({
    {"textDocument/formatting", formatting},
    {"textDocument/rangeFormatting", range_formatting},
    {"textDocument/onTypeFormatting", on_type_formatting},
    {"textDocument/hover", hover_request},
    {"textDocument/documentSymbol", document_symbol},
    {"textDocument/foldingRange", folding_range},
    {"textDocument/selectionRange", selection_range},
    {"textDocument/semanticTokens/full", semantic_tokens_full},
    {"textDocument/semanticTokens/range", semantic_tokens_range},
    {"textDocument/codeAction", code_action},
});

}  // namespace

Handler find_handler(std::string_view method) {
  const auto* const route = std::ranges::find(routes, method, &Route::first);
  return route == routes.end() ? nullptr : route->second;
}

}  // namespace holly::lsp
