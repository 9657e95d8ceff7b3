// Types and kinds, which share one grammar.

#include "layout.h"

namespace holly::haskell::parsing {
namespace {

constexpr KindSet type_variable_token = tokens::variable - KindSet{Kind::ForallKw};
constexpr KindSet arrow_start{Kind::Arrow, Kind::LinearArrow, Kind::Percent};

bool star_is_type(const Parser& p) { return !is_off(p, Extension::StarIsType); }

/// A node of one token and the type after it.
bool prefixed_type(Parser& p, Rule operand, SyntaxKind kind) {
  const auto nesting = p.nest();
  const Marker m = p.start();
  p.bump();
  require(p, operand, "a type");
  return p.finish(m, kind);
}

// !Int    {-# UNPACK #-} !Int
bool strict_type(Parser& p) {
  const auto nesting = p.nest();
  const Marker m = p.start();
  simple_pragma(p, Kind::UnpackOpen, Kind::UnpackPragma);
  if (p.at(Kind::Bang) || at_spaced(p, "!")) {
    p.bump_as(Kind::Bang);
  } else {
    p.eat(Kind::Tilde);
  }
  require(p, atomic_type, "a type");
  return p.finish(m, Kind::StrictType);
}

/// Parses what follows a `(`, and gives the kind of node that it makes.
SyntaxKind types_in_parentheses(Parser& p) {
  if (p.at(Kind::Hash)) {
    unboxed_elements(p, kinded_type);
    return Kind::UnboxedType;
  }
  if (p.at(Kind::Comma) || p.at(Kind::RParen)) {
    while (p.at(Kind::Comma)) p.bump();
    return Kind::TupleType;
  }
  require(p, kinded_type, "a type");
  if (!p.eat(Kind::Comma)) return Kind::ParenType;
  require_list(p, kinded_type, "a type");
  return Kind::TupleType;
}

// (a)  (a, b)  (,)  (->)  (# a, b #)
bool parenthesised_type(Parser& p) {
  if (at_parenthesised(p.lookahead(), tokens::parenthesised_name) && (p.peek() != Kind::Star || !star_is_type(p))) {
    return parenthesised_symbol(p, Kind::ConType);
  }
  const Marker m = p.start();
  p.bump();
  const SyntaxKind kind = types_in_parentheses(p);
  close(p, Kind::RParen);
  return p.finish(m, kind);
}

// [a]  [a, b]  []
bool list_type(Parser& p) {
  const Marker m = p.start();
  p.bump();
  if (!p.at(Kind::RBracket)) require_list(p, kinded_type, "a type");
  close(p, Kind::RBracket);
  return p.finish(m, Kind::ListType);
}

bool applied_argument(Parser& p) { return p.at(Kind::At) ? type_argument(p) : atomic_type(p); }

// :+:    `Either`    ':
bool type_operator(Parser& p) {
  if (p.at(Kind::Tick)) {
    const Marker m = p.start();
    p.bump();
    bump_infix_name(p);
    return p.finish(m, Kind::Operator);
  }
  const bool closes_tuple = p.at(Kind::Hash) && p.peek() == Kind::RParen;
  return !closes_tuple && !p.at(Kind::Percent) && infix_name(p, Kind::Operator);
}

// => a -> a, after the constraints that `m` marks
bool finish_qualified(Parser& p, const Marker& m) {
  p.bump();
  p.finish(m, Kind::Context);
  require(p, type, "a type");
  return p.finish(m, Kind::QualifiedType);
}

/// What stands between two arrows. A quantifier or a context takes all the rest of the type with it.
bool function_part(Parser& p) {
  const Marker m = p.start();
  if (forall(p)) {
    require(p, type, "a type");
    return p.finish(m, Kind::ForallType);
  }
  if (p.eat(Kind::ImplicitVar)) {
    require_annotation(p);
    return p.finish(m, Kind::ImplicitType);
  }
  if (!record_type(p) && !operator_type(p)) return false;
  return !p.at(Kind::FatArrow) || finish_qualified(p, m);
}

// x, y :: !Int
bool field_declaration(Parser& p) {
  const Marker m = p.start();
  require_list(p, variable_name, "a field name");
  multiplicity(p);
  if (p.expect(Kind::DoubleColon)) require(p, at_spaced(p, "!") ? strict_type : type, "a type");
  return p.finish(m, Kind::FieldDecl);
}

// (a :: Type)    {k}
void enclosed_parameter(Parser& p) {
  const bool is_inferred = p.at(Kind::LBrace);
  std::size_t open = 0;
  do {
    p.bump();
    ++open;
  } while (!is_inferred && p.at(Kind::LParen));
  if (p.at(tokens::variable) || p.at(Kind::Underscore)) {
    bump_name(p);
  } else {
    p.expected("a type variable");
  }
  kind_annotation(p);
  for (; open > 0; --open) close(p, is_inferred ? Kind::RBrace : Kind::RParen);
}

}  // namespace

bool type_variable(Parser& p) { return p.at(type_variable_token) && p.leaf(Kind::VarType, Kind::VarId); }

bool atomic_type(Parser& p) {
  switch (p.kind()) {
    case Kind::ConId:
    case Kind::QualifiedConId: return p.leaf(Kind::ConType);
    case Kind::LParen: return parenthesised_type(p);
    case Kind::LBracket: return list_type(p);
    case Kind::Underscore: return p.leaf(Kind::WildcardType);
    case Kind::Star: return star_is_type(p) && p.leaf(Kind::StarType);
    case Kind::Integer:
    case Kind::Char:
    case Kind::String: return p.leaf(Kind::LiteralType);
    case Kind::Bang:
    case Kind::Tilde:
    case Kind::UnpackOpen: return strict_type(p);
    case Kind::Tick:
      return !tokens::operator_start.contains(p.peek()) && prefixed_type(p, atomic_type, Kind::PromotedType);
    case Kind::Dollar:
    case Kind::DoubleDollar: return splice(p);
    case Kind::QuasiQuoteOpen: return quasi_quote(p);
    default: return type_variable(p);
  }
}

// Int    ! Int
bool field_type(Parser& p) { return at_spaced(p, "!") ? strict_type(p) : atomic_type(p); }

// @Int
bool type_argument(Parser& p) { return prefixed_type(p, atomic_type, Kind::TypeArgument); }

// %1
bool multiplicity(Parser& p) { return p.at(Kind::Percent) && prefixed_type(p, atomic_type, Kind::Multiplicity); }

// :: Type -> Type
bool kind_annotation(Parser& p) { return p.at(Kind::DoubleColon) && prefixed_type(p, type, Kind::KindAnnotation); }

// Either a b
bool applied_type(Parser& p) {
  const Marker m = p.start();
  if (!atomic_type(p)) return false;
  if (!applied_argument(p)) return true;
  repeat(p, applied_argument);
  return p.finish(m, Kind::ApplyType);
}

// a :+: b ~ c
bool operator_type(Parser& p) {
  const Marker m = p.start();
  if (!applied_type(p)) return false;
  if (!type_operator(p)) return true;
  do {
    require(p, applied_type, "a type");
  } while (type_operator(p));
  return p.finish(m, Kind::InfixType);
}

// forall a. Eq a => a -> a %1 -> Bool
bool type(Parser& p) {
  const auto nesting = p.nest();
  const Marker m = p.start();
  if (!function_part(p)) return false;
  if (!p.at(arrow_start)) return true;
  while (p.at(arrow_start)) {
    multiplicity(p);
    if (p.eat(Kind::LinearArrow) || p.expect(Kind::Arrow)) require(p, function_part, "a type");
  }
  return p.finish(m, Kind::FunctionType);
}

// a :: Type
bool kinded_type(Parser& p) {
  const Marker m = p.start();
  if (!type(p)) return false;
  return !kind_annotation(p) || p.finish(m, Kind::KindedType);
}

void require_annotation(Parser& p) {
  if (p.expect(Kind::DoubleColon)) require(p, type, "a type");
}

// a    (a :: Type)    {k}    @k
bool type_parameter(Parser& p) {
  static constexpr KindSet plain = type_variable_token | KindSet{Kind::Underscore};
  if (p.at(plain)) return p.leaf(Kind::TypeParam, name_kind(p.kind()));
  if (!p.at(Kind::At) && !p.at(Kind::LParen) && !p.at(Kind::LBrace)) return false;
  const Marker m = p.start();
  p.eat(Kind::At);
  if (p.at(plain)) {
    bump_name(p);
  } else if (p.at(Kind::LParen) || p.at(Kind::LBrace)) {
    enclosed_parameter(p);
  } else {
    p.expected("a type variable");
  }
  return p.finish(m, Kind::TypeParam);
}

// forall a b.    forall k ->
bool forall(Parser& p) {
  if (!p.at(Kind::ForallKw)) return false;
  const Marker m = p.start();
  p.bump();
  repeat(p, type_parameter);
  if (!p.eat(Kind::Arrow)) p.expect(Kind::Dot);
  return p.finish(m, Kind::Forall);
}

// (Eq a, Show a) =>
bool context(Parser& p) {
  Lookahead ahead = p.lookahead();
  if (!skip_all(ahead, tokens::in_type_operand).at(Kind::FatArrow)) return false;
  const Marker m = p.start();
  require(p, operator_type, "a constraint");
  p.expect(Kind::FatArrow);
  return p.finish(m, Kind::Context);
}

// {x :: Int, y :: Int}
bool record_type(Parser& p) {
  if (!p.at(Kind::LBrace)) return false;
  const Parser::Scope scope(p);
  const Marker m = p.start();
  open_record(p);
  if (!p.at(Kind::RBrace)) require_list(p, field_declaration, "a field");
  close(p, Kind::RBrace);
  return p.finish(m, Kind::RecordType);
}

}  // namespace holly::haskell::parsing
