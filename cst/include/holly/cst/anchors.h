#pragma once

// Where tokens stand relative to each other. Columns count characters from 0, with the language's tab stops. Each
// function takes time for the text between the two places and the rest of their lines.

#include <holly/cst/tree.h>

namespace holly {

/// A distance in lines and columns.
struct Delta {
  std::uint32_t lines = 0;
  std::int32_t columns = 0;

  friend bool operator==(Delta, Delta) = default;
};

/// The column in which `element` starts.
[[nodiscard]] std::uint32_t column_of(const SyntaxElement& element);

/// The innermost node that starts before `token`, or the root. Its start is the token's anchor.
[[nodiscard]] SyntaxNode anchor_of(const SyntaxToken& token);

/// From the anchor to the start of `token`.
[[nodiscard]] Delta delta_from_anchor(const SyntaxToken& token);

/// From the end of the last token or comment before `token`. Where that is on an earlier line, `columns` counts from
/// the anchor's column, so that a delta holds wherever the node stands.
[[nodiscard]] Delta delta_from_previous(const SyntaxToken& token);

}  // namespace holly
