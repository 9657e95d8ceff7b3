#pragma once

// Small questions about text that every layer asks. None depends on the locale.

#include <algorithm>
#include <string>
#include <string_view>

namespace holly {

/// Whether `text` holds a line feed or a carriage return.
[[nodiscard]] constexpr bool has_line_end(std::string_view text) {
  // `find_first_of` would make a call for each byte.
  return std::ranges::any_of(text, [](char byte) { return byte == '\n' || byte == '\r'; });
}

/// Changes ASCII letters only, as suits keywords and file extensions. For names, see <holly/lexer/unicode.h>.
[[nodiscard]] constexpr char lower_case(char byte) {
  return byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
}

[[nodiscard]] inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& byte : lower) byte = lower_case(byte);
  return lower;
}

/// Whether the two differ in nothing but the case of ASCII letters.
[[nodiscard]] constexpr bool equal_in_any_case(std::string_view left, std::string_view right) {
  return std::ranges::equal(left, right, [](char a, char b) { return lower_case(a) == lower_case(b); });
}

}  // namespace holly
