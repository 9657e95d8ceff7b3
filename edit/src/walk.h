#pragma once

#include "plan.h"
#include "recorder.h"

namespace holly::edit_detail {

struct Walked {
  SyntaxTree tree;
  std::vector<TextEdit> edits{};
  /// In the order in which they were made.
  std::vector<Placed> marks{};
  std::vector<Seam> seams{};
  /// Some of its whitespace came from a factory.
  bool has_made_gaps = false;
};

/// Carries out a completed plan. Fails where an edit is never reached, as it lies in something that is not written.
[[nodiscard]] Result<Walked, Diagnostic> walk(const EditPlan& plan);

/// Writes `snippet` alone, in place of `original` if there is one. `plan` is empty, and of the tree of `original` or
/// else of the snippet. The result's root is an `Error` node around what was written, and it has no edits.
[[nodiscard]] Result<Walked, Diagnostic> walk_alone(const EditPlan& plan, const Snippet& snippet,
                                                    const std::optional<SyntaxNode>& original);

}  // namespace holly::edit_detail
