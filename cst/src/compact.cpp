#include <holly/cst/detail/green_builder.h>

#include <algorithm>
#include <vector>

#include "tree_data.h"

namespace holly::detail {

std::size_t garbage_limit(Slot root, Baseline baseline) {
  // Below this, a copy would save next to nothing and would cost small trees all their sharing.
  constexpr std::size_t slack = 16 << 10;
  constexpr double ratio = 2.5;
  const double shrinkage = std::min(1.0, static_cast<double>(weight_of(root)) / static_cast<double>(baseline.weight));
  return static_cast<std::size_t>(ratio * shrinkage * static_cast<double>(baseline.bytes)) + slack;
}

SyntaxTree compact(const Language& language, Slot root) {
  struct Open {
    Slot node;
    const Slot* next;
    GreenBuilder::Checkpoint start;
  };
  GreenBuilder builder(root.length());
  std::vector<Open> path{{root, root.data().begin(), builder.checkpoint()}};
  while (!path.empty()) {
    Open& open = path.back();
    if (open.next == open.node.data().end()) {
      // Chunks dissolve into their node, which rebalances it.
      if (!open.node.is_chunk()) builder.wrap(open.start, open.node.kind());
      path.pop_back();
      continue;
    }
    const Slot& child = *open.next++;
    if (child.is_inline()) {
      builder.push(child);
    } else if (child.is_node()) {
      path.push_back({child, child.data().begin(), builder.checkpoint()});
    } else {
      builder.token(child.kind(), child.is_trivia(), child.text());
    }
  }
  return builder.finish(language);
}

}  // namespace holly::detail
