#include <holly/cst/compare.h>

#include <vector>

namespace holly {

using detail::Slot;

namespace {

/// Gives nodes and tokens in pre-order, straight from green storage.
class GreenPreorder {
 public:
  explicit GreenPreorder(const Slot& root) : rest_{&root, &root + 1} {}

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

}  // namespace

// Only a root can be empty, so the lengths of the nodes in pre-order fix their nesting.
bool exactly_equal(const SyntaxElement& left, const SyntaxElement& right) {
  if (&left.language() != &right.language()) return false;
  GreenPreorder lefts(*detail::Access::position(left).slot);
  GreenPreorder rights(*detail::Access::position(right).slot);
  for (;;) {
    const Slot* a = lefts.next();
    const Slot* b = rights.next();
    if (a == nullptr || b == nullptr) return a == b;
    if (*a == *b) continue;
    if (a->kind() != b->kind() || a->length() != b->length()) return false;
    if (a->is_node()) {
      lefts.enter(*a);
      rights.enter(*b);
    } else if (a->text() != b->text()) {
      return false;
    }
  }
}

bool exactly_equal(const SyntaxTree& left, const SyntaxTree& right) { return exactly_equal(left.root(), right.root()); }

}  // namespace holly
