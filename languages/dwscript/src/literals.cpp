#include <holly/cst/utf8.h>
#include <holly/dwscript/dwscript.h>
#include <holly/dwscript/values.h>
#include <holly/lexer/numbers.h>

#include <algorithm>
#include <limits>

namespace holly::dwscript {
namespace {

constexpr auto npos = std::string_view::npos;

/// The digits of a number, without its prefix and underscores.
struct Digits {
  std::string text;
  int base;
};

Digits digits_of(std::string_view number) {
  const bool has_letter_prefix = number.size() > 2 && number[0] == '0' && number.find_first_of("xXbB") == 1;
  if (has_letter_prefix) number.remove_prefix(1);
  int base = 10;
  if (number.find_first_of("$xX") == 0) base = 16;
  if (number.find_first_of("%bB") == 0) base = 2;
  Digits digits{std::string(number.substr(base == 10 ? 0 : 1)), base};
  std::erase(digits.text, '_');
  return digits;
}

/// Removes the first `count` bytes of `text` and gives them.
std::string_view take(std::string_view& text, std::size_t count) {
  const std::string_view taken = text.substr(0, count);
  text.remove_prefix(taken.size());
  return taken;
}

std::string_view take_line(std::string_view& text) { return take(text, std::min(text.find('\n'), text.size()) + 1); }

// 'it''s'
std::string take_quoted(std::string_view& text) {
  const char quote = take(text, 1).front();
  std::string value;
  for (;;) {
    value += take(text, text.find(quote));
    take(text, 1);
    if (!text.starts_with(quote)) return value;
    value += take(text, 1);
  }
}

/// `lines` with up to `margin` bytes of indentation off each.
std::string without_margin(std::string_view lines, std::size_t margin) {
  std::string value;
  while (!lines.empty()) {
    const std::string_view line = take_line(lines);
    value += line.substr(std::min({margin, line.find_first_not_of(" \t"), line.size()}));
  }
  return value;
}

/// `#'...'` loses a blank first line, and the spaces that all its other lines start with.
std::string unindented(std::string_view lines) {
  std::size_t margin = npos;
  for (std::string_view rest = lines; !rest.empty();) {
    const std::string_view line = take_line(rest);
    const std::size_t indent = line.find_first_not_of(" \r\n");
    if (line.ends_with('\n')) margin = std::min(margin, indent);
  }
  if (lines.find_first_not_of(" \r") == lines.find('\n') && lines.find('\n') != npos) take_line(lines);
  return without_margin(lines, margin);
}

/// `'''` holds the lines between its quotes, less the indentation of the closing ones.
std::string take_triple_quoted(std::string_view& text) {
  take(text, 3);
  std::string_view lines = take(text, text.find("'''"));
  take(text, 3);
  const std::size_t last_line = lines.find_last_of("\r\n") + 1;
  const std::size_t margin = lines.size() - last_line;
  lines = lines.substr(0, last_line);
  lines.remove_suffix(lines.ends_with("\r\n") ? 2 : 1);
  take(lines, lines.starts_with("\r\n") ? 2 : 1);
  return without_margin(lines, margin);
}

// #13, #$0D
std::optional<std::uint64_t> take_code(std::string_view& text) {
  take(text, 1);
  const Digits digits = digits_of(take(text, text.find_first_of("#'\"")));
  return integer_value(digits.text, digits.base);
}

/// The compiler's strings are UTF-16, so two codes can make one character.
std::optional<char32_t> take_character(std::string_view& text) {
  const auto is_surrogate = [](std::uint64_t code, std::uint64_t first) {
    return code >= first && code < first + 0x400;
  };
  const std::optional<std::uint64_t> code = take_code(text);
  if (!code || *code > 0x10FFFF || is_surrogate(*code, 0xDC00)) return std::nullopt;
  if (!is_surrogate(*code, 0xD800)) return static_cast<char32_t>(*code);
  const std::optional<std::uint64_t> low = text.starts_with('#') ? take_code(text) : std::nullopt;
  if (!low || !is_surrogate(*low, 0xDC00)) return std::nullopt;
  return static_cast<char32_t>(0x10000 + (*code - 0xD800) * 0x400 + (*low - 0xDC00));
}

}  // namespace

std::optional<std::int64_t> int_value(const SyntaxToken& token) {
  if (token.kind() != Kind::Integer) return std::nullopt;
  const Digits digits = digits_of(token.text());
  const std::optional<std::uint64_t> bits = integer_value(digits.text, digits.base);
  if (!bits || (digits.base == 10 && *bits > std::numeric_limits<std::int64_t>::max())) return std::nullopt;
  return static_cast<std::int64_t>(*bits);
}

std::optional<double> float_value(const SyntaxToken& token) {
  if (const std::optional<std::int64_t> whole = int_value(token)) return static_cast<double>(*whole);
  if (token.kind() != Kind::Float && token.kind() != Kind::Integer) return std::nullopt;
  const Digits digits = digits_of(token.text());
  return digits.base == 10 ? decimal_value(digits.text) : std::nullopt;
}

std::optional<std::string> string_value(const SyntaxToken& token) {
  if (token.kind() != Kind::String) return std::nullopt;
  std::string value;
  for (std::string_view text = token.text(); !text.empty();) {
    if (text.starts_with("'''\n") || text.starts_with("'''\r")) {
      value += take_triple_quoted(text);
    } else if (!text.starts_with('#')) {
      value += take_quoted(text);
    } else if (text.starts_with("#'") || text.starts_with("#\"")) {
      take(text, 1);
      value += unindented(take_quoted(text));
    } else if (const std::optional<char32_t> character = take_character(text)) {
      append_utf8(value, *character);
    } else {
      return std::nullopt;
    }
  }
  return value;
}

std::string_view name_value(const SyntaxToken& name) {
  return name.text().substr(name.text().starts_with('&') ? 1 : 0);
}

}  // namespace holly::dwscript
