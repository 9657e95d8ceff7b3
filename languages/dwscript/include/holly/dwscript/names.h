#pragma once

#include <holly/names/rules.h>

namespace holly::dwscript {

/// How DWScript binds and uses names, for `names::Project`.
const names::Rules& name_rules();

}  // namespace holly::dwscript
