#pragma once

#include <holly/cst/detail/green.h>

#include <bit>
#include <cstdint>

namespace holly::detail {

/// All that a parser knows between two items of a list. It is stored in the tree as a mark, directly after the last
/// token consumed. A mark promises that
/// - nothing before it was decided by any token past the first one after it;
/// - whitespace follows it, or the file ends, so lexing can start there;
/// - where columns matter, the next token starts a line, so no later column depends on the text before it.
struct Resume {
  static constexpr unsigned max_steps = 1U << 6U;
  static constexpr std::uint32_t max_layout_column = (1U << 14U) - 1;
  /// The number of the step that parses the root's items.
  static constexpr unsigned root_step = 0;

  std::uint64_t step : 6 = root_step;
  std::uint64_t depth : 10 = 0;
  std::uint64_t layout_column : 14 = 0;
  std::uint64_t context : 16 = 0;
  /// An error was raised at the next token already.
  std::uint64_t quiet : 1 = 0;
  /// The list's first mark. It tells apart two lists that follow each other in one node.
  std::uint64_t opens_list : 1 = 0;
  std::uint64_t unused : 16 = 0;

  static Resume of(Slot mark) { return std::bit_cast<Resume>(mark.payload()); }
  [[nodiscard]] Slot to_mark() const { return Slot::mark(std::bit_cast<std::uint64_t>(*this)); }
};

}  // namespace holly::detail
