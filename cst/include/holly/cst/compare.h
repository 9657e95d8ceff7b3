#pragma once

#include <holly/cst/tree.h>

namespace holly {

/// Whether both have the same kinds, nesting and text, trivia included, wherever they stand. Shared subtrees cost
/// nothing to compare.
[[nodiscard]] bool exactly_equal(const SyntaxElement& left, const SyntaxElement& right);
[[nodiscard]] bool exactly_equal(const SyntaxTree& left, const SyntaxTree& right);

}  // namespace holly
