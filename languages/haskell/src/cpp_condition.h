#pragma once

#include "cpp_macros.h"

namespace holly::haskell {

/// Whether the condition of an `#if` is true, by C's rules for 64-bit integers. What cannot be read counts as 0.
bool condition_holds(const Macros& macros, std::string_view condition);

}  // namespace holly::haskell
