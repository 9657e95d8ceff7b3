#pragma once

// Small questions about elements and runs of them.

#include <holly/edit/sibling_run.h>

#include <optional>
#include <string>

namespace holly::edit_detail {

/// The same for all the elements of one tree, and for no others.
[[nodiscard]] inline const detail::RedTable* tree_identity(const SyntaxElement& element) {
  return detail::Access::position(element).table;
}

[[nodiscard]] inline bool is_in(const SyntaxTree& tree, const SyntaxElement& element) {
  return tree_identity(element) == tree_identity(tree.root());
}

/// No token is empty, so this rises with every step in pre-order, and no two elements of a tree share it.
[[nodiscard]] inline std::size_t rank_of(const SyntaxElement& element) {
  const detail::Position& position = detail::Access::position(element);
  return std::size_t{position.offset} + position.ordinal;
}

/// Whether `inner` is `outer` or a part of it. A node is no part of its only child.
[[nodiscard]] inline bool lies_within(const SiblingRun& inner, const SiblingRun& outer) {
  return tree_identity(inner.first) == tree_identity(outer.first) && outer.range().contains(inner.range()) &&
         rank_of(inner.first) >= rank_of(outer.first);
}

/// The parent, where `run` is several elements and all of its code.
[[nodiscard]] SiblingRun as_parent_if_whole(const SiblingRun& run);

/// The innermost element of this kind, `root` or under it, that covers `range`.
[[nodiscard]] std::optional<SyntaxElement> find_element(const SyntaxNode& root, TextRange range, SyntaxKind kind);

[[nodiscard]] std::string text_of(const SiblingRun& run);
/// The text of an element from its last line end on: all that decides the column in which it ends.
[[nodiscard]] std::string tail_of(const SyntaxElement& element);
/// The first of the trivia right before `element`, if there is any.
[[nodiscard]] std::optional<SyntaxToken> start_of_gap_before(const SyntaxElement& element);

[[nodiscard]] bool is_opening_bracket(const SyntaxElement& element);
[[nodiscard]] bool is_closing_bracket(const SyntaxElement& element);

}  // namespace holly::edit_detail
