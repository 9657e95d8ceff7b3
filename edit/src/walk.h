#pragma once

#include "plan.h"
#include "recorder.h"

namespace holly::edit_detail {

struct Walked {
  SyntaxTree tree;
  std::vector<TextEdit> edits;
  /// Indexed by `Mark`.
  std::vector<Placed> marks;
};

/// Carries out a completed plan. Fails where an edit is never reached, as it lies in something that is not written.
[[nodiscard]] Result<Walked> walk(const EditPlan& plan);

}  // namespace holly::edit_detail
