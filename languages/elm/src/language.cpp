#include <holly/elm/elm.h>

#include "grammar.h"
#include "precedence.h"

namespace holly::elm {
namespace {

std::optional<SyntaxToken> first_name(const SyntaxNode& node) {
  for (const SyntaxElement child : node.children()) {
    if (child.kind() == Kind::LowerName || child.kind() == Kind::UpperName) return child.as_token();
  }
  return std::nullopt;
}

/// A declaration that its whole text sums up.
std::optional<Declaration> whole(const SyntaxNode& node, const std::optional<SyntaxToken>& name, SymbolKind kind) {
  if (!name) return std::nullopt;
  return Declaration{*name, kind, node.range()};
}

/// A value is summed up by its annotation, or else by its name and parameters.
std::optional<Declaration> value(const ValueDecl& decl) {
  const std::optional<TypeAnnotation> annotation = decl.annotation();
  const std::optional<SyntaxToken> name = annotation && !decl.name() ? annotation->name() : decl.name();
  if (!name) return std::nullopt;
  const std::optional<AnyPattern> last = decl.parameters().last();
  const std::optional<AnyType> type = annotation ? annotation->type() : std::nullopt;
  const std::optional<SyntaxNode> parent = decl.syntax().parent();

  SymbolKind kind = parent && parent->kind() == Kind::LetExpr ? SymbolKind::Variable : SymbolKind::Constant;
  if (last || (type && type->is<FunctionType>())) kind = SymbolKind::Function;
  const TextRange head{name->range().start, (last ? last->syntax().range() : name->range()).end};
  return Declaration{*name, kind, annotation ? annotation->syntax().range() : head};
}

std::optional<Declaration> module(const ModuleHeader& header) {
  const std::optional<ModuleName> path = header.name();
  const std::optional<SyntaxToken> name = path ? path->name() : std::nullopt;
  if (!path || !name) return std::nullopt;
  return Declaration{*name, SymbolKind::Module, {header.syntax().range().start, path->syntax().range().end}};
}

std::optional<Declaration> declared_by(SyntaxNode node) {
  if (const auto decl = ValueDecl::cast(node)) return value(*decl);
  if (const auto header = ModuleHeader::cast(node)) return module(*header);
  if (const auto infix = InfixDecl::cast(node)) {
    const std::optional<OperatorRef> symbol = infix->symbol();
    return whole(node, symbol ? symbol->op() : std::nullopt, SymbolKind::Operator);
  }
  switch (node.kind()) {
    case Kind::TypeDecl: return whole(node, first_name(node), SymbolKind::Enum);
    case Kind::Variant: return whole(node, first_name(node), SymbolKind::EnumMember);
    case Kind::TypeAliasDecl: return whole(node, first_name(node), SymbolKind::Type);
    case Kind::FieldType: return whole(node, first_name(node), SymbolKind::Field);
    case Kind::PortDecl: return whole(node, first_name(node), SymbolKind::Function);
    case Kind::NamePattern:
    case Kind::AliasPattern: return whole(node, first_name(node), SymbolKind::Parameter);
    default: return std::nullopt;
  }
}

/// A declaration on its own starts a layout block, as it would in a file or a `let`.
bool lone_declaration(Parser& p) {
  p.open_layout_block();
  p.admit();
  return declaration(p);
}

constexpr std::array<std::string_view, 1> extensions{".elm"};

constexpr std::array fragments{
    FragmentRule{Kinds::AnyExpr, expression},          FragmentRule{Kinds::AnyType, type},
    FragmentRule{Kinds::AnyPattern, pattern},          FragmentRule{Kinds::AnyDecl, lone_declaration},
    FragmentRule{{Kind::ModuleHeader}, module_header}, FragmentRule{{Kind::Import}, import},
};

constexpr std::array<Slip, 3> slips{{
    {.meant = Kind::Colon, .written = "::", .hint = "`::` puts an element before a list"},
    {.meant = Kind::Equals, .written = ":", .hint = "`:` gives a type, and `=` a value"},
    {.meant = Kind::Equals,
     .after = {Kind::LowerName, Kind::Underscore, Kind::RParen, Kind::RBrace},
     .hint = "the lines below look like a value"},
}};

constexpr std::array<TokenPair, 4> sequels{{
    {Kind::IfKw, Kind::ThenKw},
    {Kind::IfKw, Kind::ElseKw},
    {Kind::LetKw, Kind::InKw},
    {Kind::CaseKw, Kind::OfKw},
}};

constexpr Grammar grammar{
    .lex = lex,
    .item = top_level_item,
    .fragments = fragments,
    .text_matters = {Kind::TypeAnnotation, Kind::ValueDecl, Kind::InfixDecl},
    .recovery = {.slips = slips, .sequels = sequels},
};

constexpr Language elm{
    .name = "elm",
    .extensions = extensions,
    .kinds = kind_table,
    .grammar = &grammar,
    .separators = {Kind::Comma, Kind::Bar},
    .layout = {.openers = {Kind::LetKw, Kind::OfKw}},
    .docs = {.targets = Kinds::AnyDecl,
             .allows_blank_line = true,
             .module_doc = ModuleDoc::AfterHeader,
             .header = Kind::ModuleHeader},
    .declaration = declared_by,
    .scopes = {Kind::ValueDecl, Kind::LambdaExpr, Kind::LetExpr, Kind::CaseBranch},
    .precedence = &precedence_rules,
    .spacing = &spacing_rules,
};

}  // namespace

const Language& language() { return elm; }

}  // namespace holly::elm
