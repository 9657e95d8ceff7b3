#include "conditions.h"

#include <fmt/ranges.h>

#include <algorithm>

#include "../names.h"
#include "code.h"
#include "starts.h"

namespace holly::grammar::parsing {

std::pair<std::string, bool> Definitions::name_for(const std::string& wanted, const std::string& definition) {
  const auto [found, is_new] = by_definition_.emplace(definition, wanted);
  for (int number = 2; is_new && !names_.insert(found->second).second; ++number) {
    found->second = fmt::format("{}_{}", wanted, number);
  }
  return {found->second, is_new};
}

std::string Definitions::constant(std::string_view type, const std::string& wanted, const std::string& value) {
  const auto [name, is_new] = name_for(wanted, value);
  if (is_new) text_ += fmt::format("constexpr {} {}{};\n\n", type, name, value);
  return name;
}

std::string Definitions::function(std::string_view result, const std::string& wanted, const std::string& body) {
  const auto [name, is_new] = name_for(wanted, body);
  if (is_new) text_ += block(fmt::format("{} {}(Parser& p)", result, name), body) + '\n';
  return name;
}

Conditions::Conditions(const Plan& plan, Definitions& definitions) : plan_(plan), definitions_(definitions) {
  for (RoutineId id = 0; id < plan.routines.size(); ++id) definitions.reserve(function_of(id));
  for_each_reachable_step(plan, [&](const Step& step) { definitions.reserve(step.name); });
}

std::string Conditions::listed(const KindSet& kinds) const {
  std::vector<std::string> names;
  for (const SyntaxKind each : members(kinds)) names.push_back(kind(each));
  return fmt::format("{{{}}}", fmt::join(names, ", "));
}

std::string Conditions::set(const KindSet& kinds, Origin origin) {
  const auto is_union = [&](const Routine& routine) { return routine.kinds == kinds && is_union_name(routine.name); };
  if (const auto found = std::ranges::find_if(plan_.routines, is_union); found != plan_.routines.end()) {
    return "Kinds::" + found->name;
  }
  const auto started =
      std::ranges::find_if(plan_.routines, [&](const Routine& routine) { return routine.start.first == kinds; });
  const std::string wanted = started != plan_.routines.end() ? snake_case(started->name) + "_starts"
                                                             : snake_case(plan_.routines[origin.rule].name) + "_kinds";
  return definitions_.constant("KindSet", wanted, listed(kinds));
}

std::string Conditions::kind_or_set(const KindSet& kinds, Origin origin) {
  const std::vector<SyntaxKind> each = members(kinds);
  return each.size() == 1 ? kind(each[0]) : set(kinds, origin);
}

std::string Conditions::at(const KindSet& kinds, Origin origin) {
  return is_empty(kinds) ? "false" : fmt::format("p.at({})", kind_or_set(kinds, origin));
}

std::string Conditions::function_of(RoutineId id) const { return "parse_" + snake_case(plan_.routines[id].name); }

std::string Conditions::holds(const Step& guard) {
  if (plan_.has_flag(guard.name))
    return fmt::format("(p.context() & Flag::{}) {} 0", usable_in_cpp(guard.name), guard.negated ? "==" : "!=");
  if (guard.name == line_start) return guard.negated ? "!p.starts_line()" : "p.starts_line()";
  std::vector<std::string> runs;
  for (const std::vector<KindSet>& run : guard.ahead) {
    std::vector<std::string> tokens{at(run[0], guard.origin)};
    for (std::size_t distance = 1; distance < run.size(); ++distance) {
      const bool is_one = members(run[distance]).size() == 1;
      const std::string kinds = kind_or_set(run[distance], guard.origin);
      tokens.push_back(is_one ? fmt::format("p.peek({}) == {}", distance, kinds)
                              : fmt::format("{}.contains(p.peek({}))", kinds, distance));
    }
    runs.push_back(all_of(tokens));
  }
  const std::string test = guard.name.empty() ? any_of(runs) : guard.name + "(p)";
  return guard.negated ? negation(test) : test;
}

std::string Conditions::holds(Steps guards) {
  std::vector<std::string> tests;
  for (const Step& guard : guards) tests.push_back(holds(guard));
  return all_of(tests);
}

std::string Conditions::starts(Steps steps) {
  const Start start = start_of(plan_, steps);
  if (start.first == start.sure) return at(start.first, steps.empty() ? Origin{} : steps[0].origin);
  const Steps guards = leading_guards(steps);
  const Steps rest = steps.subspan(guards.size());
  if (guards.empty()) {
    const bool goes_on = start_of(plan_, steps[0]).nullable && !is_empty(start_of(plan_, steps.subspan(1)).first);
    return any_of({starts(steps[0]), goes_on ? starts(steps.subspan(1)) : ""});
  }
  const KindSet sure = start_of(plan_, rest).sure;
  const auto starts_rest = [&sure](const std::vector<KindSet>& run) { return includes(sure, run[0]); };
  const bool is_implied =
      guards[0].name.empty() && !guards[0].negated && std::ranges::all_of(guards[0].ahead, starts_rest);
  return all_of({is_implied ? "" : starts(rest), holds(guards)});
}

std::string Conditions::starts(const Step& step) {
  const Start start = start_of(plan_, step);
  if (start.first == start.sure) return is_empty(start.first) ? "" : at(start.first, step.origin);
  if (step.is(Step::Form::Call) || step.is(Step::Form::Again)) return starts_routine(step.routine);
  if (!step.is(Step::Form::Choice))
    return starts(step.is(Step::Form::Sequence) ? Steps(step.parts) : steps_of(step.parts[0]));
  std::vector<std::string> tests{is_empty(start.sure) ? "" : at(start.sure, step.origin)};
  for (const Step& alternative : step.parts) {
    if (!includes(start.sure, start_of(plan_, alternative).first)) tests.push_back(starts(steps_of(alternative)));
  }
  return any_of(tests);
}

std::string Conditions::starts_routine(RoutineId id) {
  const Routine& routine = plan_.routines[id];
  if (!start_tests_.contains(id)) {
    const std::string test = starts(steps_of(routine.body));
    const bool is_short = test.find(' ') == std::string::npos;
    start_tests_[id] =
        is_short
            ? test
            : definitions_.function("bool", "starts_" + snake_case(routine.name), "return " + test + ";\n") + "(p)";
  }
  return start_tests_[id];
}

std::string Conditions::take(const Step& step) {
  if (start_of(plan_, step).nullable) return "";
  if (step.is(Step::Form::Hook)) return step.name + "(p)";
  if (step.is(Step::Form::Token))
    return step.kind == CommonKind::Eof ? fmt::format("p.eat({})", kind_or_set(step.kinds, step.origin)) : "";
  if (step.is(Step::Form::Call)) {
    const Routine& callee = plan_.routines[step.routine];
    if (callee.backtracks)
      return all_of({at(callee.start.first, step.origin), fmt::format("p.attempt({})", function_of(step.routine))});
    return function_of(step.routine) + (callee.role == Routine::Role::Suffix ? "(p, m)" : "(p)");
  }
  if (!step.is(Step::Form::Choice)) return "";
  const auto is_one_step = [](const Step& alternative) {
    const Steps steps = steps_of(alternative);
    const bool is_plain_token = steps.back().is(Step::Form::Token) && steps.back().kind == CommonKind::Eof;
    return leading_guards(steps).size() + 1 == steps.size() &&
           (is_plain_token || steps.back().is(Step::Form::Call) || steps.back().is(Step::Form::Hook));
  };
  if (!std::ranges::all_of(step.parts, is_one_step)) return "";
  std::vector<std::string> takes;
  for (const Step* alternative : in_order_of_trial(plan_, step))
    takes.push_back(opening(steps_of(*alternative)).condition);
  return any_of(takes);
}

Opening Conditions::opening(Steps steps) {
  const Steps guards = leading_guards(steps);
  const Steps rest = steps.subspan(guards.size());
  const Start start = start_of(plan_, steps);
  if (start.nullable && !guards.empty()) return {holds(guards), rest};
  const std::string taken = rest.empty() ? "" : take(rest[0]);
  if (taken.empty()) return {starts(steps), rest, true};
  if (guards.empty()) return {taken, rest.subspan(1)};
  const bool names_tokens = guards[0].name.empty() && !guards[0].negated;
  return {all_of({names_tokens ? "" : at(start.first, guards[0].origin), holds(guards), taken}), rest.subspan(1)};
}

}  // namespace holly::grammar::parsing
