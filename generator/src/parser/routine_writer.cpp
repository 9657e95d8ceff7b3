// One function for each routine. It gives false, having taken nothing, where its construct does not start.

#include <fmt/ranges.h>

#include <algorithm>

#include "../cpp_text.h"
#include "../names.h"
#include "code.h"
#include "starts.h"
#include "writers.h"

namespace holly::grammar::parsing {
namespace {

/// `switch (p.kind())`, with the tokens that lead to one statement side by side.
std::string token_switch(const Writer& out, const std::map<SyntaxKind, std::string>& statements,
                         std::string_view otherwise) {
  std::vector<std::string> written;
  std::string cases;
  for (const auto& [token, statement] : statements) {
    if (std::ranges::count(written, statement) > 0) continue;
    written.push_back(statement);
    std::vector<std::string> labels;
    for (const auto& [other, its_statement] : statements) {
      if (its_statement == statement) labels.push_back("case " + out.conditions.kind(other) + ':');
    }
    cases += fmt::format("{} {}\n", fmt::join(labels, "\n"), statement);
  }
  return block("switch (p.kind())", fmt::format("{}default: {}\n", cases, otherwise));
}

std::string union_body(Writer& out, const Step& choice) {
  std::map<SyntaxKind, std::vector<std::string>> takes;
  for (const Step* alternative : in_order_of_trial(out.plan, choice)) {
    const std::string take = out.conditions.opening(steps_of(*alternative)).condition;
    for (const SyntaxKind token : members(start_of(out.plan, *alternative).first)) takes[token].push_back(take);
  }
  std::map<SyntaxKind, std::string> statements;
  for (const auto& [token, conditions] : takes) statements[token] = "return " + any_of(conditions) + ';';
  return token_switch(out, statements, "return false;");
}

std::string operator_value(Writer& out, const Operator& each) {
  const bool is_token = each.spelling.is(Step::Form::Token);
  std::string fields = fmt::format(".precedence = {}", each.level + 1);
  if (each.fixity == Fixity::Right) fields += ", .associativity = Associativity::Right";
  if (each.fixity == Fixity::None) fields += ", .associativity = Associativity::None";
  fields += ", .node = " + out.conditions.kind(each.node);
  if (!is_token) fields += ", .spelling = " + out.conditions.function_of(each.spelling.routine);
  if (each.fixity == Fixity::Postfix) fields += ", .is_postfix = true";
  return "return {" + fields + "};";
}

/// The name of a function that gives the `Prefix` or the `Infix` at the current token.
std::string operator_finder(Writer& out, const Routine& routine, bool finds_prefixes) {
  std::string guarded;
  std::map<SyntaxKind, std::string> statements;
  for (const Operator& each : routine.recursion->operators) {
    if ((each.fixity == Fixity::Prefix) != finds_prefixes) continue;
    const KindSet sure = start_of(out.plan, each.spelling).unasked & each.tokens;
    for (const SyntaxKind token : members(sure)) statements[token] = operator_value(out, each);
    if (sure == each.tokens) continue;
    const std::string test = all_of(
        {out.conditions.at(each.tokens - sure, each.spelling.origin), out.conditions.starts(Steps(&each.spelling, 1))});
    guarded += if_then(test, operator_value(out, each) + '\n');
  }
  const std::string name = snake_case(routine.name) + (finds_prefixes ? "_prefix" : "_infix");
  return out.definitions.function(finds_prefixes ? "inline holly::Prefix" : "inline holly::Infix", name,
                                  guarded + token_switch(out, statements, "return {};"));
}

std::string operators_body(Writer& out, const Routine& routine) {
  const bool has_prefixes = std::ranges::count(routine.recursion->operators, Fixity::Prefix, &Operator::fixity) > 0;
  // As lambdas, the three are inlined into the loop.
  const auto lambda = [](const std::string& function) {
    return fmt::format("    [](Parser& q) {{ return {}(q); }},\n", function);
  };
  const std::string infix = lambda(operator_finder(out, routine, false));
  const std::string prefix = has_prefixes ? lambda(operator_finder(out, routine, true)) : "";
  return fmt::format("return holly::parse_operators(\n    p,\n{}{}{}    {});\n",
                     lambda(out.conditions.function_of(routine.recursion->operand)), infix, prefix,
                     string_literal(describe(out.plan, routine)));
}

/// `steps` and the function's last statement.
std::string to_the_end(Writer& out, Steps steps, bool has_looked) {
  const bool ends_in_finish = !steps.empty() && steps.back().is(Step::Form::Finish);
  if (!ends_in_finish) return out.statements.required(steps, has_looked) + "return true;\n";
  return out.statements.required(steps.first(steps.size() - 1), has_looked) + "return " +
         out.statements.required(steps.last(1));
}

/// The nodes of a chain nest in the tree, and take no stack.
std::string chain_body(Writer& out, Steps steps) {
  const std::string kind = out.conditions.kind(steps.back().kind);
  std::string text = "std::vector<Marker> outer;\nMarker m = p.start();\n";
  text += while_do("true", out.statements.required(steps.first(steps.size() - 1), true) + "break;\n");
  text += fmt::format("p.finish(m, {});\n", kind);
  text += fmt::format("for (; !outer.empty(); outer.pop_back()) p.finish(outer.back(), {});\n", kind);
  return text + "return true;\n";
}

std::string or_give_up(const std::string& condition) { return unless(condition, "return false;\n"); }

std::string node_body(Writer& out, const Routine& routine, const std::string& nesting) {
  const std::string start = nesting + "const Marker m = p.start();\n";
  const Steps steps = steps_of(routine.body);
  const Steps rest = steps.subspan(leading_guards(steps).size());
  if (routine.start.nullable) return "if (p.at_end()) return true;\n" + start + to_the_end(out, steps, false);
  if (rest.size() == 2 && rest[0].is(Step::Form::Token) && rest[1].is(Step::Form::Finish)) {
    return "return " + all_of({out.conditions.starts(steps), "p.leaf(" + out.conditions.kind(rest[1].kind) + ')'}) +
           ";\n";
  }
  bool is_chain = false;
  for_each_step(routine.body, [&](const Step& step) { is_chain = is_chain || step.is(Step::Form::Again); });
  if (is_chain) return or_give_up(out.conditions.starts(steps)) + nesting + chain_body(out, rest);
  if (rest[0].is(Step::Form::Token) || out.conditions.take(rest[0]).empty()) {
    return or_give_up(out.conditions.starts(steps)) + start + to_the_end(out, rest, true);
  }
  const Opening opening = out.conditions.opening(steps);
  return start + or_give_up(opening.condition) + to_the_end(out, opening.rest, false);
}

}  // namespace

std::string routine_body(Writer& out, RoutineId id) {
  const Routine& routine = out.plan.routines[id];
  const std::string nesting =
      routine.counts_nesting ? "const auto nesting = p.nest();\nif (!nesting) return false;\n" : "";
  if (routine.has_operators()) return nesting + operators_body(out, routine);
  if (routine.role == Routine::Role::Node) return node_body(out, routine, nesting);
  if (routine.start.nullable) return nesting + to_the_end(out, steps_of(routine.body), false);
  if (routine.body.is(Step::Form::Choice) && routine.body.parts.size() > 2 &&
      !out.conditions.take(routine.body).empty()) {
    return nesting + union_body(out, routine.body);
  }
  const Opening opening = out.conditions.opening(steps_of(routine.body));
  if (opening.rest.empty()) return nesting + "return " + opening.condition + ";\n";
  return nesting + or_give_up(opening.condition) + to_the_end(out, opening.rest, opening.has_looked);
}

}  // namespace holly::grammar::parsing
