#include "starts.h"

#include <fmt/format.h>

#include <algorithm>

#include "../names.h"
#include "passes.h"

namespace holly::grammar::parsing {
namespace {

/// How `rest` begins with `guard` before it.
Start guarded(const Step& guard, Start rest) {
  if (!guard.name.empty()) return {rest.first, {}, rest.nullable};
  KindSet leading;
  KindSet decisive;
  for (const std::vector<KindSet>& run : guard.ahead) {
    leading = leading | run[0];
    if (run.size() == 1) decisive = decisive | run[0];
  }
  if (guard.negated) return {rest.first - decisive, rest.sure - leading, rest.nullable, rest.unasked - leading};
  return {rest.first & leading, rest.sure & decisive, rest.nullable};
}

Start either(const Start& one, const Start& other, bool nullable) {
  return {one.first | other.first, one.sure | other.sure, nullable, one.unasked | other.unasked};
}

Start start_of_choice(const Plan& plan, const Step& step) {
  Start whole;
  for (const Step& alternative : step.parts) {
    const Start start = start_of(plan, alternative);
    whole = either(whole, start, whole.nullable || start.nullable);
  }
  return whole;
}

Start own_start(const Plan& plan, const Step& step) {
  if (step.is(Step::Form::Token)) return {step.kinds, step.kinds, false, step.kinds};
  if (step.is(Step::Form::Choice)) return start_of_choice(plan, step);
  if (step.is(Step::Form::Call) || step.is(Step::Form::Again)) {
    const Routine& routine = plan.routines[step.routine];
    return routine.backtracks ? Start{routine.start.first, {}, routine.start.nullable} : routine.start;
  }
  Start start = start_of(plan, step.parts);
  start.nullable = start.nullable || step.optional || step.is(Step::Form::Optional);
  return start;
}

void add_once(std::vector<std::string>& names, std::string name) {
  if (std::ranges::find(names, name) == names.end()) names.push_back(std::move(name));
}

void add_token_names(const Plan& plan, const KindSet& tokens, std::vector<std::string>& names) {
  for (const SyntaxKind kind : members(tokens)) {
    add_once(names, plan[kind].text.empty() ? plan[kind].description : fmt::format("`{}`", plan[kind].text));
  }
}

void add_names(const Plan& plan, Steps steps, std::vector<std::string>& names) {
  for (const Step& step : steps) {
    if (step.is(Step::Form::Token)) {
      add_token_names(plan, step.kinds, names);
    } else if (step.is(Step::Form::Call) || step.is(Step::Form::Again)) {
      add_once(names, describe(plan, plan.routines[step.routine]));
    } else if (!step.is(Step::Form::Choice)) {
      add_names(plan, step.parts, names);
    } else if (!step.name.empty()) {
      add_once(names, step.name);
    } else {
      for (const Step& alternative : step.parts) add_names(plan, Steps(&alternative, 1), names);
    }
    if (!start_of(plan, step).nullable) return;
  }
}

/// The rule that a node always begins with, if there is one.
const Routine* first_child(const Plan& plan, const Routine& node) {
  if (node.role != Routine::Role::Node) return nullptr;
  const Step& first = steps_of(node.body)[0];
  const Step& entry = first.is(Step::Form::Repeat) && !first.optional ? first.parts[0] : first;
  return entry.is(Step::Form::Call) ? &plan.routines[entry.routine] : nullptr;
}

/// "a, b or c"
std::string one_of(const std::vector<std::string>& names) {
  std::string text;
  for (std::size_t i = 0; i < names.size(); ++i)
    text += (i == 0 ? "" : i + 1 == names.size() ? " or " : ", ") + names[i];
  return text;
}

}  // namespace

Start start_of(const Plan& plan, Steps steps) {
  Start whole{.nullable = true};
  std::vector<const Step*> guards;
  for (const Step& step : steps) {
    if (step.is(Step::Form::Guard)) guards.push_back(&step);
    Start start = own_start(plan, step);
    for (const Step* guard : guards) start = guarded(*guard, start);
    whole = either(whole, start, start.nullable);
    if (!whole.nullable) break;
  }
  return whole;
}

void compute_starts(Plan& plan) {
  for (Routine& routine : plan.routines) routine.start = {};
  // Rules mostly name later ones, so going backwards takes few rounds.
  for (bool changed = true; changed;) {
    changed = false;
    for (auto routine = plan.routines.rbegin(); routine != plan.routines.rend(); ++routine) {
      const Start start = start_of(plan, routine->body);
      changed = changed || start != routine->start;
      routine->start = start;
    }
  }
}

Steps leading_guards(Steps steps) {
  return {steps.begin(), std::ranges::find_if(steps, [](const Step& step) { return !step.is(Step::Form::Guard); })};
}

bool is_default(const Plan& plan, const Step& alternative) {
  return start_of(plan, alternative).nullable && leading_guards(steps_of(alternative)).empty();
}

std::vector<const Step*> in_order_of_trial(const Plan& plan, const Step& choice) {
  std::vector<const Step*> order;
  for (const Step& alternative : alternatives_of(choice)) order.push_back(&alternative);
  std::ranges::stable_sort(order, {}, [&plan](const Step* alternative) {
    const Start start = start_of(plan, *alternative);
    // One that is sure of some tokens must wait for those that ask about them.
    return std::tuple(is_default(plan, *alternative), start.nullable, start.first == start.sure, !is_empty(start.sure));
  });
  // A look-ahead of one token is sure of it too, and still goes before an alternative that has none.
  for (auto later = order.begin(); later != order.end(); ++later) {
    const Start start = start_of(plan, **later);
    const KindSet asked = start.sure - start.unasked;
    if (is_empty(asked)) continue;
    const auto is_rival = [&](const Step* earlier) { return !is_empty(start_of(plan, *earlier).unasked & asked); };
    std::rotate(std::find_if(order.begin(), later, is_rival), later, later + 1);
  }
  return order;
}

std::string describe(const Plan& plan, Steps steps) {
  std::vector<std::string> names;
  add_names(plan, steps, names);
  return one_of(names);
}

std::string describe(const Plan& plan, const KindSet& tokens) {
  std::vector<std::string> names;
  add_token_names(plan, tokens, names);
  return one_of(names);
}

std::string describe(const Plan& plan, const Routine& routine) {
  if (!routine.description.empty()) return routine.description;
  const KindSet first = routine.start.first - plan.kinds_in(Category::SoftKeyword);
  if (!is_empty(first) && members(first).size() <= 2 && routine.role != Routine::Role::Part)
    return describe(plan, first);
  if (const Routine* child = first_child(plan, routine); child != nullptr && !child->description.empty()) {
    return child->description;
  }
  const std::string& name = plan.routines[routine.origin.rule].name;
  std::string words = snake_case(is_union_name(name) ? name.substr(3) : name);
  std::ranges::replace(words, '_', ' ');
  return (std::string_view("aeio").find(words[0]) == std::string_view::npos ? "a " : "an ") + words;
}

}  // namespace holly::grammar::parsing
