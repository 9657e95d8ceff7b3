#include <holly/cst/text.h>
#include <holly/cst/utf8.h>
#include <holly/lexer/unicode.h>

#include <algorithm>
#include <array>

namespace holly {
namespace {

struct LowerCase {
  char32_t letter;
  char32_t lower;
};

// Each of `runs` starts a run of characters that are alike: the code point above eight bits, the width, then the class.
// `lower_cases` is sorted, and has the letters beyond ASCII that change.
#include "unicode_runs.inc"

std::uint32_t run_of(char32_t code_point) {
  return *std::prev(std::ranges::upper_bound(runs, static_cast<std::uint32_t>(code_point) << 8U | 0xFFU));
}

}  // namespace

CharClass char_class(char32_t code_point) { return static_cast<CharClass>(run_of(code_point) & 0xFU); }

std::string fold_case(std::string_view text) {
  if (std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; })) return lower_case(text);
  std::string folded;
  while (!text.empty()) {
    const Utf8Char next = decode_utf8(text);
    const auto entry = std::ranges::lower_bound(lower_cases, next.code_point, {}, &LowerCase::letter);
    if (entry != lower_cases.end() && entry->letter == next.code_point) {
      append_utf8(folded, entry->lower);
    } else {
      folded += lower_case(text.substr(0, next.size));
    }
    text.remove_prefix(next.size);
  }
  return folded;
}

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
