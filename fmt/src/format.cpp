#include <holly/cst/compare.h>
#include <holly/cst/detail/splice.h>
#include <holly/fmt/format.h>

#include "passes.h"

namespace holly {
namespace {

Result<SyntaxTree, Diagnostic> rewrite(const SyntaxTree& tree, const Style& style, const FormatOptions& options,
                                       std::span<const Diagnostic> errors) {
  if (&tree.language() != &style.language()) {
    return Diagnostic{.code = "format", .message = "the style is for another language than the tree"};
  }
  detail::Document document = detail::flatten(tree);
  detail::freeze(document, tree, style, options, errors);
  detail::apply_rules(document, tree.language().kinds.root(), style, options);
  return detail::render(std::move(document), tree, style, options);
}

/// The formatted tree has the old tokens, comments and shape by construction. A parse of its text must agree.
bool reads_back(const SyntaxTree& formatted, const Parse& original) {
  const Parse again = parse(formatted.language(), formatted.text(), original.options());
  return again.diagnostics().size() == original.diagnostics().size() && exactly_equal(again.tree(), formatted);
}

}  // namespace

Result<SyntaxTree, Diagnostic> format(const Parse& parse, const Style& style, const FormatOptions& options) {
  for (const Diagnostic& error : parse.diagnostics()) {
    if (!options.allow_errors || error.code == "limit") return error;
  }
  auto formatted = rewrite(parse.tree(), style, options, parse.diagnostics());
  if (!formatted || detail::root_slot(*formatted) == detail::root_slot(parse.tree())) return formatted;
  if (reads_back(*formatted, parse)) return formatted;
  return Diagnostic{
      .code = "format",
      .message = "formatting would change how this file parses, so it is left as it is",
      .hint = "where columns matter, lines that are fenced or out of range may not fit those around them"};
}

Result<SyntaxTree, Diagnostic> format(const SyntaxTree& tree, const Style& style, const FormatOptions& options) {
  return rewrite(tree, style, options, {});
}

Result<std::string, Diagnostic> format_text(std::string_view text, const Style& style, const FormatOptions& options) {
  const auto formatted = format(parse(style.language(), text), style, options);
  if (!formatted) return formatted.error();
  return formatted->text();
}

}  // namespace holly
