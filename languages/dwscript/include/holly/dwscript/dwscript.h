#pragma once

#include <holly/cst/language.h>
#include <holly/dwscript/ast.h>

namespace holly::dwscript {

/// DWScript: `.dws`, `.pas` and `.inc` files.
[[nodiscard]] const Language& language();

}  // namespace holly::dwscript
