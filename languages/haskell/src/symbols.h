#pragma once

#include <holly/cst/language.h>

namespace holly::haskell {

/// What `node` declares, for outlines and hovers.
std::optional<Declaration> declaration_of(SyntaxNode node);

/// `Function`, or `Operator` for a name of symbols.
[[nodiscard]] SymbolKind kind_of_function(std::string_view name);

/// Whether `member` is a signature that gives a class its methods, and not a default's or an instance's.
[[nodiscard]] bool declares_methods(const SyntaxNode& member);

}  // namespace holly::haskell
