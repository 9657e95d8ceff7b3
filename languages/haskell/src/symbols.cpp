#include "symbols.h"

#include <holly/haskell/kinds.h>

#include "characters.h"
#include "token_sets.h"

namespace holly::haskell {
namespace {

std::optional<SyntaxElement> child_of(const SyntaxNode& node, const KindSet& kinds) {
  for (const SyntaxElement child : node.children()) {
    if (kinds.contains(child.kind())) return child;
  }
  return std::nullopt;
}

/// The token that spells the name of `node`, whether it is a child or lies in the node's head or first name.
std::optional<SyntaxToken> declared_token(SyntaxNode node) {
  static constexpr KindSet holders{Kind::DeclHead, Kind::Name, Kind::ModuleName};
  static constexpr KindSet spellings = tokens::constructor | KindSet{Kind::VarId, Kind::VarSym, Kind::ConSym};
  std::optional<SyntaxElement> found = child_of(node, node.kind() == Kind::VarPat ? spellings : holders);
  while (found) {
    const std::optional<SyntaxNode> holder = found->as_node();
    if (!holder) return found->as_token();
    found = child_of(*holder, holders | spellings);
  }
  return std::nullopt;
}

SymbolKind kind_of_value(const SyntaxNode& node, const SyntaxToken& name) {
  const std::optional<SyntaxNode> parent = node.parent();
  if (parent && parent->kind() == Kind::MemberBlock) return SymbolKind::Method;
  return kind_of_function(name.text());
}

SymbolKind kind_of_data(const SyntaxNode& node) {
  if (child_of(node, {Kind::Bar, Kind::GadtBody})) return SymbolKind::Enum;
  return child_of(node, {Kind::RecordConstructor}) ? SymbolKind::Struct : SymbolKind::Type;
}

/// The range of `node` before its first child of `body`.
TextRange range_before(const SyntaxNode& node, const KindSet& body) {
  TextRange range{node.range().start, node.range().start};
  for (const SyntaxElement child : node.children()) {
    if (body.contains(child.kind())) break;
    if (!child.is_trivia()) range.end = child.range().end;
  }
  return range;
}

// What `x <- e` binds is seen only after it, except in a comprehension, whose result comes first.
Declaration pattern_variable(const SyntaxNode& node, const SyntaxToken& name) {
  static constexpr KindSet binders{Kind::BindStmt,   Kind::PatternDecl, Kind::FunctionDecl,  Kind::Alternative,
                                   Kind::LambdaExpr, Kind::ProcExpr,    Kind::PatternSynonym};
  Declaration declared{.name = name, .kind = SymbolKind::Parameter, .signature = node.range()};
  for (const SyntaxNode binder : node.ancestors()) {
    if (!binders.contains(binder.kind())) continue;
    if (binder.kind() == Kind::PatternDecl) declared.kind = SymbolKind::Variable;
    if (const std::optional<SyntaxNode> block = binder.parent(); block && binder.kind() == Kind::BindStmt) {
      declared.signature = binder.range();
      if (block->kind() != Kind::Comprehension && block->kind() != Kind::RecStmt) {
        declared.visible_from = binder.range().end;
      }
    }
    break;
  }
  return declared;
}

}  // namespace

SymbolKind kind_of_function(std::string_view name) {
  return role_of(name) == Role::Symbol ? SymbolKind::Operator : SymbolKind::Function;
}

bool declares_methods(const SyntaxNode& member) {
  if (member.kind() != Kind::Signature || member.first_child()->kind() == Kind::DefaultKw) return false;
  const std::optional<SyntaxNode> block = member.parent();
  return block && block->parent() && block->parent()->kind() == Kind::ClassDecl;
}

std::optional<Declaration> declaration_of(SyntaxNode node) {
  static constexpr KindSet declaring{
      Kind::ModuleHeader, Kind::Signature,        Kind::FunctionDecl,      Kind::ForeignDecl,
      Kind::VarPat,       Kind::PatternSignature, Kind::PatternSynonym,    Kind::TypeSynonym,
      Kind::FamilyDecl,   Kind::DataDecl,         Kind::ClassDecl,         Kind::FieldDecl,
      Kind::Constructor,  Kind::InfixConstructor, Kind::RecordConstructor, Kind::GadtConstructor};
  const std::optional<SyntaxToken> name = declaring.contains(node.kind()) ? declared_token(node) : std::nullopt;
  if (!name) return std::nullopt;
  const auto declared = [&](SymbolKind kind, const KindSet& body = {}) {
    return Declaration{.name = *name, .kind = kind, .signature = range_before(node, body)};
  };
  switch (node.kind()) {
    case Kind::ModuleHeader: return declared(SymbolKind::Module, {Kind::ItemList, Kind::WarningNote, Kind::WhereKw});
    case Kind::Signature:
    case Kind::ForeignDecl:
    case Kind::FunctionDecl: return declared(kind_of_value(node, *name), {Kind::Equals, Kind::GuardedBody});
    case Kind::VarPat: return pattern_variable(node, *name);
    case Kind::PatternSignature:
    case Kind::PatternSynonym: return declared(SymbolKind::Constructor, {Kind::MemberBlock});
    case Kind::TypeSynonym:
    case Kind::FamilyDecl: return declared(SymbolKind::Type, {Kind::FamilyBody});
    case Kind::DataDecl: return declared(kind_of_data(node), {Kind::Equals, Kind::GadtBody, Kind::DerivingClause});
    case Kind::ClassDecl: return declared(SymbolKind::Interface, {Kind::MemberBlock});
    case Kind::FieldDecl: return declared(SymbolKind::Field);
    default: return declared(SymbolKind::EnumMember);
  }
}

}  // namespace holly::haskell
