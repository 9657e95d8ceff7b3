#pragma once

#include <holly/names/project.h>

namespace holly::gruel {

/// How Gruel binds and uses names, for a `names::Project`.
[[nodiscard]] const names::Rules& name_rules();

}  // namespace holly::gruel
