#include "literals.h"

#include <holly/cst/utf8.h>
#include <holly/gruel/gruel.h>
#include <holly/gruel/values.h>
#include <holly/lexer/numbers.h>

namespace holly::gruel {
namespace {

std::optional<char> simple_escape(char letter) {
  switch (letter) {
    case 'n': return '\n';
    case 'r': return '\r';
    case 't': return '\t';
    case '0': return '\0';
    case '\\':
    case '"': return letter;
    default: return std::nullopt;
  }
}

// \u{1F600}
std::optional<char32_t> unicode_escape(std::string_view escape) {
  constexpr std::size_t longest = std::string_view("\\u{10FFFF}").size();
  if (!escape.starts_with("\\u{") || !escape.ends_with('}') || escape.size() > longest) return std::nullopt;
  const auto value = integer_value(escape.substr(3, escape.size() - 4), 16);
  if (!value || *value > 0x10FFFF || (*value >= 0xD800 && *value <= 0xDFFF)) return std::nullopt;
  return static_cast<char32_t>(*value);
}

}  // namespace

std::optional<std::string> decode_string(std::string_view text) {
  std::string value;
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    const std::optional<char> next = text[i] == '\\' ? simple_escape(text[++i]) : text[i];
    if (!next) return std::nullopt;
    value += *next;
  }
  return value;
}

std::optional<char32_t> decode_char(std::string_view text) {
  if (text.size() < 3) return std::nullopt;
  const std::string_view body = text.substr(1, text.size() - 2);
  if (body.front() != '\\') {
    const Utf8Char character = decode_utf8(body);
    return character.size == body.size() ? std::optional(character.code_point) : std::nullopt;
  }
  if (body.size() != 2) return unicode_escape(body);
  return body[1] == '\'' ? std::optional('\'') : simple_escape(body[1]);
}

std::optional<std::uint64_t> int_value(const SyntaxToken& token) {
  return token.kind() == Kind::Int ? integer_value(token.text()) : std::nullopt;
}

std::optional<double> float_value(const SyntaxToken& token) {
  return token.kind() == Kind::Float ? decimal_value(token.text()) : std::nullopt;
}

std::optional<std::string> string_value(const SyntaxToken& token) {
  return token.kind() == Kind::String ? decode_string(token.text()) : std::nullopt;
}

std::optional<char32_t> char_value(const SyntaxToken& token) {
  return token.kind() == Kind::Char ? decode_char(token.text()) : std::nullopt;
}

}  // namespace holly::gruel
