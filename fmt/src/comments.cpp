// Where comments go: as the author had them, or joined to a box.

#include "block_comments.h"
#include "passes.h"

namespace holly {
namespace {

using fmt_detail::Atom;
using fmt_detail::Role;
using fmt_detail::Tie;

/// The spaces between two atoms on one line, one of which is a comment or directive.
std::uint8_t spaces_beside_comment(const Atom& previous, const Atom& atom, const Gap& gap, const Style& style) {
  const std::uint8_t as_written = previous.end == atom.offset ? 0 : 1;
  if (atom.role == Role::LineComment || atom.role == Role::BlockComment) return style.spaces_before_comment;
  if (previous.role != Role::Directive && atom.role != Role::Directive) return gap.spaces == 0 ? as_written : 1;
  // The outside of a conditional is spaced as the code inside it would be.
  const bool code_before = previous.role == Role::Token || previous.tie == Tie::ClosesCode;
  const bool code_after = atom.role == Role::Token || atom.tie == Tie::OpensCode;
  return code_before && code_after && gap.min_line_ends == 0 ? gap.spaces : as_written;
}

/// Where only directives stand between two tokens that need a space, and the author wrote none, they get one each side.
void space_out_directives(fmt_detail::Document& document, const Box& left, const Gap& gap, const Box& right) {
  if (gap.spaces == 0) return;
  for (std::uint32_t i = left.last + 1; i <= right.first; ++i) {
    if (document.gap(i).spaces != 0 || document.gap(i).min_line_ends != 0) return;
  }
  document.gap(left.last + 1).spaces = document.gap(right.first).spaces = gap.spaces;
}

/// Whether a comment cannot move left, since one of its later lines starts at the margin. Its column then says nothing
/// of where it belongs: an earlier run may have left it there.
bool is_held_by_margin(const fmt_detail::Document& document, std::uint32_t atom) {
  return document.atoms[atom].role == Role::BlockComment && fmt_detail::least_indentation(document, atom) == 0;
}

/// The comment from `first` up to `end` that closes a fence which began before them.
std::optional<std::uint32_t> end_of_earlier_fence(const fmt_detail::Document& document, std::uint32_t first,
                                                  std::uint32_t end) {
  for (std::uint32_t i = first; i < end && !fmt_detail::opens_fence(document.text(i)); ++i) {
    if (fmt_detail::closes_fence(document.text(i))) return i;
  }
  return std::nullopt;
}

}  // namespace

// The first line end among the comments takes the blank lines that the gap asks for, so that comments stay with the
// code below them. Before the end of a body it is the last.
bool Layout::place_among_comments(const Box& left, Gap gap, const Box& right) {
  if (gap.indent.from == Indent::From::Node) gap.indent = Indent::level(children_.front());
  const bool may_break = gap.max_line_ends != 0;
  const unsigned blank_lines = gap.min_line_ends != 0 || left.last == 0 ? style_.max_blank_lines : 0;
  Indent comment_indent = gap.indent;
  if (gap.closes_body) ++comment_indent.levels;

  bool breaks = false;
  bool gap_is_taken = false;
  for (std::uint32_t i = left.last + 1; i <= right.first; ++i) {
    const bool is_code = i == right.first;
    const bool continues = atoms_[i].tie == Tie::Continues;
    Indent indent = is_code ? gap.indent : comment_indent;
    if (continues) indent = Indent::under(comment_box(i - 1));
    const bool starts_line = document_.line_ends_before(i) != 0 || atoms_[i - 1].role == Role::LineComment;
    const bool takes_gap = gap.closes_body ? is_code : !gap_is_taken && i > 1 && (is_code || starts_line);

    Gap here = Gap::none(indent);
    const bool would_be_parted = continues && gap.min_line_ends > 1;
    if (takes_gap && may_break && !would_be_parted) {
      here = gap;
    } else if (starts_line || i == 1) {
      here = Gap::blank_lines(0, blank_lines, indent);
    }
    here.indent = indent;
    here.group = is_code ? gap.group : 0;
    here.spaces = spaces_beside_comment(atoms_[i - 1], atoms_[i], gap, style_);
    if (starts_line) here.min_line_ends = std::max<std::uint8_t>(here.min_line_ends, 1);
    const bool ends_line = set_gap(i, here);
    gap_is_taken = gap_is_taken || (ends_line && !would_be_parted);
    breaks = breaks || ends_line;
  }
  if (style_.conditional_part != nullptr) space_out_directives(document_, left, gap, right);
  return breaks;
}

void Layout::indent_last_comments(std::size_t index, Indent indent, const Box& outer) {
  if (index == 0 || index >= size() || !has_comments(children_[index - 1], children_[index])) return;
  const std::uint32_t code = children_[index].first;
  if (!document_.starts_source_line(code) && !atoms_[code].ends_file()) return;
  const std::uint32_t code_column = !atoms_[code].ends_file() ? document_.source_column(code) : 0;
  const std::uint32_t outer_column = outer.first == code ? code_column : document_.source_column(outer.first);
  std::uint32_t first = children_[index - 1].last + 1;
  // The end of a fence goes with the code in it, whose columns say nothing, since they do not move with the others.
  if (const std::optional<std::uint32_t> end = end_of_earlier_fence(document_, first, code)) {
    document_.gap(*end).indent = indent;
    first = *end + 1;
  }
  for (std::uint32_t i = first; i < code; ++i) {
    if (!document_.starts_source_line(i) || atoms_[i].tie == Tie::Continues) continue;
    // A fence goes with the code below, which does not move with it, so a second run would compare other columns.
    if (fmt_detail::opens_fence(document_.text(i))) return;
    if (style_.keeps_comment_columns && is_held_by_margin(document_, i)) continue;
    const std::uint32_t column = document_.source_column(i);
    if (column <= code_column || column == outer_column) return;
    document_.gap(i).indent = indent;
  }
}

Box Layout::comment_box(std::uint32_t atom) const {
  const Atom& comment = atoms_[atom];
  if (comment.role == Role::LineComment || style_.comments_that_end_lines.contains(comment.kind)) {
    return {atom, atom, comment.kind, Shape::EndsLine};
  }
  return {atom, atom, comment.kind, document_.takes_lines(atom) ? Shape::Lines : Shape::OneLine};
}

std::optional<Box> Layout::comment_after(const Box& box) const {
  const std::uint32_t next = box.last + 1;
  if (next == document_.atoms.size() || atoms_[next].role == Role::Token) return std::nullopt;
  return comment_box(next);
}

Box Layout::join_comments(const Box& left, const Box& right, CommentFlow flow) {
  bool in_row = flow != CommentFlow::Stacked;
  for (std::uint32_t i = left.last + 1; i < right.first && in_row; ++i) in_row = comment_box(i).one_line();
  Box all = comment_box(left.last + 1);
  while (has_comments(all, right)) {
    const Box next = comment_box(all.last + 1);
    all = in_row ? row(all, next) : stacked(all, next);
  }
  return all;
}

Box Layout::join_with_comments(const Box& left, const Box& box, const Box& right, CommentFlow flow) {
  const std::optional<Box> before = comments(left, box, flow);
  const std::optional<Box> after = comments(box, right, flow);
  const bool in_row = flow == CommentFlow::Inline && box.one_line() && before.value_or(box).one_line() &&
                      after.value_or(box).one_line();
  Box all = box;
  if (before) all = in_row ? row(*before, all) : stacked(*before, all);
  if (after) all = in_row ? row(all, *after) : stacked(all, *after);
  all.kind = box.kind;
  return all;
}

void Layout::take_comment(Box& box) {
  const Box comment = comment_box(box.last + 1);
  if (box.one_line() && !had_line_end_between(box, comment)) box = row(box, comment);
}

}  // namespace holly
