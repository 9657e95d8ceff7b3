#pragma once

#include <holly/cst/language.h>

namespace holly::haskell {

/// What `node` declares, for outlines and hovers.
std::optional<Declaration> declaration_of(SyntaxNode node);

}  // namespace holly::haskell
