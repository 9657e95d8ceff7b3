#pragma once

// The arrangements of boxes that Elm's rules share, and the rules themselves.
//
// Most constructs take one line unless the author broke them or a part takes several. elm-format looks at the first
// reason alone in a few places, and so needs a second run to settle. These rules give the settled form at once.

#include <holly/elm/kinds.h>
#include <holly/fmt/style.h>

namespace holly::elm {

using Boxes = std::span<const Box>;

inline bool all_one_line(Boxes boxes) { return std::ranges::all_of(boxes, &Box::one_line); }
inline Boxes all_children(const Layout& l) { return l.children(0, l.size()); }

/// The index of the child before the last, as the `=` of a definition is. A broken node can have just one.
inline std::size_t last_but_one(const Layout& l) { return std::max<std::size_t>(l.size(), 2) - 2; }

/// Gives each child from `first` up to `end` the comments before it, and gives those children.
inline Boxes commented_children(Layout& l, std::size_t first, std::size_t end) {
  for (std::size_t i = first; i < std::min(end, l.size()); ++i) l.take_comments_before(i);
  return l.children(first, end);
}

/// Gives the entry at `index` the comment that ends its line, if the author wrote the entry on one line.
inline void take_entry_comment(Layout& l, std::size_t index) {
  if (!l.had_line_end(l[index], l[index])) l.take_line_end_comment(index);
}

/// `right` beside `left` if both take one line, and otherwise indented under it.
inline Box row_or_indented(Layout& l, const Box& left, const Box& right) {
  return left.one_line() && right.one_line() ? l.row(left, right) : l.indented(left, right);
}

/// All in a row if each takes one line, and otherwise the rest indented under `head`.
Box row_or_indented(Layout& l, Box head, Boxes rest, bool broken = false);

/// The same, where the first argument stays beside `head` if it can.
Box application(Layout& l, const Box& head, Boxes arguments, bool broken = false);

/// `left = right`, with `right` indented under `left` if it is `broken` or either takes several lines.
Box pair(Layout& l, const Box& left, const Box& symbol, const Box& right, bool broken);

/// `(inner)`, with the closing bracket under the opening one if `inner` takes several lines.
Box bracketed(Layout& l, const Box& open, const Box& inner, const Box& close);

/// `( a, b )` on one line, or with each comma and the closing bracket under the opening one. `parts` holds the
/// brackets, entries and commas.
Box comma_list(Layout& l, Boxes parts, bool padded, bool broken);

/// Joins the tokens of the qualified name that starts the node, and gives the index of the child after it.
std::size_t qualified_name(Layout& l, Box& name);

/// A layout item's later lines cannot stand in its own column, where elm-format would put those of a long pattern.
inline void hang_if_long(Layout& l, const Box& pattern) {
  if (!pattern.one_line()) l.hang(pattern, 2);
}

// What `elm_format` varies.

/// What a text is, as far as the blank lines between its declarations go.
enum class Page : std::uint8_t {
  File,
  ModuleExample,  ///< A module in a doc comment.
  Example,        ///< Declarations or expressions in a doc comment.
};

void lay_out_page(Layout& l, Page page);
void lay_out_value(Layout& l, Page page);
/// `exports` lays out the list that opens at the given child.
void lay_out_header(Layout& l, Box (*exports)(Layout&, std::size_t open));
/// `(a, b)` or `(..)`, from the child `open` to the last.
Box plain_list(Layout& l, std::size_t open, bool broken);
/// Breaks a chain that the author did not break only from its first operand of several lines.
void unsettled_binary_expr(Layout& l);
/// Leaves the entries on their line where only a comment after the last one breaks the list.
void unsettled_sequence(Layout& l);

// Rules for expressions, patterns and types.

void alias_pattern(Layout& l);
void binary_expr(Layout& l);
void call_expr(Layout& l);
void case_branch(Layout& l);
void case_expr(Layout& l);
void cons_pattern(Layout& l);
void constructor_pattern(Layout& l);
void empty_brackets(Layout& l);
void field(Layout& l);
void function_type(Layout& l);
void if_expr(Layout& l);
void lambda_expr(Layout& l);
void let_expr(Layout& l);
void named_type(Layout& l);
void parenthesized(Layout& l);
void pattern_list(Layout& l);
void sequence(Layout& l);
void tuple(Layout& l);

// Rules for modules and declarations.

void destructuring_decl(Layout& l);
void import(Layout& l);
void infix_decl(Layout& l);
void module_header(Layout& l);
void port_decl(Layout& l);
void source_file(Layout& l);
void type_alias_decl(Layout& l);
void type_annotation(Layout& l);
void type_decl(Layout& l);
void value_decl(Layout& l);
void variant(Layout& l);

}  // namespace holly::elm
