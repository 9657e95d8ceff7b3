#pragma once

#include <holly/cst/result.h>
#include <holly/parser/parse.h>

#include <span>
#include <vector>

namespace holly {

/// The outcome of `reparse`.
struct Reparse {
  /// Equal, in tree and diagnostics, to a full parse of the new text.
  Parse parse;
  /// The parts of the new text that were lexed and parsed again, sorted and disjoint. Every node that lies outside
  /// them is as it was.
  std::vector<TextRange> changed;
};

/// The parse of the text of `old` after `edits`, whose ranges all refer to the old text and may come in any order.
/// `old` stays valid, and other threads may read it meanwhile. Edits that overlap, lie outside the text or take it
/// past `max_text_size` are an error.
[[nodiscard]] Result<Reparse> reparse(const Parse& old, std::span<const TextEdit> edits);
[[nodiscard]] inline Result<Reparse> reparse(const Parse& old, const TextEdit& edit) {
  return reparse(old, {&edit, 1});
}

}  // namespace holly
