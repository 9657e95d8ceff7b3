#include <holly/gruel/gruel.h>

#include "rules.h"

namespace holly::gruel {
namespace {

std::optional<SymbolKind> symbol_kind(const SyntaxNode& node) {
  switch (node.kind()) {
    case Kind::Fn: {
      const auto list = node.parent();
      const auto owner = list ? list->parent() : std::nullopt;
      return owner && owner->kind() != Kind::LinkExtern ? SymbolKind::Method : SymbolKind::Function;
    }
    case Kind::Struct: return SymbolKind::Struct;
    case Kind::Enum: return SymbolKind::Enum;
    case Kind::Interface: return SymbolKind::Interface;
    case Kind::Derive: return SymbolKind::Class;
    case Kind::Const: return SymbolKind::Constant;
    case Kind::Field: return SymbolKind::Field;
    case Kind::Variant: return SymbolKind::EnumMember;
    case Kind::Param: return SymbolKind::Parameter;
    case Kind::LetStmt: return SymbolKind::Variable;
    default: return std::nullopt;
  }
}

std::optional<Declaration> declaration(SyntaxNode node) {
  static constexpr KindSet bodies{Kind::Block, Kind::FieldList, Kind::VariantList, Kind::FnList, Kind::Semicolon};
  const std::optional<SymbolKind> kind = symbol_kind(node);
  if (!kind) return std::nullopt;
  std::optional<SyntaxToken> name;
  std::optional<TextRange> signature;
  for (const SyntaxElement child : node.children()) {
    if (child.is_trivia() || child.kind() == Kind::Directive) continue;
    const bool ends_signature = child.kind() == Kind::Eq ? *kind == SymbolKind::Variable : bodies.contains(child.kind());
    if (ends_signature && *kind != SymbolKind::EnumMember) break;
    if (child.kind() == Kind::Ident || child.kind() == Kind::BindingPattern) name = child.last_token();
    signature = TextRange{signature.value_or(child.range()).start, child.range().end};
  }
  if (!name || name->kind() != Kind::Ident) return std::nullopt;
  return Declaration{*name, *kind, *signature};
}

constexpr std::array<std::string_view, 1> extensions{".gruel"};

constexpr std::array fragments{
    FragmentRule{Kinds::AnyItem, item},       FragmentRule{Kinds::AnyStmt, statement},
    FragmentRule{Kinds::AnyType - KindSet{Kind::EnumType, Kind::InterfaceType}, type},
    FragmentRule{Kinds::AnyExpr, expr},       FragmentRule{Kinds::AnyPattern, pattern},
};

constexpr Grammar grammar{.lex = lex, .item = item, .fragments = fragments};

constexpr Language gruel{
    .name = "gruel",
    .extensions = extensions,
    .kinds = kind_table,
    .grammar = &grammar,
    .separators = {Kind::Comma},
    .docs = {.targets = Kinds::AnyItem | KindSet{Kind::Field, Kind::Variant},
             .module_doc = ModuleDoc::FirstDetachedBlock},
    .declaration = declaration,
};

}  // namespace

const Language& language() { return gruel; }

}  // namespace holly::gruel
