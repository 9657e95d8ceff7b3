#pragma once

#include "plan.h"

// How steps begin, and what a message calls them.
namespace holly::grammar::parsing {

Start start_of(const Plan& plan, Steps steps);
inline Start start_of(const Plan& plan, const Step& step) { return start_of(plan, Steps(&step, 1)); }

/// Calls `function` with each step, at any depth, that can run before `steps` has taken a token.
template <class Function>
void for_each_leading_step(const Plan& plan, Steps steps, const Function& function) {
  for (const Step& step : steps) {
    function(step);
    if (step.is(Step::Form::Choice)) {
      for (const Step& alternative : step.parts) for_each_leading_step(plan, Steps(&alternative, 1), function);
    } else {
      for_each_leading_step(plan, step.parts, function);
    }
    if (!start_of(plan, step).nullable) return;
  }
}

/// The guards that `steps` begin with.
Steps leading_guards(Steps steps);
/// Whether an alternative is what is left when no other starts: it can be empty, and has no guard.
bool is_default(const Plan& plan, const Step& alternative);
/// The alternatives of a choice: first those with a look-ahead, in the file's order, and last those that can be empty.
std::vector<const Step*> in_order_of_trial(const Plan& plan, const Step& choice);

/// What is expected where `steps` should start: "an expression", "`,` or `)`". Empty if they take no token.
std::string describe(const Plan& plan, Steps steps);
inline std::string describe(const Plan& plan, const Step& step) { return describe(plan, Steps(&step, 1)); }
std::string describe(const Plan& plan, const KindSet& tokens);
std::string describe(const Plan& plan, const Routine& routine);

}  // namespace holly::grammar::parsing
