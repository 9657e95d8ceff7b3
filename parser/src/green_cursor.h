#pragma once

#include <holly/cst/detail/green_builder.h>

#include <algorithm>
#include <span>
#include <vector>

namespace holly::parser_detail {

using namespace detail;

/// A path from the root to one slot. Unlike a red view it sees bookmarks, and needs no table the size of the tree,
/// which a keystroke could not afford.
class GreenCursor {
 public:
  /// At the token that holds the byte at `offset`, which must be inside `root`.
  GreenCursor(const Slot& root, std::uint32_t offset);
  /// At the child of `root` that holds that byte.
  static GreenCursor at_root_child(const Slot& root, std::uint32_t offset);

  [[nodiscard]] const Slot& slot() const { return *path_.back().child; }
  [[nodiscard]] TextRange range() const { return {path_.back().offset, path_.back().offset + slot().length()}; }
  [[nodiscard]] SyntaxKind parent_kind() const { return path_[node_level()].owner->kind(); }
  [[nodiscard]] bool parent_is_root() const { return node_level() == 0; }
  /// The kind of the root's child that holds this slot, or is it.
  [[nodiscard]] SyntaxKind top_level_kind() const;
  /// Whether a node of one of `kinds`, other than the root, starts with this slot.
  [[nodiscard]] bool starts_any(const KindSet& kinds) const;

  // A move that gives false has not moved. Siblings include bookmarks.
  bool to_next_sibling() { return to_sibling(Direction::Forward); }
  bool to_previous_sibling() { return to_sibling(Direction::Back); }
  bool to_parent();

  /// From the first slot of a chunk that ends before `limit`, moves to its last if all are `wanted`. That reads none of
  /// the nodes between them.
  template <class Predicate>
  void pass_chunk(const Predicate& wanted, std::uint32_t limit) {
    Step& step = path_.back();
    const NodeData& chunk = step.owner->data();
    if (step.child != chunk.begin() || step.offset + chunk.length >= limit) return;
    if (!std::all_of(chunk.begin(), chunk.end(), wanted)) return;
    step.child = chunk.end() - 1;
    step.offset += chunk.length - step.child->length();
  }

  // After false from these, the cursor is spent.
  bool to_next_token() { return to_token(Direction::Forward); }
  bool to_previous_token() { return to_token(Direction::Back); }

  /// Pushes a new root, in which `slots` stand in place of the siblings from this one to `last`.
  void push_spliced_root(const GreenCursor& last, std::vector<Slot> slots, GreenBuilder& builder) const;

 private:
  enum class Direction : bool { Back, Forward };

  /// One step down, from a node or chunk to the child at `offset`.
  struct Step {
    const Slot* owner;
    const Slot* child;
    std::uint32_t offset;
  };

  /// The index of the step that leaves the parent node. Those after it go through its chunks.
  [[nodiscard]] std::size_t node_level() const;
  void descend(Direction direction);
  bool to_sibling(Direction direction);
  bool to_token(Direction direction);

  std::vector<Step> path_;
};

}  // namespace holly::parser_detail
