#include "rules.h"

namespace holly::gruel {
namespace {

/// The context inside the pattern of a `let`, which has no other arm to fall back on.
constexpr std::uint16_t must_match = 4;

void check_refutable(Parser& p) {
  if (p.context() == must_match) p.error("this pattern can fail to match, so `let` cannot take it", "use `match`");
}

bool rest_pattern(Parser& p) { return p.at(Kind::DotDot) && p.leaf(Kind::RestPattern); }

bool tuple_element(Parser& p) { return rest_pattern(p) || pattern(p); }

// -1, true
bool literal_pattern(Parser& p) {
  check_refutable(p);
  const Marker m = p.start();
  if (p.eat(Kind::Minus)) {
    p.expect(Kind::Int);
  } else {
    p.bump();
  }
  return p.finish(m, Kind::LiteralPattern);
}

// (a, ..)
bool tuple_pattern(Parser& p) {
  const Marker m = p.start();
  const TextRange opener = p.range();
  const ListEnd end = comma_list(p, Kind::RParen, tuple_element, "a pattern");
  if (end.entries < 2 && !end.trailing_comma) p.error(opener, "a tuple pattern needs a comma");
  return p.finish(m, Kind::TuplePattern);
}

// mut x, y: _
bool field_pattern(Parser& p) {
  if (!p.at(Kind::Ident) && !p.at(Kind::MutKw)) return rest_pattern(p);
  const Marker m = p.start();
  p.eat(Kind::MutKw);
  expect_name(p);
  if (p.eat(Kind::Colon)) expect_pattern(p);
  return p.finish(m, Kind::FieldPattern);
}

// Point { x, .. }, shapes.Shape::Circle(r)
bool path_pattern(Parser& p) {
  const Marker m = p.start();
  const bool is_name = p.at(Kind::Ident);
  p.leaf(is_name ? Kind::NameRef : Kind::PrimitiveType);
  const bool is_struct = is_name && p.at(Kind::LBrace);
  while (is_name && p.eat(Kind::Dot)) {
    expect_name(p);
    p.finish(m, Kind::FieldExpr);
  }
  if (!is_struct) check_refutable(p);
  if (!is_struct && p.expect(Kind::ColonColon)) {
    expect_name(p);
    p.finish(m, Kind::PathExpr);
  }
  if (!list_node(p, Kind::TuplePattern, Kind::LParen, tuple_element, "a pattern")) {
    list_node(p, Kind::FieldPatternList, Kind::LBrace, field_pattern, "a field");
  }
  return p.finish(m, Kind::PathPattern);
}

}  // namespace

// mut x
bool binding_pattern(Parser& p) {
  const Marker m = p.start();
  p.eat(Kind::MutKw);
  expect_name(p);
  return p.finish(m, Kind::BindingPattern);
}

bool pattern(Parser& p) {
  static constexpr KindSet continues_path{Kind::ColonColon, Kind::Dot, Kind::LBrace};
  const auto nesting = p.nest();
  if (!nesting) return false;
  switch (p.kind()) {
    case Kind::Ident: return continues_path.contains(p.peek()) ? path_pattern(p) : p.leaf(Kind::BindingPattern);
    case Kind::MutKw: return binding_pattern(p);
    case Kind::SelfTypeKw: return path_pattern(p);
    case Kind::Underscore: return p.leaf(Kind::WildcardPattern);
    case Kind::LParen: return tuple_pattern(p);
    case Kind::Minus:
    case Kind::Int:
    case Kind::TrueKw:
    case Kind::FalseKw: return literal_pattern(p);
    default: return false;
  }
}

void expect_pattern(Parser& p) {
  if (pattern(p)) return;
  if (p.at(Kinds::keywords)) {
    expect_name(p);
  } else {
    p.expected("a pattern");
  }
}

void expect_let_pattern(Parser& p) {
  const Parser::Scope scope(p);
  p.set_context(must_match);
  expect_pattern(p);
}

}  // namespace holly::gruel
