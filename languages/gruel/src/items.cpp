#include "rules.h"

namespace holly::gruel {
namespace {

/// Where a function stands, which decides whether it takes `self`, `pub` and a body.
enum class Owner : std::uint8_t { File, Type, Interface, Library };

/// The context of a member list once a method has come, after which no field or variant can.
constexpr std::uint16_t after_method = 1;
/// The context of a method's parameter list until its `self` has come.
constexpr std::uint16_t awaits_self = 2;

bool directive_argument(Parser& p) {
  return (p.at(Kind::Ident) && p.leaf(Kind::NameRef)) || (p.at(Kind::String) && p.leaf(Kind::Literal));
}

// @derive(Eq)
void directive(Parser& p) {
  const Marker m = p.start();
  p.bump();
  if (p.at(Kind::DeriveKw)) {
    p.bump_as(Kind::Ident);
  } else {
    p.expect(Kind::Ident);
  }
  list_node(p, Kind::ArgList, Kind::LParen, directive_argument, "a name or a string");
  p.finish(m, Kind::Directive);
}

// name: i32
bool typed_name(Parser& p, SyntaxKind modifier, SyntaxKind kind) {
  const bool starts = p.at(Kind::Ident) || p.at(modifier) || (p.at(Kinds::keywords) && p.peek() == Kind::Colon);
  if (!starts) return false;
  const Marker m = p.start();
  p.eat(modifier);
  expect_name(p);
  p.expect(Kind::Colon);
  expect_type(p);
  return p.finish(m, kind);
}

// self: Ref(Self)
bool self_param(Parser& p) {
  const Marker m = p.start();
  p.bump();
  if (p.eat(Kind::Colon)) expect_type(p);
  return p.finish(m, Kind::SelfParam);
}

// comptime T: type
bool param(Parser& p) {
  if (!p.at(Kind::SelfKw)) return typed_name(p, Kind::ComptimeKw, Kind::Param);
  if (p.context() != awaits_self) p.error("`self` can only be a method's first parameter");
  p.set_context(0);
  return self_param(p);
}

// (self, a: i32) -> i32
void signature(Parser& p, Owner owner) {
  {
    const Parser::Scope scope(p);
    const bool has_self = p.at(Kind::LParen) && p.peek() == Kind::SelfKw;
    p.set_context(has_self && (owner == Owner::Type || owner == Owner::Interface) ? awaits_self : 0);
    if (owner == Owner::Interface && !has_self) p.error("an interface's method takes `self` first");
    if (!list_node(p, Kind::ParamList, Kind::LParen, param, "a parameter")) p.expect(Kind::LParen);
  }
  if (p.eat(Kind::Arrow)) expect_type(p);
}

// The compiler reserves the names of the float types. Functions numbered f1, f2 and so on run into them, and nothing
// else can be meant here, so they are taken.
void function_name(Parser& p) {
  static constexpr KindSet float_types{Kind::F16Kw, Kind::F32Kw, Kind::F64Kw};
  if (p.at(float_types)) {
    p.bump_as(Kind::Ident);
  } else {
    expect_name(p);
  }
}

bool at_body(Parser& p) { return p.at(Kind::LBrace) || p.at(Kind::Semicolon); }

// fn twice(n: i32) -> i32 { n * 2 }
SyntaxKind function(Parser& p, Owner owner) {
  p.bump();
  function_name(p);
  signature(p, owner);
  if (p.failed()) skip_until(p, at_body);
  if (owner == Owner::Interface || owner == Owner::Library) {
    if (!p.expect(Kind::Semicolon)) block(p);
  } else if (p.at(Kind::Semicolon)) {
    p.expected("`{`", "only a function in `link_extern` or an interface has no body");
    p.bump();
  } else {
    expect_block(p);
  }
  return Kind::Fn;
}

bool at_member_function(Parser& p) {
  return p.at(Kind::FnKw) || p.at(Kind::At) || (p.at(Kind::PubKw) && p.peek() == Kind::FnKw);
}

/// Whether a member list ends here, at its `}` or, where that is missing, at an item that cannot be a member.
bool at_end_of_members(Parser& p) {
  if (p.at(Kind::RBrace) || p.at_end()) return true;
  if (!at_item(p)) return false;
  Parser::Lookahead ahead = after_directives(p);
  if (ahead.at(Kind::PubKw)) ahead.next();
  return ahead.at(Kinds::keywords) && !ahead.at(Kind::FnKw) && !ahead.next().at(Kind::Colon);
}

bool at_next_member(Parser& p) { return p.at(Kind::Comma) || p.starts_line(); }

/// Skips to the next member, by one token at least.
void skip_member(Parser& p, std::string_view what) {
  p.expected(what);
  if (!p.at(Kind::LBrace) || p.starts_line()) p.leaf(Kind::Error);
  skip_until(p, at_next_member);
  p.eat(Kind::Comma);
}

template <Owner Within>
bool member_function(Parser& p) {
  if (at_end_of_members(p)) return false;
  if (!at_member_function(p)) {
    skip_member(p, "`fn` or `}`");
    return true;
  }
  const Marker m = p.start();
  directives(p);
  if (p.at(Kind::PubKw) && Within != Owner::Type) p.error("`pub` cannot stand here");
  p.eat(Kind::PubKw);
  if (!p.at(Kind::FnKw)) p.expected("`fn`");
  return p.finish(m, p.at(Kind::FnKw) ? function(p, Within) : Kind::Error);
}

bool field(Parser& p) { return typed_name(p, Kind::PubKw, Kind::Field); }

// Circle(i32), Rect { w: i32 }
bool variant(Parser& p) {
  if (!p.at(Kind::Ident)) return false;
  const Marker m = p.start();
  p.bump();
  if (!type_list(p)) list_node(p, Kind::FieldList, Kind::LBrace, field, "a field");
  return p.finish(m, Kind::Variant);
}

/// A field or variant with its comma; or, after those, a method.
bool member(Parser& p, Rule entry, std::string_view what) {
  if (at_end_of_members(p)) return false;
  if (at_member_function(p)) {
    p.set_context(after_method);
    return member_function<Owner::Type>(p);
  }
  if (p.context() == after_method) p.expected("`fn` or `}`", "fields and variants come before the methods");
  if (!entry(p)) {
    skip_member(p, what);
  } else if (!p.eat(Kind::Comma) && !p.at(Kind::RBrace) && !at_member_function(p)) {
    p.expected("`,` or `}`");
    skip_until(p, at_next_member);
    p.eat(Kind::Comma);
  }
  return true;
}

bool struct_member(Parser& p) { return member(p, field, "a field"); }
bool enum_member(Parser& p) { return member(p, variant, "a variant"); }

// { members }. With no `{`, the members are still parsed, so that their `}` is no second error.
bool members(Parser& p, SyntaxKind kind, Rule step) {
  const auto nesting = p.nest();
  if (!nesting) return false;
  const Parser::Scope scope(p);
  p.set_context(0);
  const Marker m = p.start();
  const bool is_open = p.expect(Kind::LBrace);
  if (!is_open && at_item(p)) return false;
  p.items(step);
  if (!p.eat(Kind::RBrace) && is_open) p.expect(Kind::RBrace);
  return p.finish(m, kind);
}

// struct Point { x: i32 }
SyntaxKind named_body(Parser& p, SyntaxKind kind, Rule body) {
  p.bump();
  expect_name(p);
  body(p);
  return kind;
}

bool derive_body(Parser& p) { return members(p, Kind::FnList, member_function<Owner::Type>); }

// const MAX: i32 = 10;
SyntaxKind constant(Parser& p) {
  p.bump();
  expect_name(p);
  if (p.eat(Kind::Colon)) expect_type(p);
  p.expect(Kind::Eq);
  expect_expr(p);
  expect_semicolon(p);
  return Kind::Const;
}

// link_extern("m") { fn sin(x: f64) -> f64; }
SyntaxKind link_extern(Parser& p) {
  p.bump();
  p.expect(Kind::LParen);
  p.expect(Kind::String);
  p.expect(Kind::RParen);
  members(p, Kind::FnList, member_function<Owner::Library>);
  return Kind::LinkExtern;
}

SyntaxKind skip_to_next_item(Parser& p, bool has_modifiers) {
  p.expected("an item, such as `fn` or `struct`");
  if (!has_modifiers) p.bump();
  while (!p.at_end() && !at_item(p)) p.bump();
  return Kind::Error;
}

SyntaxKind item_after_modifiers(Parser& p, bool has_modifiers) {
  static constexpr KindSet plain{Kind::DeriveKw, Kind::LinkExternKw, Kind::StaticLinkExternKw};
  if (has_modifiers && p.at(plain)) p.error("this item takes no directive and no `pub`");
  switch (p.kind()) {
    case Kind::FnKw: return function(p, Owner::File);
    case Kind::StructKw: return named_body(p, Kind::Struct, field_list);
    case Kind::EnumKw: return named_body(p, Kind::Enum, variant_list);
    case Kind::InterfaceKw: return named_body(p, Kind::Interface, interface_body);
    case Kind::DeriveKw: return named_body(p, Kind::Derive, derive_body);
    case Kind::ConstKw: return constant(p);
    case Kind::LinkExternKw:
    case Kind::StaticLinkExternKw: return link_extern(p);
    default: return skip_to_next_item(p, has_modifiers);
  }
}

}  // namespace

bool directives(Parser& p) {
  const bool has_any = p.at(Kind::At);
  while (p.at(Kind::At)) directive(p);
  return has_any;
}

void signature(Parser& p) { signature(p, Owner::File); }
bool field_list(Parser& p) { return members(p, Kind::FieldList, struct_member); }
bool variant_list(Parser& p) { return members(p, Kind::VariantList, enum_member); }
bool interface_body(Parser& p) { return members(p, Kind::FnList, member_function<Owner::Interface>); }

bool item(Parser& p) {
  if (p.at_end()) return false;
  const Marker m = p.start();
  const bool has_directives = directives(p);
  const bool is_public = p.eat(Kind::PubKw);
  return p.finish(m, item_after_modifiers(p, has_directives || is_public));
}

}  // namespace holly::gruel
