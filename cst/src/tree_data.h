#pragma once

#include <holly/cst/detail/arena.h>
#include <holly/cst/detail/lineage.h>
#include <holly/cst/tree.h>

#include <atomic>

namespace holly::detail {

/// What the copies of a `SyntaxTree` share.
struct TreeData : std::enable_shared_from_this<TreeData> {
  TreeData(const Language& tree_language, Slot tree_root, std::shared_ptr<const Arena> storage, Baseline size)
      : language(&tree_language), root(tree_root), arena(std::move(storage)), baseline(size) {}
  TreeData(const TreeData&) = delete;
  TreeData& operator=(const TreeData&) = delete;
  ~TreeData() { free_block(table.load(std::memory_order_relaxed)); }

  const Language* language;
  Slot root;
  std::shared_ptr<const Arena> arena;
  Baseline baseline;
  std::shared_ptr<const edit_detail::Lineage> lineage;
  /// Null until the first red view is asked for.
  mutable std::atomic<RedTable*> table = nullptr;
};

/// Like `allocate_block`, for memory of which little may ever be touched.
void* allocate_sparse_block(std::size_t size);

/// A measure of a subtree's size that needs no walk.
inline std::size_t weight_of(Slot root) { return std::size_t{root.length()} + 8 * std::size_t{root.node_count()}; }

/// The most storage that the tree at `root` may pin before it is worth copying.
std::size_t garbage_limit(Slot root, Baseline baseline);

/// A copy of the tree at `root`, bookmarks included, that shares no storage with it.
SyntaxTree compact(const Language& language, Slot root);

}  // namespace holly::detail
