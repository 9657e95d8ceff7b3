// Patterns.

#include "layout.h"

namespace holly::haskell::parsing {
namespace {

/// Whether an arrow follows in this element of a bracket: then what stands here is a view, an expression.
bool at_view(Lookahead ahead) {
  static constexpr KindSet pattern_end =
      tokens::closing | KindSet{Kind::Eof, Kind::Comma, Kind::DoubleColon, Kind::Bar, Kind::Semicolon, Kind::TypeKw};
  static constexpr KindSet block_start{Kind::Backslash, Kind::LetKw, Kind::IfKw, Kind::CaseKw, Kind::DoKw};
  for (; !ahead.at(pattern_end); step_over(ahead)) {
    if (ahead.at(Kind::Arrow) || ahead.at(block_start)) return true;
  }
  return false;
}

// x = Just y    x
bool field_pattern(Parser& p) {
  const Marker m = p.start();
  if (!field_name(p)) return false;
  if (p.eat(Kind::Equals)) require(p, enclosed_pattern, "a pattern");
  return p.finish(m, Kind::FieldPat);
}

/// `(,)` and `(#,#)` are names; `()` and `[]` are patterns of their own.
bool at_constructor(Parser& p) {
  if (!p.at(Kind::LParen)) return p.at(tokens::constructor);
  if (p.peek() == Kind::Comma || (p.peek() == Kind::Hash && p.peek(2) == Kind::Comma)) {
    return at_built_in_constructor(p.lookahead());
  }
  return at_parenthesised(p.lookahead(), tokens::parenthesised_constructor);
}

// Nothing    Just x    Point {x = 0}
bool constructor_pattern(Parser& p, bool takes_arguments) {
  const Marker m = p.start();
  name_ref(p);
  if (p.at(Kind::LBrace)) {
    record_fields(p, field_pattern);
    return p.finish(m, Kind::RecordPat);
  }
  if (takes_arguments) repeat(p, atomic_pattern);
  return p.finish(m, Kind::ConPat);
}

/// The rest of `!p`, `~p` or `x@p`, from its symbol.
bool finish_marked(Parser& p, const Marker& m, SyntaxKind kind) {
  const auto nesting = p.nest();
  p.bump_as(kind == Kind::AsPat ? Kind::At : p.kind());
  require(p, atomic_pattern, "a pattern");
  return p.finish(m, kind);
}

// x    xs@(x : _)
bool variable_or_as_pattern(Parser& p) {
  const Marker m = p.start();
  if (!variable_pattern(p)) return false;
  const bool is_as_pattern = (p.at(Kind::At) && p.touches_previous()) || at_spaced(p, "@");
  return !is_as_pattern || finish_marked(p, m, Kind::AsPat);
}

// @a    type a
bool type_pattern(Parser& p, Rule rule) {
  const Marker m = p.start();
  p.bump();
  require(p, rule, "a type");
  return p.finish(m, Kind::TypePat);
}

/// Parses what follows a `(`, and gives the kind of node that it makes.
SyntaxKind patterns_in_parentheses(Parser& p) {
  if (p.at(Kind::Hash)) {
    unboxed_elements(p, enclosed_pattern);
    return Kind::UnboxedPat;
  }
  if (p.at(Kind::RParen)) return Kind::TuplePat;
  const Marker first = p.start();
  require(p, enclosed_pattern, "a pattern");
  if (p.at(Kind::Semicolon)) {
    while (p.eat(Kind::Semicolon)) require(p, enclosed_pattern, "a pattern");
    p.finish(first, Kind::OrPat);
  }
  if (!p.eat(Kind::Comma)) return Kind::ParenPat;
  require_list(p, enclosed_pattern, "a pattern");
  return Kind::TuplePat;
}

// (x)  (x, y)  (# x, y #)  (A; B)
bool parenthesised_pattern(Parser& p) {
  if (at_constructor(p)) return constructor_pattern(p, false);
  if (variable_or_as_pattern(p)) return true;
  const Marker m = p.start();
  p.bump();
  const SyntaxKind kind = patterns_in_parentheses(p);
  close(p, Kind::RParen);
  return p.finish(m, kind);
}

// [x, y]
bool list_pattern(Parser& p) {
  const Marker m = p.start();
  p.bump();
  if (!p.at(Kind::RBracket)) require_list(p, enclosed_pattern, "a pattern");
  close(p, Kind::RBracket);
  return p.finish(m, Kind::ListPat);
}

// -1
bool negative_literal(Parser& p) {
  const Marker m = p.start();
  p.bump();
  if (!p.eat(Kind::Integer) && !p.eat(Kind::Float)) p.expected("a number");
  return p.finish(m, Kind::LiteralPat);
}

bool operand_pattern(Parser& p) {
  if (p.at(Kind::Minus)) return negative_literal(p);
  return at_constructor(p) ? constructor_pattern(p, true) : atomic_pattern(p);
}

// n + 1
bool n_plus_k_pattern(Parser& p) {
  if (!is_on(p, Extension::NPlusKPatterns) || !p.at(tokens::variable)) return false;
  if (p.peek() != Kind::VarSym || p.peek(2) != Kind::Integer) return false;
  const Marker m = p.start();
  variable_pattern(p);
  if (p.text() != "+") p.expected("`+`");
  p.bump();
  p.bump();
  return p.finish(m, Kind::NPlusKPat);
}

// lookup key -> Just x
bool view_pattern(Parser& p) {
  const auto nesting = p.nest();
  const Marker m = p.start();
  require(p, operator_chain, "an expression");
  if (p.expect(Kind::Arrow)) require(p, enclosed_pattern, "a pattern");
  return p.finish(m, Kind::ViewPat);
}

}  // namespace

// x    (+)
bool variable_pattern(Parser& p) {
  if (p.at(tokens::variable)) return p.leaf(Kind::VarPat, Kind::VarId);
  return at_parenthesised(p.lookahead(), tokens::variable_symbol) && parenthesised_symbol(p, Kind::VarPat);
}

bool atomic_pattern(Parser& p) {
  if (!p.at(tokens::atomic_pattern_start)) return false;
  switch (p.kind()) {
    case Kind::Underscore: return p.leaf(Kind::WildcardPat);
    case Kind::ConId:
    case Kind::QualifiedConId: return constructor_pattern(p, false);
    case Kind::LParen: return parenthesised_pattern(p);
    case Kind::LBracket: return list_pattern(p);
    case Kind::Bang: return finish_marked(p, p.start(), Kind::BangPat);
    case Kind::Tilde: return finish_marked(p, p.start(), Kind::LazyPat);
    case Kind::At: return type_pattern(p, atomic_type);
    case Kind::Dollar:
    case Kind::DoubleDollar: return splice(p);
    case Kind::QuasiQuoteOpen: return quasi_quote(p);
    default: return p.at(tokens::literal) ? p.leaf(Kind::LiteralPat) : variable_or_as_pattern(p);
  }
}

// x : y `Cons` zs
bool pattern(Parser& p) {
  const auto nesting = p.nest();
  const Marker m = p.start();
  if (!operand_pattern(p)) return false;
  if (!at_constructor_operator(p.lookahead())) return true;
  do {
    infix_name(p, Kind::Operator);
    require(p, operand_pattern, "a pattern");
  } while (at_constructor_operator(p.lookahead()));
  return p.finish(m, Kind::InfixPat);
}

// x :: Int
bool typed_pattern(Parser& p) {
  const Marker m = p.start();
  if (!n_plus_k_pattern(p) && !pattern(p)) return false;
  if (!p.at(Kind::DoubleColon)) return true;
  require_annotation(p);
  return p.finish(m, Kind::TypedPat);
}

bool enclosed_pattern(Parser& p) {
  if (p.at(Kind::TypeKw)) return type_pattern(p, type);
  return at_view(p.lookahead()) ? view_pattern(p) : typed_pattern(p);
}

}  // namespace holly::haskell::parsing
