#include <holly/lexer/keywords.h>
#include <holly/lexer/lexer.h>

#include "tally.h"

namespace tally {
namespace {

using holly::Lexer;
using holly::SyntaxKind;
namespace bytes = holly::bytes;

SyntaxKind word(Lexer& in) {
  static constexpr holly::Keywords<kind_table> keywords;
  in.skip_word();
  return keywords.find(in.text(), Kind::Ident);
}

SyntaxKind number(Lexer& in) {
  in.skip(bytes::digit);
  if (in.peek() == '.' && bytes::digit.contains(in.peek(1))) {
    in.advance();
    in.skip(bytes::digit);
  }
  return Kind::Number;
}

// A ruler such as `////` is not a doc comment.
SyntaxKind line_comment(Lexer& in) {
  const bool is_doc = in.at("/") && !in.at("//");
  const SyntaxKind kind = is_doc ? Kind::DocComment : in.at("!") ? Kind::ModuleComment : Kind::LineComment;
  in.skip_line();
  return kind;
}

// Nor are `/***` and the empty `/**/`.
SyntaxKind block_comment(Lexer& in) {
  const bool is_doc = in.at("*") && !in.at("**") && !in.at("*/");
  const SyntaxKind kind = is_doc ? Kind::DocBlockComment : in.at("!") ? Kind::ModuleBlockComment : Kind::BlockComment;
  if (!in.skip_nested("/*", "*/")) in.error("this comment is never closed");
  return kind;
}

SyntaxKind scan(Lexer& in) {
  if (bytes::word_start.contains(in.peek())) return word(in);
  if (bytes::digit.contains(in.peek())) return number(in);
  if (in.eat("//")) return line_comment(in);
  if (in.eat("/*")) return block_comment(in);
  if (in.eat('"')) return in.skip_quoted('"') ? Kind::String : in.fail("this string is not closed on its line");
  // `==` must be tried before `=`.
  for (const SyntaxKind kind :
       {Kind::LParen, Kind::RParen, Kind::LBrace, Kind::RBrace, Kind::Comma, Kind::Semicolon, Kind::EqualEqual,
        Kind::Equals, Kind::Less, Kind::Plus, Kind::Minus, Kind::Star, Kind::Slash, Kind::Caret}) {
    if (in.eat(kind_table[kind].text)) return kind;
  }
  return in.unexpected_character();
}

}  // namespace

void lex(Lexer& in) {
  while (in.next_token()) in.emit(scan(in));
}

}  // namespace tally
