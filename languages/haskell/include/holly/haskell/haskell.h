#pragma once

#include <holly/cst/language.h>
#include <holly/haskell/ast.h>
#include <holly/haskell/values.h>

namespace holly::haskell {

/// Haskell 2010 with GHC's extensions. It lives as long as the program, and any thread may use it.
[[nodiscard]] const Language& language();

}  // namespace holly::haskell
