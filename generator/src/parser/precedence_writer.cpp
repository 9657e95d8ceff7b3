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
    if (node.role != Routine::Role::Node || node.origin.rule != id || steps.size() != 3 ||
        !steps[1]->is(Step::Form::Call))
      return;
    const Routine& inner = plan_.routines[steps[1]->routine];
    const bool is_parenthesized = steps[0]->kinds == plan_.spelt_with("(") && steps[2]->kinds == plan_.spelt_with(")");
    if (!is_parenthesized || is_empty(steps[0]->kinds) || is_empty(steps[2]->kinds) ||
        !includes(inner.kinds, node.kinds))
      return;
    wrapped_.push_back(inner.kinds);
    const auto only = [this](const KindSet& kinds) { return out_.conditions.kind(members(kinds)[0]); };
    wrappers_ += fmt::format("{{{}, {}, {}, {}}},\n", out_.conditions.set(inner.kinds, {}), only(node.kinds),
                             only(steps[0]->kinds), only(steps[2]->kinds));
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
      if (is_member && finishes_node(node.body) && ends_in(node, id)) open_ended_ = open_ended_ | node.kinds;
    }
  }

  [[nodiscard]] bool ends_in(const Routine& node, RoutineId home) const {
    const std::vector<const Step*> steps = visible_steps(node);
    const Step* last = steps.empty() ? &node.body : steps.back();
    while (last->is(Step::Form::Optional) || last->is(Step::Form::Scoped) ||
           (last->is(Step::Form::Sequence) && !last->parts.empty())) {
      last = &last->parts.back();
    }
    return last->calls(home);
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
