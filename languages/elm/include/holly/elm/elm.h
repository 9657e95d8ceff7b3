#pragma once

#include <holly/cst/language.h>
#include <holly/elm/ast.h>

namespace holly::elm {

/// Elm 0.19.1, for `holly::parse`.
[[nodiscard]] const Language& language();

}  // namespace holly::elm
