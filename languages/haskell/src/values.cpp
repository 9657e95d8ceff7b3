#include <holly/cst/utf8.h>
#include <holly/haskell/kinds.h>
#include <holly/haskell/values.h>
#include <holly/lexer/numbers.h>

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "characters.h"

namespace holly::haskell {
namespace {

/// A number's token without its sign, base prefix, underscores and magic suffix.
struct Digits {
  std::string text;
  int base = 10;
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

// `strtod` takes its decimal point from the locale, so the point is traded for a smaller exponent first.
double hexadecimal_value(const std::string& digits) {
  constexpr std::int64_t past_any_double = INT32_MAX;
  const std::size_t letter = digits.find_first_of("pP");
  std::string mantissa = digits.substr(0, letter);
  std::int64_t exponent = letter == std::string::npos ? 0 : std::strtoll(&digits[letter + 1], nullptr, 10);
  exponent = std::clamp(exponent, -past_any_double, past_any_double);
  if (const std::size_t point = mantissa.find('.'); point != std::string::npos) {
    mantissa.erase(point, 1);
    exponent -= 4 * static_cast<std::int64_t>(mantissa.size() - point);
  }
  return std::strtod(("0x" + mantissa + "p" + std::to_string(exponent)).c_str(), nullptr);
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

std::optional<IntValue> int_value(const SyntaxToken& token) {
  if (token.kind() != Kind::Integer) return std::nullopt;
  const Digits digits = digits_of(token.text());
  const std::optional<std::uint64_t> magnitude = integer_value(digits.text, digits.base);
  return magnitude ? std::optional(IntValue{*magnitude, digits.negative}) : std::nullopt;
}

std::optional<double> float_value(const SyntaxToken& token) {
  if (token.kind() != Kind::Float) return std::nullopt;
  const Digits digits = digits_of(token.text());
  const std::optional<double> magnitude =
      digits.base == 16 ? hexadecimal_value(digits.text) : decimal_value(digits.text);
  return magnitude && digits.negative ? -*magnitude : magnitude;
}

std::optional<char32_t> char_value(const SyntaxToken& token) {
  const std::optional<std::string_view> inner = between("'", token.text());
  if (token.kind() != Kind::Char || !inner || inner->empty()) return std::nullopt;
  if (inner->front() == '\\') {
    const std::optional<Escape> escape = read_escape(*inner);
    return escape && escape->size == inner->size() ? escape->character : std::nullopt;
  }
  const Utf8Char character = decode_utf8(*inner);
  return character.valid && character.size == inner->size() ? std::optional(character.code_point) : std::nullopt;
}

std::optional<std::string> string_value(const SyntaxToken& token) {
  if (token.kind() != Kind::String) return std::nullopt;
  const std::string_view text = token.text();
  if (const std::optional<std::string_view> lines = between(R"(""")", text)) return unescape(unindent(*lines));
  const std::optional<std::string_view> inner = between("\"", text);
  return inner ? unescape(*inner) : std::nullopt;
}

}  // namespace holly::haskell
