#include <holly/elm/style.h>

#include <array>

#include "rewrites.h"

namespace holly::elm::rewrites {
namespace {

/// The entries from the child `first` that the author put on its line.
Box line_of_exports(Layout& l, std::size_t first, std::size_t& last) {
  Box line = l[first];
  for (last = first; last + 2 < l.size() && !l.had_line_end_between(line, l[last + 2]); last += 2) {
    if (Layout::has_comments(line, l[last + 1]) || Layout::has_comments(l[last + 1], l[last + 2])) break;
    line = l.row(l.glued(line, l[last + 1]), l[last + 2]);
  }
  return line;
}

/// `tidy_heading` has chosen the lines. Comments that start a line after the last entry stand under the commas.
Box exports_as_written(Layout& l, std::size_t open) {
  if (l[open + 1].kind == Kind::DotDot || !l.had_line_end(l[open], l.back())) return plain_list(l, open, false);
  Box list = l[open];
  for (std::size_t first = open + 1, last = 0; first < l.size(); first = last + 2) {
    const Box line = line_of_exports(l, first, last);
    const std::optional<Box> comment = l.comment_after(line);
    const bool has_footer = last + 2 == l.size() && comment && l.had_line_end_between(line, *comment);
    list = l.row(list, l.with_comments(l[first - 1], line, has_footer ? line : l[last + 1]));
    if (has_footer) list = l.stacked(list, l.comments(list, l.back()).value_or(*comment));
    list = l.stacked(list, l[last + 1]);
  }
  return list;
}

using Rules = std::array<LayoutRule, kind_table.size()>;

template <Page Where>
Rules first_run_rules() {
  Rules rules{};
  std::ranges::copy(style().rules, rules.begin());
  const auto set = [&rules](SyntaxKind kind, LayoutRule rule) { rules[static_cast<std::size_t>(kind)] = rule; };
  set(Kind::SourceFile, [](Layout& l) { lay_out_page(l, Where); });
  set(Kind::ValueDecl, [](Layout& l) { lay_out_value(l, Where); });
  set(Kind::ModuleHeader, [](Layout& l) { lay_out_header(l, exports_as_written); });
  set(Kind::BinaryExpr, unsettled_binary_expr);
  for (const SyntaxKind kind : {Kind::ListExpr, Kind::RecordExpr, Kind::RecordType}) set(kind, unsettled_sequence);
  return rules;
}

}  // namespace

Style first_run_style(const Language& tree_language, Page page) {
  static const std::array rules{first_run_rules<Page::File>(), first_run_rules<Page::ModuleExample>(),
                                first_run_rules<Page::Example>()};
  Style copy = style();
  if (&tree_language == &lenient_language()) copy.language = lenient_language;
  copy.rules = rules[static_cast<std::size_t>(page)];
  return copy;
}

}  // namespace holly::elm::rewrites
