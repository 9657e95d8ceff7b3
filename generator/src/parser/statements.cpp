#include "statements.h"

#include <algorithm>
#include <array>

#include "../cpp_text.h"
#include "../names.h"
#include "code.h"
#include "starts.h"

namespace holly::grammar::parsing {

std::string Statements::required(Steps steps, bool has_looked) {
  std::string text;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    text += required(steps[i], steps.subspan(i + 1), has_looked);
    has_looked = has_looked && is_empty(start_of(plan_, steps[i]).first);
  }
  return text;
}

std::string Statements::required(const Step& step, Steps after, bool has_looked) {
  const Steps alone(&step, 1);
  switch (step.form) {
    case Step::Form::Token: return token(step, has_looked);
    case Step::Form::Call:
    case Step::Form::Hook: {
      const std::string run = (step.is(Step::Form::Hook) ? step.name : conditions_.function_of(step.routine)) + "(p)";
      return start_of(plan_, step).nullable ? run + ";\n" : unless(run, missing(step));
    }
    case Step::Form::Again: return "outer.push_back(std::exchange(m, p.start()));\ncontinue;\n";
    case Step::Form::Action: return step.name + "(p);\n";
    case Step::Form::Guard: return unless(conditions_.holds(alone), expected(after));
    case Step::Form::Check:
      return unless(conditions_.set(step.kinds, step.origin) + ".contains(p.last_node())",
                    fmt::format("p.expected({});\n", string_literal("the rest of " + step.name)));
    case Step::Form::Finish: return fmt::format("p.finish(m, {});\n", conditions_.kind(step.kind));
    case Step::Form::Sequence: return required(step.parts, has_looked);
    case Step::Form::Choice: return one_of(step);
    case Step::Form::Optional: return maybe(steps_of(step.parts[0]));
    case Step::Form::Scoped: return scoped(step, has_looked);
    default: break;
  }
  const auto list = plan_.lists.find(&step);
  return list == plan_.lists.end() ? plain_loop(step, has_looked) : recovering_loop(step, list->second, has_looked);
}

std::string Statements::expected(Steps steps) const {
  const std::string what = describe(plan_, steps);
  return what.empty() ? "p.error(\"this cannot stand here\");\n"
                      : fmt::format("p.expected({});\n", string_literal(what));
}

/// A rule that is called what a name is gets a name's treatment of keywords.
std::string Statements::missing(const Step& rule) const {
  const std::vector<SyntaxKind> names = members(start_of(plan_, rule).first & plan_.kinds_in(Category::Identifier));
  if (names.empty() || describe(plan_, rule) != plan_[names[0]].description) return expected(Steps(&rule, 1));
  return fmt::format("holly::report_missing_name(p, {});\n", conditions_.kind(names[0]));
}

std::string Statements::token(const Step& step, bool has_looked) {
  std::string bump =
      step.kind == CommonKind::Eof ? "p.bump();\n" : fmt::format("p.bump_as({});\n", conditions_.kind(step.kind));
  if (has_looked) return bump;
  const std::vector<SyntaxKind> kinds = members(step.kinds);
  if (kinds.size() > 1) return unless(conditions_.take(step), expected(Steps(&step, 1)));
  const bool is_name = plan_[kinds[0]].category == Category::Identifier;
  return fmt::format("{}{});\n", is_name ? "holly::expect_name(p, " : "p.expect(", conditions_.kind(kinds[0]));
}

std::string Statements::one_of(const Step& step) {
  std::vector<Branch> branches;
  std::optional<std::string> otherwise;
  for (const Step* alternative : in_order_of_trial(plan_, step)) {
    if (is_default(plan_, *alternative)) {
      otherwise = required(steps_of(*alternative));
      continue;
    }
    const Opening opening = conditions_.opening(steps_of(*alternative));
    branches.push_back({opening.condition, rest_of(opening)});
  }
  if (!otherwise) otherwise = no_alternative(step);

  // The last alternatives, where they have nothing left to do, only keep `otherwise` from running.
  std::vector<std::string> done;
  for (; !branches.empty() && branches.back().body.empty() && !otherwise->empty(); branches.pop_back()) {
    done.insert(done.begin(), branches.back().condition);
  }
  if (!otherwise->empty()) branches.push_back({done.empty() ? "" : negation(any_of(done)), *otherwise});
  return if_chain(branches);
}

/// Where the choice was to tell the node's kind, it is that of a node which lacks only its last token, if any.
std::string Statements::no_alternative(const Step& step) const {
  std::string report = expected(Steps(&step, 1));
  if (!finishes_node(step)) return report;
  const auto lacks_one = [](const Step& alternative) {
    return alternative.parts.size() == 2 && alternative.parts[0].is(Step::Form::Token) &&
           alternative.parts[1].is(Step::Form::Finish);
  };
  const auto nearest = std::ranges::find_if(step.parts, lacks_one);
  const SyntaxKind kind = nearest == step.parts.end() ? CommonKind::Error : nearest->parts[1].kind;
  return report + fmt::format("p.finish(m, {});\n", conditions_.kind(kind));
}

std::string Statements::maybe(Steps steps) {
  if (start_of(plan_, steps).nullable && leading_guards(steps).empty()) return required(steps);
  const Opening opening = conditions_.opening(steps);
  if (!opening.rest.empty()) return if_then(opening.condition, rest_of(opening));
  const bool is_one_call =
      steps.size() == 1 && opening.condition.find(" && ") == std::string::npos && !steps[0].is(Step::Form::Choice);
  return is_one_call ? opening.condition + ";\n" : "static_cast<void>(" + opening.condition + ");\n";
}

