#pragma once

#include <holly/cst/tree.h>

#include <cstdint>

namespace holly {

/// Whether both have the same kinds, nesting and token text, wherever they stand and whatever trivia they hold.
/// Shared subtrees cost nothing to compare. <holly/cst/compare.h> has the equality that counts trivia too.
[[nodiscard]] bool structurally_equal(const SyntaxElement& left, const SyntaxElement& right);
[[nodiscard]] bool structurally_equal(const SyntaxTree& left, const SyntaxTree& right);

/// A hash that structurally equal elements share. Linear in the subtree's size. It may change between releases.
[[nodiscard]] std::uint64_t structural_hash(const SyntaxElement& element);

/// With `StructuralEqual`, keys an unordered container by structure.
struct StructuralHash {
  std::size_t operator()(const SyntaxElement& element) const {
    return static_cast<std::size_t>(structural_hash(element));
  }
};

/// `structurally_equal` as a function object.
struct StructuralEqual {
  bool operator()(const SyntaxElement& left, const SyntaxElement& right) const {
    return structurally_equal(left, right);
  }
};

}  // namespace holly
