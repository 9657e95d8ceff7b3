// The levels of a grammar as `PrecedenceRules`, from which edits get their parentheses.

#include <algorithm>

#include "../cpp_text.h"
#include "code.h"
#include "starts.h"
#include "writers.h"

namespace holly::grammar::parsing {
namespace {

/// An operand of a prefix operator can end in a looser one, as in `a ^ -b`.
constexpr std::string_view prefixes_swallow =
    R"(precedence.swallows = [](holly::SyntaxNode node, holly::SyntaxElement next) {{
  const holly::PrecedenceLevel* own = holly::find_level(precedence.levels, node.kind());
  const holly::PrecedenceLevel* other = holly::find_level(precedence.levels, next.kind());
  const bool is_operator = other != nullptr && precedence.binary.contains(next.parent()->kind());
  const bool takes = {}.contains(node.kind()) && is_operator && other->precedence > own->precedence;
  return takes ? std::optional(true) : std::nullopt;
}};
)";

/// The steps of a node that take tokens, with the insides of brackets laid flat.
void add_visible(const Plan& plan, Steps steps, std::vector<const Step*>& visible) {
  for (const Step& step : steps) {
    if (step.is(Step::Form::Scoped)) {
      add_visible(plan, steps_of(step.parts[0]), visible);
    } else if (!is_empty(start_of(plan, step).first)) {
      visible.push_back(&step);
    }
  }
}

bool takes_no_token_itself(const Step& step) {
  return !step.is(Step::Form::Token) && std::ranges::all_of(step.parts, takes_no_token_itself);
}

/// The call that `steps` can be all of, where whatever else they hold is further nodes: the `A` of `(A B*)?`.
const Step* sole_call(const Plan& plan, std::span<const Step* const> steps) {
  const auto is_extra = [&plan](const Step* step) {
    return start_of(plan, *step).nullable && takes_no_token_itself(*step);
  };
  if (steps.empty() || !std::ranges::all_of(steps.subspan(1), is_extra)) return nullptr;
  if (!steps[0]->is(Step::Form::Optional)) return steps[0]->is(Step::Form::Call) ? steps[0] : nullptr;
  std::vector<const Step*> inner;
  add_visible(plan, steps_of(steps[0]->parts[0]), inner);
  return sole_call(plan, inner);
}

/// Whether `step` can end with any node of `home`.
bool can_end_in(const Plan& plan, const Step& step, const Routine& home) {
  if (step.is(Step::Form::Call)) return includes(plan.routines[step.routine].kinds, home.kinds);
  if (step.is(Step::Form::Choice)) {
    return std::ranges::any_of(step.parts, [&](const Step& part) { return can_end_in(plan, part, home); });
  }
  const bool ends_in_part =
      step.is(Step::Form::Optional) || step.is(Step::Form::Scoped) || step.is(Step::Form::Sequence);
  return ends_in_part && !step.parts.empty() && can_end_in(plan, step.parts.back(), home);
}

class PrecedenceWriter {
 public:
  explicit PrecedenceWriter(Writer& out) : out_(out), plan_(out.plan), levels_(out.plan.notation.levels.size() + 1) {}

  std::string settings() {
    for (RoutineId id = 0; id < plan_.routines.size(); ++id) add_wrapper(id);
    if (wrappers_.empty()) return "";
    for (RoutineId id = 0; id < plan_.routines.size(); ++id) {
      if (plan_.routines[id].recursion && plan_.routines[id].is_reachable) add_home(id);
    }
    std::string text = "static holly::PrecedenceRules precedence;\nlanguage.precedence = &precedence;\n";
    text +=
        table("holly::PrecedenceLevel", "levels", level_rows()) + table("holly::OperandRule", "operands", operands_);
    text += table("holly::Wrapper", "wrappers", wrappers_);
    text += fmt::format("precedence.binary = {};\nprecedence.open_ended = {};\n", listed(binary_), listed(open_ended_));
    return is_empty(loose_prefixes_)
               ? text
               : text + fmt::format(prefixes_swallow,
                                    out_.definitions.constant("KindSet", "loose_prefixes", listed(loose_prefixes_)));
  }

 private:
  [[nodiscard]] std::string listed(const KindSet& kinds) const { return out_.conditions.listed(kinds); }

  std::string table(std::string_view type, const std::string& member, const std::string& rows) {
    if (rows.empty()) return "";
    const std::string name = out_.definitions.constant(type, "precedence_" + member, "[]{\n" + indented(rows) + '}');
    return fmt::format("precedence.{} = {};\n", member, name);
  }

  [[nodiscard]] std::vector<const Step*> visible_steps(const Routine& node) const {
    std::vector<const Step*> visible;
    add_visible(plan_, steps_of(node.body), visible);
    return visible;
  }

