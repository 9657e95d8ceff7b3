// The constructors and deriving clauses of a data type.

#include "layout.h"

namespace holly::haskell::parsing {
namespace {

constexpr KindSet gadt_constructor_start{Kind::ConId, Kind::LParen};

bool at_infix_constructor(Lookahead ahead) {
  static constexpr KindSet operand = tokens::in_type_operand - KindSet{Kind::ConSym, Kind::Backquote};
  return skip_all(ahead, operand).at(tokens::operator_start);
}

// Just a    a :| [a]    Point {x :: Int}    forall a. Show a => Shown a
void constructor(Parser& p) {
  const Marker m = p.start();
  forall(p);
  context(p);
  SyntaxKind kind = Kind::Constructor;
  if (at_infix_constructor(p.lookahead())) {
    kind = Kind::InfixConstructor;
    require(p, applied_type, "a type");
    if (!at_constructor_operator(p.lookahead()) || !infix_name(p, Kind::Name)) p.expected("a constructor operator");
    require(p, applied_type, "a type");
  } else if (!constructor_name(p)) {
    p.expected("a constructor");
  } else if (record_type(p)) {
    kind = Kind::RecordConstructor;
  } else {
    repeat(p, field_type);
  }
  p.finish(m, kind);
}

// Nil, Empty :: List a
bool gadt_constructor(Parser& p) {
  const Marker m = p.start();
  require_list(p, constructor_name, "a constructor");
  require_annotation(p);
  return p.finish(m, Kind::GadtConstructor);
}

// deriving stock (Eq, Show)    deriving Monoid via Sum Int
bool deriving_clause(Parser& p) {
  if (!p.at(Kind::DerivingKw)) return false;
  const Marker m = p.start();
  p.bump();
  p.eat(tokens::deriving_strategy);
  if (!(p.at(tokens::constructor) || p.at(Kind::LParen)) || !atomic_type(p)) p.expected("a class");
  deriving_via(p);
  return p.finish(m, Kind::DerivingClause);
}

}  // namespace

// via Sum Int
bool deriving_via(Parser& p) {
  if (!p.at(Kind::ViaKw)) return false;
  const Marker m = p.start();
  p.bump();
  require(p, kinded_type, "a type");
  return p.finish(m, Kind::Via);
}

void data_body(Parser& p) {
  kind_annotation(p);
  if (p.eat(Kind::Equals)) {
    do {
      constructor(p);
    } while (p.eat(Kind::Bar));
  } else {
    where_block(p, step<gadt_constructor, gadt_constructor_start>, Kind::GadtBody);
  }
  repeat(p, deriving_clause);
}

}  // namespace holly::haskell::parsing