std::string Statements::scoped(const Step& step, bool has_looked) {
  std::string text = "const Parser::Scope scope(p);\n";
  if (!step.name.empty()) {
    text += fmt::format("p.set_context(p.context() | Flag::{});\n", usable_in_cpp(step.name));
  } else {
    if (!plan_.notation.flags.empty()) text += "p.set_context(p.context() & all_but_flags);\n";
    if (!plan_.notation.indented.empty()) text += "p.set_layout_column(0);\n";
  }
  return block("", text + required(steps_of(step.parts[0]), has_looked));
}

/// Reports a loop that needs an entry and has none.
std::string Statements::first_entry_check(const Step& loop, bool has_looked) {
  const Steps entry = steps_of(loop.parts[0]);
  return loop.optional || has_looked ? "" : unless(conditions_.starts(entry), expected(entry));
}

/// An entry is written no more often than the grammar has it, or loops inside loops would double the code each.
std::string Statements::plain_loop(const Step& loop, bool has_looked) {
  const Steps entry = steps_of(loop.parts[0]);
  const Opening opening = conditions_.opening(entry);
  const std::string separator = loop.is(Step::Form::List) ? conditions_.take(loop.parts[1]) : "";
  if (separator.empty() || loop.trailing) {
    const std::string body = rest_of(opening) + (separator.empty() ? "" : unless(separator, "break;\n"));
    return first_entry_check(loop, has_looked) + while_do(opening.condition, body);
  }
  const std::string others = while_do(separator, required(entry));
  return loop.optional ? if_then(opening.condition, rest_of(opening) + others) : required(entry, has_looked) + others;
}

std::string Statements::recovering_loop(const Step& loop, const ListPlan& list, bool has_looked) {
  const Steps entry = steps_of(loop.parts[0]);
  const std::string step = entry_function(loop, list);
  const std::string run = list.resumes ? fmt::format("p.items({});\n", step) : while_do(step + "(p)", "");
  if (!loop.indented) return first_entry_check(loop, has_looked) + run;

  std::vector<Branch> branches{
      {conditions_.starts(entry), "const Parser::Scope scope(p);\np.open_layout_block();\n" + run}};
  if (!loop.optional && !has_looked) branches.push_back({"", expected(entry)});
  const KindSet continuers = list.ends - KindSet{CommonKind::Eof};
  if (is_empty(continuers)) return if_chain(branches);
  return if_chain(branches) + fmt::format("if (p.at_layout_item() && {}.contains(p.raw_kind())) p.admit();\n",
                                          conditions_.set(continuers, loop.origin));
}

std::string Statements::list_rules(const std::string& entry, const KindSet& starts, const ListPlan& list,
                                   const Step& loop) {
  std::string members = fmt::format(".entry = {},\n", string_literal(entry));
  // Only its column tells where an indented entry starts.
  if (!loop.indented) members += fmt::format(".starts = {},\n", conditions_.set(starts, loop.origin));
  const auto add = [&](std::string_view name, const KindSet& kinds) {
    if (!is_empty(kinds)) members += fmt::format(".{} = {},\n", name, conditions_.listed(kinds));
  };
  add("separators", list.separators);
  add("ends", list.ends - KindSet{CommonKind::Eof});
  add("stops", list.stops);
  if (loop.is(Step::Form::List)) members += ".is_separated = true,\n";
  return definitions_.constant("ListRules", snake_case(plan_.routines[loop.origin.rule].name) + "_entries",
                               "{\n" + indented(members) + '}');
}

std::string Statements::enter_indented_entry(const KindSet& ends, Origin origin) {
  const std::string at_end = conditions_.at(ends | KindSet{CommonKind::Eof}, origin);
  return if_then(
      all_of({"!p.enter_layout_item()", negation(at_end)}),
      "p.recover(p.starts_line() ? \"a line that starts in its block's column\" : \"the end of the line\");\n"
      "return true;\n");
}

/// A step for `Parser::items`.
std::string Statements::entry_function(const Step& loop, const ListPlan& list) {
  const Steps entry = steps_of(loop.parts[0]);
  const KindSet starts = start_of(plan_, entry).first;
  const std::string rules = list_rules(describe(plan_, entry), starts, list, loop);
  const Opening opening = conditions_.opening(entry);

  std::string body = loop.indented ? enter_indented_entry(list.ends, loop.origin) : "";
  const KindSet sure_ends = list.ends - starts;
  if (!is_empty(sure_ends)) body += if_then(conditions_.at(sure_ends, loop.origin), "return false;\n");
  body += unless(opening.condition, fmt::format("return holly::recover_entry(p, {});\n", rules));
  body += rest_of(opening);
  body += loop.is(Step::Form::List) ? separator(loop, list)
                                    : fmt::format("if (p.failed()) holly::skip_rest_of_entry(p, {});\n", rules);
  return definitions_.function("bool", snake_case(plan_.routines[loop.origin.rule].name) + "_entry",
                               body + "return true;\n");
}

std::string Statements::separator(const Step& loop, const ListPlan& list) {
  const Steps entry = steps_of(loop.parts[0]);
  const bool ends_like_entry = !is_empty(list.ends & start_of(plan_, entry).first);
  const std::string at_end =
      all_of({conditions_.at(list.ends, loop.origin), ends_like_entry ? negation(conditions_.starts(entry)) : ""});
  const Step closer{.form = Step::Form::Token, .kinds = list.closer};
  const std::string missing = expected(std::array{choice({loop.parts[1], closer}, loop.origin)});
  const std::string eat = conditions_.take(loop.parts[1]);
  if (loop.trailing) return if_then(all_of({negation(eat), negation(at_end)}), missing);
  return if_chain({{eat, if_then(at_end, expected(entry))}, {negation(at_end), missing}});
}

}  // namespace holly::grammar::parsing
