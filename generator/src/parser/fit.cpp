// A helper must give only children that the rule of their node allows, since the typed views rely on that rule.

#include <fmt/format.h>

#include <set>

#include "passes.h"

namespace holly::grammar::parsing {
namespace {

using kinds_detail::Positions;
/// For each way to have come so far, the positions of the node's rule that can be next.
using Ways = std::set<Positions>;

/// Runs the steps of one node against its rule.
class Fitting {
 public:
  Fitting(const Plan& plan, const Rule& rule) : plan_(plan), rule_(rule) {}

  Fault check(const Routine& node) {
    after(node.body, {rule_.first});
    return fault_;
  }

 private:
  Ways after(const Step& step, const Ways& ways) {
    switch (step.form) {
      case Step::Form::Token:
        return after_child(step, step.kind == CommonKind::Eof ? step.kinds : KindSet{step.kind}, ways);
      case Step::Form::Call: return after_call(step, ways);
      case Step::Form::Finish: return after_finish(step, ways);
      case Step::Form::Choice: return after_any(step.parts, ways, {});
      case Step::Form::Optional: return after_any(step.parts, ways, ways);
      case Step::Form::Repeat: return after_repeat(step, ways);
      default: break;
    }
    Ways result = ways;
    for (const Step& part : step.parts) result = after(part, result);
    return result;
  }

  Ways after_any(Steps alternatives, const Ways& ways, Ways result) {
    for (const Step& alternative : alternatives) result.merge(after(alternative, ways));
    return result;
  }

  Ways after_repeat(const Step& loop, const Ways& ways) {
    const auto [known, is_new] = results_.emplace(std::pair(&loop, ways), Ways{});
    Ways& result = known->second;
    if (!is_new) return result;
    result = loop.optional ? ways : after(loop.parts[0], ways);
    for (std::size_t size = 0; size != result.size() && !fault_;) {
      size = result.size();
      result = after_any(loop.parts, Ways(result), result);
    }
    return result;
  }

  Ways after_call(const Step& step, const Ways& ways) {
    constexpr int deepest = 64;
    const Routine& callee = plan_.routines[step.routine];
    if (callee.role == Routine::Role::Node) return after_child(step, callee.kinds, ways);
    // A helper that calls itself from the same place has nothing to add.
    const auto [known, is_new] = results_.emplace(std::pair(&step, ways), Ways{});
    if (!is_new || depth_ == deepest) return known->second;
    ++depth_;
    known->second = after(callee.body, ways);
    --depth_;
    return known->second;
  }

  Ways after_child(const Step& step, const KindSet& kinds, const Ways& ways) {
    constexpr std::size_t most_ways = 64;
    Ways result;
    for (const SyntaxKind kind : members(kinds)) {
      for (const Positions way : ways) {
        Positions next = 0;
        kinds_detail::for_each_position(way, [&](int position) {
          if (rule_.positions[position].kinds.contains(kind)) next |= rule_.positions[position].next;
        });
        if (next == 0) fail(step, fmt::format("has no place for this `{}`", plan_[kind].name));
        if (result.size() < most_ways) result.insert(next);
      }
    }
    return result;
  }

  Ways after_finish(const Step& step, const Ways& ways) {
    for (const Positions way : ways) {
      if ((way & kinds_detail::end_of_rule) == 0) fail(step, "needs more children than these");
    }
    return ways;
  }

  void fail(const Step& step, std::string_view reason) {
    if (!fault_) fault_ = Error{step.origin.line, fmt::format("the rule of `{}` {}", rule_.name, reason)};
  }

  const Plan& plan_;
  const Rule& rule_;
  /// What each call and each repeat has given, so that nested ones take no exponential time.
  std::map<std::pair<const Step*, Ways>, Ways> results_;
  int depth_ = 0;
  Fault fault_;
};

}  // namespace

Fault check_helpers_fit(const Plan& plan, std::span<const Rule> rules) {
  if (plan.notation.helpers.empty()) return std::nullopt;
  const std::size_t first_node = plan.kinds.size() - rules.size();
  for (const Routine& routine : plan.routines) {
    if (!routine.is_reachable || routine.role != Routine::Role::Node) continue;
    const Rule& rule = rules[static_cast<std::size_t>(members(routine.kinds)[0]) - first_node];
    if (Fault fault = Fitting(plan, rule).check(routine)) return fault;
  }
  return std::nullopt;
}

}  // namespace holly::grammar::parsing
