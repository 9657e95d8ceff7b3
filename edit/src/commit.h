#pragma once

#include "walk.h"

namespace holly::edit_detail {

/// Makes the edits of `plan`, with all that follows from them.
[[nodiscard]] Result<Walked, Diagnostic> carry_out(const EditPlan& plan);

}  // namespace holly::edit_detail
