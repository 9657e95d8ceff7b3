#pragma once

#include <holly/cst/text_range.h>

#include <string>
#include <string_view>

namespace holly::cli {

/// A source line made fit for a terminal, and the cells to mark under it.
struct Excerpt {
  std::string text;
  std::size_t caret_column = 0;
  /// At least 1.
  std::size_t caret_width = 1;
};

/// The part of `line` around the start of `marked`. Its cost does not depend on the line's length.
Excerpt excerpt_of(std::string_view text, TextRange line, TextRange marked);

}  // namespace holly::cli
