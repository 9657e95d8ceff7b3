// Runs of steps that are parsed better as a whole than one by one.

#include <algorithm>

#include "passes.h"
#include "starts.h"

namespace holly::grammar::parsing {
namespace {

/// `(',' A)*`
bool repeats_separator(const Step& step) {
  if (!step.is(Step::Form::Repeat) || !step.optional || step.unwinds || step.indented) return false;
  const Steps inner = steps_of(step.parts[0]);
  return inner.size() > 1 && inner[0].is(Step::Form::Token);
}

/// Turns `A (',' A)* ','?` into one step. The first and the last may be missing, but not both.
void find_list(std::vector<Step>& steps, std::size_t& index) {
  const Step loop = steps[index];
  const Step& separator = steps_of(loop.parts[0])[0];
  const Steps entry = steps_of(loop.parts[0]).subspan(1);
  const bool has_head = index >= entry.size() &&
                        std::ranges::equal(entry, Steps(steps).subspan(index - entry.size(), entry.size()), same);
  const bool trails = index + 1 < steps.size() && same(steps[index + 1], wrap(Step::Form::Optional, separator));
  if (!has_head && !trails) return;

  Step list{
      .form = Step::Form::List, .origin = loop.origin, .parts = {sequence(joined(entry), loop.origin), separator}};
  list.optional = !has_head;
  list.trailing = trails;
  const auto end = steps.begin() + static_cast<std::ptrdiff_t>(index + (trails ? 2 : 1));
  if (has_head) index -= entry.size();
  steps.erase(steps.begin() + static_cast<std::ptrdiff_t>(index + 1), end);
  steps[index] = has_head ? list : wrap(Step::Form::Optional, sequence({separator, list}, loop.origin));
}

void find_lists(Step& step) {
  for (Step& part : step.parts) find_lists(part);
  if (step.is(Step::Form::Sequence)) {
    for (std::size_t i = 0; i < step.parts.size(); ++i) {
      if (repeats_separator(step.parts[i])) find_list(step.parts, i);
    }
    step = sequence(std::move(step.parts), step.origin);
  } else if (step.is(Step::Form::Optional) &&
             (step.parts[0].is(Step::Form::List) || step.parts[0].is(Step::Form::Repeat))) {
    step = Step(std::move(step.parts[0]));
    step.optional = true;
  }
}

/// Flags and columns do not hold between a bracket and its closer.
void find_brackets(const Plan& plan, Step& step) {
  const auto takes_only = [&plan](std::string_view characters) {
    return [tokens = plan.spelt_with(characters)](const Step& part) {
      return part.is(Step::Form::Token) && includes(tokens, part.kinds);
    };
  };
  const auto ends_with_closer = [&](const Step& part) {
    const Steps steps = steps_of(part);
    return std::ranges::any_of(steps, takes_only(")]}"));
  };
  for (Step& part : step.parts) find_brackets(plan, part);
  if (!step.is(Step::Form::Sequence)) return;
  std::vector<Step>& steps = step.parts;
  for (std::size_t open = steps.size(); open-- > 0;) {
    if (!takes_only("([{")(steps[open])) continue;
    const auto first = steps.begin() + static_cast<std::ptrdiff_t>(open + 1);
    const auto last = std::find_if(first, steps.end(), [&](const Step& part) {
      return std::ranges::any_of(alternatives_of(part), ends_with_closer);
    });
    if (last == steps.end()) continue;
    *first = wrap(Step::Form::Scoped, sequence({first, last + 1}, first->origin));
    steps.erase(first + 1, last + 1);
  }
}

/// Where a node ends with an optional part that ends with the same node, as `else if` does, the routine can loop.
void find_chain(Plan& plan, RoutineId id) {
  std::vector<Step>& steps = plan.routines[id].body.parts;
  const bool is_node = steps.size() > 2 && steps.back().is(Step::Form::Finish) && id != root;
  if (plan.routines[id].role != Routine::Role::Node || !is_node || !steps[steps.size() - 2].is(Step::Form::Optional))
    return;
  Step& branch = steps[steps.size() - 2].parts[0];
  if (!branch.is(Step::Form::Sequence) || !branch.parts.back().is(Step::Form::Call)) return;
  Step& last = branch.parts.back();
  const Routine& callee = plan.routines[last.routine];
  if (last.routine != id && callee.role != Routine::Role::Plain) return;

  std::vector<Step> alternatives = joined(alternatives_of(last.routine == id ? last : callee.body));
  const auto self = std::ranges::find_if(alternatives, [id](const Step& step) { return step.calls(id); });
  if (self == alternatives.end() || plan.routines[id].backtracks) return;
  self->form = Step::Form::Again;
  last = {.form = Step::Form::Choice,
          .origin = last.origin,
          .parts = std::move(alternatives),
          .name = describe(plan, callee)};
}

}  // namespace

void find_idioms(Plan& plan) {
  const bool brackets_matter = !plan.notation.flags.empty() || !plan.notation.indented.empty();
  for (RoutineId id = 0; id < plan.routines.size(); ++id) {
    Routine& routine = plan.routines[id];
    if (!routine.is_reachable) continue;
    find_lists(routine.body);
    if (brackets_matter) find_brackets(plan, routine.body);
  }
  for (RoutineId id = 0; id < plan.routines.size(); ++id) find_chain(plan, id);
}

}  // namespace holly::grammar::parsing
