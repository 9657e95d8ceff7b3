#include "text.h"

#include <holly/cst/utf8.h>
#include <holly/lexer/byte_set.h>
#include <holly/lexer/unicode.h>

namespace holly::elm::rewrites {

std::size_t blank_size(std::string_view text) {
  static constexpr ByteSet ascii_blanks(" \t\n\v\f\r");
  if (text.empty()) return 0;
  if (!bytes::non_ascii.contains(text.front())) return ascii_blanks.contains(text.front()) ? 1 : 0;
  const Utf8Char first = decode_utf8(text);
  return char_class(first.code_point) == CharClass::Space ? first.size : 0;
}

std::size_t alphanumeric_size(std::string_view text) {
  if (text.empty()) return 0;
  if (!bytes::non_ascii.contains(text.front()))
    return bytes::word.contains(text.front()) && text.front() != '_' ? 1 : 0;
  const Utf8Char first = decode_utf8(text);
  const CharClass type = char_class(first.code_point);
  return type >= CharClass::Upper && type <= CharClass::Digit && type != CharClass::Mark ? first.size : 0;
}

std::string_view last_character(std::string_view text) {
  constexpr std::size_t longest = 4;
  std::size_t size = text.empty() ? 0 : 1;
  const auto is_continuation = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80; };
  while (size < std::min(longest, text.size()) && is_continuation(text[text.size() - size])) ++size;
  return text.substr(text.size() - size);
}

std::string_view trim_start(std::string_view text) {
  while (const std::size_t size = blank_size(text)) text.remove_prefix(size);
  return text;
}

std::string_view trim_end(std::string_view text) {
  while (!text.empty() && (text.back() <= ' ' || bytes::non_ascii.contains(text.back()))) {
    const std::string_view last = last_character(text);
    if (blank_size(last) != last.size()) break;
    text.remove_suffix(last.size());
  }
  return text;
}

// Both marks hold a dash, and it is the rarer of their bytes in code.
std::size_t block_comment_size(std::string_view text) {
  std::size_t depth = 0;
  std::size_t unread = 0;
  for (std::size_t dash = text.find('-'); dash != std::string_view::npos; dash = text.find('-', dash + 1)) {
    if (dash > unread && text[dash - 1] == '{') {
      ++depth;
      unread = dash + 1;
    } else if (text.substr(dash).starts_with("-}")) {
      unread = dash + 2;
      if (--depth == 0) return unread;
    }
  }
  return std::string_view::npos;
}

void erase_all(std::string& text, std::string_view unwanted) {
  std::string kept;
  for (std::string_view rest = text; !rest.empty(); take(rest, unwanted.size()))
    kept += take(rest, rest.find(unwanted));
  text = std::move(kept);
}

}  // namespace holly::elm::rewrites
