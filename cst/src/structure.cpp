#include <holly/cst/structure.h>
#include <holly/cst/walk.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace holly {
namespace {

using detail::Position;

/// Like a `Position`'s own moves, these two end on the parent where they find nothing.
bool to_next_significant_sibling(Position& position) {
  while (position.to_next_sibling()) {
    if (!position.slot->is_trivia()) return true;
  }
  return false;
}

bool to_first_significant_child(Position& position) {
  return position.to_first_child() && (!position.slot->is_trivia() || to_next_significant_sibling(position));
}

bool same_kind_and_text(const detail::Slot& left, const detail::Slot& right) {
  return left.kind() == right.kind() && (left.is_node() || left.text() == right.text());
}

}  // namespace

bool structurally_equal(const SyntaxElement& left, const SyntaxElement& right) {
  if (&left.language() != &right.language()) return false;
  Position ours = detail::Access::position(left);
  Position theirs = detail::Access::position(right);
  const detail::Slot* root = ours.slot;
  while (same_kind_and_text(*ours.slot, *theirs.slot)) {
    if (ours.slot->is_node() && *ours.slot != *theirs.slot) {
      const bool entered = to_first_significant_child(ours);
      if (entered != to_first_significant_child(theirs)) return false;
      if (entered) continue;
    }
    for (bool found = false; !found;) {
      if (ours.slot == root) return true;
      found = to_next_significant_sibling(ours);
      if (found != to_next_significant_sibling(theirs)) return false;
    }
  }
  return false;
}

bool structurally_equal(const SyntaxTree& left, const SyntaxTree& right) {
  return structurally_equal(left.root(), right.root());
}

std::uint64_t structural_hash(const SyntaxElement& element) {
  std::uint64_t hash = 0;
  for (const auto [each, leaving] : Preorder(element)) {
    if (each.is_trivia() && each != element) continue;
    const auto event = static_cast<std::uint16_t>(leaving ? CommonKind::Eof : each.kind());
    hash = XXH3_64bits_withSeed(&event, sizeof event, hash);
    if (const auto token = each.as_token())
      hash = XXH3_64bits_withSeed(token->text().data(), token->text().size(), hash);
  }
  return hash;
}

}  // namespace holly
