#include <holly/cst/compare.h>
#include <holly/cst/detail/splice.h>
#include <holly/fmt/format.h>

#include "passes.h"

namespace holly {
namespace {

/// Forces the groups that are too wide, or just the first on each line, and unsets every gap for another run of the
/// rules. Gives false, having changed nothing, if there are none.
bool force_wide_groups(fmt_detail::Document& document, const std::vector<bool>& wide, bool first_on_line_only) {
  if (std::ranges::find(wide, true) == wide.end()) return false;
  bool line_is_done = false;
  for (fmt_detail::Atom& atom : document.atoms) {
    if (atom.gap.min_line_ends != 0) line_is_done = false;
    if (wide[atom.gap.group] && !line_is_done) {
      document.atoms[document.group_ends[atom.gap.group - 1]].ends_wide_group = true;
      line_is_done = first_on_line_only;
    }
    atom.gap = {};
    atom.placed = false;
  }
  document.group_ends.clear();
  return true;
}

/// Breaking one list a line often makes room for the others. That takes a run for each level of nesting, so after a
/// few runs all that are too wide break at once.
void spread_width_breaks(fmt_detail::Document& document, const SyntaxTree& tree, const Style& style,
                         const FormatOptions& options) {
  constexpr int careful_runs = 8;
  for (int run = 0; !document.group_ends.empty(); ++run) {
    const std::vector<bool> wide = fmt_detail::find_wide_groups(document, tree, style, options);
    if (!force_wide_groups(document, wide, run < careful_runs)) return;
    fmt_detail::apply_rules(document, tree.language().kinds.root(), style, options);
  }
}

Result<SyntaxTree, Diagnostic> rewrite(const SyntaxTree& tree, const Style& style, const FormatOptions& options,
                                       std::span<const Diagnostic> errors) {
  if (&tree.language() != &style.language()) {
    return Diagnostic{.code = "format", .message = "the style is for another language than the tree"};
  }
  fmt_detail::Document document = fmt_detail::flatten(tree);
  fmt_detail::freeze(document, tree, style, options, errors);
  fmt_detail::apply_rules(document, tree.language().kinds.root(), style, options);
  if (style.width_breaks_spread) spread_width_breaks(document, tree, style, options);
  return fmt_detail::render(std::move(document), tree, style, options);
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