  /// `ParenExpr = '(' AnyExpr ')'`
  void add_wrapper(RoutineId id) {
    const Routine& node = plan_.routines[id];
    const std::vector<const Step*> steps = visible_steps(node);
    if (node.role != Routine::Role::Node || node.origin.rule != id || steps.size() < 3) return;
    const Step* content = sole_call(plan_, std::span(steps).subspan(1, steps.size() - 2));
    if (content == nullptr) return;
    const Routine& inner = plan_.routines[content->routine];
    const KindSet& open = steps.front()->kinds;
    const KindSet& close = steps.back()->kinds;
    const bool is_parenthesized = open == plan_.spelt_with("(") && close == plan_.spelt_with(")");
    if (!is_parenthesized || is_empty(open) || is_empty(close) || !includes(inner.kinds, node.kinds)) return;
    wrapped_.push_back(inner.kinds);
    const auto only = [this](const KindSet& kinds) { return out_.conditions.kind(members(kinds)[0]); };
    wrappers_ += fmt::format("{{{}, {}, {}, {}}},\n", out_.conditions.set(inner.kinds, {}), only(node.kinds),
                             only(open), only(close));
  }

  void add_home(RoutineId id) {
    const Routine& home = plan_.routines[id];
    const auto sort = std::ranges::find_if(wrapped_, [&](const KindSet& kinds) { return includes(kinds, home.kinds); });
    if (sort == wrapped_.end() || is_empty(home.kinds)) return;
    KindSet operators;
    for (const Operator& each : home.recursion->operators) {
      if (!operators.contains(each.node)) add_operator_node(each.node, home.recursion->operators, *sort);
      operators.insert(each.node);
    }
    // A suffix follows the members of its own union only, so the others bind less tightly than those.
    if (!is_empty(home.recursion->suffixes)) {
      add_operand(home.recursion->suffixes, "First", *sort, levels_.size() + 1);
      levels_.back() = levels_.back() | (*sort - home.kinds);
    }
    for (const Routine& node : plan_.routines) {
      const bool is_member = !is_empty(node.kinds) && includes(home.kinds - operators, node.kinds);
      if (is_member && finishes_node(node.body) && ends_in(node, home)) open_ended_ = open_ended_ | node.kinds;
    }
  }

  [[nodiscard]] bool ends_in(const Routine& node, const Routine& home) const {
    const std::vector<const Step*> steps = visible_steps(node);
    return !steps.empty() && can_end_in(plan_, *steps.back(), home);
  }

  /// A node whose operators have several levels is told by its token if it is binary. Any other is taken to be as loose
  /// as its loosest, and to ask as much of its operand as its tightest.
  void add_operator_node(SyntaxKind node, const std::vector<Operator>& operators, const KindSet& sort) {
    std::vector<Operator> own;
    std::ranges::copy_if(operators, std::back_inserter(own),
                         [node](const Operator& each) { return each.node == node; });
    const auto [loosest, tightest] = std::ranges::minmax(own, {}, &Operator::level);
    const Fixity fixity = loosest.fixity;
    const bool is_binary = fixity != Fixity::Prefix && fixity != Fixity::Postfix;
    if (is_binary && (own.size() > 1 || !is_listed(node, loosest.level))) {
      binary_.insert(node);
      for (const Operator& each : own) levels_[each.level] = levels_[each.level] | each.tokens;
      return;
    }
    levels_[loosest.level].insert(node);
    const std::size_t own_level = tightest.level + 1;
    if (fixity != Fixity::Prefix)
      add_operand({node}, "First", sort, own_level + (is_binary && fixity != Fixity::Left ? 1 : 0));
    if (fixity != Fixity::Postfix)
      add_operand({node}, "Last", sort, own_level + (is_binary && fixity != Fixity::Right ? 1 : 0));
    const auto is_tighter = [level = loosest.level](const Operator& each) {
      return each.fixity != Fixity::Prefix && each.level > level;
    };
    if (fixity == Fixity::Prefix && std::ranges::any_of(operators, is_tighter)) loose_prefixes_.insert(node);
  }

  [[nodiscard]] bool is_listed(SyntaxKind node, std::size_t level) const {
    return std::ranges::count(plan_.notation.levels[level].members, plan_[node].name, &Term::text) > 0;
  }

  void add_operand(const KindSet& parents, std::string_view side, const KindSet& sort, std::size_t least) {
    operands_ += fmt::format("{{{}, holly::OperandSide::{}, {}, {}}},\n", listed(parents), side,
                             out_.conditions.set(sort, {}), least);
  }

  [[nodiscard]] std::string level_rows() const {
    std::string rows;
    KindSet placed = binary_;
    for (std::size_t level = 0; level < levels_.size(); ++level) {
      const Fixity fixity = level < plan_.notation.levels.size() ? plan_.notation.levels[level].fixity : Fixity::Left;
      const char* side = fixity == Fixity::Right ? "Right" : fixity == Fixity::None ? "None" : "Left";
      const KindSet kinds = levels_[level] - placed;
      placed = placed | kinds;
      if (!is_empty(kinds)) rows += fmt::format("{{{}, {}, Associativity::{}}},\n", listed(kinds), level + 1, side);
    }
    return rows;
  }

  Writer& out_;
  const Plan& plan_;
  /// Those of the file, and one more for the operands that take no suffix.
  std::vector<KindSet> levels_;
  /// The unions that have parentheses.
  std::vector<KindSet> wrapped_;
  std::string wrappers_;
  std::string operands_;
  KindSet binary_;
  KindSet open_ended_;
  KindSet loose_prefixes_;
};

}  // namespace

std::string precedence_settings(Writer& out) { return PrecedenceWriter(out).settings(); }

}  // namespace holly::grammar::parsing
