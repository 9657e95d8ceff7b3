#pragma once

#include <holly/names/project.h>

namespace holly::elm {

/// How Elm binds and uses names, for a `names::Project`.
[[nodiscard]] const names::Rules& name_rules();

}  // namespace holly::elm
