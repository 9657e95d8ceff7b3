// The members of classes, records, interfaces and helpers.

#include "rules.h"

namespace holly::dwscript {
namespace {

constexpr KindSet visibilities{Kind::PrivateKw, Kind::ProtectedKw, Kind::PublicKw, Kind::PublishedKw};

bool at_field_name(const Parser& p) { return p.at(names) || (p.at(Kind::String) && within(p, InAnonymousType)); }

void field_name(Parser& p) {
  if (!within(p, InAnonymousType) || !p.eat(Kind::String)) expect_name(p);
}

// X, Y: Float = 0; readonly;
void field(Parser& p) {
  static constexpr KindSet field_modifiers{Kind::ExternalKw, Kind::ReadonlyKw};
  comma_list(p, field_name);
  type_and_value(p);
  if (p.at(Kind::EndKw)) return;
  expect_semicolon(p);
  modifiers(p, field_modifiers);
}

// index 3
void clause(Parser& p, SyntaxKind keyword, void (*argument)(Parser&), SyntaxKind kind) {
  if (!p.at(keyword)) return;
  const Marker m = p.start();
  p.bump();
  argument(p);
  p.finish(m, kind);
}

// FSize, (FSize * 2), external 'size'
template <void (*Code)(Parser&)>
void accessor(Parser& p) {
  if (p.eat(Kind::LParen)) {
    Code(p);
    expect_closer(p, Kind::RParen);
  } else if (p.peek() != Kind::String || !external_name(p)) {
    expect_name(p);
  }
}

void expect_string(Parser& p) { p.expect(Kind::String); }

// : Integer index 1 read GetItem write SetItem default 0
void property_definition(Parser& p) {
  if (p.at(Kind::LBracket)) index_param_list(p);
  expect_closer(p, Kind::Colon);
  expect_type(p);
  external_name(p);
  clause(p, Kind::IndexKw, expect_expression, Kind::IndexClause);
  if (p.eat(initializer_operators)) initializer(p);
  clause(p, Kind::ReadKw, accessor<expect_expression>, Kind::ReadClause);
  clause(p, Kind::WriteKw, accessor<statement_body>, Kind::WriteClause);
  clause(p, Kind::DefaultKw, initializer, Kind::DefaultClause);
  clause(p, Kind::DescriptionKw, expect_string, Kind::DescriptionClause);
  p.eat(Kind::ReintroduceKw);
}

// property Items[i: Integer]: String read GetItem; default;
void property(Parser& p) {
  static constexpr KindSet property_modifiers{Kind::DefaultKw, Kind::DeprecatedKw};
  p.bump();
  expect_name(p);
  if (!p.at(Kind::Semicolon)) property_definition(p);
  expect_semicolon(p);
  modifiers(p, property_modifiers);
}

// operator += String uses Append;
void class_operator(Parser& p) {
  static constexpr KindSet overloadable{Kind::PlusAssign,  Kind::MinusAssign, Kind::StarAssign,
                                        Kind::SlashAssign, Kind::CaretAssign, Kind::InKw};
  p.bump();
  if (!p.eat(overloadable)) p.expected("`in` or an operator such as `+=`");
  expect_type(p);
  expect_closer(p, Kind::UsesKw);
  expect_name(p);
  expect_semicolon(p);
}

/// In a type, a section holds one declaration: a name after that starts a field.
SyntaxKind section_of_one(Parser& p, void (*entry)(Parser&), SyntaxKind kind) {
  p.bump();
  entry(p);
  return kind;
}

/// Parses a member from its keyword on, and gives its kind.
SyntaxKind member_from_keyword(Parser& p) {
  switch (p.kind()) {
    case Kind::VarKw: return section_of_one(p, var_decl, Kind::VarSection);
    case Kind::ConstKw: return section_of_one(p, const_decl, Kind::ConstSection);
    case Kind::TypeKw: return section_of_one(p, type_decl, Kind::TypeSection);
    case Kind::PropertyKw: property(p); return Kind::PropertyDecl;
    case Kind::OperatorKw: class_operator(p); return Kind::ClassOperatorDecl;
    default: method(p); return Kind::RoutineDecl;
  }
}

bool at_member_keyword(Parser& p) {
  static constexpr KindSet keywords =
      routine_keywords | KindSet{Kind::PropertyKw, Kind::OperatorKw, Kind::ConstKw, Kind::TypeKw};
  static constexpr KindSet after_class = (keywords - KindSet{Kind::TypeKw}) | KindSet{Kind::VarKw};
  if (p.at(Kind::ClassKw)) return after_class.contains(p.peek());
  return p.at(Kind::MethodKw) ? at_routine(p) : p.at(keywords);
}

/// At `Name(` or `Name.`, unless it is a method's header that lacks its keyword.
bool at_call(Parser& p) {
  static constexpr KindSet in_params{Kind::VarKw, Kind::ConstKw, Kind::Colon};
  if (p.peek() != Kind::LParen) return p.peek() == Kind::Dot;
  return !in_params.contains(p.peek(2)) && !in_params.contains(p.peek(3));
}

/// At the `end`, or at something that cannot be a member and so shows that the `end` is missing.
bool at_end_of_members(Parser& p) {
  static constexpr KindSet outside = list_ends | KindSet{Kind::VarKw, Kind::BeginKw, Kind::IfKw,   Kind::ForKw,
                                                         Kind::TryKw, Kind::WhileKw, Kind::CaseKw, Kind::RepeatKw};
  if (p.at(Kind::Ident)) return at_call(p) || at_type_definition(p);
  if (p.at(Kind::Invalid)) return p.peek() == Kind::Eof;
  return p.at(outside) || at_semicolon_of_lost_end(p) || at_method_implementation(p);
}

bool member_item(Parser& p) {
  if (at_end_of_members(p) || at_keyword(p, visibilities)) return false;
  if (!member(p)) skip_item(p, "a field, a method or a property");
  return true;
}

// private FSize: Integer;
bool visibility_section(Parser& p) {
  const Marker m = p.start();
  p.bump();
  p.items(member_item);
  return p.finish(m, Kind::VisibilitySection);
}

}  // namespace

bool member(Parser& p) {
  if (at_keyword(p, visibilities)) return visibility_section(p);
  if (!p.at(Kind::LBracket) && !at_field_name(p) && !at_member_keyword(p)) return false;
  const Marker m = p.start();
  attributes(p);
  if (!at_member_keyword(p)) {
    field(p);
    return p.finish(m, Kind::FieldDecl);
  }
  p.eat(Kind::ClassKw);
  return p.finish(m, member_from_keyword(p));
}

void member_block(Parser& p, TextRange opener) {
  p.items([](Parser& list) { return at_keyword(list, visibilities) ? visibility_section(list) : member_item(list); });
  close_block(p, opener);
}

}  // namespace holly::dwscript
