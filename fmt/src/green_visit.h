#pragma once

#include <holly/cst/detail/green.h>

#include <vector>

namespace holly::fmt_detail {

using detail::Slot;

/// Tells `visitor` of all that is under `root`, in order. It has these members:
/// - `token(slot)`, for trivia too;
/// - `leaf(kind, slot)`, for most nodes that hold one token of code and nothing else;
/// - `enter(kind)` and `leave(kind, parent_kind, mark)` around any other node, where `mark` is what `enter` gave.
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
      if (!node.is_chunk) visitor.leave(node.kind, path.back().kind, node.mark);
      node = path.back();
      path.pop_back();
      continue;
    }
    const Slot& child = *node.next++;
    if (!child.is_node()) {
      if (!child.is_bookmark()) visitor.token(child);
      continue;
    }
    const detail::NodeData& data = child.data();
    if (data.slot_count == 1 && !child.is_chunk() && data.begin()->is_token() && !data.begin()->is_trivia()) {
      visitor.leaf(child.kind(), *data.begin());
      continue;
    }
    path.push_back(node);
    node = child.is_chunk() ? Open{data.begin(), data.end(), 0, node.kind, true}
                            : Open{data.begin(), data.end(), visitor.enter(child.kind()), child.kind(), false};
  }
}

}  // namespace holly::fmt_detail
