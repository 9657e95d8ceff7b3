// An attempt that fails is undone with its errors. So one that took in a function's body would turn a slip in that body
// into an error at the function's start. `until` ends the attempt where the rule is certain.

#include <fmt/format.h>

#include <algorithm>

#include "passes.h"

namespace holly::grammar::parsing {
namespace {

/// Moves the steps up to the token into a routine of their own, which backtracks in the rule's place.
Fault shorten_attempt(Plan& plan, RoutineId id) {
  const Routine rule = plan.routines[id];
  const Steps steps = steps_of(rule.body);
  const auto is_last = [&rule](const Step& step) {
    return step.is(Step::Form::Token) && step.kinds == rule.backtracks_until;
  };
  const auto last = std::ranges::find_if(steps, is_last);
  if (last == steps.end()) {
    return Error{rule.origin.line,
                 fmt::format("`until` needs a token that `{}` always has, outside any group, and a rule that is no "
                             "operator or suffix",
                             rule.name)};
  }
  const RoutineId head = plan.add({.name = rule.name + "_head",
                                   .description = rule.description,
                                   .origin = rule.origin,
                                   .body = sequence({steps.begin(), last + 1}, rule.origin),
                                   .backtracks = true});
  const Step attempt = call(head, rule.origin);
  plan.routines[id].body = sequence(joined(Steps(&attempt, 1), {last + 1, steps.end()}), rule.origin);
  plan.routines[id].backtracks = false;
  return std::nullopt;
}

}  // namespace

Fault shorten_attempts(Plan& plan) {
  for (RoutineId id = 0; id < plan.routines.size(); ++id) {
    if (is_empty(plan.routines[id].backtracks_until)) continue;
    if (Fault fault = shorten_attempt(plan, id)) return fault;
  }
  return std::nullopt;
}

}  // namespace holly::grammar::parsing
