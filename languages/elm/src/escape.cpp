#include "escape.h"

#include <holly/lexer/byte_set.h>
#include <holly/lexer/numbers.h>

namespace holly::elm {
namespace {

// \u{00E9}
Escape read_code_point(std::string_view text) {
  constexpr std::string_view opener = "\\u{";
  constexpr std::string_view hint = R"(write four to six hexadecimal digits, as in \u{00E9})";
  if (!text.starts_with(opener)) return {2, 0, "this Unicode escape has no braces", hint};
  std::size_t end = opener.size();
  while (end < text.size() && bytes::hex_digit.contains(text[end])) ++end;
  if (!text.substr(end).starts_with('}')) return {end, 0, "this Unicode escape has no closing brace", hint};

  const std::size_t digits = end - opener.size();
  if (digits < 4 || digits > 6) return {end + 1, 0, "this Unicode escape has the wrong number of digits", hint};
  const auto value = static_cast<char32_t>(integer_value(text.substr(opener.size(), digits), 16).value_or(0));
  if (value > 0x10FFFF) return {end + 1, 0, "this is not a Unicode code point", "the last one is 10FFFF"};
  return {end + 1, value};
}

Escape unknown_escape() { return {1, 0, "unknown escape", R"(the escapes are \n, \r, \t, \", \', \\ and \u{0000})"}; }

// \x0D, which is Elm 0.18's and which elm-format still reads
Escape read_byte(std::string_view text) {
  constexpr std::size_t size = 4;
  const auto value = text.size() >= size ? integer_value(text.substr(2, 2), 16) : std::nullopt;
  return value ? Escape{size, static_cast<char32_t>(*value)} : unknown_escape();
}

}  // namespace

Escape read_escape(std::string_view text) {
  switch (text.size() > 1 ? text[1] : '\0') {
    case 'n': return {2, '\n'};
    case 'r': return {2, '\r'};
    case 't': return {2, '\t'};
    case '"': return {2, '"'};
    case '\'': return {2, '\''};
    case '\\': return {2, '\\'};
    case 'u': return read_code_point(text);
    case 'x': return read_byte(text);
    default: return unknown_escape();
  }
}

}  // namespace holly::elm
