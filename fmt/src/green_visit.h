#pragma once

#include <holly/cst/detail/green.h>

#include <vector>

namespace holly::fmt_detail {

using detail::Slot;

/// Whether `slot` is a node that holds one token of code and nothing else.
inline bool is_leaf(const Slot& slot) {
  if (!slot.is_node() || slot.is_hidden() || slot.data().slot_count != 1) return false;
  return slot.data().begin()->is_token() && !slot.data().begin()->is_trivia();
}

/// A parser stores nodes in the order in which a walk leaves them, so what the walk needs soon lies a little further
/// on.
[[gnu::always_inline]] inline void prefetch_after(const Slot* end) {
  constexpr std::uintptr_t distance = 4096;
  constexpr std::uintptr_t cache_line = 64;
  const std::uintptr_t ahead = reinterpret_cast<std::uintptr_t>(end) + distance;
  __builtin_prefetch(std::bit_cast<const void*>(ahead));
  __builtin_prefetch(std::bit_cast<const void*>(ahead + cache_line));
}

/// Tells `visitor` of all that is under `root`, in order. It has these members:
/// - `token(slot)` for code, `whitespace(slot)`, and `trivia(slot)` for any other token;
/// - `leaf(kind, slot, length)`, for a node that `is_leaf`;
/// - `enter()` and `leave(kind, parent_kind, mark)` around any other node, where `mark` is what `enter` gave.
template <class Visitor>
[[gnu::always_inline]] inline void visit_green(const Slot& root, Visitor& visitor) {
  struct Open {
    const Slot* next;
    const Slot* end;
    std::uint32_t mark;
    /// A chunk has the kind of its node.
    SyntaxKind kind;
    bool is_chunk;
  };
  constexpr std::size_t usual_depth = 64;
  std::vector<Open> path;
  path.reserve(usual_depth);

  Open node{root.data().begin(), root.data().end(), 0, root.kind(), false};
  while (node.next != node.end || !path.empty()) {
    if (node.next == node.end) {
      prefetch_after(node.end);
      if (!node.is_chunk) visitor.leave(node.kind, path.back().kind, node.mark);
      node = path.back();
      path.pop_back();
      continue;
    }
    const Slot child = *node.next++;
    if (child.is_trivia()) {
      child.kind() == CommonKind::Whitespace ? visitor.whitespace(child) : visitor.trivia(child);
    } else if (child.is_token()) {
      visitor.token(child);
    } else if (is_leaf(child)) {
      visitor.leaf(child.kind(), Slot(*child.data().begin()), child.data().length);
    } else if (child.is_node()) {
      // `push_back` would take the address of `node`, and so keep it out of registers.
      path.emplace_back() = node;
      const detail::NodeData& data = child.data();
      node = child.is_chunk() ? Open{data.begin(), data.end(), 0, node.kind, true}
                              : Open{data.begin(), data.end(), visitor.enter(), child.kind(), false};
    }
  }
}

}  // namespace holly::fmt_detail
