// Which routines call which: what is reachable, what cannot make progress, and where nesting is counted.

#include <fmt/format.h>

#include <algorithm>

#include "../names.h"
#include "followers.h"
#include "passes.h"
#include "starts.h"

namespace holly::grammar::parsing {
namespace {

/// The routines that each one calls.
using CallGraph = std::vector<std::vector<RoutineId>>;

CallGraph all_calls(const Plan& plan) {
  CallGraph graph;
  for (const Routine& routine : plan.routines) {
    std::vector<RoutineId>& callees = graph.emplace_back();
    for_each_step(routine.body, [&](const Step& step) {
      if (step.is(Step::Form::Call)) callees.push_back(step.routine);
    });
  }
  return graph;
}

CallGraph leading_calls(const Plan& plan) {
  CallGraph graph;
  for (const Routine& routine : plan.routines) {
    std::vector<RoutineId>& callees = graph.emplace_back();
    for_each_leading_step(plan, steps_of(routine.body), [&](const Step& step) {
      if (step.is(Step::Form::Call)) callees.push_back(step.routine);
    });
  }
  return graph;
}

/// For each routine that one or more calls from `start` reach, the one that calls it on a shortest way.
std::map<RoutineId, RoutineId> callers_from(const CallGraph& graph, RoutineId start) {
  std::map<RoutineId, RoutineId> callers;
  std::vector<RoutineId> queue{start};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const RoutineId caller = queue[next];
    for (const RoutineId callee : graph[caller]) {
      if (callers.emplace(callee, caller).second) queue.push_back(callee);
    }
  }
  return callers;
}

Fault check_leading_cycle(const Plan& plan, const CallGraph& graph, RoutineId id) {
  const std::map<RoutineId, RoutineId> callers = callers_from(graph, id);
  if (!callers.contains(id)) return std::nullopt;
  const Routine& routine = plan.routines[plan.routines[id].origin.rule];
  const Routine& last = plan.routines[plan.routines[callers.at(id)].origin.rule];
  const std::string through =
      &last == &routine ? "" : fmt::format(", through `{}` on line {}", last.name, last.origin.line);
  return Error{routine.origin.line,
               fmt::format("`{}` can begin with itself{}: a left-recursive node must begin with its own name, or with "
                           "that of a union that lists it",
                           routine.name, through)};
}

Fault check_step(const Plan& plan, const Step& step, const Step* parent) {
  const std::string& rule = plan.routines[step.origin.rule].name;
  if (step.is(Step::Form::Repeat) && start_of(plan, step.parts[0]).nullable) {
    return Error{step.origin.line,
                 fmt::format("`{}` repeats something that can match nothing, and so would loop", rule)};
  }
  const Start start = start_of(plan, step);
  if (!start.nullable && is_empty(start.first) && !leading_guards(steps_of(step)).empty()) {
    return Error{step.origin.line, "this look-ahead shuts out all that can follow it"};
  }
  const bool is_optional = parent != nullptr && parent->is(Step::Form::Optional);
  if (step.is(Step::Form::Call) && !is_optional) {
    const Routine& callee = plan.routines[step.routine];
    if (callee.role == Routine::Role::Node && callee.start.nullable) {
      return Error{step.origin.line,
                   fmt::format("`{0}` can be empty, and then makes no node: write `{0}?`", callee.name)};
    }
  }
  for (const Step& part : step.parts) {
    if (Fault fault = check_step(plan, part, &step)) return fault;
  }
  return std::nullopt;
}

}  // namespace

void mark_reachable(Plan& plan) {
  const std::map<RoutineId, RoutineId> reached = callers_from(all_calls(plan), root);
  for (RoutineId id = 0; id < plan.routines.size(); ++id) {
    plan.routines[id].is_reachable = id == root || reached.contains(id);
  }
}

Fault check_progress(const Plan& plan) {
  const CallGraph graph = leading_calls(plan);
  const ShortestTexts texts(plan);
  std::optional<RoutineId> endless;
  for (RoutineId id = 0; id < plan.routines.size(); ++id) {
    if (!plan.routines[id].is_reachable) continue;
    if (Fault fault = check_leading_cycle(plan, graph, id)) return fault;
    if (Fault fault = check_step(plan, plan.routines[id].body, nullptr)) return fault;
    // A rule that only names an endless one is not to blame.
    if (!endless && !texts.of(call(id, {})) && callers_from(all_calls(plan), id).contains(id)) endless = id;
  }
  if (!endless) return std::nullopt;
  const Routine& rule = plan.routines[plan.routines[*endless].origin.rule];
  return Error{rule.origin.line, fmt::format("`{}` can never end, so no text matches it", rule.name)};
}

void guard_cycles(Plan& plan) {
  const CallGraph calls = all_calls(plan);
  std::vector<std::size_t> call_counts(calls.size());
  std::vector<RoutineId> order;
  for (RoutineId id = 0; id < calls.size(); ++id) {
    if (!plan.routines[id].is_reachable) continue;
    order.push_back(id);
    for (const RoutineId callee : calls[id]) ++call_counts[callee];
  }
  // The count is left to the unions that are called most, as an expression is. Then a construct counts once.
  std::ranges::stable_sort(order, {}, [&](RoutineId id) {
    return std::tuple(plan.routines[id].recursion.has_value(), is_union_name(plan.routines[id].name), call_counts[id]);
  });
  CallGraph unguarded(calls.size());
  for (const RoutineId id : order) {
    unguarded[id] = calls[id];
    plan.routines[id].counts_nesting = callers_from(unguarded, id).contains(id);
    if (plan.routines[id].counts_nesting) unguarded[id].clear();
  }
}

}  // namespace holly::grammar::parsing
