// Procedures, functions and methods, with their parameters and contracts.

#include "rules.h"

namespace holly::dwscript {
namespace {

constexpr KindSet routine_modifiers =
    conventions | KindSet{Kind::OverloadKw, Kind::ForwardKw, Kind::ExternalKw,  Kind::ExportKw,
                          Kind::HelperKw,   Kind::InlineKw,  Kind::DeprecatedKw};
constexpr KindSet method_modifiers = (routine_modifiers - KindSet{Kind::ForwardKw, Kind::ExportKw, Kind::HelperKw}) |
                                     KindSet{Kind::ReintroduceKw, Kind::VirtualKw, Kind::OverrideKw, Kind::AbstractKw,
                                             Kind::FinalKw,       Kind::StaticKw,  Kind::DefaultKw,  Kind::EmptyKw};

/// A lambda's parameters may leave their types to inference.
enum class Types : bool { Required, Optional };

// const a, b: Integer = 0
void param(Parser& p, Types types) {
  const Marker m = p.start();
  if (p.at(Kind::VarKw) || p.at(Kind::ConstKw) || (p.at(Kind::LazyKw) && names.contains(p.peek()))) p.bump();
  comma_list(p, expect_name);
  if (p.eat(Kind::Colon)) {
    p.eat(Kind::TypeKw);
    expect_type(p);
  } else if (types == Types::Required) {
    p.expect(Kind::Colon);
  }
  if (p.eat(Kind::Eq)) initializer(p);
  p.finish(m, Kind::Param);
}

/// Whether a `;` is followed by another parameter, and is not the one that ends a header whose `)` is missing.
bool at_next_param(Parser& p) {
  static constexpr KindSet param_starts = names | KindSet{Kind::VarKw, Kind::ConstKw, Kind::RParen};
  return p.at(Kind::Semicolon) && param_starts.contains(p.peek());
}

/// After a mistake, skips to where the list goes on, so that its `;` is not taken for the end of the header.
void skip_rest_of_param(Parser& p, SyntaxKind closer) {
  if (p.at(Kind::Semicolon) || p.at(closer)) return;
  p.recover("`;` or a closing bracket", list_ends | routine_keywords | KindSet{Kind::Semicolon, Kind::BeginKw, closer});
}

// (a: Integer; b: String)
void param_list(Parser& p, SyntaxKind closer, SyntaxKind kind, Types types) {
  const Marker m = p.start();
  p.bump();
  if (!p.at(closer)) {
    do {
      param(p, types);
      skip_rest_of_param(p, closer);
    } while (at_next_param(p) && p.eat(Kind::Semicolon));
  }
  p.expect(closer);
  p.finish(m, kind);
}

void signature_with(Parser& p, Types types) {
  if (p.at(Kind::LParen)) param_list(p, Kind::RParen, Kind::ParamList, types);
  if (p.eat(Kind::Colon)) expect_type(p);
}

// TList<T>.Add
void routine_name(Parser& p) {
  while (p.at(names) && (p.peek() == Kind::Dot || p.peek() == Kind::Less)) {
    const Marker m = p.start();
    eat_name(p);
    type_param_list(p);
    p.expect(Kind::Dot);
    p.finish(m, Kind::Qualifier);
  }
  expect_name(p);
}

// n > 0: 'must be positive';
void condition(Parser& p) {
  const Marker m = p.start();
  expect_expression(p);
  if (p.eat(Kind::Colon)) expect_expression(p);
  expect_semicolon(p);
  p.finish(m, Kind::Condition);
}

// require n > 0;
void contract(Parser& p, SyntaxKind kind) {
  const Marker m = p.start();
  p.bump();
  condition(p);
  p.items([](Parser& list) { return at_expression(list) && !list.at(routine_keywords) && (condition(list), true); });
  p.finish(m, kind);
}

bool local_declaration(Parser& p) { return section(p) || (!at_method_implementation(p) && routine_decl(p)); }

// begin Result := 1; ensure Result > 0; end
void routine_block(Parser& p) {
  const Marker m = p.start();
  const TextRange opener = p.range();
  const bool has_begin = p.expect(Kind::BeginKw);
  if (!has_begin && (p.at(list_ends - KindSet{Kind::EndKw}) || at_routine(p))) return;
  routine_items(p);
  if (p.at(Kind::EnsureKw)) {
    enter(p, InEnsure);
    contract(p, Kind::EnsureClause);
  }
  if (p.at(Kind::EndKw) && p.peek() == Kind::Dot) {
    // That `end` is the unit's.
    p.error(opener, no_end_message);
  } else if (has_begin) {
    close_block(p, opener);
  } else {
    p.eat(Kind::EndKw);
  }
  p.finish(m, Kind::Block);
}

// procedure Open(name: String)
void header(Parser& p) {
  p.bump();
  routine_name(p);
  signature(p);
}

}  // namespace

bool at_routine(Parser& p) {
  switch (p.kind()) {
    case Kind::ClassKw:
    case Kind::AsyncKw: return routine_keywords.contains(p.peek());
    case Kind::MethodKw: return names.contains(p.peek());
    default: return p.at(routine_keywords);
  }
}

bool at_method_implementation(Parser& p) {
  if (!at_routine(p)) return false;
  const unsigned name = p.at(routine_keywords) ? 1 : 2;
  return p.peek(name + 1) == Kind::Dot || p.peek(name + 1) == Kind::Less;
}

// function Twice(n: Integer): Integer; begin Result := 2 * n; end;
bool routine_decl(Parser& p) {
  static constexpr KindSet body_starts{Kind::BeginKw, Kind::VarKw, Kind::ConstKw, Kind::RequireKw};
  if (!at_routine(p)) return false;
  const Parser::Nesting nesting = p.nest();
  if (!nesting) return true;
  const Marker m = p.start();
  if (!p.at(routine_keywords)) p.bump();
  header(p);
  // The compiler takes a body that follows with no `;`, and only warns.
  if (!p.at(body_starts) || within(p, InInterface)) expect_semicolon(p);
  const bool has_no_body = modifiers(p, routine_modifiers) || within(p, InInterface);
  if (!has_no_body) {
    routine_body(p);
    end_statement(p);
  }
  return p.finish(m, Kind::RoutineDecl);
}

// procedure Draw; virtual; begin end;
void method(Parser& p) {
  static constexpr KindSet require{Kind::RequireKw};
  header(p);
  expect_semicolon(p);
  modifiers(p, method_modifiers);
  if (!p.at(Kind::BeginKw) && !at_keyword(p, require)) return;
  routine_body(p);
  expect_semicolon(p);
}

void signature(Parser& p) { signature_with(p, Types::Required); }
void lambda_signature(Parser& p) { signature_with(p, Types::Optional); }

// [row, column: Integer]
void index_param_list(Parser& p) { param_list(p, Kind::RBracket, Kind::IndexParamList, Types::Required); }

// require n > 0; var i: Integer; begin end
void routine_body(Parser& p, std::uint16_t context) {
  const Parser::Scope scope(p);
  p.set_context(OnlyDeclarations);
  if (p.at(Kind::RequireKw)) contract(p, Kind::RequireClause);
  if (!p.at(Kind::BeginKw)) p.items(local_declaration);
  p.set_context(context);
  routine_block(p);
}

}  // namespace holly::dwscript
