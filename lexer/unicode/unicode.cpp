#include <holly/cst/utf8.h>
#include <holly/lexer/unicode.h>

#include <algorithm>
#include <array>

namespace holly {
namespace {

// Each entry starts a run of characters that are alike: the code point above eight bits, the width, then the class.
constexpr auto runs = std::to_array<std::uint32_t>({
#include "unicode_runs.inc"
});

std::uint32_t run_of(char32_t code_point) {
  return *std::prev(std::ranges::upper_bound(runs, static_cast<std::uint32_t>(code_point) << 8U | 0xFFU));
}

}  // namespace

CharClass char_class(char32_t code_point) { return static_cast<CharClass>(run_of(code_point) & 0xFU); }

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const Utf8Char next = decode_utf8(text);
    width += next.code_point < 0x80 ? 1 : run_of(next.code_point) >> 4U & 0xFU;
    text.remove_prefix(next.size);
  }
  return width;
}

}  // namespace holly
