#include <holly/cst/utf8.h>
#include <holly/haskell/values.h>

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "characters.h"

namespace holly::haskell {
namespace {

/// A number's token without its sign, base prefix, underscores and magic suffix.
struct Digits {
  std::string text;
  unsigned base = 10;
  bool negative = false;
};

Digits digits_of(std::string_view literal) {
  Digits digits;
  digits.negative = literal.starts_with('-');
  literal = literal.substr(0, literal.find('#')).substr(digits.negative ? 1 : 0);
  if (literal.size() > 2 && literal[0] == '0') {
    if (literal[1] == 'x' || literal[1] == 'X') digits.base = 16;
    if (literal[1] == 'o' || literal[1] == 'O') digits.base = 8;
    if (literal[1] == 'b' || literal[1] == 'B') digits.base = 2;
  }
  digits.text = literal.substr(digits.base == 10 ? 0 : 2);
  std::erase(digits.text, '_');
  return digits;
}

/// What stands between a literal's quotes, which a magic hash may follow.
std::optional<std::string_view> between(std::string_view quotes, std::string_view literal) {
  literal = literal.substr(0, literal.find_last_not_of('#') + 1);
  if (literal.size() < 2 * quotes.size() || !literal.starts_with(quotes) || !literal.ends_with(quotes)) {
    return std::nullopt;
  }
  return literal.substr(quotes.size(), literal.size() - 2 * quotes.size());
}

std::optional<std::string> unescape(std::string_view text) {
  std::string value;
  for (std::size_t at = text.find('\\'); at != std::string_view::npos; at = text.find('\\')) {
    const std::optional<Escape> escape = read_escape(text.substr(at));
    if (!escape) return std::nullopt;
    value += text.substr(0, at);
    if (escape->character) append_utf8(value, *escape->character);
    text.remove_prefix(at + escape->size);
  }
  return value += text;
}

/// Splits at each line end that is not inside a gap.
std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  std::size_t start = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\\') {
      if (const std::optional<Escape> escape = read_escape(text.substr(at))) at += escape->size - 1;
    } else if (text[at] == '\n' || text[at] == '\r') {
      lines.push_back(text.substr(start, at - start));
      if (text.substr(at).starts_with("\r\n")) ++at;
      start = at + 1;
    }
  }
  lines.push_back(text.substr(start));
  return lines;
}

/// Removes the indentation that the lines after the first share, and a line end at either end of the text.
std::string unindent(std::string_view text) {
  constexpr std::uint32_t tab_width = 8;
  const auto content_of = [](std::string_view line) { return line.substr(run_length(line, blanks)); };
  const auto indent_of = [](std::string_view line) {
    return column_after(0, line.substr(0, run_length(line, blanks)), tab_width);
  };
  const std::vector<std::string_view> lines = lines_of(text);
  std::uint32_t shared = UINT32_MAX;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    if (!content_of(lines[i]).empty()) shared = std::min(shared, indent_of(lines[i]));
  }
  std::string result(lines.front());
  for (std::size_t i = 1; i < lines.size(); ++i) {
    result += '\n';
    if (!content_of(lines[i]).empty()) result.append(indent_of(lines[i]) - shared, ' ').append(content_of(lines[i]));
  }
  if (result.starts_with('\n')) result.erase(0, 1);
  if (result.ends_with('\n')) result.pop_back();
  return result;
}

}  // namespace

QualifiedName qualified_name(std::string_view text) {
  std::size_t name_start = 0;
  while (role_of(text.substr(name_start)) == Role::Large) {
    const std::size_t dot = name_start + name_length(text.substr(name_start));
    if (dot + 1 >= text.size() || text[dot] != '.') break;
    name_start = dot + 1;
  }
  return {text.substr(0, name_start == 0 ? 0 : name_start - 1), text.substr(name_start)};
}

std::optional<IntegerValue> integer_value(std::string_view text) {
  const Digits digits = digits_of(text);
  if (digits.text.empty()) return std::nullopt;
  std::uint64_t magnitude = 0;
  for (const char digit : digits.text) {
    const unsigned value = digit_value(digit);
    if (value >= digits.base || magnitude > (UINT64_MAX - value) / digits.base) return std::nullopt;
    magnitude = magnitude * digits.base + value;
  }
  return IntegerValue{magnitude, digits.negative};
}

// `strtod` takes its decimal point from the locale, so the point is traded for a smaller exponent first.
std::optional<double> float_value(std::string_view text) {
  const Digits digits = digits_of(text);
  const bool is_hex = digits.base == 16;
  const std::size_t letter = digits.text.find_first_of(is_hex ? "pP" : "eE");
  std::string mantissa = digits.text.substr(0, letter);
  std::int64_t exponent = 0;
  if (letter != std::string::npos) {
    const std::string_view written = std::string_view(digits.text).substr(letter + 1);
    const std::optional<IntegerValue> power = integer_value(written.substr(written.starts_with('+') ? 1 : 0));
    if (!power) return std::nullopt;
    exponent = static_cast<std::int64_t>(std::min<std::uint64_t>(power->magnitude, UINT32_MAX));
    if (power->negative) exponent = -exponent;
  }
  if (const std::size_t point = mantissa.find('.'); point != std::string::npos) {
    mantissa.erase(point, 1);
    exponent -= static_cast<std::int64_t>(mantissa.size() - point) * (is_hex ? 4 : 1);
  }
  if (mantissa.empty() || run_length(mantissa, is_hex ? bytes::hex_digit : bytes::digit) < mantissa.size()) {
    return std::nullopt;
  }
  const std::string plain = (is_hex ? "0x" + mantissa + "p" : mantissa + "e") + std::to_string(exponent);
  const double magnitude = std::strtod(plain.c_str(), nullptr);
  return digits.negative ? -magnitude : magnitude;
}

std::optional<char32_t> char_value(std::string_view text) {
  const std::optional<std::string_view> inner = between("'", text);
  if (!inner || inner->empty()) return std::nullopt;
  if (inner->front() == '\\') {
    const std::optional<Escape> escape = read_escape(*inner);
    return escape && escape->size == inner->size() ? escape->character : std::nullopt;
  }
  const Utf8Char character = decode_utf8(*inner);
  return character.valid && character.size == inner->size() ? std::optional(character.code_point) : std::nullopt;
}

std::optional<std::string> string_value(std::string_view text) {
  if (const std::optional<std::string_view> lines = between(R"(""")", text)) return unescape(unindent(*lines));
  const std::optional<std::string_view> inner = between("\"", text);
  return inner ? unescape(*inner) : std::nullopt;
}

}  // namespace holly::haskell
