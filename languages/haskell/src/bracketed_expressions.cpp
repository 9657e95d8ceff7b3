// Whatever stands in parentheses, brackets or a record's braces.

#include "layout.h"

namespace holly::haskell::parsing {
namespace {

constexpr KindSet type_arrow{Kind::Arrow, Kind::FatArrow, Kind::LinearArrow};

/// Moves to the next of `wanted` in this bracket, or to the bracket's end.
Lookahead& find_in_group(Lookahead& ahead, const KindSet& wanted) {
  while (!ahead.at(wanted) && !ahead.at(tokens::closing) && !ahead.at(Kind::Eof)) step_over(ahead);
  return ahead;
}

/// After a `(`: whether `#` opens an unboxed tuple, and not the section `(# x)`.
bool at_unboxed(Parser& p) {
  static constexpr KindSet hash{Kind::Hash};
  if (!p.at(Kind::Hash) || !p.touches_previous()) return false;
  if (is_on(p, Extension::UnboxedTuples)) return true;
  Lookahead ahead = p.lookahead();
  ahead.next();
  while (find_in_group(ahead, hash).at(Kind::Hash)) {
    if (ahead.next().at(Kind::RParen)) return true;
  }
  return false;
}

/// After a `(`: whether an operator starts a section, and not a negation or a splice.
bool at_right_section(Parser& p) {
  static constexpr KindSet not_in_section{Kind::Comma, Kind::DoubleColon};
  if (p.at(Kind::Minus)) return is_on(p, Extension::LexicalNegation) && !p.touches_next();
  if (!p.at(tokens::dollar)) return p.at(tokens::operator_start);
  Lookahead ahead = p.lookahead();
  return !splices_are_on(p) && !find_in_group(ahead, not_in_section).at(not_in_section);
}

// An expression, or a type that is passed as one: `type Int`, `Int -> Bool`. Without the pragma, `x -> y` is taken for
// a lambda that lacks its backslash.
bool element(Parser& p) {
  const Marker m = p.start();
  if (p.eat(Kind::TypeKw)) {
    require(p, type, "a type");
    return p.finish(m, Kind::ExplicitType);
  }
  const bool may_be_type = !p.at(Kind::VarId) || is_on(p, Extension::RequiredTypeArguments);
  if (!expression(p)) return false;
  if ((p.at(Kind::Arrow) && !may_be_type) || !p.eat(type_arrow)) return true;
  require(p, type, "a type");
  return p.finish(m, Kind::FunctionTypeExpr);
}

/// Parses what follows a `(`, and gives the kind of node that it makes.
SyntaxKind expressions_in_parentheses(Parser& p) {
  if (at_unboxed(p)) {
    unboxed_elements(p, element);
    return Kind::UnboxedExpr;
  }
  if (p.touches_previous() && at_field_selector(p)) {
    field_path(p);
    return Kind::ProjectionExpr;
  }
  if (at_right_section(p)) {
    infix_name(p, Kind::Operator);
    require(p, operator_chain, "an expression");
    return Kind::RightSection;
  }
  const bool has_first = element(p);
  if (has_first && infix_name(p, Kind::Operator)) return Kind::LeftSection;
  if (has_first && !p.at(Kind::Comma)) return Kind::ParenExpr;
  while (p.eat(Kind::Comma)) element(p);
  return Kind::TupleExpr;
}

// then group by x using f
bool transform_statement(Parser& p) {
  const Marker m = p.start();
  p.bump();
  const bool groups = p.at(Kind::GroupKw) && (p.peek() == Kind::ByKw || p.peek() == Kind::UsingKw) &&
                      is_on(p, Extension::TransformListComp);
  if (groups) {
    p.bump();
  } else {
    require(p, expression, "an expression");
  }
  if (p.eat(Kind::ByKw)) require(p, expression, "an expression");
  if (groups && p.expect(Kind::UsingKw)) require(p, expression, "an expression");
  return p.finish(m, Kind::TransformStmt);
}

bool qualifier(Parser& p) { return p.at(Kind::ThenKw) ? transform_statement(p) : statement(p); }

/// Parses what follows a `[`, and gives the kind of node that it makes.
SyntaxKind list_content(Parser& p) {
  if (p.at(Kind::RBracket)) return Kind::ListExpr;
  require(p, element, "an expression");
  if (p.at(Kind::Bar)) {
    while (p.eat(Kind::Bar)) require_list(p, qualifier, "a generator or a condition");
    return Kind::Comprehension;
  }
  if (p.eat(Kind::Comma)) require(p, element, "an expression");
  if (p.eat(Kind::DotDot)) {
    expression(p);
    return Kind::RangeExpr;
  }
  while (p.eat(Kind::Comma)) require(p, element, "an expression");
  return Kind::ListExpr;
}

}  // namespace

// (a)  (a, b)  (+)  (+ 1)  (1 +)  (# a, b #)  (.x)
bool parenthesised_expression(Parser& p) {
  if (at_parenthesised(p.lookahead(), tokens::parenthesised_name)) {
    return parenthesised_symbol(p,
                                tokens::parenthesised_constructor.contains(p.peek()) ? Kind::ConExpr : Kind::VarExpr);
  }
  const Marker m = p.start();
  p.bump();
  const SyntaxKind kind = expressions_in_parentheses(p);
  close(p, Kind::RParen);
  return p.finish(m, kind);
}

// [a, b]  [1, 3 .. 9]  [f x | x <- xs]
bool list_expression(Parser& p) {
  if (!p.at(Kind::LBracket)) return false;
  const Marker m = p.start();
  p.bump();
  const SyntaxKind kind = list_content(p);
  close(p, Kind::RBracket);
  return p.finish(m, kind);
}

void unboxed_elements(Parser& p, Rule element) {
  p.bump();
  do {
    element(p);
  } while (p.eat(Kind::Comma) || p.eat(Kind::Bar));
  p.expect(Kind::Hash);
}

// {x = 1, y, ..}
void record_fields(Parser& p, Rule field) {
  const Parser::Scope scope(p);
  open_record(p);
  if (!p.at(Kind::RBrace)) {
    do {
      if (p.eat(Kind::DotDot)) break;
      require(p, field, "a field");
    } while (p.eat(Kind::Comma));
  }
  close(p, Kind::RBrace);
}

// x = 1    x    corner.x = 1
bool field_binding(Parser& p) {
  const Marker m = p.start();
  if (!field_name(p)) return false;
  while (p.eat(Kind::Dot)) require(p, field_name, "a field");
  if (p.eat(Kind::Equals)) require(p, element, "an expression");
  return p.finish(m, Kind::FieldBinding);
}

}  // namespace holly::haskell::parsing
