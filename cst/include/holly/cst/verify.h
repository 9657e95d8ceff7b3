#pragma once

#include <holly/cst/result.h>
#include <holly/cst/tree.h>

namespace holly {

/// Checks what holds of every parsed tree, and describes the first breach: children tile their parent and lead back
/// to it, kinds are used as their table says, no token is empty, and no node but the root is empty or has trivia at
/// an edge. Linear in the tree's size.
[[nodiscard]] std::optional<Error> verify(const SyntaxTree& tree);

}  // namespace holly
