#include "parser.h"

#include "passes.h"

namespace holly::grammar {
namespace {

PlanOrError refuse_unused(const ParserNotation& notation) {
  const auto unused = [](int line) { return Error{line, "this is for a generated parser, which needs `%language`"}; };
  if (!notation.levels.empty()) return unused(notation.levels[0].line);
  if (!notation.helpers.empty()) return unused(notation.helpers[0].line);
  if (!notation.backtracking.empty()) return unused(notation.backtracking[0].rule.line);
  for (const auto* names : {&notation.greedy, &notation.indented, &notation.flags}) {
    if (!names->empty()) return unused(names->front().line);
  }
  return nullptr;
}

}  // namespace

PlanOrError plan_parser(const Grammar& grammar, const Notation& notation, const SymbolTable& symbols) {
  using namespace parsing;
  if (notation.parser.line == 0) return refuse_unused(notation.parser);
  auto plan = std::make_shared<Plan>();
  plan->kinds = grammar.kinds;
  plan->notation = notation.parser;
  const auto update = [&] {
    mark_reachable(*plan);
    compute_starts(*plan);
  };

  if (Fault fault = lower_rules(*plan, notation, symbols)) return *fault;
  update();
  if (Fault fault = check_helpers_fit(*plan, grammar.rules)) return *fault;
  if (Fault fault = remove_left_recursion(*plan, symbols)) return *fault;
  if (Fault fault = shorten_attempts(*plan)) return *fault;
  update();
  if (Fault fault = check_progress(*plan)) return *fault;
  share_beginnings(*plan);
  update();
  find_idioms(*plan);
  update();
  if (Fault fault = check_conflicts(*plan)) return *fault;
  plan_recovery(*plan);
  guard_cycles(*plan);
  return plan;
}

}  // namespace holly::grammar
