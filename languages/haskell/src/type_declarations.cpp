// Declarations of types, families, classes and instances.

#include "layout.h"

namespace holly::haskell::parsing {
namespace {

constexpr KindSet equation_start = tokens::in_type_operand | KindSet{Kind::DotDot};

/// Whether the `(` here encloses the start of a head, as in `(f :.: g) a`, and not a parameter or a name.
bool at_enclosed_type_head(Lookahead ahead) {
  return ahead.at(Kind::LParen) && !at_parenthesised(ahead, tokens::symbol) && !at_built_in_constructor(ahead) &&
         !step_over(ahead).at(tokens::operator_start);
}

// Either a b    a :+: b    (f :.: g) a
void declaration_head(Parser& p) {
  const Marker m = p.start();
  std::size_t open = 0;
  for (; at_enclosed_type_head(p.lookahead()); ++open) p.bump();
  if (!type_name(p)) {
    Lookahead ahead = p.lookahead();
    const bool is_infix = step_over(ahead).at(tokens::operator_start) && type_parameter(p);
    if (!is_infix || !infix_name(p, Kind::Name)) p.expected("a capitalised name");
    require(p, type_parameter, "a type variable");
  }
  repeat(p, type_parameter);
  for (; open > 0 && p.expect(Kind::RParen); --open) repeat(p, type_parameter);
  p.finish(m, Kind::DeclHead);
}

// forall a. F [a] = a
bool type_equation(Parser& p) {
  const Marker m = p.start();
  forall(p);
  require(p, operator_type, "a type");
  p.expect(Kind::Equals);
  require(p, kinded_type, "a type");
  return p.finish(m, Kind::TypeEquation);
}

bool family_equation(Parser& p) { return p.eat(Kind::DotDot) || type_equation(p); }

// a b -> c
bool dependency(Parser& p) {
  const Marker m = p.start();
  repeat(p, type_variable);
  p.expect(Kind::Arrow);
  repeat(p, type_variable);
  return p.finish(m, Kind::Dependency);
}

// type family F a = r | r -> a where F Int = Bool
bool family_declaration(Parser& p) {
  const Marker m = p.start();
  p.bump();
  p.eat(Kind::FamilyKw);
  declaration_head(p);
  if (!kind_annotation(p) && p.eat(Kind::Equals)) require(p, type_parameter, "a type variable");
  if (p.eat(Kind::Bar)) dependency(p);
  where_block(p, step<family_equation, equation_start>, Kind::FamilyBody);
  return p.finish(m, Kind::FamilyDecl);
}

// type instance F Int = Bool
bool type_instance(Parser& p) {
  const Marker m = p.start();
  p.bump();
  p.eat(Kind::InstanceKw);
  type_equation(p);
  return p.finish(m, Kind::TypeInstance);
}

// data instance D Int = A | B
bool data_instance(Parser& p) {
  const Marker m = p.start();
  p.bump();
  p.eat(Kind::InstanceKw);
  simple_pragma(p, Kind::CTypeOpen, Kind::CTypePragma);
  forall(p);
  context(p);
  require(p, operator_type, "a type");
  data_body(p);
  return p.finish(m, Kind::DataInstance);
}

// data Maybe a = Nothing | Just a
bool data_type(Parser& p) {
  const Marker m = p.start();
  p.eat(Kind::TypeKw);
  p.bump();
  simple_pragma(p, Kind::CTypeOpen, Kind::CTypePragma);
  context(p);
  declaration_head(p);
  data_body(p);
  return p.finish(m, Kind::DataDecl);
}

// type role Map nominal _
bool role_declaration(Parser& p) {
  const Marker m = p.start();
  p.bump();
  p.bump();
  require(p, name_ref, "the name of a type");
  while (p.at(Kind::VarId) || p.at(Kind::Underscore)) p.bump();
  return p.finish(m, Kind::RoleDecl);
}

// type Parser = State String    type Parser :: Type -> Type
bool synonym_or_kind_signature(Parser& p) {
  const Marker m = p.start();
  p.bump();
  Lookahead ahead = p.lookahead();
  const bool is_signature = step_over(ahead).at(Kind::DoubleColon);
  if (is_signature) {
    require(p, type_name, "the name of a type");
  } else {
    declaration_head(p);
  }
  p.expect(is_signature ? Kind::DoubleColon : Kind::Equals);
  require(p, kinded_type, "a type");
  return p.finish(m, is_signature ? Kind::KindSignature : Kind::TypeSynonym);
}

/// In a class, `type F a = b` gives a default, unless an injectivity annotation follows.
bool at_default_instance(Lookahead ahead) {
  if (ahead.next().at(Kind::FamilyKw)) return false;
  if (ahead.at(Kind::InstanceKw)) return true;
  return skip_all(ahead, tokens::in_type).at(Kind::Equals) && !step_over(ahead.next()).at(Kind::Bar);
}

bool class_member(Parser& p) {
  if (p.at(Kind::TypeKw) && at_default_instance(p.lookahead())) return type_instance(p);
  if (p.at(Kind::TypeKw) || p.at(Kind::DataKw)) return family_declaration(p);
  return local_declaration(p);
}

bool instance_member(Parser& p) {
  if (p.at(Kind::TypeKw)) return type_instance(p);
  if (p.at(Kind::DataKw) || p.at(Kind::NewtypeKw)) return data_instance(p);
  return local_declaration(p);
}

// instance {-# OVERLAPPING #-} Show a => Show [a]
void instance_head(Parser& p) {
  p.expect(Kind::InstanceKw);
  warning_note(p);
  simple_pragma(p, Kind::OverlapOpen, Kind::OverlapPragma);
  require(p, type, "a class and its types");
}

}  // namespace

bool type_declaration(Parser& p) {
  switch (p.peek()) {
    case Kind::FamilyKw: return family_declaration(p);
    case Kind::InstanceKw: return type_instance(p);
    case Kind::RoleKw: return role_declaration(p);
    case Kind::DataKw:
    case Kind::NewtypeKw: return data_type(p);
    default: return synonym_or_kind_signature(p);
  }
}

bool data_declaration(Parser& p) {
  if (p.at(Kind::DataKw) && p.peek() == Kind::FamilyKw) return family_declaration(p);
  return p.peek() == Kind::InstanceKw ? data_instance(p) : data_type(p);
}

// class Monad m => MonadState s m | m -> s where get :: m s
bool class_declaration(Parser& p) {
  const Marker m = p.start();
  p.bump();
  context(p);
  declaration_head(p);
  if (p.eat(Kind::Bar)) require_list(p, dependency, "a dependency");
  where_block(p, step<class_member, tokens::member_start>, Kind::MemberBlock);
  return p.finish(m, Kind::ClassDecl);
}

// instance Show T where show _ = "T"
bool instance_declaration(Parser& p) {
  const Marker m = p.start();
  instance_head(p);
  where_block(p, step<instance_member, tokens::member_start>, Kind::MemberBlock);
  return p.finish(m, Kind::InstanceDecl);
}

// deriving via Sum Int instance Monoid Score
bool deriving_declaration(Parser& p) {
  const Marker m = p.start();
  p.bump();
  if (!p.eat(tokens::deriving_strategy)) deriving_via(p);
  instance_head(p);
  return p.finish(m, Kind::DerivingDecl);
}

// default (Int, Double)    default IsString (Text)
bool default_declaration(Parser& p) {
  const Marker m = p.start();
  p.bump();
  if (p.at(tokens::constructor)) name_ref(p);
  if (p.expect(Kind::LParen)) {
    if (!p.at(Kind::RParen)) require_list(p, kinded_type, "a type");
    close(p, Kind::RParen);
  }
  return p.finish(m, Kind::DefaultDecl);
}

}  // namespace holly::haskell::parsing
