#include <holly/elm/kinds.h>
#include <holly/lexer/detail/plain_tokens.h>
#include <holly/lexer/keywords.h>
#include <holly/lexer/lexer.h>
#include <holly/lexer/unicode.h>

#include "escape.h"
#include "grammar.h"

namespace holly::elm {
namespace {

constexpr Keywords<kind_table> keywords;
constexpr ByteSet symbol_bytes("+-/*=.<>:&|^?%!");
constexpr std::string_view tab_message = "Elm does not allow tabs";

// Names.

bool is_letter(CharClass type) { return type >= CharClass::Upper && type <= CharClass::Modifier; }

void skip_unicode_name(Lexer& in) {
  for (Utf8Char next = in.peek_char(); next.code_point >= 0x80 && is_letter(char_class(next.code_point));
       next = in.peek_char()) {
    in.advance(next.size);
    in.skip_word();
  }
}

[[gnu::always_inline]] inline void skip_name(Lexer& in) {
  in.skip_word();
  if (bytes::non_ascii.contains(in.peek())) [[unlikely]] {
    skip_unicode_name(in);
  }
}

CharClass unicode_case_at(const Lexer& in, std::size_t ahead) {
  return char_class(decode_utf8(in.rest().substr(ahead)).code_point);
}

/// The class of the character `ahead` bytes past the cursor, as far as the start of a name goes.
[[gnu::always_inline]] inline CharClass case_at(const Lexer& in, std::size_t ahead) {
  if (bytes::lower.contains(in.peek(ahead))) return CharClass::Lower;
  if (bytes::upper.contains(in.peek(ahead))) return CharClass::Upper;
  return bytes::non_ascii.contains(in.peek(ahead)) ? unicode_case_at(in, ahead) : CharClass::Other;
}

[[gnu::always_inline]] inline SyntaxKind lower_name(Lexer& in) {
  skip_name(in);
  return keywords.find(in.text(), Kind::LowerName);
}

// Html.Attributes.class
SyntaxKind qualified_name(Lexer& in) {
  skip_name(in);
  while (in.peek() == '.') {
    const CharClass next = case_at(in, 1);
    if (next != CharClass::Upper && next != CharClass::Lower) break;
    in.emit(Kind::Qualifier);
    in.advance();
    in.emit(Kind::Dot);
    skip_name(in);
    if (next == CharClass::Lower) return Kind::LowerName;
  }
  return Kind::UpperName;
}

SyntaxKind wildcard(Lexer& in) {
  skip_name(in);
  if (in.text().size() == 1) return Kind::Underscore;
  return in.fail("a name cannot start with an underscore", "write `_` alone to ignore a value");
}

SyntaxKind unicode_name(Lexer& in) {
  const CharClass first = case_at(in, 0);
  if (first == CharClass::Upper) return qualified_name(in);
  return first == CharClass::Lower ? lower_name(in) : in.unexpected_character();
}

// Numbers.

bool skip_digits(Lexer& in, const ByteSet& digits) {
  const bool found = digits.contains(in.peek());
  in.skip(digits);
  return found;
}

SyntaxKind bad_number(Lexer& in, std::string_view message, std::string_view hint) {
  skip_name(in);
  return in.fail(message, hint);
}

SyntaxKind end_number(Lexer& in, SyntaxKind kind) {
  const std::size_t length = in.text().size();
  skip_name(in);
  return in.text().size() == length ? kind : in.fail("this number runs into a name", "put a space between them");
}

// 42, 0x2A, 4.2e1
SyntaxKind number(Lexer& in) {
  if (in.eat("0x")) {
    if (skip_digits(in, bytes::hex_digit)) return end_number(in, Kind::IntLiteral);
    return bad_number(in, "expected hexadecimal digits after `0x`", "write it like 0x2A");
  }
  in.skip(bytes::digit);
  const bool is_zero = in.text() == "0";
  if (in.text().front() == '0' && !is_zero) return bad_number(in, "a number cannot start with 0", "drop the zero");
  const bool has_fraction = in.eat('.');
  if (has_fraction && !skip_digits(in, bytes::digit)) {
    return bad_number(in, "expected digits after the decimal point", "write it like 1.0, or without the point");
  }
  if ((is_zero && !has_fraction) || (!in.eat('e') && !in.eat('E'))) {
    return end_number(in, has_fraction ? Kind::FloatLiteral : Kind::IntLiteral);
  }
  if (!in.eat('+')) in.eat('-');
  // After an exponent, and only there, the compiler lets a name follow at once: `1e3else`.
  if (skip_digits(in, bytes::digit)) return Kind::FloatLiteral;
  return bad_number(in, "expected digits in the exponent", "write it like 6.02e23");
}

// Strings.

/// Gives whether the escape is valid. Only a literal's first bad one is reported.
bool skip_escape(Lexer& in, bool valid_so_far) {
  const Escape escape = read_escape(in.rest());
  const std::uint32_t start = in.offset();
  in.advance(escape.size);
  if (valid_so_far && !escape.problem.empty()) in.error({start, in.offset()}, escape.problem, escape.hint);
  return valid_so_far && escape.problem.empty();
}

SyntaxKind open_on_its_line(Lexer& in, std::string_view message, std::string_view hint) {
  const auto start = static_cast<std::uint32_t>(in.offset() - in.text().size());
  in.error({start, start + 1}, message, hint);
  return Kind::Invalid;
}

// """two
// lines"""
SyntaxKind long_string(Lexer& in) {
  bool valid = true;
  while (in.skip_to_any('"', '\\')) {
    if (in.eat(R"(""")")) return Kind::StringLiteral;
    if (!in.eat('"')) valid = skip_escape(in, valid);
  }
  in.stop_unclosed({R"(""")", R"(""")"}, "this string is never closed");
  return Kind::Invalid;
}

// "text"
SyntaxKind string(Lexer& in) {
  if (in.eat(R"(""")")) return long_string(in);
  in.advance();
  bool valid = true;
  while (in.skip_in_line('"', '\\') && in.peek() == '\\') valid = skip_escape(in, valid);
  if (in.eat('"')) return Kind::StringLiteral;
  return open_on_its_line(in, "this string is not closed on its line", R"(a string of several lines goes between """)");
}

// 'c'
SyntaxKind character(Lexer& in) {
  in.advance();
  bool valid = true;
  std::size_t count = 0;
  for (; !in.at_end() && in.peek() != '\'' && !in.at_line_end(); ++count) {
    if (in.peek() == '\\') {
      valid = skip_escape(in, valid);
    } else {
      in.advance(in.peek_char().size);
    }
  }
  if (!in.eat('\'')) return open_on_its_line(in, "this character is never closed", "a name cannot hold an apostrophe");
  if (valid && count != 1) in.error("expected one character between single quotes", "a string takes double quotes");
  return Kind::CharLiteral;
}

// [glsl| void main () {} |]
SyntaxKind shader(Lexer& in) {
  if (in.skip_past("|]")) return Kind::Shader;
  in.stop_unclosed({"[glsl|", "|]"}, "this shader is never closed");
  return Kind::Invalid;
}

// Comments.

/// The blanks at the end of the line are left as whitespace, which is the formatter's to remove.
SyntaxKind line_comment(Lexer& in) {
  in.skip_line();
  const std::string_view line = in.text();
  const std::size_t length = line.find_last_not_of(" \r") + 1;
  if (length < line.size()) {
    in.set_length(length);
    in.looked_to(line.size() - length + 1);
  }
  return Kind::LineComment;
}

// {- outer {- inner -} -}
SyntaxKind block_comment(Lexer& in) {
  const std::uint32_t start = in.offset() - 2;
  const SyntaxKind kind = scan_block_comment(in);
  if (const std::size_t tab = in.text().find('\t'); tab != std::string_view::npos) {
    const auto offset = static_cast<std::uint32_t>(start + tab);
    in.error({offset, offset + 1}, tab_message, "use spaces, in comments too");
  }
  return kind;
}

SyntaxKind tabs(Lexer& in) {
  while (in.eat('\t')) {
  }
  in.error(tab_message, "use spaces");
  return Kind::Whitespace;
}

// Operators.

/// The kinds that are spelled with up to three operator characters, in an open hash table.
class SymbolTable {
 public:
  consteval SymbolTable() {
    for (std::size_t i = 0; i < kind_table.size(); ++i) {
      const std::string_view text = kind_table[static_cast<SyntaxKind>(i)].text;
      if (text.empty() || !symbol_bytes.contains(text.front())) continue;
      std::uint32_t key = 0;
      for (const char byte : text) key = extend(key, byte);
      entries_[index_of(key)] = {key, static_cast<SyntaxKind>(i)};
    }
  }

  /// A key holds a spelling's last four bytes, so that of a longer one matches no entry.
  static constexpr std::uint32_t extend(std::uint32_t key, char byte) {
    return key << 8U | static_cast<unsigned char>(byte);
  }
  [[nodiscard]] constexpr SyntaxKind find(std::uint32_t key) const { return entries_[index_of(key)].kind; }

 private:
  struct Entry {
    std::uint32_t key = 0;
    SyntaxKind kind = Kind::OtherOperator;
  };

  [[nodiscard]] constexpr std::size_t index_of(std::uint32_t key) const {
    std::size_t index = key * 0x9E3779B1U >> 24U;
    while (entries_[index].key != key && entries_[index].key != 0) index = (index + 1) % entries_.size();
    return index;
  }

  std::array<Entry, 256> entries_{};
};

constexpr SymbolTable symbols;

/// A run of operator characters is one token. Elm reads `=` and `->` on their own, though, so `x=-1` and `\r->.a r`
/// each hold two.
SyntaxKind symbol(Lexer& in) {
  std::uint32_t key = 0;
  do {
    key = SymbolTable::extend(key, in.peek());
    in.advance();
    if (!symbol_bytes.contains(in.peek())) break;
    const bool starts_term = in.peek() == '-' || in.peek() == '.';
    if (starts_term && (in.text() == "=" || in.text() == "->")) break;
  } while (!in.at("--"));
  return symbols.find(key);
}

SyntaxKind single(Lexer& in, SyntaxKind kind) {
  in.advance();
  return kind;
}

[[gnu::always_inline]] inline SyntaxKind any_token(Lexer& in) {
  const char first = in.peek();
  if (bytes::lower.contains(first)) return lower_name(in);
  if (bytes::upper.contains(first)) return qualified_name(in);
  switch (first) {
    case '(': return single(in, Kind::LParen);
    case ')': return single(in, Kind::RParen);
    case '[': return in.eat("[glsl|") ? shader(in) : single(in, Kind::LBracket);
    case ']': return single(in, Kind::RBracket);
    case '{': return in.eat("{-") ? block_comment(in) : single(in, Kind::LBrace);
    case '}': return single(in, Kind::RBrace);
    case ',': return single(in, Kind::Comma);
    case '\\': return single(in, Kind::Backslash);
    case '-': return in.peek(1) == '-' ? line_comment(in) : symbol(in);
    case '"': return string(in);
    case '\'': return character(in);
    case '_': return wildcard(in);
    case '\t': return tabs(in);
    default: break;
  }
  if (symbol_bytes.contains(first)) return symbol(in);
  return bytes::digit.contains(first) ? number(in) : unicode_name(in);
}

using lexer_detail::PlainTokens;

constexpr auto plain_starts = std::to_array<PlainTokens::Start>({
    {bytes::lower, Kind::LowerName},
    {bytes::upper, Kind::UpperName, ByteSet(".")},
    {symbol_bytes | ByteSet("()]},\\_")},
    {.first = ByteSet("{"), .unless_before = ByteSet("-")},
    {.first = ByteSet("["), .unless_before = ByteSet("g")},
    {.first = bytes::digit, .unless_before = ByteSet(".")},
});
constexpr PlainTokens plain_tokens(kind_table, {.starts = plain_starts, .digit = Kind::IntLiteral});

}  // namespace

void lex(Lexer& in) {
  in.read_lone_returns_as(LoneReturn::Ignored);
  lexer_detail::PlainScanner<plain_tokens> scanner(in);
  while (scanner.next_token(Lexer::Tabs::Stop)) in.emit(any_token(in));
}

SyntaxKind scan_token(Lexer& in) { return any_token(in); }

SyntaxKind scan_block_comment(Lexer& in) {
  const char third = in.peek();
  if (!in.skip_nested("{-", "-}")) {
    in.stop_unclosed({"{-", "-}", true}, "this comment is never closed",
                     "comments nest, so each `{-` needs its own `-}`");
    return Kind::BlockComment;
  }
  if (third == '|') return Kind::DocComment;
  return third == '-' ? Kind::ToggleComment : Kind::BlockComment;
}

}  // namespace holly::elm
