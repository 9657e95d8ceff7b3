#pragma once

#include <holly/patterns/syntax.h>

namespace holly::elm {

/// What `patterns::Pattern::compile` needs to read Elm.
[[nodiscard]] const patterns::Syntax& pattern_syntax();

}  // namespace holly::elm
