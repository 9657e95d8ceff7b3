#include "arrangement.h"

#include <holly/cst/language.h>
#include <holly/syntax-kinds/detail/automaton.h>

#include <algorithm>
#include <set>

namespace holly::view_detail {
namespace {

/// A depth-first search that takes the rule from left to right. It seldom has to turn back: a list stops early
/// only for a rule such as `(items:Item ',')* items:Item`.
class Arranger {
 public:
  Arranger(const Language& language, const RuleTable& rules, SyntaxKind kind, std::span<const Argument> arguments)
      : language_(language),
        rules_(rules),
        rule_(rules, kind),
        first_(Automaton::rule_of(rules, kind).first),
        arguments_(arguments),
        used_(arguments.size()) {}

  std::optional<std::vector<Placed>> arrange() {
    std::vector<Step> path{{start, targets_after(start)}};
    while (!path.empty()) {
      Step& step = path.back();
      if (step.untried == end_of_rule) return lay_out(path);
      if (step.untried == 0) {
        dead_ends_.emplace(step.position, used_);
        if (step.position != start) --used_[argument_at(step.position)];
        path.pop_back();
        continue;
      }
      const int position = best_after(step.position, step.untried);
      step.untried &= ~position_bit(position);
      ++used_[argument_at(position)];
      const bool is_hopeless = !dead_ends_.empty() && dead_ends_.contains({position, used_});
      path.push_back({position, is_hopeless ? 0 : targets_after(position)});
    }
    return std::nullopt;
  }

 private:
  static constexpr int start = -1;

  /// The position of one of the arguments' children, and those still to be tried for the next.
  struct Step {
    int position;
    Positions untried;
  };

  [[nodiscard]] Positions next_after(int position) const { return position == start ? first_ : rule_[position].next; }
  [[nodiscard]] const FieldInfo& field_at(int position) const { return rules_.fields[rule_[position].field]; }

  /// Past the last argument where the position's field has none.
  [[nodiscard]] std::size_t argument_at(int position) const {
    const auto found = std::ranges::find(arguments_, rule_[position].field, &Argument::field);
    return static_cast<std::size_t>(found - arguments_.begin());
  }

  [[nodiscard]] bool has_more(std::size_t argument) const {
    return argument < arguments_.size() && used_[argument] < arguments_[argument].count;
  }

  [[nodiscard]] bool takes_next_child(int position) const {
    const std::size_t argument = argument_at(position);
    if (!has_more(argument)) return false;
    if (arguments_[argument].pieces == nullptr) return true;
    const SyntaxKind kind = arguments_[argument].pieces[used_[argument]].kind();
    return kind == CommonKind::Eof || rule_.kinds_at(position).contains(kind);
  }

  /// Those of `positions` that a fixed token can fill without using an argument.
  [[nodiscard]] Positions free_among(Positions positions) const {
    Positions result = 0;
    for_each_position(positions, [&](int position) {
      if (field_at(position).fixed != CommonKind::Eof && !has_more(argument_at(position)))
        result |= position_bit(position);
    });
    return result;
  }

  /// Entry n holds what first comes within reach of `position` after n free tokens.
  [[nodiscard]] std::vector<Positions> rings_around(int position) const {
    std::vector<Positions> rings;
    Positions seen = 0;
    for (Positions ring = next_after(position); ring != 0; ring = rule_.after(free_among(ring)) & ~seen) {
      rings.push_back(ring);
      seen |= ring;
    }
    return rings;
  }

  [[nodiscard]] Positions reach_of(int position) const {
    Positions in_reach = 0;
    for (const Positions ring : rings_around(position)) in_reach |= ring;
    return in_reach;
  }

  /// The leftmost of `targets`, except that one round of `(keys:Key values:Value?)*` is finished before the next.
  [[nodiscard]] int best_after(int position, Positions targets) const {
    if (position == start) return leftmost(targets);
    const Positions to_the_right = targets & ~(position_bit(position + 1) - 1);
    if (to_the_right == 0 || to_the_right == targets) return leftmost(targets);
    const int next = leftmost(to_the_right);
    const Positions beyond = reach_of(next);
    const bool ends_round = (beyond & position_bit(leftmost(targets))) != 0 && (beyond & position_bit(next)) == 0;
    return ends_round ? next : leftmost(targets);
  }

  /// Where the next child can go; once all are used, whether the node can end.
  [[nodiscard]] Positions targets_after(int position) const {
    const Positions in_reach = reach_of(position);
    if (std::ranges::equal(used_, arguments_, {}, {}, &Argument::count)) return in_reach & end_of_rule;
    Positions targets = 0;
    for_each_position(in_reach, [&](int target) { targets |= takes_next_child(target) ? position_bit(target) : 0; });
    return targets;
  }

  [[nodiscard]] Placed fixed_token_at(int position) const {
    const SyntaxKind kind = field_at(position).fixed;
    return {Piece(NewToken{kind, language_.kinds[kind].text})};
  }

  /// The leftmost of `positions` after which all of `wanted` can come.
  [[nodiscard]] std::optional<int> leading_to(Positions positions, Positions wanted) const {
    for (; positions != 0; positions &= positions - 1) {
      if ((rule_[leftmost(positions)].next & wanted) == wanted) return leftmost(positions);
    }
    return std::nullopt;
  }

  /// A rule such as `(items:Item | ',')*` does not demand separators between its items, but its language does.
  [[nodiscard]] std::optional<int> separator_between(int from, Positions target) const {
    if (from == start || target == end_of_rule) return std::nullopt;
    Positions separators = 0;
    for_each_position(free_among(next_after(from)), [&](int position) {
      if (language_.separators.contains(field_at(position).fixed)) separators |= position_bit(position);
    });
    return leading_to(separators, target | position_bit(from));
  }

  void add_fixed_tokens(int from, Positions target, std::vector<Placed>& children) const {
    if (const auto separator = separator_between(from, target)) return children.push_back(fixed_token_at(*separator));
    std::vector<Positions> rings = rings_around(from);
    while ((rings.back() & target) == 0) rings.pop_back();
    rings.pop_back();
    const auto gap = std::ssize(children);
    for (; !rings.empty(); rings.pop_back()) {
      const int position = leading_to(free_among(rings.back()), target).value_or(0);
      children.insert(children.begin() + gap, fixed_token_at(position));
      target = position_bit(position);
    }
  }

  std::vector<Placed> lay_out(std::span<const Step> path) {
    std::ranges::fill(used_, 0);
    std::vector<Placed> children;
    int previous = start;
    for (const Step& step : path.subspan(1)) {
      add_fixed_tokens(previous, position_bit(step.position), children);
      const std::size_t argument = argument_at(step.position);
      const Piece* pieces = arguments_[argument].pieces;
      children.push_back(pieces == nullptr ? fixed_token_at(step.position)
                                           : Placed{pieces[used_[argument]], &rule_.kinds_at(step.position)});
      ++used_[argument];
      previous = step.position;
    }
    add_fixed_tokens(previous, end_of_rule, children);
    return children;
  }

  const Language& language_;
  const RuleTable& rules_;
  Automaton rule_;
  Positions first_;
  std::span<const Argument> arguments_;
  /// How many of each argument's children the current path holds.
  std::vector<std::size_t> used_;
  std::set<std::pair<int, std::vector<std::size_t>>> dead_ends_;
};

}  // namespace

std::optional<std::vector<Placed>> arrange(const Language& language, const RuleTable& rules, SyntaxKind kind,
                                           std::span<const Argument> arguments) {
  return Arranger(language, rules, kind, arguments).arrange();
}

}  // namespace holly::view_detail
