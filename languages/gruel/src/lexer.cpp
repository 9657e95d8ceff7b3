#include <holly/lexer/keywords.h>
#include <holly/lexer/lexer.h>
#include <holly/lexer/numbers.h>

#include "literals.h"
#include "rules.h"

namespace holly::gruel {
namespace {

constexpr Keywords<kind_table> keywords;

/// For each byte that is a whole token whatever follows it, that token's kind.
constexpr std::array<SyntaxKind, 256> lone_bytes = [] {
  std::array<SyntaxKind, 256> kinds{};
  for (const SyntaxKind kind :
       {Kind::LParen, Kind::RParen, Kind::LBrace, Kind::RBrace, Kind::LBracket, Kind::RBracket, Kind::Comma,
        Kind::Semicolon, Kind::At, Kind::Plus, Kind::Star, Kind::Percent, Kind::Caret, Kind::Tilde}) {
    kinds[static_cast<unsigned char>(kind_table[kind].text.front())] = kind;
  }
  return kinds;
}();

SyntaxKind word(Lexer& in) {
  const bool is_underscore = in.peek() == '_' && !bytes::word.contains(in.peek(1));
  in.skip_word();
  return is_underscore ? Kind::Underscore : keywords.find(in.text(), Kind::Ident);
}

// 1, 1.5, 2e-3
SyntaxKind number(Lexer& in) {
  in.skip(bytes::digit);
  const std::size_t whole = in.text().size();
  if (in.peek() == '.' && bytes::digit.contains(in.peek(1))) {
    in.advance();
    in.skip(bytes::digit);
  }
  const std::size_t sign = in.peek(1) == '+' || in.peek(1) == '-' ? 1 : 0;
  if ((in.peek() == 'e' || in.peek() == 'E') && bytes::digit.contains(in.peek(1 + sign))) {
    in.advance(1 + sign);
    in.skip(bytes::digit);
  }
  if (in.text().size() > whole) return Kind::Float;
  constexpr std::size_t digits_that_always_fit = 19;
  if (whole > digits_that_always_fit && !integer_value(in.text())) in.error("this integer does not fit in 64 bits");
  return Kind::Int;
}

SyntaxKind string(Lexer& in) {
  if (!in.skip_quoted('"')) return in.fail("this string is not closed on its line");
  if (in.text().find('\\') != std::string_view::npos && !decode_string(in.text())) {
    in.error("this string has an unknown escape", R"(the escapes are \n, \r, \t, \0, \\ and \")");
  }
  return Kind::String;
}

SyntaxKind character(Lexer& in) {
  if (!in.skip_quoted('\'')) return in.fail("this character literal is not closed on its line");
  if (!decode_char(in.text())) in.error("a character literal holds exactly one character or escape");
  return Kind::Char;
}

// Exactly three slashes make a doc comment.
SyntaxKind comment(Lexer& in) {
  const bool is_doc = in.peek() == '/' && in.peek(1) != '/';
  in.skip_line();
  return is_doc ? Kind::DocComment : Kind::LineComment;
}

SyntaxKind angle(Lexer& in, char byte, SyntaxKind alone, SyntaxKind doubled, SyntaxKind or_equal) {
  if (in.eat(byte)) return doubled;
  return in.eat('=') ? or_equal : alone;
}

SyntaxKind token(Lexer& in) {
  const char first = in.peek();
  if (bytes::word_start.contains(first)) return word(in);
  in.advance();
  if (const SyntaxKind lone = lone_bytes[static_cast<unsigned char>(first)]; lone != Kind::Eof) return lone;
  if (bytes::digit.contains(first)) return number(in);
  switch (first) {
    case ':': return in.eat(':') ? Kind::ColonColon : Kind::Colon;
    case '.': return in.eat('.') ? Kind::DotDot : Kind::Dot;
    case '-': return in.eat('>') ? Kind::Arrow : Kind::Minus;
    case '!': return in.eat('=') ? Kind::BangEq : Kind::Bang;
    case '&': return in.eat('&') ? Kind::AmpAmp : Kind::Amp;
    case '|': return in.eat('|') ? Kind::PipePipe : Kind::Pipe;
    case '=': return angle(in, '>', Kind::Eq, Kind::FatArrow, Kind::EqEq);
    case '<': return angle(in, '<', Kind::Lt, Kind::LtLt, Kind::LtEq);
    case '>': return angle(in, '>', Kind::Gt, Kind::GtGt, Kind::GtEq);
    case '/': return in.eat('/') ? comment(in) : Kind::Slash;
    case '"': return string(in);
    case '\'': return character(in);
    case '\f': return Kind::Whitespace;
    default: return in.unexpected_character();
  }
}

}  // namespace

void lex(Lexer& in) {
  in.read_lone_returns_as(LoneReturn::Space);
  while (in.next_token()) in.emit(token(in));
}

}  // namespace holly::gruel
