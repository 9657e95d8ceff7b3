#include "requests.h"

#include <algorithm>
#include <array>

#include "analysis.h"
#include "protocol.h"

namespace holly::lsp {
namespace {

// Formatting

Json edits_or_null(const Request& request, const std::optional<Edits>& edits) {
  return edits ? to_json(request.document, *edits) : Json();
}

Outcome<Json> formatting(const Request& request) { return edits_or_null(request, format_document(request.document)); }

Outcome<Json> range_formatting(const Request& request) {
  const Outcome<TextRange> range = request.range();
  if (!range) return range.error();
  return edits_or_null(request, format_range(request.document, *range));
}

Outcome<Json> on_type_formatting(const Request& request) {
  const Outcome<std::uint32_t> cursor = request.offset();
  if (!cursor) return cursor.error();
  return edits_or_null(request, format_on_type(request.document, *cursor));
}

// Ranges

Outcome<Json> folding_range(const Request& request) {
  return Json::array(folds(request.document, request.client.max_folds), [&](const Fold& fold) {
    Json range = Json::object({{"startLine", fold.first_line}});
    if (request.client.folds_lines_only) {
      range.set("endLine", fold.last_line);
    } else {
      const LineColumn end = request.document.lines().position(fold.end);
      range.set("endLine", end.line);
      range.set("endCharacter", end.column);
    }
    if (fold.kind != FoldKind::Code) range.set("kind", fold.kind == FoldKind::Comment ? "comment" : "imports");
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
    chains.push(selection_chain(document, selections(document, document.lines().offset(*position))));
  }
  return chains;
}

constexpr auto routes = std::to_array<Route>({
    {"textDocument/formatting", formatting, Needs::Settings},
    {"textDocument/rangeFormatting", range_formatting, Needs::Settings},
    {"textDocument/onTypeFormatting", on_type_formatting},
    {"textDocument/foldingRange", folding_range},
    {"textDocument/selectionRange", selection_range},
    {"textDocument/documentSymbol", document_symbols},
    {"textDocument/hover", hover_request, Needs::OtherFiles},
    {"textDocument/definition", definition},
    {"textDocument/references", references},
    {"textDocument/documentHighlight", document_highlight, Needs::OtherFiles},
    {"textDocument/completion", completion, Needs::OtherFiles},
    {"textDocument/semanticTokens/full", semantic_tokens_full, Needs::OtherFiles},
    {"textDocument/semanticTokens/full/delta", semantic_tokens_delta, Needs::OtherFiles},
    {"textDocument/semanticTokens/range", semantic_tokens_range, Needs::OtherFiles},
    {"textDocument/codeAction", code_action},
    {"textDocument/prepareRename", prepare_rename_request},
    {"textDocument/rename", rename_request},
});

}  // namespace

Outcome<std::uint32_t> Request::offset() const {
  const Outcome<LineColumn> position = read_position(params["position"], "position");
  if (!position) return position.error();
  return document.lines().offset(*position);
}

Outcome<TextRange> Request::range() const {
  const Outcome<Range> positions = read_range(params["range"], "range");
  if (!positions) return positions.error();
  return document.lines().offsets(*positions);
}

const Route* find_route(std::string_view method) {
  const auto route = std::ranges::find(routes, method, &Route::method);
  return route == routes.end() ? nullptr : &*route;
}

}  // namespace holly::lsp
