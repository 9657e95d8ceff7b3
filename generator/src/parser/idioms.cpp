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

/// The call at the end of an optional part at the end of a node, or null.
Step* last_optional_call(Routine& node) {
  std::vector<Step>& steps = node.body.parts;
  if (node.role != Routine::Role::Node || steps.size() < 3 || !steps.back().is(Step::Form::Finish)) return nullptr;
  Step& ending = steps[steps.size() - 2];
  if (!ending.is(Step::Form::Optional) || !ending.parts[0].is(Step::Form::Sequence)) return nullptr;
  Step& last = ending.parts[0].parts.back();
  return last.is(Step::Form::Call) ? &last : nullptr;
}

/// Where that call can give the same node, as after `else`, the routine can loop.
void find_chain(Plan& plan, RoutineId id) {
  Step* const found = last_optional_call(plan.routines[id]);
  if (found == nullptr || id == root) return;
  Step& last = *found;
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
