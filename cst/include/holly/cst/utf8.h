#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace holly {

/// The first character of a text.
struct Utf8Char {
  /// U+FFFD where it is not valid.
  char32_t code_point;
  /// A byte that is not valid UTF-8 counts as a character of its own.
  std::uint32_t size;
  bool valid;
};

/// `text` must not be empty.
[[nodiscard]] Utf8Char decode_utf8(std::string_view text);
void append_utf8(std::string& out, char32_t code_point);

/// `text` with quotes, backslashes, control characters and invalid bytes written as escapes, safe for a terminal.
[[nodiscard]] std::string escape_text(std::string_view text);

/// The column, from 0, that `text` ends in if it starts in `column`. A character is one column, a tab moves to the
/// next multiple of `tab_width`, and a line end starts again.
[[nodiscard]] std::uint32_t column_after(std::uint32_t column, std::string_view text, std::uint32_t tab_width = 1);

}  // namespace holly
