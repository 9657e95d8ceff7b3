// The layout of expressions, patterns and types.

#include "style_boxes.h"

namespace holly::elm {
namespace {

/// An operator with its right operand, which is indented past a long operator rather than aligned.
Box operator_and_operand(Layout& l, const Box& op, const Box& operand) {
  constexpr std::size_t longest_prefix = 3;
  return operand.one_line() || l.text(op).size() <= longest_prefix ? l.row(op, operand) : l.indented(op, operand);
}

// a
//     |> f
//     |> g
void operator_chain(Layout& l, bool broken) {
  std::size_t last_tall = l.size() - 1;
  while (last_tall > 0 && l[last_tall].one_line()) --last_tall;
  Box left = l[0];
  for (std::size_t i = 1; i + 1 < l.size(); i += 2) {
    const Box& operand = l[i + 1];
    if (l[i].kind == Kind::LeftPipe) {
      // It ends its line, and all that follows goes one level in.
      const Box head = l.with_comments(left, left, l[i]);
      const Box piped = head.one_line() ? l.row(head, l[i]) : l.stacked(head, l[i]);
      const bool ends_line = broken || !piped.one_line() || i < last_tall;
      l.join(piped, ends_line ? Gap::line(Indent::tab_stop(piped)) : Gap::space(), operand);
      left = operand;
    } else {
      const Box right = operator_and_operand(l, l[i], operand);
      const Box commented = l.with_comments(left, right, right);
      left = broken ? l.indented(left, commented) : row_or_indented(l, left, commented);
    }
  }
}

/// A chain is laid out flat, whatever the precedence of its operators. Gives whether this node has all of it.
bool gather_chain(Layout& l) {
  if (l.parent_kind() == Kind::BinaryExpr) {
    l.dissolve();
    return false;
  }
  for (std::size_t i = 2; i < l.size(); i += 2) l.take_comments_before(i);
  return true;
}

/// Whether the author broke the node, or a child or a comment between children takes several lines.
bool takes_lines(Layout& l) {
  if (l.had_line_end()) return true;
  for (std::size_t i = 0; i < l.size(); ++i) {
    if (!l[i].one_line() || !l.comments(l[i], l[i + 1]).value_or(l[i]).one_line()) return true;
  }
  return false;
}

// if a then
Box keyword_clause(Layout& l, const Box& opener, const Box& subject, const Box& closer, bool broken) {
  if (!broken && opener.one_line() && subject.one_line()) return l.row(l.row(opener, subject), closer);
  return l.stacked(l.indented(opener, subject), closer);
}

/// `above` with the comments between it and `next`, which stand on their own after a blank line.
Box with_detached_comments(Layout& l, const Box& above, const Box& next, const Indent& indent) {
  const std::optional<Box> comments = l.comments(above, next);
  return comments ? l.join(above, Gap::blank_lines(1, 1, indent), *comments) : above;
}

/// Has the engine measure a list that is on one line. If that is too wide, the rule runs again with the group broken.
void measure(Layout& l, const Group& list) {
  if (!list.broken()) l.gap(1, list.gap(1, Indent::tab_stop(l[0])));
}

}  // namespace

// Brackets.

// (), [{- none -}]
void empty_brackets(Layout& l) {
  const std::optional<Box> comments = l.comments(l[0], l.back());
  if (!comments) {
    l.glued(l[0], l.back());
  } else if (l[0].kind == Kind::LBrace && comments->kind == Kind::LineComment) {
    l.stacked(l.row(l[0], *comments), l.back());
  } else {
    bracketed(l, l[0], *comments, l.back());
  }
}

// (f x)
void parenthesized(Layout& l) { bracketed(l, l[0], l.take_comments_around(1), l.back()); }

// ( a, b )
void tuple(Layout& l) {
  for (std::size_t i = 1; i + 1 < l.size(); i += 2) {
    if (l.kind() == Kind::TupleType) take_entry_comment(l, i);
    l.take_comments_around(i);
  }
  const Group group = l.group(0, l.size() - 1, l.had_line_end());
  comma_list(l, all_children(l), true, group.broken());
  measure(l, group);
}

// [ a, b ], { x, y } or ( a, b ), which only a comment breaks
void pattern_list(Layout& l) {
  if (l.size() == 2) {
    empty_brackets(l);
    return;
  }
  for (std::size_t i = 1; i + 1 < l.size(); i += 2) l.take_comments_around(i);
  comma_list(l, all_children(l), true, false);
}

// [ a        { a = 1      { r
// , b        , b = 2          | a = 1
// ]          }            }
void sequence(Layout& l) {
  if (l.size() == 2) {
    empty_brackets(l);
    return;
  }
  const bool has_base = l[2].kind == Kind::Bar;
  const std::size_t opener = has_base ? 2 : 0;
  bool broken = l.had_line_end() || (has_base && !l.take_comments_around(1).one_line());
  for (std::size_t i = opener + 1; i + 1 < l.size(); i += 2) {
    take_entry_comment(l, i);
    broken = !l.take_comments_before(i).one_line() || broken || Layout::has_comments(l[i], l[i + 1]);
  }
  const Group group = l.group(0, l.size() - 1, broken);
  broken = group.broken();

  Box list = l[0];
  if (has_base) {
    list = l.row(list, l.take_comments_around(1));
    list = broken ? l.indented(list, l[opener]) : l.row(list, l[opener]);
  }
  const Indent under = Indent::under(l[opener]);
  for (std::size_t i = opener + 1; i + 1 < l.size(); i += 2) {
    list = with_detached_comments(l, l.row(list, l[i]), l[i + 1], under);
    if (i + 2 < l.size()) list = l.join(list, broken ? Gap::line(under) : Gap::none(), l[i + 1]);
  }
  broken ? l.stacked(list, l.back()) : l.row(list, l.back());
  measure(l, group);
}

void unsettled_sequence(Layout& l) {
  sequence(l);
  if (l.size() == 2 || l.had_line_end() || !Layout::has_comments(l[l.size() - 2], l.back())) return;
  const std::size_t opener = l[2].kind == Kind::Bar ? 2 : 0;
  for (std::size_t i = opener + 1; i + 1 < l.size(); i += 2) {
    if (!l[i].one_line() || (i + 2 < l.size() && Layout::has_comments(l[i], l[i + 1]))) return;
  }
  for (std::size_t comma = opener + 2; comma + 1 < l.size(); comma += 2) l.gap(comma, Gap::none());
}

// name = value
void field(Layout& l) { pair(l, l.take_comments_after(0), l[1], l.take_comments_before(2), l.had_line_end()); }

// Applications.

// f a b      f a        f
//                b          a
//                           b
void call_expr(Layout& l) {
  const Boxes arguments = commented_children(l, 1, l.size());
  if (l.had_line_end(l[0], l[1])) {
    row_or_indented(l, l[0], arguments, true);
  } else {
    application(l, l[0], arguments, l.had_line_end());
  }
}

// Dict String Int
void named_type(Layout& l) {
  Box name = l[0];
  const std::size_t first_argument = qualified_name(l, name);
  row_or_indented(l, name, commented_children(l, first_argument, l.size()), l.had_line_end());
}

// Just x
void constructor_pattern(Layout& l) {
  Box name = l[0];
  const std::size_t first_argument = qualified_name(l, name);
  application(l, name, commented_children(l, first_argument, l.size()));
}

// Operators.

void binary_expr(Layout& l) {
  if (gather_chain(l)) operator_chain(l, takes_lines(l));
}

void unsettled_binary_expr(Layout& l) {
  if (gather_chain(l)) operator_chain(l, l.had_line_end());
}

// first :: rest
void cons_pattern(Layout& l) {
  for (std::size_t i = 0; i < l.size(); i += 2) {
    l.take_line_end_comment(i);
    l.take_comments_before(i);
  }
  operator_chain(l, false);
}

// ( x, y ) as point
void alias_pattern(Layout& l) {
  const Box& pattern = l.take_comments_after(0);
  const Box& name = l.take_comments_before(2);
  if (pattern.one_line() && name.one_line()) {
    l.row(l.row(pattern, l[1]), name);
  } else {
    l.indented(l.stacked(pattern, l[1]), name);
  }
}

// a
// -> b
void function_type(Layout& l) {
  for (std::size_t i = 0; i < l.size(); i += 2) {
    l.take_line_end_comment(i);
    l.take_comments_before(i);
  }
  const bool broken = takes_lines(l);
  Box type = l[0];
  for (std::size_t i = 1; i + 1 < l.size(); i += 2) {
    const Box& part = l[i + 1];
    const Box arrow = part.shape == Shape::Lines ? l.indented(l[i], part) : l.row(l[i], part);
    const Box commented = l.with_comments(type, arrow, arrow);
    type = broken ? l.stacked(type, commented) : l.row(type, commented);
  }
}

// Forms that run to the end of their expression.

// \x y -> body
void lambda_expr(Layout& l) {
  const std::size_t arrow = last_but_one(l);
  const Boxes parameters = commented_children(l, 1, arrow);
  l.take_comments_after(arrow - 1);
  const bool in_row = all_one_line(parameters);
  Box all = l[1];
  for (std::size_t i = 2; i < arrow; ++i) all = in_row ? l.row(all, l[i]) : l.stacked(all, l[i]);
  const Box start = l.glued(l[0], all);
  const Box head = in_row ? l.row(start, l[arrow]) : l.stacked(start, l[arrow]);
  const Box& body = l.take_comments_before(arrow + 1, CommentFlow::Stacked);
  l.had_line_end() ? l.indented(head, body) : row_or_indented(l, head, body);
}

// if a then
//     1
//
// else
//     2
void if_expr(Layout& l) {
  const auto branch = [&](const Box& opener, std::size_t condition) {
    const Box head = keyword_clause(l, opener, l.take_comments_around(condition), l[condition + 1], false);
    return l.indented(head, l.take_comments_around(condition + 2, CommentFlow::Above));
  };
  Box all = branch(l[0], 1);
  std::size_t next = 4;
  // The children of each `else if` follow.
  for (; next + 2 < l.size(); next += 5) {
    const Box& keyword = l.take_comments_before(next + 1);
    const Box opener = keyword.one_line() ? l.row(l[next], keyword) : l.stacked(l[next], keyword);
    all = l.stacked(all, branch(opener, next + 2), 1);
  }
  l.stacked(all, l.indented(l[next], l.take_comments_before(next + 1, CommentFlow::Above)), 1);
}

// case x of
//     A ->
//         1
void case_expr(Layout& l) {
  Box all = keyword_clause(l, l[0], l.take_comments_around(1), l[2], l.had_line_end(l[0], l[2]));
  for (std::size_t i = 3; i < l.size(); ++i) {
    const unsigned blank_lines = i == 3 ? 0 : 1;
    all = l.join(all, Gap::blank_lines(blank_lines, blank_lines, Indent::tab_stop(all)),
                 l.take_comments_before(i, CommentFlow::Stacked));
  }
}

// Just x ->
//     x
void case_branch(Layout& l) {
  hang_if_long(l, l[0]);
  const Box& pattern = l.take_comments_after(0, CommentFlow::Stacked);
  const Box& body = l.take_comments_before(2, CommentFlow::Stacked);
  if (pattern.one_line()) {
    l.indented(l.row(pattern, l[1]), body);
  } else {
    l.indented(pattern, l.indented(l[1], body));
  }
}

// let
//     x =
//         1
// in
// x
void let_expr(Layout& l) {
  const std::size_t in = last_but_one(l);
  const Indent indent = Indent::tab_stop(l[0]);
  Box all = l.indented(l[0], l.take_comments_before(1, CommentFlow::Stacked));
  for (std::size_t i = 2; i < in; ++i) {
    all = l.join(all, Gap::blank_lines(1, 1, indent), l.take_comments_before(i, CommentFlow::Stacked));
  }
  if (const std::optional<Box> comments = l.comments(all, l[in], CommentFlow::Stacked)) {
    all = l.join(all, Gap::blank_lines(1, 1, indent), *comments);
  }
  l.stacked(l.stacked(all, l[in]), l.take_comments_before(in + 1, CommentFlow::Stacked));
}

}  // namespace holly::elm
