#include <holly/cst/utf8.h>
#include <holly/elm/values.h>
#include <holly/lexer/numbers.h>

#include <limits>

#include "escape.h"

namespace holly::elm {
namespace {

std::string_view between(std::string_view text, std::size_t opener, std::size_t closer) {
  return text.size() < opener + closer ? std::string_view() : text.substr(opener, text.size() - opener - closer);
}

bool is_high_surrogate(char32_t code_point) { return code_point >= 0xD800 && code_point < 0xDC00; }
bool is_low_surrogate(char32_t code_point) { return code_point >= 0xDC00 && code_point < 0xE000; }

/// Takes the escape that starts `text`. Elm's strings are UTF-16, so two escapes can be the halves of one character.
std::optional<char32_t> take_escape(std::string_view& text) {
  const Escape first = read_escape(text);
  if (!first.problem.empty()) return std::nullopt;
  text.remove_prefix(first.size);
  if (!is_high_surrogate(first.code_point) || !text.starts_with('\\')) return first.code_point;
  const Escape second = read_escape(text);
  if (!is_low_surrogate(second.code_point)) return first.code_point;
  text.remove_prefix(second.size);
  return 0x10000 + (first.code_point - 0xD800) * 0x400 + (second.code_point - 0xDC00);
}

std::optional<Value> decode_string(std::string_view literal) {
  const std::size_t quotes = literal.starts_with(R"(""")") ? 3 : 1;
  std::string_view text = between(literal, quotes, quotes);
  std::string decoded;
  while (true) {
    const std::string_view plain = text.substr(0, text.find('\\'));
    decoded += plain;
    text.remove_prefix(plain.size());
    if (text.empty()) return decoded;
    const std::optional<char32_t> escaped = take_escape(text);
    if (!escaped) return std::nullopt;
    append_utf8(decoded, is_high_surrogate(*escaped) || is_low_surrogate(*escaped) ? U'\uFFFD' : *escaped);
  }
}

std::optional<Value> decode_character(std::string_view literal) {
  std::string_view text = between(literal, 1, 1);
  if (text.empty()) return std::nullopt;
  if (text.front() == '\\') {
    const std::optional<char32_t> escaped = take_escape(text);
    return escaped && text.empty() ? std::optional<Value>(*escaped) : std::nullopt;
  }
  const Utf8Char character = decode_utf8(text);
  return character.valid && character.size == text.size() ? std::optional<Value>(character.code_point) : std::nullopt;
}

std::optional<Value> decode_integer(std::string_view text, bool negative) {
  const auto magnitude = text.starts_with("0x") ? integer_value(text.substr(2), 16) : integer_value(text);
  const std::uint64_t largest = std::uint64_t{std::numeric_limits<std::int64_t>::max()} + (negative ? 1 : 0);
  if (!magnitude || *magnitude > largest) return std::nullopt;
  return static_cast<std::int64_t>(negative ? 0 - *magnitude : *magnitude);
}

std::optional<Value> decode_float(std::string_view text, bool negative) {
  const std::optional<double> magnitude = decimal_value(text);
  if (!magnitude) return std::nullopt;
  return negative ? -*magnitude : *magnitude;
}

std::optional<Value> decode(const std::optional<SyntaxToken>& token, bool negative) {
  if (!token) return std::nullopt;
  switch (token->kind()) {
    case Kind::IntLiteral: return decode_integer(token->text(), negative);
    case Kind::FloatLiteral: return decode_float(token->text(), negative);
    case Kind::CharLiteral: return decode_character(token->text());
    case Kind::StringLiteral: return decode_string(token->text());
    default: return std::string(between(token->text(), std::string_view("[glsl|").size(), 2));
  }
}

template <class Named>
QualifiedName split_name(const Named& node) {
  QualifiedName result;
  for (const SyntaxToken qualifier : node.qualifiers()) {
    if (!result.qualifier.empty()) result.qualifier += '.';
    result.qualifier += qualifier.text();
  }
  if (const std::optional<SyntaxToken> name = node.name()) result.name = name->text();
  return result;
}

}  // namespace

std::optional<Value> value_of(const Literal& literal) { return decode(literal.value(), false); }
std::optional<Value> value_of(const LiteralPattern& literal) {
  return decode(literal.value(), literal.minus().has_value());
}

std::string QualifiedName::to_string() const {
  return (qualifier.empty() ? qualifier : qualifier + '.') + std::string(name);
}

QualifiedName name_of(const NameRef& name) { return split_name(name); }
QualifiedName name_of(const NamedType& type) { return split_name(type); }
QualifiedName name_of(const ConstructorPattern& pattern) { return split_name(pattern); }
QualifiedName name_of(const ModuleName& name) { return split_name(name); }

}  // namespace holly::elm
