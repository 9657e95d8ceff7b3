#include <holly/cst/language.h>

#include "tally.h"

namespace tally {
namespace {

using holly::Declaration;
using holly::SymbolKind;

/// Gives the language server its outline and its hovers.
std::optional<Declaration> declaration(holly::SyntaxNode node) {
  if (const auto function = Function::cast(node); function && function->name() && function->params()) {
    const holly::TextRange signature{node.range().start, function->params()->syntax().range().end};
    return Declaration{*function->name(), SymbolKind::Function, signature};
  }
  if (const auto let = LetStmt::cast(node); let && let->name()) {
    return Declaration{*let->name(), SymbolKind::Variable, node.range(), /*visible_from=*/node.range().end};
  }
  if (const auto param = Param::cast(node)) return Declaration{*param->name(), SymbolKind::Parameter, node.range()};
  return std::nullopt;
}

constexpr std::array<std::string_view, 1> extensions{".tally"};
constexpr std::array fragments{holly::FragmentRule{Kinds::AnyExpr, expr}};
constexpr holly::Grammar grammar{.lex = lex, .item = statement, .fragments = fragments};

constexpr holly::Language tally_language{
    .name = "tally",
    .extensions = extensions,
    .kinds = kind_table,
    .grammar = &grammar,
    .separators = {Kind::Comma},
    .docs = {.targets = {Kind::Function, Kind::LetStmt}},
    .declaration = declaration,
    .scopes = {Kind::Function, Kind::Block},
};

}  // namespace

const holly::Language& language() { return tally_language; }

}  // namespace tally
