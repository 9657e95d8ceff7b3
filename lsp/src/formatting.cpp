#include <holly/fmt/format.h>

#include "analysis.h"
#include "navigation.h"
#include "text.h"

namespace holly::lsp {
namespace {

std::optional<Edits> format_with(const Document& document, const FormatOptions& options) {
  const Style* style = document.support().style;
  if (style == nullptr) return std::nullopt;
  const Result<SyntaxTree, Diagnostic> formatted = format(document.parse(), *style, options);
  if (!formatted) return std::nullopt;
  return text_edits(document.parse().tree(), *formatted);
}

/// Drops the edits that would take away the blank line on which the author is about to type.
void keep_open_line(const Document& document, std::uint32_t cursor, Edits& edits) {
  const TextRange line = document.lines().line_range(document.line_of(cursor));
  if (!trim(document.text(line)).empty()) return;
  const TextRange gap = document.parse().root().token_at(cursor - 1)->range();
  const std::size_t dropped = std::erase_if(edits, [gap](const TextEdit& edit) { return edit.range.touches(gap); });
  // Where columns matter, a statement cannot be indented in part.
  if (dropped > 0 && document.support().language->layout.columns_matter()) edits.clear();
}

}  // namespace

std::optional<Edits> format_document(const Document& document) { return format_with(document, {}); }

std::optional<Edits> format_range(const Document& document, TextRange range) {
  return format_with(document, {.range = range, .allow_errors = true});
}

std::optional<Edits> format_on_type(const Document& document, std::uint32_t cursor) {
  if (document.support().style == nullptr) return std::nullopt;
  const std::optional<SyntaxToken> typed = cursor == 0 ? std::nullopt : document.parse().root().token_at(cursor - 1);
  const std::optional<SyntaxToken> code = code_up_to(typed);
  if (!code) return Edits{};
  const Category category = typed->info().category;
  if (category == Category::String || (typed->is_trivia() && category != Category::Whitespace)) return Edits{};

  std::optional<Edits> edits = format_range(document, code->range());
  if (edits) keep_open_line(document, cursor, *edits);
  return edits;
}

}  // namespace holly::lsp
