#include "plan.h"

#include <holly/lexer/decode.h>

namespace holly::cli {

Plan plan_for(const Source& source, std::span<const TextEdit> edits, Destination destination) {
  Plan plan{.has_edits = !edits.empty()};
  const auto new_bytes = [&] { return encode(apply_edits(source.text, edits), source.encoding); };
  if (destination == Destination::Diff) {
    add_diff(plan.output, source, edits);
  } else if (destination == Destination::Stdout) {
    plan.output.out = new_bytes();
  } else if (plan.has_edits) {
    plan.change = FileChange{source.path(), encode(source.text, source.encoding), new_bytes()};
  }
  return plan;
}

bool carry_out_plans(std::span<Plan> plans, Console& console) {
  std::vector<FileChange> changes;
  for (Plan& plan : plans) {
    console.print(plan.output);
    if (plan.change) changes.push_back(*std::move(plan.change));
  }
  Report report;
  replace_all(changes, report);
  console.print(report);
  return report.status == Status::Success;
}

}  // namespace holly::cli
