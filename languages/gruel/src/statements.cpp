#include "rules.h"

namespace holly::gruel {
namespace {

bool at_statement_boundary(Parser& p) {
  static constexpr KindSet likely_starts{Kind::Ident,   Kind::SelfKw,  Kind::Int,      Kind::At,
                                         Kind::IfKw,    Kind::WhileKw, Kind::ForKw,    Kind::LoopKw,
                                         Kind::MatchKw, Kind::BreakKw, Kind::ReturnKw, Kind::ContinueKw};
  return p.at(Kind::Semicolon) || p.at(Kind::LetKw) || (p.starts_line() && p.at(likely_starts));
}

bool at_end_of_block(Parser& p) { return p.at(Kind::RBrace) || p.at_end() || at_item(p); }

// let mut x: i32 = 1;
bool let_statement(Parser& p) {
  const Marker m = p.start();
  directives(p);
  p.bump();
  p.eat(Kind::MutKw);
  expect_let_pattern(p);
  if (p.eat(Kind::Colon)) expect_type(p);
  if (p.expect(Kind::Eq)) expect_expr(p);
  expect_semicolon(p);
  return p.finish(m, Kind::LetStmt);
}

// a.b[0] = 1;
SyntaxKind assignment(Parser& p, Shape target) {
  if (target != Shape::Place) p.error("only a variable, a field or an element can be assigned to");
  p.bump();
  expect_expr(p);
  expect_semicolon(p);
  return Kind::AssignStmt;
}

// f(x);
bool expression_statement(Parser& p) {
  const Marker m = p.start();
  const Shape shape = shaped_expr(p);
  if (shape == Shape::Missing) {
    p.expected("a statement");
    const bool is_lone_semicolon = p.at(Kind::Semicolon);
    p.bump();
    if (!is_lone_semicolon) expect_semicolon(p);
    return p.finish(m, Kind::Error);
  }
  if (p.at(Kind::Eq)) return p.finish(m, assignment(p, shape));
  if (!p.eat(Kind::Semicolon) && shape != Shape::ControlFlow && !at_end_of_block(p)) expect_semicolon(p);
  return p.finish(m, Kind::ExprStmt);
}

}  // namespace

void expect_semicolon(Parser& p) {
  if (p.expect(Kind::Semicolon)) return;
  skip_until(p, at_statement_boundary);
  p.eat(Kind::Semicolon);
}

bool statement(Parser& p) {
  if (at_end_of_block(p)) return false;
  const bool is_let = p.at(Kind::LetKw) || (p.at(Kind::At) && after_directives(p).at(Kind::LetKw));
  return is_let ? let_statement(p) : expression_statement(p);
}

// { let x = 1; x }
bool block(Parser& p) {
  if (!p.at(Kind::LBrace)) return false;
  const Marker m = p.start();
  p.bump();
  p.items(statement);
  p.expect(Kind::RBrace);
  return p.finish(m, Kind::Block);
}

void expect_block(Parser& p) {
  if (block(p)) return;
  p.expect(Kind::LBrace);
  skip_until(p, [](Parser& q) { return q.at(Kind::LBrace) || q.at(Kind::Semicolon) || q.starts_line(); });
  if (block(p) || !p.starts_line() || at_end_of_block(p)) return;
  // Statements follow on the next lines, so the `{` was left out, and their `}` is still to come.
  const Marker m = p.start();
  p.items(statement);
  p.eat(Kind::RBrace);
  p.finish(m, Kind::Block);
}

}  // namespace holly::gruel
