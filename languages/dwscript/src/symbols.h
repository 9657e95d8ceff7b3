#pragma once

#include <holly/cst/language.h>

namespace holly::dwscript {

/// See `Language::declaration`.
std::optional<Declaration> declared_by(SyntaxNode node);

}  // namespace holly::dwscript
