#include <holly/fmt/format.h>

#include "analysis.h"

namespace holly::lsp {
namespace {

std::optional<Edits> format_with(const Document& document, const FormatOptions& options) {
  if (!document.is_formatted()) return std::nullopt;
  const LanguageSupport& support = document.support();
  const bool is_full = document.settings().formats_fully && support.drop_in != nullptr && !options.range;
  const Result<SyntaxTree, Diagnostic> formatted =
      is_full ? support.drop_in->format(document.parse(), options) : format(document.parse(), *support.style, options);
  if (!formatted) return std::nullopt;
  return text_edits(document.parse().tree(), *formatted);
}

}  // namespace

std::optional<Edits> format_document(const Document& document) {
  return format_with(document, document.settings().format);
}

std::optional<Edits> format_range(const Document& document, TextRange range) {
  FormatOptions options = document.settings().format;
  options.range = range;
  options.allow_errors = true;
  return format_with(document, options);
}

}  // namespace holly::lsp
