// Where comments go: as the author had them, or joined to a box.

#include "passes.h"

namespace holly {
namespace {

using fmt_detail::Atom;
using fmt_detail::Role;

/// The spaces between two atoms on one line, one of which is a comment or directive.
std::uint8_t spaces_beside_comment(const Atom& previous, const Atom& atom, const Gap& gap, const Style& style) {
  const std::uint8_t as_written = previous.end() == atom.offset ? 0 : 1;
  if (atom.role == Role::LineComment || atom.role == Role::BlockComment) return style.spaces_before_comment;
  const bool inline_directive = previous.role == Role::Directive || atom.role == Role::Directive;
  return inline_directive || gap.spaces == 0 ? as_written : 1;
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
  for (std::uint32_t i = left.last + 1; i <= right.first; ++i) {
    const bool is_code = i == right.first;
    const Indent& indent = is_code ? gap.indent : comment_indent;
    const bool starts_line = document_.line_ends_before(i) != 0 || atoms_[i - 1].role == Role::LineComment;
    const bool takes_gap = gap.closes_body ? is_code : !breaks && i > 1 && (is_code || starts_line);

    Gap here = Gap::none(indent);
    if (takes_gap && may_break) {
      here = gap;
    } else if (starts_line || i == 1) {
      here = Gap::blank_lines(0, blank_lines, indent);
    }
    here.indent = indent;
    here.group = is_code ? gap.group : 0;
    here.spaces = spaces_beside_comment(atoms_[i - 1], atoms_[i], gap, style_);
    if (starts_line) here.min_line_ends = std::max<std::uint8_t>(here.min_line_ends, 1);
    breaks |= set_gap(i, here);
  }
  return breaks;
}

Box Layout::comment_box(std::uint32_t atom) const {
  const Atom& comment = atoms_[atom];
  if (comment.role == Role::LineComment || style_.comments_that_end_lines.contains(comment.kind)) {
    return {atom, atom, comment.kind, Shape::EndsLine};
  }
  const bool one_line = comment.text().find('\n') == std::string_view::npos;
  return {atom, atom, comment.kind, one_line ? Shape::OneLine : Shape::Lines};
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
