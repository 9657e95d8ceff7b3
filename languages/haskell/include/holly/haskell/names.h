#pragma once

#include <holly/names/rules.h>

namespace holly::haskell {

/// How Haskell binds and uses names, for a `names::Project`.
[[nodiscard]] const names::Rules& name_rules();

}  // namespace holly::haskell
