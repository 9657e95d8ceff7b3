#pragma once

// A tree that was put together from parts of others can carry a note of where each came from. Only the editor reads it.

#include <holly/cst/tree.h>

#include <memory>

namespace holly::edit_detail {
struct Lineage;
}

namespace holly::detail {

/// Another tree with the contents of `tree`, which carries `lineage`.
[[nodiscard]] SyntaxTree with_lineage(const SyntaxTree& tree, std::shared_ptr<const edit_detail::Lineage> lineage);
/// Null for most trees.
[[nodiscard]] std::shared_ptr<const edit_detail::Lineage> lineage_of(const SyntaxTree& tree);

}  // namespace holly::detail
