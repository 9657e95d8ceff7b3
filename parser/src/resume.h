#pragma once

#include <holly/cst/detail/green.h>
#include <holly/parser/parser.h>

#include <cstdint>

namespace holly::parser_detail {

using namespace detail;
using namespace lexer_detail;

/// All that a parser and its lexer know between two items of a list. It is stored in the tree as a bookmark, directly
/// after the last token consumed. A bookmark promises that
/// - nothing before it was decided by any token past the first one after it;
/// - whitespace follows it, or the file ends, so lexing can start there;
/// - where columns matter, the next token starts a line, so no later column depends on the text before it.
struct Resume {
  static constexpr unsigned max_steps = 1U << 6U;
  static constexpr std::uint32_t depth_mask = (1U << 10U) - 1;
  static_assert(max_depth <= depth_mask, "a bookmark must hold the deepest nesting that `max_nesting` allows");
  static constexpr std::uint32_t max_layout_column = (1U << 8U) - 1;
  static constexpr unsigned max_lexer_state = (1U << 6U) - 1;
  /// The number of the step that parses the root's items.
  static constexpr unsigned root_step = 0;

  unsigned step = root_step;
  std::uint32_t depth = 0;
  std::uint32_t layout_column = 0;
  /// See `Legend`.
  unsigned lexer_state = 0;
  std::uint16_t context = 0;
  /// An error was raised at the next token already.
  bool quiet = false;
  /// The list's first bookmark. It tells apart two lists that follow each other in one node.
  bool opens_list = false;

  // A bookmark's 48 bits, from the lowest: step 6, depth 10, layout column 8, lexer state 6, quiet 1, opens_list 1,
  // context 16.
  static Resume of(Slot bookmark) {
    const auto bits = static_cast<std::uint32_t>(bookmark.payload());
    return {.step = bits % max_steps,
            .depth = bits >> 6U & depth_mask,
            .layout_column = bits >> 16U & max_layout_column,
            .lexer_state = bits >> 24U & max_lexer_state,
            .context = static_cast<std::uint16_t>(bookmark.payload() >> 32U),
            .quiet = (bits >> 30U & 1U) != 0,
            .opens_list = bits >> 31U != 0};
  }
  [[nodiscard]] Slot to_bookmark() const {
    const std::uint32_t flags = (quiet ? 1U : 0U) | (opens_list ? 2U : 0U);
    const std::uint32_t bits = flags << 30U | lexer_state << 24U | layout_column << 16U | depth << 6U | step;
    return Slot::bookmark(std::uint64_t{context} << 32U | bits);
  }
};

}  // namespace holly::parser_detail
