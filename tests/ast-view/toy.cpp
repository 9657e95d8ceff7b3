#include <holly/lexer/keywords.h>
#include <holly/lexer/lexer.h>
#include <holly/parser/operators.h>
#include <holly/toy/ast.h>

namespace toy {
namespace {

using holly::Marker;
using holly::Parser;
using holly::SyntaxKind;

SyntaxKind scan(holly::Lexer& in) {
  static constexpr holly::Keywords<kind_table> keywords;
  if (holly::bytes::word.contains(in.peek())) {
    const bool is_number = holly::bytes::digit.contains(in.peek());
    in.skip(is_number ? holly::bytes::digit : holly::bytes::word);
    return is_number ? Kind::Number : keywords.find(in.text(), Kind::Ident);
  }
  if (in.eat('#')) {
    in.skip_line();
    return Kind::Comment;
  }
  for (const SyntaxKind kind :
       {Kind::LParen, Kind::RParen, Kind::Comma, Kind::Dot, Kind::Equals, Kind::Semicolon, Kind::Plus, Kind::Star}) {
    if (in.eat(kind_table[kind].text)) return kind;
  }
  return in.unexpected_character();
}

void lex(holly::Lexer& in) {
  while (in.next_token()) in.emit(scan(in));
}

bool expr(Parser& p);

bool atom(Parser& p) {
  if (p.at(Kind::Number)) return p.leaf(Kind::Literal);
  const Marker m = p.start();
  if (!p.eat(Kind::Ident)) return false;
  while (p.eat(Kind::Dot)) p.expect(Kind::Ident);
  return p.finish(m, Kind::Path);
}

bool call(Parser& p) {
  const Marker m = p.start();
  if (!atom(p)) return false;
  while (p.eat(Kind::LParen)) {
    while (expr(p) && p.eat(Kind::Comma)) continue;
    p.expect(Kind::RParen);
    p.finish(m, Kind::CallExpr);
  }
  return true;
}

holly::Infix infix(Parser& p) {
  if (!p.at(Kinds::AnyOperator)) return {};
  return {.precedence = p.at(Kind::Plus) ? std::uint8_t{1} : std::uint8_t{2}, .node = Kind::BinaryExpr};
}

bool expr(Parser& p) {
  const auto nesting = p.nest();
  return nesting && holly::parse_operators(p, call, infix);
}

bool binding(Parser& p) {
  if (!p.at({Kind::PubKw, Kind::LetKw})) return false;
  const Marker m = p.start();
  p.eat(Kind::PubKw);
  p.expect(Kind::LetKw);
  p.expect(Kind::Ident);
  p.expect(Kind::Equals);
  if (!expr(p)) p.recover("an expression", {Kind::Semicolon});
  p.expect(Kind::Semicolon);
  return p.finish(m, Kind::Binding);
}

constexpr std::array fragments{holly::FragmentRule{Kinds::AnyExpr, expr}};
constexpr holly::Grammar grammar{.lex = lex, .item = binding, .fragments = fragments};
constexpr holly::Language toy{.name = "toy", .kinds = kind_table, .grammar = &grammar, .separators = {Kind::Comma}};

}  // namespace

const holly::Language& language() { return toy; }

}  // namespace toy
