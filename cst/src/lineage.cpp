#include <holly/cst/detail/lineage.h>

#include "tree_data.h"

namespace holly::detail {

SyntaxTree with_lineage(const SyntaxTree& tree, std::shared_ptr<const edit_detail::Lineage> lineage) {
  const TreeData& data = Access::data(tree);
  auto copy = std::make_shared<TreeData>(*data.language, data.root, data.arena, data.baseline);
  copy->lineage = std::move(lineage);
  return SyntaxTree(std::move(copy));
}

std::shared_ptr<const edit_detail::Lineage> lineage_of(const SyntaxTree& tree) { return Access::data(tree).lineage; }

}  // namespace holly::detail
