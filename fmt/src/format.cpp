#include <holly/cst/compare.h>
#include <holly/cst/detail/divergence.h>
#include <holly/cst/detail/splice.h>
#include <holly/fmt/format.h>
#include <holly/parser/detail/noticed.h>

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
      document.ends_wide_group.set(document.group_ends[atom.gap.group - 1], true);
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
void spread_width_breaks(fmt_detail::Document& document, const Style& style, const FormatOptions& options) {
  constexpr int careful_runs = 8;
  for (int run = 0; !document.group_ends.empty(); ++run) {
    fmt_detail::Document trial = document;
    if (!force_wide_groups(document, fmt_detail::measure(trial, style, options), run < careful_runs)) return;
    fmt_detail::apply_rules(document, style, options);
  }
}

/// How much of the code around a fence is left as it is.
enum class FenceReach : std::uint8_t { OwnLines, TopLevelItem };

Result<SyntaxTree, Diagnostic> rewrite(const SyntaxTree& tree, const Style& style, const FormatOptions& options,
                                       std::span<const Diagnostic> errors, FenceReach reach = FenceReach::OwnLines) {
  if (&tree.language() != &style.language()) {
    return Diagnostic{.code = "format", .message = "the style is for another language than the tree"};
  }
  if (options.indent && (options.indent->width == 0 || options.indent->width > Indentation::max_width)) {
    return Diagnostic{.code = "format", .message = "a level of indentation must be from 1 to 16 columns wide"};
  }
  const Indentation own{.width = style.indent_width};
  fmt_detail::Document document =
      fmt_detail::flatten(tree, style.indent_is_settable ? options.indent.value_or(own) : own);
  fmt_detail::freeze(document, style, options, errors);
  if (reach == FenceReach::TopLevelItem) fmt_detail::freeze_fenced_items(document);
  if (style.keeps_comment_columns) fmt_detail::tie_comments(document);
  if (style.conditional_part != nullptr) fmt_detail::find_conditionals(document, style);

  fmt_detail::apply_rules(document, style, options);
  if (style.width_breaks_spread) spread_width_breaks(document, style, options);
  fmt_detail::settle_conditionals(document);
  // The new tree is about to need the memory.
  document.branches = std::vector<fmt_detail::Branch>();

  fmt_detail::measure(document, style, options);
  fmt_detail::align_comments(document);
  return fmt_detail::write(document, style);
}

/// The formatted tree has the old tokens, comments and shape by construction. A parse of its text must agree.
bool reads_back(const SyntaxTree& formatted, const Parse& original) {
  const Parse again = parse(formatted.language(), formatted.text(), original.options());
  return parser_detail::noticed_errors(again).size() == parser_detail::noticed_errors(original).size() &&
         exactly_equal(again.tree(), formatted);
}

/// Says where `formatted` does not read back.
Diagnostic refusal_of(const SyntaxTree& formatted, const Parse& original) {
  const Parse again = parse(formatted.language(), formatted.text(), original.options());
  const auto error =
      original.ok() && !again.ok() ? std::optional(again.diagnostics().front().range.start) : std::nullopt;
  const auto [range, place] =
      detail::find_divergence(formatted, again.tree(), error, text_edits(original.tree(), formatted));
  return {.code = "format",
          .range = range,
          .message = "formatting would change how this file parses " + place + ", so it is left as it is",
          .hint = "where columns matter, lines that are fenced or out of range may not fit those around them"};
}

}  // namespace

Result<SyntaxTree, Diagnostic> format(const Parse& parse, const Style& style, const FormatOptions& options) {
  if (!options.allow_errors && !parse.ok()) return parse.diagnostics().front();
  const std::span<const Diagnostic> errors = parser_detail::noticed_errors(parse);
  for (const Diagnostic& error : errors) {
    if (error.code == "limit") return error;
  }
  auto formatted = rewrite(parse.tree(), style, options, errors);
  if (!formatted || detail::root_slot(*formatted) == detail::root_slot(parse.tree())) return formatted;
  if (reads_back(*formatted, parse)) return formatted;
  // Where columns matter, fenced lines may not fit the block around them once that has moved.
  if (parse.tree().language().layout.columns_matter()) {
    auto careful = rewrite(parse.tree(), style, options, errors, FenceReach::TopLevelItem);
    if (careful && reads_back(*careful, parse)) return careful;
  }
  return refusal_of(*formatted, parse);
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
