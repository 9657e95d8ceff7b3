#pragma once

// Text as elm-format sees it: Unicode's spaces are blanks, and only a line feed ends a line.

#include <holly/lexer/byte_set.h>

#include <algorithm>
#include <string>
#include <string_view>

namespace holly::elm::rewrites {

/// The size of the blank that starts `text`, or 0.
std::size_t blank_size(std::string_view text);
/// The size of the letter or digit that starts `text`, or 0.
std::size_t alphanumeric_size(std::string_view text);
/// `text` from the start of its last character.
std::string_view last_character(std::string_view text);

std::string_view trim_start(std::string_view text);
std::string_view trim_end(std::string_view text);
inline std::string_view trim(std::string_view text) { return trim_start(trim_end(text)); }

/// How often `byte` is repeated at the start of `text`.
inline std::size_t run_of(char byte, std::string_view text) {
  std::size_t size = 0;
  while (size < text.size() && text[size] == byte) ++size;
  return size;
}

inline std::size_t run_of(const ByteSet& set, std::string_view text) {
  std::size_t size = 0;
  while (size < text.size() && set.contains(text[size])) ++size;
  return size;
}

// Each of these removes something from the start of `rest`.

inline std::string_view take(std::string_view& rest, std::size_t size) {
  const std::string_view taken(rest.data(), std::min(size, rest.size()));
  rest.remove_prefix(taken.size());
  return taken;
}

/// Gives the text up to the next `separator`, and removes that too.
inline std::string_view take_until(std::string_view& rest, char separator) {
  const std::string_view taken = take(rest, rest.find(separator));
  take(rest, 1);
  return taken;
}

inline bool eat(std::string_view& rest, char byte) { return rest.starts_with(byte) && (rest.remove_prefix(1), true); }
inline bool eat(std::string_view& rest, std::string_view text) {
  return rest.starts_with(text) && (rest.remove_prefix(text.size()), true);
}

/// Gives how many there were.
inline std::size_t skip_spaces(std::string_view& rest, std::size_t most = std::string_view::npos) {
  return take(rest, run_of(' ', rest.substr(0, most))).size();
}

/// The size of the block comment that starts `text`, or `npos` if it is never closed.
std::size_t block_comment_size(std::string_view text);

void erase_all(std::string& text, std::string_view unwanted);

}  // namespace holly::elm::rewrites
