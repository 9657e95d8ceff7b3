#pragma once

#include <holly/edit/fixity.h>

#include "plan.h"
#include "recorder.h"

namespace holly::edit_detail {

/// Adds to `plan` what its tree needs at `seams` for its text to be read as it is meant: parentheses and blocks, the
/// separators that end statements, and the nesting that a parser gives to chains. Gives whether a block was added.
bool plan_mending(EditPlan& plan, std::vector<Seam> seams, const Fixities* fixities);

}  // namespace holly::edit_detail
