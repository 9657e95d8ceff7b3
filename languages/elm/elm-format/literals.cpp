// Each value has one spelling.

#include <holly/cst/utf8.h>
#include <holly/lexer/byte_set.h>
#include <holly/lexer/numbers.h>
#include <holly/lexer/unicode.h>

#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "../src/escape.h"
#include "rewrites.h"
#include "text.h"

namespace holly::elm::rewrites {
namespace {

std::string hexadecimal(std::uint64_t value, std::size_t least_digits) {
  std::string digits;
  for (; value != 0 || digits.size() < least_digits; value /= 16) digits.insert(0, 1, "0123456789ABCDEF"[value % 16]);
  return digits;
}

// 0x0ABC, in 2, 4, 8 or 16 digits
std::optional<std::string> respelt_integer(std::string_view text) {
  const std::optional<std::uint64_t> value = eat(text, "0x") ? integer_value(text, 16) : std::nullopt;
  if (!value) return std::nullopt;
  std::size_t digits = 2;
  while (digits < 16 && *value >> 4 * digits != 0) digits *= 2;
  return "0x" + hexadecimal(*value, digits);
}

/// `digits`, with a point after the first `whole` of them and at least one on each side of it.
std::string with_point(std::string digits, int whole) {
  if (whole <= 0) return "0." + std::string(static_cast<std::size_t>(-whole), '0') + digits;
  digits.resize(std::max(digits.size(), static_cast<std::size_t>(whole) + 1), '0');
  return digits.insert(static_cast<std::size_t>(whole), ".");
}

/// Whether `text` is like `10.25` or `3.0`: no zero is needless, and a double tells it from all with fewer digits.
bool is_plain_decimal(std::string_view text) {
  if (text.size() > std::numeric_limits<double>::digits10) return false;
  const std::string_view whole = take(text, run_of(bytes::digit, text));
  if (!eat(text, '.') || text.empty() || run_of(bytes::digit, text) != text.size()) return false;
  return (whole == "0" || !whole.starts_with('0')) && (text == "0" || !text.ends_with('0'));
}

// 1500.0 or 1.5e3, in the fewest digits that give the same double
std::optional<std::string> respelt_float(std::string_view text) {
  if (is_plain_decimal(text)) return std::nullopt;
  const std::optional<double> value = decimal_value(text);
  if (!value || !std::isfinite(*value)) return std::nullopt;
  std::array<char, 32> buffer{};
  const char* const end =
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), *value, std::chars_format::scientific).ptr;
  std::string_view shortest(buffer.data(), static_cast<std::size_t>(end - buffer.data()));
  std::string digits(take_until(shortest, 'e'));
  std::erase(digits, '.');
  const int sign = take(shortest, 1) == "-" ? -1 : 1;
  const int exponent = sign * static_cast<int>(integer_value(shortest).value_or(0));
  if (text.find_first_of("eE") == std::string_view::npos) return with_point(std::move(digits), exponent + 1);
  return with_point(std::move(digits), 1) + 'e' + std::to_string(exponent);
}

bool is_visible(char32_t character) {
  if (character < 0x80) return character >= ' ' && character < 0x7F;
  return char_class(character) != CharClass::Other && char_class(character) != CharClass::Space;
}

/// Takes a character or an escape. Gives nothing for one that could be read in two ways, such as `\x0DAB`.
std::optional<char32_t> take_character(std::string_view& rest, bool is_long) {
  if (rest.starts_with("\r\n")) take(rest, 1);
  // The compiler leaves a carriage return out of a long string, and elm-format keeps it.
  if (is_long && rest.starts_with('\r')) return std::nullopt;
  if (!rest.starts_with('\\')) {
    const Utf8Char next = decode_utf8(rest);
    take(rest, next.size);
    return next.valid ? std::optional(next.code_point) : std::nullopt;
  }
  const Escape escape = read_escape(rest);
  const bool is_byte = take(rest, escape.size).starts_with("\\x");
  const bool goes_on = is_byte && !rest.empty() && bytes::hex_digit.contains(rest.front());
  return escape.problem.empty() && !goes_on ? std::optional(escape.code_point) : std::nullopt;
}

void append_character(std::string& out, char32_t character, std::string_view quotes) {
  if (character == '\n') {
    out += quotes.size() == 1 ? "\\n" : "\n";
  } else if (character == '\t') {
    out += "\\t";
  } else if (character == '\\' || character == static_cast<char32_t>(quotes.front())) {
    out.append({'\\', static_cast<char>(character)});
  } else if (is_visible(character)) {
    append_utf8(out, character);
  } else {
    out += "\\u{" + hexadecimal(character, 4) + '}';
  }
}

/// How many bytes at the start of `text` surely stand for themselves.
std::size_t plain_size(std::string_view text, bool is_long) {
  static constexpr ByteSet plain = ByteSet(" !") | ByteSet::range('#', '[') | ByteSet::range(']', '~');
  static constexpr ByteSet plain_in_long = plain | ByteSet("\n");
  std::string_view rest = text;
  while (true) {
    take(rest, run_of(is_long ? plain_in_long : plain, rest));
    if (rest.empty() || !bytes::non_ascii.contains(rest.front())) break;
    const Utf8Char wide = decode_utf8(rest);
    if (!wide.valid || !is_visible(wide.code_point)) break;
    take(rest, wide.size);
  }
  return text.size() - rest.size();
}

/// A long string's quotes need their backslashes only where they would end it.
std::optional<std::string> respelt_quotation(std::string_view text) {
  const std::string_view quotes = text.substr(0, text.starts_with(R"(""")") ? 3 : 1);
  const bool is_long = quotes.size() == 3;
  std::string_view rest = text.substr(quotes.size(), text.size() - 2 * quotes.size());
  const std::size_t unchanged = take(rest, plain_size(rest, is_long)).size();
  if (rest.empty()) return std::nullopt;
  std::string out(text.substr(0, quotes.size() + unchanged));
  std::size_t waiting_quotes = 0;
  const auto write_waiting = [&](bool escaped) {
    for (; waiting_quotes > 0; --waiting_quotes) out += escaped ? "\\\"" : "\"";
  };
  while (!rest.empty()) {
    const std::optional<char32_t> character = take_character(rest, is_long);
    if (!character) return std::nullopt;
    if (is_long && *character == '"') {
      ++waiting_quotes;
    } else {
      write_waiting(waiting_quotes >= quotes.size());
      append_character(out, *character, quotes);
      out += take(rest, plain_size(rest, is_long));
    }
  }
  write_waiting(true);
  return out.append(quotes);
}

std::optional<std::string> respelt(SyntaxKind kind, std::string_view text) {
  if (kind == Kind::IntLiteral) return respelt_integer(text);
  return kind == Kind::FloatLiteral ? respelt_float(text) : respelt_quotation(text);
}

}  // namespace

std::optional<std::string> respelt_literal(SyntaxKind kind, std::string_view text) {
  std::optional<std::string> spelling = respelt(kind, text);
  if (spelling == text) spelling.reset();
  return spelling;
}

}  // namespace holly::elm::rewrites
