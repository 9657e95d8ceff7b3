#pragma once

#include "plan.h"

namespace holly::edit_detail {

/// Gives each insertion of `plan` its place, its separators and its whitespace. The removals must be complete.
void fit_insertions(EditPlan& plan);

}  // namespace holly::edit_detail
