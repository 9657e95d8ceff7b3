#include <holly/cst/compare.h>
#include <holly/cst/detail/green_walk.h>

namespace holly {

using detail::GreenPreorder;
using detail::Slot;

// Only a root can be empty, so the lengths of the nodes in pre-order fix their nesting.
bool exactly_equal(const SyntaxElement& left, const SyntaxElement& right) {
  if (&left.language() != &right.language()) return false;
  GreenPreorder lefts(left);
  GreenPreorder rights(right);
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
