// Sections of variables, constants and types, and the parts that many declarations share.

#include "rules.h"

namespace holly::dwscript {
namespace {

// uses System.Lists, Shapes;
bool uses_clause(Parser& p) {
  const Marker m = p.start();
  p.bump();
  comma_list(p, qualified_name);
  end_statement(p);
  return p.finish(m, Kind::UsesClause);
}

// Declarations and statements mix, so a section goes on only where the next name cannot start a statement.

bool at_another_variable(Parser& p) {
  static constexpr KindSet after_name{Kind::Colon, Kind::Comma, Kind::Eq, Kind::ExternalKw};
  if (!p.at(names)) return false;
  const SyntaxKind next = p.peek();
  return after_name.contains(next) || (next == Kind::Assign && within(p, OnlyDeclarations));
}

bool at_another_constant(Parser& p) { return p.at(names) && (p.peek() == Kind::Eq || p.peek() == Kind::Colon); }

// var a: Integer; b := 2;
template <void (*Entry)(Parser&), Rule AtAnother>
bool section_of(Parser& p, SyntaxKind kind) {
  const Marker m = p.start();
  p.bump();
  enter(p, AtFirstEntry);
  p.items([](Parser& list) {
    if (!within(list, AtFirstEntry) && !AtAnother(list)) return false;
    leave(list, AtFirstEntry);
    const TextRange start = list.range();
    Entry(list);
    return list.range() != start;
  });
  return p.finish(m, kind);
}

// (TVector, Float)
void operand_list(Parser& p) {
  const Marker m = p.start();
  if (!p.expect(Kind::LParen)) return;
  comma_list(p, expect_type);
  expect_closer(p, Kind::RParen);
  p.finish(m, Kind::OperandList);
}

// operator + (TVector, TVector): TVector uses Add;
bool operator_decl(Parser& p) {
  static constexpr KindSet overloadable{Kind::Plus,   Kind::Minus,   Kind::Star,      Kind::Slash,      Kind::Caret,
                                        Kind::Eq,     Kind::NotEq,   Kind::EqEq,      Kind::BangEq,     Kind::Less,
                                        Kind::LessEq, Kind::Greater, Kind::LessLess,  Kind::ModKw,      Kind::DivKw,
                                        Kind::AndKw,  Kind::OrKw,    Kind::ImpliesKw, Kind::ImplicitKw, Kind::XorKw,
                                        Kind::InKw,   Kind::ShlKw,   Kind::ShrKw,     Kind::SarKw};
  const Marker m = p.start();
  p.bump();
  if (p.at(overloadable)) {
    bump_operator(p);
  } else {
    p.expected("an operator that can be overloaded");
  }
  operand_list(p);
  expect_closer(p, Kind::Colon);
  expect_type(p);
  expect_closer(p, Kind::UsesKw);
  qualified_name(p);
  end_statement(p);
  return p.finish(m, Kind::OperatorDecl);
}

void constraint(Parser& p) {
  if (p.at(Kind::RecordKw)) {
    p.leaf(Kind::RecordConstraint);
  } else {
    expect_type(p);
  }
}

// T: TShape, IDrawable
void type_param(Parser& p) {
  const Marker m = p.start();
  expect_name(p);
  if (p.eat(Kind::Colon)) comma_list(p, constraint);
  p.finish(m, Kind::TypeParam);
}

// external 'name' property;
void modifier(Parser& p) {
  const Marker m = p.start();
  const SyntaxKind keyword = p.kind();
  p.bump();
  if (keyword == Kind::ExternalKw) {
    if (!p.eat(Kind::String)) p.eat(Kind::ArrayKw);
    if (p.at(Kind::PropertyKw) && p.peek() == Kind::Semicolon) p.bump();
  } else if (keyword == Kind::DeprecatedKw || keyword == Kind::ExportKw) {
    p.eat(Kind::String);
  } else if (keyword == Kind::HelperKw) {
    eat_name(p);
  }
  expect_semicolon(p);
  p.finish(m, Kind::Modifier);
}

}  // namespace

bool declaration(Parser& p) {
  switch (p.kind()) {
    case Kind::UsesKw: return uses_clause(p);
    case Kind::OperatorKw: return operator_decl(p);
    case Kind::ResourcestringKw: return section_of<const_decl, at_another_constant>(p, Kind::ResourceStringSection);
    default: return section(p) || routine_decl(p);
  }
}

bool at_another_type(Parser& p) {
  // The last two follow a name only where the `=` is missing.
  static constexpr KindSet after_name{Kind::Eq, Kind::Less, Kind::ClassKw, Kind::RecordKw};
  return p.at(Kind::LBracket) || (p.at(names) && after_name.contains(p.peek()));
}

bool at_type_definition(Parser& p) {
  static constexpr KindSet only_types{Kind::InterfaceKw, Kind::ArrayKw};
  if (!p.at(names) || p.peek() != Kind::Eq) return false;
  // These two start values as well, whose first field is given a value.
  const bool has_members = p.peek(2) == Kind::ClassKw || p.peek(2) == Kind::RecordKw;
  return has_members ? !initializer_operators.contains(p.peek(4)) : only_types.contains(p.peek(2));
}

bool section(Parser& p) {
  switch (p.kind()) {
    case Kind::VarKw: return section_of<var_decl, at_another_variable>(p, Kind::VarSection);
    case Kind::ConstKw: return section_of<const_decl, at_another_constant>(p, Kind::ConstSection);
    case Kind::TypeKw: return section_of<type_decl, at_another_type>(p, Kind::TypeSection);
    default: return false;
  }
}

// a, b: Integer := 1
void variable(Parser& p) {
  do {
    expect_name(p);
    external_name(p);
  } while (p.eat(Kind::Comma));
  type_and_value(p);
}

// a: Integer;
void var_decl(Parser& p) {
  const Marker m = p.start();
  variable(p);
  expect_semicolon(p);
  p.finish(m, Kind::VarDecl);
}

// Size: Integer = 8;
void const_decl(Parser& p) {
  const Marker m = p.start();
  expect_name(p);
  if (p.eat(Kind::Colon)) expect_type(p);
  expect_closer(p, Kind::Eq);
  initializer(p);
  deprecation(p);
  expect_semicolon(p);
  p.finish(m, Kind::ConstDecl);
}

// TPair<T> = array [0..1] of T;
void type_decl(Parser& p) {
  static constexpr KindSet type_modifiers{Kind::DeprecatedKw};
  const Marker m = p.start();
  attributes(p);
  expect_name(p);
  type_param_list(p);
  expect_closer(p, Kind::Eq);
  if (!type_definition(p)) p.expected("a type");
  expect_semicolon(p);
  modifiers(p, type_modifiers);
  p.finish(m, Kind::TypeDecl);
}

// : Integer = 1
void type_and_value(Parser& p) {
  const bool has_type = p.eat(Kind::Colon);
  if (has_type) expect_type(p);
  if (p.eat(initializer_operators)) {
    initializer(p);
  } else if (!has_type) {
    p.expected("`:` or `:=`");
  }
}

// external 'name'
bool external_name(Parser& p) {
  if (!p.at(Kind::ExternalKw)) return false;
  const Marker m = p.start();
  p.bump();
  p.expect(Kind::String);
  return p.finish(m, Kind::ExternalName);
}

// deprecated 'use Size'
void deprecation(Parser& p) {
  if (!p.at(Kind::DeprecatedKw)) return;
  const Marker m = p.start();
  p.bump();
  p.eat(Kind::String);
  p.finish(m, Kind::Deprecation);
}

// [Range(0, 9)]
void attributes(Parser& p) {
  while (p.at(Kind::LBracket)) {
    const Marker m = p.start();
    p.bump();
    named_type(p);
    if (p.at(Kind::LParen)) arg_list(p);
    expect_closer(p, Kind::RBracket);
    p.finish(m, Kind::Attribute);
  }
}

// <TKey, TValue: record>
void type_param_list(Parser& p) {
  if (!p.at(Kind::Less)) return;
  const Marker m = p.start();
  p.bump();
  do {
    type_param(p);
  } while (p.eat(Kind::Comma) || p.eat(Kind::Semicolon));
  expect_closer(p, Kind::Greater);
  p.finish(m, Kind::TypeParamList);
}

bool modifiers(Parser& p, const KindSet& keywords) {
  static constexpr KindSet bodiless{Kind::ForwardKw, Kind::ExternalKw, Kind::EmptyKw};
  bool has_no_body = false;
  while (at_keyword(p, keywords) && p.peek() != Kind::LParen) {
    has_no_body = has_no_body || p.at(bodiless);
    modifier(p);
  }
  return has_no_body;
}

}  // namespace holly::dwscript
