#pragma once

// Where a text that was written from a tree fails to parse back to it, for messages.

#include <holly/cst/tree.h>

#include <optional>
#include <span>
#include <string>

namespace holly::detail {

struct Divergence {
  /// From the one token to the other, in the text before `edits`.
  TextRange range;
  /// Such as "between `f` and `-`".
  std::string place;
};

/// The first two neighbouring tokens of `meant` that `parsed`, a tree of the same text, reads or nests otherwise. A
/// syntax error at `error` comes before any difference in nesting, which it will have caused. `edits` led to the text.
[[nodiscard]] Divergence find_divergence(const SyntaxTree& meant, const SyntaxTree& parsed,
                                         std::optional<std::uint32_t> error, std::span<const TextEdit> edits);

}  // namespace holly::detail
