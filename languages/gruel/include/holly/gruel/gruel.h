#pragma once

#include <holly/cst/language.h>
#include <holly/gruel/ast.h>

namespace holly::gruel {

/// Gruel: `.gruel` files.
[[nodiscard]] const Language& language();

}  // namespace holly::gruel
