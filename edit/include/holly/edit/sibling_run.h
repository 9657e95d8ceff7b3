#pragma once

#include <holly/cst/tree.h>

namespace holly {

/// Neighbouring children of one node, from `first` to `last`: a part of a flat chain, the start of a call, or some
/// entries of a list. One element converts to the run of itself.
struct SiblingRun {
  SiblingRun(const SyntaxElement& only) : first(only), last(only) {}
  /// `to` is `from`, or a later sibling of it.
  SiblingRun(const SyntaxElement& from, const SyntaxElement& to);

  [[nodiscard]] TextRange range() const { return {first.range().start, last.range().end}; }
  [[nodiscard]] bool is_single() const { return first == last; }

  friend bool operator==(const SiblingRun&, const SiblingRun&) = default;

  SyntaxElement first;
  SyntaxElement last;
};

}  // namespace holly
