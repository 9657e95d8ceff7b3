#pragma once

// The red layer. Every node of a tree has an ordinal, its number in pre-order, which a descent works out just as it
// works out offsets. Stepping into a node writes that node's own position at its ordinal in one table a tree, so
// stepping out is one load. The table is never cleared, since an entry is always written before it is read; threads
// that race on an entry write the same bits.

#include <holly/cst/detail/green.h>

#include <cstddef>
#include <cstdint>

namespace holly::detail {

struct TreeData;

/// A node's `Position`, packed.
struct Trail {
  std::uint64_t slot_index_count;
  std::uint64_t offset_parent;
};

/// The head of a tree's table. One `Trail` a node follows it.
struct alignas(Trail) RedTable {
  const TreeData* tree;

  Trail& operator[](std::uint32_t ordinal) { return reinterpret_cast<Trail*>(this + 1)[ordinal]; }
};

/// The size of the last compact tree that an edited tree descends from, against which its garbage is judged.
struct Baseline {
  std::size_t bytes = 0;
  std::size_t weight = 0;
};

/// A slot's place in one tree. The public moves never stop on a hidden slot.
struct Position {
  static constexpr std::uint32_t no_parent = UINT32_MAX;

  RedTable* table = nullptr;
  const Slot* slot = nullptr;
  std::uint32_t offset = 0;
  /// For a token, the ordinal of the next node.
  std::uint32_t ordinal = 0;
  /// The ordinal of the node or chunk that holds `slot`, and the place of `slot` among its `count` slots.
  std::uint32_t parent = no_parent;
  std::uint16_t index = 0;
  std::uint16_t count = 1;

  friend bool operator==(const Position& left, const Position& right) {
    return left.slot == right.slot && left.ordinal == right.ordinal && left.offset == right.offset &&
           left.table == right.table;
  }

  [[nodiscard]] bool is_root() const { return parent == no_parent; }

  /// The moves to a child need a node, and stay there if it has none.
  bool to_first_child() {
    if (slot->data().slot_count == 0) return false;
    enter();
    return settle_forward() || to_next_sibling();
  }
  bool to_last_child();
  /// Moves to the child that holds the byte at `target`, which must be inside this node.
  void to_child_at(std::uint32_t target);

  /// The moves to a sibling end on the parent where there is none.
  bool to_next_sibling() {
    do {
      while (index + 1 == count) {
        if (!leave() || !slot->is_hidden()) return false;
      }
      step_forward();
    } while (!settle_forward());
    return true;
  }
  bool to_previous_sibling();

  bool to_parent() {
    do {
      if (!leave()) return false;
    } while (slot->is_hidden());
    return true;
  }

  /// Moves on in pre-order without leaving the subtree at `root`. False at its end.
  bool to_next_within(const Slot* root) { return (slot->is_node() && to_first_child()) || past_subtree_within(root); }
  bool past_subtree_within(const Slot* root) {
    while (slot != root) {
      if (to_next_sibling()) return true;
    }
    return false;
  }

  /// Steps out to the node or chunk that holds this slot. False at the root.
  bool leave() {
    if (is_root()) return false;
    const Trail& trail = (*table)[parent];
    const std::uint64_t place = __atomic_load_n(&trail.slot_index_count, __ATOMIC_RELAXED);
    const std::uint64_t numbers = __atomic_load_n(&trail.offset_parent, __ATOMIC_RELAXED);
    slot = std::bit_cast<const Slot*>(static_cast<std::uintptr_t>(place & Slot::payload_mask));
    index = static_cast<std::uint8_t>(place >> 48U);
    count = static_cast<std::uint8_t>(place >> 56U);
    offset = static_cast<std::uint32_t>(numbers);
    ordinal = parent;
    parent = static_cast<std::uint32_t>(numbers >> 32U);
    return true;
  }

 private:
  void enter() {
    Trail& trail = (*table)[ordinal];
    const std::uint64_t address = reinterpret_cast<std::uintptr_t>(slot);
    __atomic_store_n(&trail.slot_index_count, address | std::uint64_t{index} << 48U | std::uint64_t{count} << 56U,
                     __ATOMIC_RELAXED);
    __atomic_store_n(&trail.offset_parent, offset | std::uint64_t{parent} << 32U, __ATOMIC_RELAXED);
    const NodeData& data = slot->data();
    parent = ordinal++;
    slot = data.begin();
    index = 0;
    count = data.slot_count;
  }
  void enter_at_end();

  void step_forward() {
    offset += slot->length();
    ordinal += slot->node_count();
    ++slot;
    ++index;
  }
  void step_back();

  /// Descends through chunks. False on a bookmark.
  bool settle_forward() {
    while (slot->is_hidden()) [[unlikely]] {
      if (!slot->is_node()) return false;
      enter();
    }
    return true;
  }
  bool settle_back();
};

}  // namespace holly::detail
