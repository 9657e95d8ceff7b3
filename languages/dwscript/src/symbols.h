#pragma once

#include <holly/cst/language.h>

namespace holly::dwscript {

/// See `Language::declaration`.
std::optional<Declaration> declared_by(SyntaxNode node);
/// The kind alone, which is quicker.
std::optional<SymbolKind> symbol_kind(const SyntaxNode& node);

}  // namespace holly::dwscript
