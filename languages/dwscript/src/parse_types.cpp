// Types. Their members are in parse_members.cpp.

#include "rules.h"

namespace holly::dwscript {
namespace {

// 0..9, Boolean
void dimension(Parser& p) {
  const bool may_be_type = p.at(names);
  if (!element(p) && !may_be_type) p.expect(Kind::DotDot);
}

// [0..9, Boolean]
void array_bounds(Parser& p) {
  const Marker m = p.start();
  p.bump();
  comma_list(p, dimension);
  expect_closer(p, Kind::RBracket);
  p.finish(m, Kind::ArrayBounds);
}

// array [0..9] of Integer
bool array_type(Parser& p) {
  const Marker m = p.start();
  p.bump();
  if (p.at(Kind::LBracket)) array_bounds(p);
  p.expect(Kind::OfKw);
  if (!p.eat(Kind::ConstKw)) expect_type(p);
  return p.finish(m, Kind::ArrayType);
}

// set of TColor
bool set_type(Parser& p) {
  const Marker m = p.start();
  p.bump();
  p.bump();
  expect_type(p);
  return p.finish(m, Kind::SetType);
}

// Red deprecated = 1
void enum_value(Parser& p) {
  const Marker m = p.start();
  expect_name(p);
  deprecation(p);
  if (p.eat(Kind::Eq)) expect_expression(p);
  p.finish(m, Kind::EnumValue);
}

// flags (Bold, Italic)
bool enum_type(Parser& p) {
  const Marker m = p.start();
  if (!p.at(Kind::LParen)) p.bump();
  p.bump();
  comma_list(p, enum_value);
  expect_closer(p, Kind::RParen);
  return p.finish(m, Kind::EnumType);
}

// function (n: Integer): String of object
bool function_type(Parser& p) {
  const Marker m = p.start();
  if (p.eat(Kind::ReferenceKw)) p.bump();
  if (!p.eat(Kind::ProcedureKw) && !p.eat(Kind::FunctionKw)) p.expected("`procedure` or `function`");
  signature(p);
  if (p.eat(Kind::OfKw)) p.expect(Kind::ObjectKw);
  p.eat(conventions);
  return p.finish(m, Kind::FunctionType);
}

// class of TShape
bool class_of_type(Parser& p) {
  const Marker m = p.start();
  p.bump();
  p.bump();
  named_type(p);
  return p.finish(m, Kind::ClassOfType);
}

// record X, Y: Float; end
bool record_type(Parser& p) {
  static constexpr KindSet external{Kind::ExternalKw};
  const Marker m = p.start();
  const TextRange opener = p.range();
  p.bump();
  if (at_keyword(p, external)) p.bump();
  member_block(p, opener);
  return p.finish(m, Kind::RecordType);
}

// abstract external 'Node'
void class_traits(Parser& p) {
  static constexpr KindSet traits{Kind::StaticKw, Kind::AbstractKw, Kind::SealedKw, Kind::PartialKw, Kind::ExternalKw};
  while (at_keyword(p, traits)) {
    const Marker m = p.start();
    const bool is_external = p.at(Kind::ExternalKw);
    p.bump();
    if (is_external) p.eat(Kind::String);
    p.finish(m, Kind::ClassTrait);
  }
}

// partial class (TShape, IDrawable) FSize: Integer; end
bool class_type(Parser& p) {
  const Marker m = p.start();
  if (!p.at(Kind::ClassKw)) p.bump();
  const TextRange opener = p.range();
  p.bump();
  class_traits(p);
  ancestor_list(p);
  if (!p.at(Kind::Semicolon)) member_block(p, opener);
  return p.finish(m, Kind::ClassType);
}

// ['{0F3A}']
void guid(Parser& p) {
  const Marker m = p.start();
  p.bump();
  p.bump();
  expect_closer(p, Kind::RBracket);
  p.finish(m, Kind::Guid);
}

// interface (IBase) procedure Draw; end
bool interface_type(Parser& p) {
  const Marker m = p.start();
  const TextRange opener = p.range();
  p.bump();
  ancestor_list(p);
  if (p.at(Kind::LBracket) && p.peek() == Kind::String) guid(p);
  if (!p.at(Kind::Semicolon)) member_block(p, opener);
  return p.finish(m, Kind::InterfaceType);
}

bool at_helper(Parser& p) {
  static constexpr KindSet prefixes{Kind::ClassKw, Kind::RecordKw, Kind::InterfaceKw, Kind::StrictKw};
  if (p.at(Kind::HelperKw)) return p.peek() == Kind::ForKw;
  return p.at(prefixes) && p.peek() == Kind::HelperKw && p.peek(2) == Kind::ForKw;
}

// record helper for TPoint function Length: Float; end
bool helper_type(Parser& p) {
  const Marker m = p.start();
  if (!p.at(Kind::HelperKw)) p.bump();
  const TextRange opener = p.range();
  p.bump();
  p.bump();
  expect_type(p);
  member_block(p, opener);
  return p.finish(m, Kind::HelperType);
}

bool constructed_type(Parser& p) {
  const Parser::Nesting nesting = p.nest();
  if (!nesting) return true;
  switch (p.kind()) {
    case Kind::ArrayKw: return array_type(p);
    case Kind::RecordKw: return record_type(p);
    case Kind::LParen: return enum_type(p);
    case Kind::ProcedureKw:
    case Kind::FunctionKw: return function_type(p);
    case Kind::ReferenceKw: return p.peek() == Kind::ToKw && function_type(p);
    case Kind::SetKw: return p.peek() == Kind::OfKw && set_type(p);
    case Kind::ClassKw: return p.peek() == Kind::OfKw && class_of_type(p);
    case Kind::EnumKw:
    case Kind::FlagsKw: return p.peek() == Kind::LParen && enum_type(p);
    default: return false;
  }
}

}  // namespace

bool type(Parser& p) {
  if (!p.at(Kind::Ident) && constructed_type(p)) return true;
  return p.at(names) && (named_type(p), true);
}

void expect_type(Parser& p) {
  if (!type(p)) p.expected("a type");
}

bool type_definition(Parser& p) {
  const Parser::Nesting nesting = p.nest();
  if (!nesting) return true;
  if (at_helper(p)) return helper_type(p);
  if (p.at(Kind::InterfaceKw)) return interface_type(p);
  if (p.at(Kind::ClassKw) && p.peek() != Kind::OfKw) return class_type(p);
  if ((p.at(Kind::PartialKw) || p.at(Kind::StaticKw)) && p.peek() == Kind::ClassKw) return class_type(p);
  return type(p);
}

// System.TList<Integer>
void named_type(Parser& p) {
  const Marker m = p.start();
  do {
    expect_name(p);
    if (p.at(Kind::Less)) type_arg_list(p);
  } while (p.eat(Kind::Dot));
  p.finish(m, Kind::NamedType);
}

// <String, Integer>
void type_arg_list(Parser& p) {
  const Parser::Nesting nesting = p.nest();
  if (!nesting) return;
  const Marker m = p.start();
  p.bump();
  comma_list(p, expect_type);
  expect_closer(p, Kind::Greater);
  p.finish(m, Kind::TypeArgList);
}

// (TShape, IDrawable)
void ancestor_list(Parser& p) {
  if (!p.at(Kind::LParen)) return;
  const Marker m = p.start();
  p.bump();
  comma_list(p, named_type);
  expect_closer(p, Kind::RParen);
  p.finish(m, Kind::AncestorList);
}

}  // namespace holly::dwscript
