#include <holly/parser/operators.h>

#include "tally.h"

namespace tally {
namespace {

using holly::Associativity;
using holly::KindSet;
using holly::Marker;
using holly::Parser;
using holly::SyntaxKind;

/// Where parsing picks up again after an error.
constexpr KindSet boundaries{Kind::Semicolon, Kind::LBrace, Kind::RBrace,  Kind::FnKw,
                             Kind::LetKw,     Kind::IfKw,   Kind::ReturnKw};

void expect_expr(Parser& p) {
  if (!expr(p)) p.expected("an expression");
}

// (a, b)
void comma_list(Parser& p, SyntaxKind kind, holly::Rule entry) {
  const Marker m = p.start();
  p.expect(Kind::LParen);
  while (entry(p) && p.eat(Kind::Comma)) continue;
  if (!p.at(Kind::RParen)) p.recover("`,` or `)`", boundaries | KindSet{Kind::RParen});
  p.eat(Kind::RParen);
  p.finish(m, kind);
}

// 1, x or (a + b)
bool atom(Parser& p) {
  if (p.at(Kind::Number) || p.at(Kind::String)) return p.leaf(Kind::Literal);
  if (p.at(Kind::Ident)) return p.leaf(Kind::NameRef);
  const Marker m = p.start();
  if (!p.eat(Kind::LParen)) return false;
  expect_expr(p);
  p.expect(Kind::RParen);
  return p.finish(m, Kind::ParenExpr);
}

// -f(x)
bool operand(Parser& p) {
  const auto nesting = p.nest();
  if (!nesting) return false;
  const Marker m = p.start();
  if (p.eat(Kind::Minus)) {
    if (!operand(p)) p.expected("an expression");
    return p.finish(m, Kind::NegateExpr);
  }
  if (!atom(p)) return false;
  while (p.at(Kind::LParen)) {
    comma_list(p, Kind::ArgList, expr);
    p.finish(m, Kind::CallExpr);
  }
  return true;
}

holly::Infix infix(Parser& p) {
  switch (p.kind()) {
    case Kind::EqualEqual:
    case Kind::Less: return {1, Associativity::None, Kind::BinaryExpr};
    case Kind::Plus:
    case Kind::Minus: return {2, Associativity::Left, Kind::BinaryExpr};
    case Kind::Star:
    case Kind::Slash: return {3, Associativity::Left, Kind::BinaryExpr};
    case Kind::Caret: return {4, Associativity::Right, Kind::BinaryExpr};
    default: return {};
  }
}

// { let x = 1; return x; }
void block(Parser& p) {
  const auto nesting = p.nest();
  if (!p.at(Kind::LBrace)) p.recover("`{`", boundaries);
  const Marker m = p.start();
  if (!nesting || !p.eat(Kind::LBrace)) return;
  p.items(statement);
  p.expect(Kind::RBrace);
  p.finish(m, Kind::Block);
}

bool param(Parser& p) { return p.at(Kind::Ident) && p.leaf(Kind::Param); }

// fn double(x) { return 2 * x; }
SyntaxKind function(Parser& p) {
  p.expect(Kind::Ident);
  comma_list(p, Kind::ParamList, param);
  block(p);
  return Kind::Function;
}

// if x < 0 { } else { }
SyntaxKind if_statement(Parser& p) {
  expect_expr(p);
  block(p);
  if (p.eat(Kind::ElseKw)) block(p);
  return Kind::IfStmt;
}

// x + 1;
SyntaxKind ending_in_value(Parser& p, SyntaxKind kind) {
  expect_expr(p);
  if (!p.at(Kind::Semicolon)) p.recover("`;`", boundaries);
  p.eat(Kind::Semicolon);
  return kind;
}

// let x = 1;
SyntaxKind let_statement(Parser& p) {
  p.expect(Kind::Ident);
  p.expect(Kind::Equals);
  return ending_in_value(p, Kind::LetStmt);
}

}  // namespace

bool expr(Parser& p) { return holly::parse_operators(p, operand, infix); }

bool statement(Parser& p) {
  if (p.at_end() || p.at(Kind::RBrace)) return false;
  const Marker m = p.start();
  if (p.eat(Kind::FnKw)) return p.finish(m, function(p));
  if (p.eat(Kind::LetKw)) return p.finish(m, let_statement(p));
  if (p.eat(Kind::IfKw)) return p.finish(m, if_statement(p));
  if (p.eat(Kind::ReturnKw)) return p.finish(m, ending_in_value(p, Kind::ReturnStmt));
  return p.finish(m, ending_in_value(p, Kind::ExprStmt));
}

}  // namespace tally
