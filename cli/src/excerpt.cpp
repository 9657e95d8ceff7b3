#include "excerpt.h"

#include <holly/cst/utf8.h>
#include <holly/lexer/unicode.h>

#include <algorithm>

#include "terminal.h"

namespace holly::cli {
namespace {

/// A line of up to twice this many bytes is shown whole.
constexpr std::uint32_t half_window = 60;
constexpr std::string_view ellipsis = "...";

/// `offset`, or the start of the character that it is in.
std::uint32_t character_start(std::string_view text, std::uint32_t offset) {
  constexpr std::uint32_t longest_character = 4;
  for (std::uint32_t back = 1; back < longest_character && back <= offset; ++back) {
    if (decode_utf8(text.substr(offset - back)).size > back) return offset - back;
  }
  return offset;
}

TextRange window_around(std::string_view text, TextRange line, std::uint32_t caret) {
  const std::uint32_t end = std::min(line.end, std::max(caret, line.start + half_window) + half_window);
  const std::uint32_t start = end - std::min(end - line.start, 2 * half_window);
  return {character_start(text, start), character_start(text, end)};
}

std::string shown(std::string_view text, std::uint32_t start, std::uint32_t end) {
  return printable_line(text.substr(start, end - start));
}

}  // namespace

Excerpt excerpt_of(std::string_view text, TextRange line, TextRange marked) {
  const TextRange window = window_around(text, line, marked.start);
  const std::uint32_t start = std::clamp(character_start(text, marked.start), window.start, window.end);
  const std::uint32_t end = std::clamp(marked.end, start, window.end);
  const std::string before = std::string(window.start > line.start ? ellipsis : "") + shown(text, window.start, start);
  return {before + shown(text, start, window.end) + std::string(window.end < line.end ? ellipsis : ""),
          display_width(before), std::max<std::size_t>(display_width(shown(text, start, end)), 1)};
}

}  // namespace holly::cli
