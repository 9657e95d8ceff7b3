#include <holly/parser/operators.h>

#include "precedence.h"
#include "rules.h"

namespace holly::gruel {
namespace {

constexpr auto precedences = precedence_by_kind<kind_table.size()>(levels);

Infix binary_operator(const Parser& p) {
  return {precedences[static_cast<std::size_t>(p.kind())], Associativity::Left, Kind::BinaryExpr};
}

// (a), (), (a, b)
SyntaxKind parenthesized(Parser& p) {
  const ListEnd end = comma_list(p, Kind::RParen, expr, "an expression");
  return end.entries == 1 && !end.trailing_comma ? Kind::ParenExpr : Kind::TupleExpr;
}

/// Whether `[` starts `[T; 3]`: the first `;` or `,` outside parentheses tells.
bool at_array_type(Parser& p) {
  static constexpr KindSet in_type =
      primitive_types | KindSet{Kind::Ident, Kind::Bang, Kind::LBracket, Kind::LParen, Kind::RParen, Kind::Comma};
  std::size_t parentheses = 0;
  for (Parser::Lookahead ahead = p.lookahead(); ahead.at(in_type); ahead.next()) {
    if (ahead.at(Kind::LParen)) ++parentheses;
    if ((ahead.at(Kind::Comma) || ahead.at(Kind::RParen)) && parentheses == 0) return false;
    if (ahead.at(Kind::RParen)) --parentheses;
    if (Parser::Lookahead(ahead).next().at(Kind::Semicolon)) return true;
  }
  return false;
}

bool intrinsic_argument(Parser& p) {
  if (p.at(Kind::Bang) && (p.peek() == Kind::RParen || p.peek() == Kind::Comma)) return p.leaf(Kind::NeverType);
  return p.at(Kind::LBracket) && at_array_type(p) ? array_type(p) : expr(p);
}

// @size_of([i32; 2])
SyntaxKind intrinsic_call(Parser& p) {
  p.bump();
  p.expect(Kind::Ident);
  if (!list_node(p, Kind::ArgList, Kind::LParen, intrinsic_argument, "an argument")) p.expect(Kind::LParen);
  return Kind::IntrinsicCall;
}

// @mark(copy) struct { x: i32 }
SyntaxKind anonymous_type(Parser& p) {
  directives(p);
  const SyntaxKind keyword = p.kind();
  p.bump();
  switch (keyword) {
    case Kind::StructKw: field_list(p); return Kind::StructType;
    case Kind::EnumKw: variant_list(p); return Kind::EnumType;
    default: interface_body(p); return Kind::InterfaceType;
  }
}

// fn(n: i32) -> i32 { n }
SyntaxKind fn_expr(Parser& p) {
  p.bump();
  signature(p);
  expect_block(p);
  return Kind::FnExpr;
}

/// An operand that starts with a bracket, `@` or a keyword. Gives its kind, or `Eof` for none.
SyntaxKind compound_atom(Parser& p) {
  static constexpr KindSet takes_directives{Kind::StructKw, Kind::EnumKw};
  if (at_item(p)) return Kind::Eof;
  switch (p.kind()) {
    case Kind::LParen: return parenthesized(p);
    case Kind::LBracket: comma_list(p, Kind::RBracket, expr, "an expression"); return Kind::ArrayExpr;
    case Kind::At: return after_directives(p).at(takes_directives) ? anonymous_type(p) : intrinsic_call(p);
    case Kind::StructKw:
    case Kind::EnumKw:
    case Kind::InterfaceKw: return anonymous_type(p);
    case Kind::FnKw: return fn_expr(p);
    default: return Kind::Eof;
  }
}

// x: 1
bool field_init(Parser& p) {
  if (!p.at(Kind::Ident)) return false;
  const Marker m = p.start();
  p.bump();
  if (p.eat(Kind::Colon)) expect_expr(p);
  return p.finish(m, Kind::FieldInit);
}

/// An operand so far, and what can still follow it.
struct Operand {
  Shape shape;
  /// It ends with a name, so arguments, `::` or fields can follow.
  bool is_named = false;
  /// It is `Self` or a variant, for which `{ x }` is a literal too.
  bool takes_lone_shorthand = false;
};

bool at_field_inits(Parser& p, const Operand& operand, Site site) {
  static constexpr KindSet continues_condition{Kind::LBrace, Kind::Dot, Kind::EqEq, Kind::BangEq};
  Parser::Lookahead ahead = p.lookahead().next();
  if (ahead.at(Kind::Ident)) {
    ahead.next();
    if (ahead.at(Kind::Colon) || ahead.at(Kind::Comma)) return true;
    if (!operand.takes_lone_shorthand) return false;
  }
  return ahead.at(Kind::RBrace) && (site == Site::Plain || ahead.next().at(continues_condition));
}

// [i], [1 .. n]. Gives whether it is a single element.
bool index(Parser& p) {
  p.bump();
  const Marker m = p.start();
  if (!p.at(Kind::DotDot)) expect_expr(p);
  const bool is_range = p.eat(Kind::DotDot);
  if (is_range) {
    expr(p);
    p.finish(m, Kind::RangeExpr);
  }
  p.expect(Kind::RBracket);
  return !is_range;
}

/// Parses one suffix and wraps the operand at `m` in its node. False where there is none.
bool suffix(Parser& p, const Marker& m, Operand& operand, Site site) {
  const auto place_if = [&](bool holds) {
    return holds && operand.shape == Shape::Place ? Shape::Place : Shape::Value;
  };
  switch (p.kind()) {
    case Kind::Dot: {
      p.bump();
      const bool is_named = !p.eat(Kind::Int);
      if (is_named) expect_name(p);
      operand = {place_if(is_named), is_named};
      return p.finish(m, Kind::FieldExpr);
    }
    case Kind::LBracket: operand = {place_if(index(p))}; return p.finish(m, Kind::IndexExpr);
    case Kind::LParen:
      if (!operand.is_named) return false;
      list_node(p, Kind::ArgList, Kind::LParen, expr, "an argument");
      operand = {Shape::Value, p.at(Kind::ColonColon)};
      return p.finish(m, Kind::CallExpr);
    case Kind::ColonColon:
      if (!operand.is_named) return false;
      p.bump();
      expect_name(p);
      operand = {Shape::Value, !p.at(Kind::ColonColon), true};
      return p.finish(m, Kind::PathExpr);
    case Kind::LBrace:
      if (!operand.is_named || !at_field_inits(p, operand, site)) return false;
      list_node(p, Kind::FieldInitList, Kind::LBrace, field_init, "a field");
      operand = {Shape::Value};
      return p.finish(m, Kind::StructExpr);
    default: return false;
  }
}

Operand atom(Parser& p, const Marker& m, Site site) {
  static constexpr KindSet literals{Kind::Int, Kind::Float, Kind::String, Kind::Char, Kind::TrueKw, Kind::FalseKw};
  const SyntaxKind first = p.kind();
  if (first == Kind::Ident && p.leaf(Kind::NameRef)) return {Shape::Place, true};
  if (p.at(literals) && p.leaf(Kind::Literal)) return {Shape::Value};
  if (first == Kind::SelfKw && p.leaf(Kind::SelfExpr)) return {p.at(Kind::Eq) ? Shape::Value : Shape::Place};
  if (p.at(primitive_types)) {
    p.leaf(Kind::PrimitiveType);
    const bool is_self = first == Kind::SelfTypeKw;
    return {Shape::Value, p.at(Kind::ColonColon) || (is_self && p.at(Kind::LBrace)), is_self};
  }
  if (const SyntaxKind kind = compound_atom(p); kind != Kind::Eof && p.finish(m, kind)) return {Shape::Value};
  return {control_flow(p, site)};
}

// -a.b(c)[0]
Shape operand(Parser& p, Site site) {
  static constexpr KindSet prefixes{Kind::Minus, Kind::Bang, Kind::Tilde, Kind::Amp};
  const auto nesting = p.nest();
  if (!nesting) return Shape::Missing;
  const Marker m = p.start();
  if (!p.at(prefixes)) {
    Operand parsed = atom(p, m, site);
    while (parsed.shape != Shape::Missing && suffix(p, m, parsed, site)) continue;
    return parsed.shape;
  }
  if (p.eat(Kind::Amp)) {
    p.eat(Kind::MutKw);
  } else {
    p.bump();
  }
  if (operand(p, site) == Shape::Missing) p.expected("an expression");
  p.finish(m, Kind::UnaryExpr);
  return Shape::Value;
}

}  // namespace

Shape shaped_expr(Parser& p, Site site) {
  Shape shape = Shape::Missing;
  const auto next_operand = [&](Parser& q) {
    const Shape parsed = operand(q, site);
    shape = shape == Shape::Missing ? parsed : Shape::Value;
    return parsed != Shape::Missing;
  };
  parse_operators(p, next_operand, binary_operator);
  return shape;
}

bool expr(Parser& p) { return shaped_expr(p) != Shape::Missing; }

void expect_expr(Parser& p, Site site) {
  if (shaped_expr(p, site) == Shape::Missing) p.expected("an expression");
}

}  // namespace holly::gruel
