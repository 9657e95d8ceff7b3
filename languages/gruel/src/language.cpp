#include <holly/gruel/gruel.h>
#include <holly/gruel/syntax.h>

#include <algorithm>

#include "precedence.h"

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
    case Kind::BindingPattern: return SymbolKind::Variable;
    case Kind::FieldPattern:
      return FieldPattern::cast(node)->pattern() ? std::nullopt : std::optional(SymbolKind::Variable);
    default: return std::nullopt;
  }
}

/// From a node's first word, after its directives, up to the first child in `stop`.
TextRange head(const SyntaxNode& node, const KindSet& stop) {
  std::optional<TextRange> range;
  for (const SyntaxElement child : node.children()) {
    if (stop.contains(child.kind())) break;
    if (child.is_trivia() || child.kind() == Kind::Directive) continue;
    range = TextRange{range.value_or(child.range()).start, child.range().end};
  }
  return range.value_or(node.range());
}

std::optional<Declaration> declaration(SyntaxNode node) {
  static constexpr KindSet bodies{Kind::Block, Kind::FieldList, Kind::VariantList, Kind::FnList, Kind::Semicolon};
  static constexpr KindSet binders{Kind::LetStmt, Kind::MatchArm, Kind::ForExpr};
  const std::optional<SymbolKind> kind = symbol_kind(node);
  if (!kind) return std::nullopt;
  const auto name = std::ranges::find(node.children(), Kind::Ident, &SyntaxElement::kind);
  if (name == std::default_sentinel) return std::nullopt;

  Declaration declared{*(*name).as_token(), *kind, *kind == SymbolKind::EnumMember ? node.range() : head(node, bodies)};
  if (*kind != SymbolKind::Variable) return declared;
  const auto binder = std::ranges::find_if(node.ancestors(), [](SyntaxNode n) { return binders.contains(n.kind()); });
  if (binder != std::default_sentinel && (*binder).kind() == Kind::LetStmt) {
    declared.signature = head(*binder, {Kind::Eq});
    declared.visible_from = (*binder).range().end;
  }
  return declared;
}

}  // namespace

void syntax::complete(Language& language, Grammar& /*grammar*/) {
  static const PrecedenceRules precedence = with_bare_return(*language.precedence);
  language.precedence = &precedence;
  language.spacing = &spacing_rules;
  language.docs = {.targets = Kinds::AnyItem | KindSet{Kind::Field, Kind::Variant},
                   .module_doc = ModuleDoc::FirstDetachedBlock};
  language.declaration = declaration;
  language.scopes = {Kind::Fn, Kind::FnExpr, Kind::Block, Kind::MatchArm, Kind::ForExpr};
}

}  // namespace holly::gruel
