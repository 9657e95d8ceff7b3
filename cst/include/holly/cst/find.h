#pragma once

#include <holly/cst/tree.h>

#include <vector>

namespace holly {

/// The nodes and tokens of `kinds` under `root`, in pre-order. Where they are few this is faster than a filtered walk,
/// as it works out the place of nothing else. Asked for comments alone, it skips the nodes that have none.
[[nodiscard]] std::vector<SyntaxElement> find_all(const SyntaxNode& root, const KindSet& kinds);

}  // namespace holly
