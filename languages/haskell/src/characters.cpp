#include "characters.h"

#include <holly/cst/utf8.h>
#include <holly/lexer/unicode.h>

namespace holly::haskell {
namespace {

constexpr ByteSet ascii_name = bytes::word | ByteSet("'");

constexpr std::array<std::string_view, 33> control_names{
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT",  "LF",  "VT", "FF", "CR", "SO", "SI", "DLE",
    "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US", "SP"};

/// The bytes at the start of `text` that are in `ascii`, or are wider characters whose role `fits`.
template <class Fits>
std::size_t length_of(std::string_view text, const ByteSet& ascii, Fits fits) {
  std::size_t length = 0;
  for (;;) {
    length += run_length(text.substr(length), ascii);
    const std::string_view rest = text.substr(length);
    if (rest.empty() || !bytes::non_ascii.contains(rest.front()) || !fits(role_of(rest))) return length;
    length += decode_utf8(rest).size;
  }
}

std::optional<Escape> numeric_escape(std::string_view text, std::size_t first_digit, unsigned base) {
  constexpr char32_t largest = 0x10FFFF;
  char32_t value = 0;
  std::size_t size = first_digit;
  for (; size < text.size() && digit_value(text[size]) < base; ++size) {
    value = value * base + digit_value(text[size]);
    if (value > largest) return std::nullopt;
  }
  if (size == first_digit) return std::nullopt;
  return Escape{size, value};
}

// `SOH` comes before `SO` in the table, so the longer name wins.
std::optional<Escape> named_escape(std::string_view name) {
  for (char32_t code = 0; code < control_names.size(); ++code) {
    if (name.starts_with(control_names[code])) return Escape{1 + control_names[code].size(), code};
  }
  if (name.starts_with("DEL")) return Escape{4, U'\x7F'};
  return std::nullopt;
}

}  // namespace

Role role_of_non_ascii(std::string_view text) {
  const Utf8Char character = decode_utf8(text);
  if (!character.valid) return Role::Other;
  switch (char_class(character.code_point)) {
    case CharClass::Upper: return Role::Large;
    case CharClass::Lower:
    case CharClass::OtherLetter: return Role::Small;
    case CharClass::Modifier:
    case CharClass::Mark:
    case CharClass::Digit: return Role::NameInner;
    case CharClass::Symbol: return Role::Symbol;
    case CharClass::Space: return Role::Space;
    default: return Role::Other;
  }
}

std::size_t name_length(std::string_view text) {
  return length_of(text, ascii_name,
                   [](Role role) { return role == Role::Small || role == Role::Large || role == Role::NameInner; });
}

std::size_t symbol_length(std::string_view text) {
  return length_of(text, ascii_symbols, [](Role role) { return role == Role::Symbol; });
}

unsigned digit_value(char digit) {
  if (bytes::digit.contains(digit)) return static_cast<unsigned>(digit - '0');
  if (!bytes::hex_digit.contains(digit)) return 16;
  return 10 + static_cast<unsigned>(digit - (bytes::lower.contains(digit) ? 'a' : 'A'));
}

std::optional<Escape> read_escape(std::string_view text) {
  constexpr std::string_view letters = "abfnrtv\\\"'";
  constexpr std::string_view meanings = "\a\b\f\n\r\t\v\\\"'";
  if (text.size() < 2) return std::nullopt;
  const char first = text[1];
  if (const std::size_t index = letters.find(first); index != std::string_view::npos) {
    return Escape{2, static_cast<char32_t>(meanings[index])};
  }
  if (first == '&') return Escape{2, std::nullopt};
  if (first == 'x' || first == 'X') return numeric_escape(text, 2, 16);
  if (first == 'o' || first == 'O') return numeric_escape(text, 2, 8);
  if (bytes::digit.contains(first)) return numeric_escape(text, 1, 10);
  if (first == '^' && text.size() > 2 && text[2] >= '@' && text[2] <= '_') {
    return Escape{3, static_cast<char32_t>(text[2] - '@')};
  }
  if (const std::size_t gap = run_length(text.substr(1), gap_space); gap > 0) {
    if (!text.substr(1 + gap).starts_with('\\')) return std::nullopt;
    return Escape{gap + 2, std::nullopt};
  }
  return named_escape(text.substr(1));
}

}  // namespace holly::haskell
