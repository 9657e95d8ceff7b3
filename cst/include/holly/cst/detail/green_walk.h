#pragma once

#include <holly/cst/tree.h>

#include <vector>

namespace holly::detail {

/// Gives nodes and tokens in pre-order, straight from green storage. It keeps no offsets and no parents, which makes
/// it several times as quick as a walk of red views.
class GreenPreorder {
 public:
  explicit GreenPreorder(const SyntaxElement& root)
      : rest_{Access::position(root).slot, Access::position(root).slot + 1} {}

  /// Null at the end. A node's children are passed over unless it is entered.
  const Slot* next() {
    for (;;) {
      while (rest_.next == rest_.end) {
        if (outer_.empty()) return nullptr;
        rest_ = outer_.back();
        outer_.pop_back();
      }
      const Slot* slot = rest_.next++;
      if (!slot->is_hidden()) return slot;
      if (slot->is_chunk()) enter(*slot);
    }
  }

  /// Enters every node on its way. Null at the end.
  const Slot* next_token() {
    const Slot* slot = next();
    for (; slot != nullptr && slot->is_node(); slot = next()) enter(*slot);
    return slot;
  }

  void enter(const Slot& node) {
    if (rest_.next != rest_.end) outer_.push_back(rest_);
    rest_ = {node.data().begin(), node.data().end()};
  }

 private:
  struct Siblings {
    const Slot* next;
    const Slot* end;
  };

  Siblings rest_;
  std::vector<Siblings> outer_;
};

}  // namespace holly::detail
