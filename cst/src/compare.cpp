#include <holly/cst/compare.h>

namespace holly {

using detail::Position;

namespace {

bool alike(const detail::Slot& left, const detail::Slot& right) {
  if (left.kind() != right.kind() || left.length() != right.length()) return false;
  return left.is_node() || left.text() == right.text();
}

}  // namespace

bool exactly_equal(const SyntaxElement& left, const SyntaxElement& right) {
  if (&left.language() != &right.language()) return false;
  Position a = detail::Access::position(left);
  Position b = detail::Access::position(right);
  const detail::Slot* root = a.slot;
  while (alike(*a.slot, *b.slot)) {
    bool moved = false;
    if (a.slot->is_node() && *a.slot != *b.slot) {
      moved = a.to_first_child();
      if (moved != b.to_first_child()) return false;
    }
    while (!moved) {
      if (a.slot == root) return true;
      moved = a.to_next_sibling();
      if (moved != b.to_next_sibling()) return false;
    }
  }
  return false;
}

bool exactly_equal(const SyntaxTree& left, const SyntaxTree& right) { return exactly_equal(left.root(), right.root()); }

}  // namespace holly
