#pragma once

#include <holly/patterns/syntax.h>

namespace holly::haskell {

/// What `patterns::Pattern::compile` needs to read Haskell.
[[nodiscard]] const patterns::Syntax& pattern_syntax();

}  // namespace holly::haskell
