#pragma once

#include <holly/fmt/format.h>

namespace holly::elm {

/// The whitespace of elm-format 0.8.8, for `holly::format`.
[[nodiscard]] const Style& style();

}  // namespace holly::elm
