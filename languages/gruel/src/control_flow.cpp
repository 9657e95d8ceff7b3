#include <vector>

#include "rules.h"

namespace holly::gruel {
namespace {

bool at_if(Parser& p) { return p.at(Kind::IfKw) || (p.at(Kind::ComptimeKw) && p.peek() == Kind::IfKw); }

/// `if a { 1 }`, and its `else` unless that leads to another `if`. Gives whether it does.
bool if_link(Parser& p) {
  p.eat(Kind::ComptimeKw);
  p.bump();
  expect_expr(p, Site::Condition);
  expect_block(p);
  if (!p.eat(Kind::ElseKw)) return false;
  if (at_if(p)) return true;
  expect_block(p);
  return false;
}

// if a { 1 } else if b { 2 } else { 3 }. The chain nests in the tree, and takes no stack.
SyntaxKind if_expr(Parser& p) {
  std::vector<Marker> inner;
  while (if_link(p)) inner.push_back(p.start());
  for (; !inner.empty(); inner.pop_back()) p.finish(inner.back(), Kind::IfExpr);
  return Kind::IfExpr;
}

// while a { b }
SyntaxKind while_expr(Parser& p) {
  p.bump();
  expect_expr(p, Site::Condition);
  expect_block(p);
  return Kind::WhileExpr;
}

// for x in xs { f(x); }
SyntaxKind for_expr(Parser& p) {
  p.eat(Kind::ComptimeUnrollKw);
  p.expect(Kind::ForKw);
  binding_pattern(p);
  p.expect(Kind::InKw);
  expect_expr(p, Site::Condition);
  expect_block(p);
  return Kind::ForExpr;
}

// loop { a }, checked { a }
SyntaxKind keyword_block(Parser& p, SyntaxKind kind) {
  p.bump();
  expect_block(p);
  return kind;
}

// E::A(n) => n
bool arm(Parser& p) {
  const Marker m = p.start();
  if (p.at(Kind::ComptimeUnrollKw)) return p.finish(m, for_expr(p));
  if (!pattern(p)) return false;
  p.expect(Kind::FatArrow);
  expect_expr(p);
  return p.finish(m, Kind::MatchArm);
}

bool at_next_arm(Parser& p) { return p.at(Kind::Comma) || p.at(Kind::Semicolon) || p.starts_line(); }

bool arm_with_comma(Parser& p) {
  if (p.at(Kind::RBrace) || p.at_end() || p.at(Kind::LetKw) || at_item(p)) return false;
  if (!arm(p)) {
    p.expected("a pattern");
    p.leaf(Kind::Error);
  }
  if (p.eat(Kind::Comma) || p.at(Kind::RBrace)) return true;
  p.expected("`,` or `}`");
  skip_until(p, at_next_arm);
  if (!p.eat(Kind::Comma) && p.at(Kind::Semicolon)) p.leaf(Kind::Error);
  return true;
}

// match x { 1 => a, _ => b }
SyntaxKind match_expr(Parser& p) {
  p.bump();
  expect_expr(p, Site::Condition);
  const Marker m = p.start();
  if (p.expect(Kind::LBrace) || p.starts_line()) {
    p.items(arm_with_comma);
    p.expect(Kind::RBrace);
  }
  p.finish(m, Kind::ArmList);
  return Kind::MatchExpr;
}

// return 1
SyntaxKind return_expr(Parser& p, Site site) {
  p.bump();
  shaped_expr(p, site);
  return Kind::ReturnExpr;
}

}  // namespace

Shape control_flow(Parser& p, Site site) {
  const Marker m = p.start();
  const auto node = [&](SyntaxKind kind, Shape shape = Shape::ControlFlow) {
    p.finish(m, kind);
    return shape;
  };
  if (at_if(p)) return node(if_expr(p));
  switch (p.kind()) {
    case Kind::LBrace: block(p); return Shape::ControlFlow;
    case Kind::BreakKw: p.bump(); return node(Kind::BreakExpr);
    case Kind::ContinueKw: p.bump(); return node(Kind::ContinueExpr);
    case Kind::ReturnKw: return node(return_expr(p, site));
    case Kind::WhileKw: return node(while_expr(p));
    case Kind::ForKw:
    case Kind::ComptimeUnrollKw: return node(for_expr(p));
    case Kind::MatchKw: return node(match_expr(p));
    case Kind::LoopKw: return node(keyword_block(p, Kind::LoopExpr));
    case Kind::ComptimeKw: return node(keyword_block(p, Kind::ComptimeExpr), Shape::Value);
    case Kind::CheckedKw: return node(keyword_block(p, Kind::CheckedExpr), Shape::Value);
    default: return Shape::Missing;
  }
}

}  // namespace holly::gruel
