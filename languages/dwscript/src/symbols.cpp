#include "symbols.h"

#include <holly/dwscript/ast.h>

#include <algorithm>

namespace holly::dwscript {
namespace {

constexpr KindSet types_with_members{Kind::ClassType, Kind::RecordType, Kind::InterfaceType, Kind::HelperType};

bool is_member(const SyntaxNode& node) {
  static constexpr KindSet member_lists =
      types_with_members | KindSet{Kind::VisibilitySection, Kind::AnonymousRecord, Kind::AnonymousClass};
  const auto parent = node.parent();
  return parent && member_lists.contains(parent->kind());
}

SymbolKind routine_kind(const SyntaxNode& routine) {
  for (const SyntaxElement child : routine.children()) {
    if (child.kind() == Kind::ConstructorKw) return SymbolKind::Constructor;
    if (child.kind() == Kind::Qualifier) return SymbolKind::Method;
    if (child.kind() == Kind::Ident) break;
  }
  return is_member(routine) ? SymbolKind::Method : SymbolKind::Function;
}

SymbolKind type_kind(const TypeDecl& declaration) {
  const std::optional<AnyType> type = declaration.type();
  switch (type ? type->syntax().kind() : Kind::Error) {
    case Kind::ClassType:
    case Kind::HelperType: return SymbolKind::Class;
    case Kind::RecordType: return SymbolKind::Struct;
    case Kind::InterfaceType: return SymbolKind::Interface;
    case Kind::EnumType: return SymbolKind::Enum;
    default: return SymbolKind::Type;
  }
}

}  // namespace

std::optional<SymbolKind> symbol_kind(const SyntaxNode& node) {
  switch (node.kind()) {
    case Kind::ProgramHeader:
    case Kind::UnitHeader: return SymbolKind::Module;
    case Kind::RoutineDecl: return routine_kind(node);
    case Kind::TypeDecl: return type_kind(*TypeDecl::cast(node));
    case Kind::VarDecl:
    case Kind::ExceptionHandler: return SymbolKind::Variable;
    case Kind::ForStmt:
    case Kind::ForInStmt: {
      const auto declares = [](const SyntaxElement& child) { return child.kind() == Kind::VarKw; };
      return std::ranges::any_of(node.children(), declares) ? std::optional(SymbolKind::Variable) : std::nullopt;
    }
    case Kind::ConstDecl: return SymbolKind::Constant;
    case Kind::FieldDecl: return SymbolKind::Field;
    case Kind::PropertyDecl: return SymbolKind::Property;
    case Kind::EnumValue: return SymbolKind::EnumMember;
    case Kind::Param: return SymbolKind::Parameter;
    case Kind::OperatorDecl:
    case Kind::ClassOperatorDecl: return SymbolKind::Operator;
    default: return std::nullopt;
  }
}

namespace {

std::optional<SyntaxToken> name_of(const SyntaxNode& node) {
  if (const auto overload = OperatorDecl::cast(node)) return overload->op();
  if (const auto overload = ClassOperatorDecl::cast(node)) return overload->op();
  for (const SyntaxElement child : node.children()) {
    if (child.kind() == Kind::Ident || child.kind() == Kind::QualifiedName) return child.last_token();
  }
  return std::nullopt;
}

/// Where the children of `node` before its first one of `body` end.
std::uint32_t end_before(const SyntaxNode& node, const KindSet& body) {
  std::uint32_t end = node.range().start;
  for (const SyntaxElement child : node.children()) {
    if (body.contains(child.kind())) break;
    if (!child.is_trivia() && child.kind() != Kind::Semicolon) end = child.range().end;
  }
  return end;
}

/// The declaration without its body or members, and without its last `;`.
TextRange signature_of(const SyntaxNode& node) {
  static constexpr KindSet members = Kinds::AnyMember | KindSet{Kind::EndKw};
  static constexpr KindSet body = Kinds::AnyDecl | KindSet{Kind::RequireClause, Kind::Block, Kind::DoKw};
  for (const SyntaxNode child : node.child_nodes()) {
    if (types_with_members.contains(child.kind())) return {node.range().start, end_before(child, members)};
  }
  return {node.range().start, end_before(node, body)};
}

}  // namespace

std::optional<Declaration> declared_by(SyntaxNode node) {
  const std::optional<SymbolKind> kind = symbol_kind(node);
  const std::optional<SyntaxToken> name = kind ? name_of(node) : std::nullopt;
  if (!name) return std::nullopt;
  const bool only_later_code_sees_it = *kind == SymbolKind::Variable && !is_member(node.parent().value_or(node));
  return Declaration{*name, *kind, signature_of(node), only_later_code_sees_it ? name->range().start : 0};
}

}  // namespace holly::dwscript
