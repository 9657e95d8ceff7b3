#pragma once

// What the commands share that change all their files or none.

#include "console.h"
#include "outcome.h"
#include "transaction.h"

namespace holly::cli {

/// What a command would do to one file. Nothing is printed or written until every file has a plan.
struct Plan {
  /// The diff or the new text.
  Report output;
  std::optional<FileChange> change;
  bool has_edits = false;
};

Plan plan_for(const Source& source, std::span<const TextEdit> edits, Destination destination);

/// Prints each plan's output and replaces the files. False where none could be replaced, which it has then reported.
bool carry_out_plans(std::span<Plan> plans, Console& console);

}  // namespace holly::cli
