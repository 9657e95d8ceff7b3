// Elm as elm-format reads it. The parser is the usual one, which `is_lenient` tells to let some mistakes pass.

#include <holly/cst/find.h>
#include <holly/elm/elm.h>
#include <holly/lexer/lexer.h>
#include <holly/lexer/numbers.h>
#include <holly/lexer/unicode.h>

#include "../src/grammar.h"
#include "rewrites.h"
#include "text.h"

namespace holly::elm::rewrites {
namespace {

constexpr ByteSet elm_symbols("+-/*=.<>:&|^?%!");

/// The size of the character that starts `text`, if elm-format allows it in an operator and Elm does not.
std::size_t foreign_symbol_size(std::string_view text) {
  static constexpr ByteSet ascii("$#@~");
  if (text.empty() || !bytes::non_ascii.contains(text.front()))
    return !text.empty() && ascii.contains(text.front()) ? 1 : 0;
  const Utf8Char first = decode_utf8(text);
  const bool is_punctuation =
      (first.code_point >= 0x2010 && first.code_point < 0x2060) ||
      std::u32string_view(U"¡§¶·¿、。，：；？！").find(first.code_point) != std::u32string_view::npos;
  return char_class(first.code_point) == CharClass::Symbol && !is_punctuation ? first.size : 0;
}

// <$>, `andThen`, or a dot with a space before it
std::size_t foreign_operator_size(std::string_view text, char before) {
  // Elm reads some long runs as many tokens, and each would search the rest of the run again.
  constexpr std::size_t longest = 64;
  text = text.substr(0, longest);
  if (text.starts_with('`')) {
    const std::size_t end = text.find_first_of("` \n", 1);
    return end != std::string_view::npos && end > 1 && text[end] == '`' ? end + 1 : 0;
  }
  if (text.starts_with(". ") && bytes::whitespace.contains(before)) return 1;
  std::string_view rest = text;
  bool is_foreign = false;
  while (!rest.empty() && !rest.starts_with("--")) {
    const std::size_t size = foreign_symbol_size(rest);
    if (size == 0 && !elm_symbols.contains(rest.front())) break;
    is_foreign = is_foreign || size != 0;
    take(rest, std::max<std::size_t>(size, 1));
  }
  return is_foreign ? text.size() - rest.size() : 0;
}

/// A string in plain quotes can go on over line ends.
SyntaxKind string_of_lines(Lexer& in) {
  const std::string_view text = in.rest();
  std::size_t end = 1;
  while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
  if (text.substr(0, end).find('\n') == std::string_view::npos) return scan_token(in);
  in.advance(std::min(end + 1, text.size()));
  return end < text.size() ? Kind::StringLiteral : in.fail("this string is never closed");
}

constexpr std::string_view old_character_opener = R"('\x)";

/// The digits of a character as Elm 0.18 spelt it, such as `'\x1F33F'`, if one starts `text`.
std::string_view old_character_digits(std::string_view text) {
  if (!eat(text, old_character_opener)) return {};
  const std::string_view digits = take(text, run_of(bytes::hex_digit, text));
  const std::optional<std::uint64_t> value = digits.empty() ? std::nullopt : integer_value(digits, 16);
  return text.starts_with('\'') && value && *value <= 0x10FFFF ? digits : std::string_view();
}

SyntaxKind scan_leniently(Lexer& in) {
  const char first = in.peek();
  if (bytes::letter.contains(first)) return scan_token(in);
  if (first == '"') return string_of_lines(in);
  if (const std::string_view digits = old_character_digits(in.rest()); !digits.empty()) {
    in.advance(old_character_opener.size() + digits.size() + 1);
    return Kind::CharLiteral;
  }
  if (bytes::digit.contains(first)) {
    in.skip(bytes::digit);
    if (in.at("..")) return Kind::IntLiteral;
    in.set_length(0);
  } else if (const std::size_t size = foreign_operator_size(in.rest(), in.byte_before())) {
    in.advance(size);
    return in.text() == "→" ? Kind::Arrow : Kind::OtherOperator;
  }
  return scan_token(in);
}

std::string_view past_trivia(std::string_view text) {
  while (true) {
    take(text, run_of(bytes::whitespace, text));
    if (!text.starts_with("--") && !text.starts_with("{-")) return text;
    take(text, text.front() == '-' ? text.find('\n') : block_comment_size(text));
  }
}

/// Whether `text` starts with a token that no declaration, branch or argument can start with.
bool only_continues(std::string_view text) {
  static constexpr ByteSet marks = elm_symbols | ByteSet(")]},$#@~`");
  if (text.empty()) return false;
  if (text.size() > 1 && (text[0] == '-' || text[0] == '.') && bytes::word.contains(text[1])) return false;
  if (marks.contains(text.front())) return true;
  const std::string_view word = text.substr(0, run_of(bytes::word, text));
  return word == "then" || word == "else" || word == "of" || word == "in" || word == "as" || word == "exposing";
}

/// Whether code follows on this line, with no comment before it.
bool line_goes_on(std::string_view text) {
  static constexpr ByteSet gap_starts("\r\n-{");
  skip_spaces(text);
  return text.empty() || !gap_starts.contains(text.front());
}

bool can_end_item(SyntaxKind kind) {
  static constexpr KindSet closers{Kind::RParen,     Kind::RBracket, Kind::RBrace,
                                   Kind::Underscore, Kind::DotDot,   Kind::WhereKw};
  const Category category = kind_table[kind].category;
  return category == Category::Identifier || category == Category::Number || category == Category::String ||
         closers.contains(kind) || lower_names.contains(kind);
}

/// elm-format looks at a line's indentation only where the line could start something new. The lexer hides any other
/// line end from the offside rule, by taking it as a token.
void lex_leniently(Lexer& in) {
  static constexpr ByteSet blanks(" \r\n");
  in.set_dialect(lenient_dialect);
  in.read_lone_returns_as(LoneReturn::Ignored);
  bool hides_line_ends = false;
  while (in.next_token(Lexer::Tabs::Stop)) {
    const SyntaxKind kind = in.eat("{-") ? scan_block_comment(in) : scan_leniently(in);
    in.emit(kind);
    if (!kind_table[kind].is_trivia()) {
      hides_line_ends = !line_goes_on(in.rest()) && (!can_end_item(kind) || only_continues(past_trivia(in.rest())));
    }
    if (!hides_line_ends) continue;
    in.skip(blanks);
    in.emit(Kind::Whitespace);
  }
}

bool example_expression(Parser& p) {
  if (p.raw_kind() == Kind::Eof) return false;
  p.set_layout_column(1);
  if (p.enter_layout_item() && expression(p) && p.at_end()) return true;
  p.expected("an expression in the first column");
  return false;
}

bool example_expressions(Parser& p) {
  while (example_expression(p)) {
  }
  return true;
}

constexpr std::array lenient_fragments{FragmentRule{Kinds::AnyExpr, example_expressions}};
constexpr Grammar lenient_grammar{.lex = lex_leniently, .item = top_level_item, .fragments = lenient_fragments};

/// The parser has made a call of `[ a .. b ]`, with the bracket for its function.
void call_range(const SyntaxNode& range, Changes& changes) {
  static const Parse function = parse_fragment(lenient_language(), Kind::NameRef, "List.range");
  changes.parenthesize(range, Kind::ParenExpr);
  for (const SyntaxElement child : range.children()) {
    if (child.is_node()) changes.parenthesize(*child.as_node(), Kind::ParenExpr);
    if (child.kind() == Kind::DotDot || child.kind() == Kind::RBracket) changes.remove(*child.as_token());
  }
  changes.remove(*range.first_token());
  changes.insert_before(*range.first_token(), *function.root().first_child());
}

// '\x2028' becomes '\u{002028}', which the rewrite of literals then spells as any other character.
void renew_character(const SyntaxToken& character, Changes& changes) {
  constexpr std::size_t most_digits = 6;
  const std::string_view digits = old_character_digits(character.text());
  if (digits.empty()) return;
  const std::string padded = std::string(most_digits, '0').append(digits);
  changes.respell(character, R"('\u{)" + padded.substr(digits.size()) + "}'");
}

}  // namespace

const Language& lenient_language() {
  static const Language lenient = [] {
    Language copy = language();
    copy.grammar = &lenient_grammar;
    return copy;
  }();
  return lenient;
}

SyntaxTree repaired(const SyntaxTree& tree) {
  static constexpr KindSet mistaken{Kind::Equals, Kind::Colon,  Kind::Arrow,
                                    Kind::OfKw,   Kind::DotDot, Kind::CharLiteral};
  Changes changes(tree);
  for (const SyntaxElement& found : find_all(tree.root(), mistaken)) {
    const SyntaxToken token = *found.as_token();
    if (token.kind() == Kind::CharLiteral) {
      renew_character(token, changes);
    } else if (token.text() != token.info().text) {
      changes.respell(token, std::string(token.info().text));
    } else if (token.kind() == Kind::DotDot && token.parent()->kind() == Kind::CallExpr) {
      call_range(*token.parent(), changes);
    }
  }
  return changes.apply();
}

}  // namespace holly::elm::rewrites
