#pragma once

#include <holly/patterns/syntax.h>

namespace holly::gruel {

/// What `patterns::Pattern::compile` needs to read Gruel.
[[nodiscard]] const patterns::Syntax& pattern_syntax();

}  // namespace holly::gruel
