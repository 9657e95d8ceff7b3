#pragma once

#include <holly/patterns/syntax.h>

namespace holly::dwscript {

/// What `patterns::Pattern::compile` needs to read DWScript.
[[nodiscard]] const patterns::Syntax& pattern_syntax();

}  // namespace holly::dwscript
