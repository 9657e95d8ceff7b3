// Groups flat chains by the fixities of their operators.

#include <holly/edit/fixity.h>

#include "fit.h"

namespace holly {
namespace {

/// Empty where it is unknown.
using KnownFixity = std::optional<Fixity>;

/// Whether `inner` certainly takes an operand that it shares with `outer`, on whose side `side` it stands.
bool binds_tighter(const KnownFixity& inner, const KnownFixity& outer, Associativity side) {
  if (!outer) return false;
  if (!inner) return outer->precedence == 0;
  if (inner->precedence != outer->precedence) return inner->precedence > outer->precedence;
  return inner->associativity == side && outer->associativity == side;
}

/// The operators of a stretch of a chain, reduced to those that decide whether it holds together.
class Loosest {
 public:
  void add(const KnownFixity& fixity) {
    if (!fixity) {
      has_unknown_ = true;
    } else if (!known_ || fixity->precedence < known_->precedence) {
      known_ = fixity;
    } else if (fixity->precedence == known_->precedence && fixity->associativity != known_->associativity) {
      known_->associativity = Associativity::None;
    }
  }
  void add(const Loosest& other) {
    if (other.known_) add(other.known_);
    has_unknown_ = has_unknown_ || other.has_unknown_;
  }

  /// Whether the stretch is one operand of `outer`, on its side `side`.
  [[nodiscard]] bool holds_against(const KnownFixity& outer, Associativity side) const {
    return (!known_ || binds_tighter(known_, outer, side)) && (!has_unknown_ || binds_tighter({}, outer, side));
  }

 private:
  KnownFixity known_;
  bool has_unknown_ = false;
};

/// Operator `i` stands between operands `i` and `i + 1`.
struct FlatChain {
  std::vector<SyntaxElement> operands;
  std::vector<SyntaxElement> operators;
  std::vector<KnownFixity> fixities;
};

std::optional<FlatChain> read_chain(const SyntaxNode& node, const FixityRules& rules, const Fixities& fixities) {
  FlatChain chain;
  for (const SyntaxElement child : node.children()) {
    if (child.is_trivia()) continue;
    const bool is_operator = rules.operators.contains(child.kind());
    if (is_operator != (chain.operands.size() > chain.operators.size())) return std::nullopt;
    (is_operator ? chain.operators : chain.operands).push_back(child);
    if (is_operator) chain.fixities.push_back(fixities.of(child));
  }
  if (chain.operands.size() == chain.operators.size()) return std::nullopt;
  return chain;
}

/// The shunting-yard algorithm, in which an unknown operator binds tightest.
class Grouper {
 public:
  Grouper(const FlatChain& chain, const FixityRules& rules) : chain_(chain), rules_(rules) {}

  std::vector<ChainOperation> group() {
    push_operand(0);
    for (std::size_t op = 0; op < chain_.operators.size(); ++op) {
      while (stretches_.size() > 1 && ends_before(stretches_.back().first - 1, op)) join();
      push_operand(op + 1);
    }
    while (stretches_.size() > 1) join();
    return std::move(operations_);
  }

 private:
  /// The operands from `first` to `last`, already grouped.
  struct Stretch {
    std::size_t first;
    std::size_t last;
    Loosest loosest{};
    std::optional<std::size_t> operation{};
  };

  void push_operand(std::size_t index) {
    Stretch& stretch = stretches_.emplace_back(Stretch{index, index});
    if (rules_.negations.contains(chain_.operands[index].kind())) stretch.loosest.add(rules_.negation);
  }

  [[nodiscard]] bool ends_before(std::size_t waiting, std::size_t next) const {
    constexpr Fixity tightest{UINT8_MAX, Associativity::Left};
    const Fixity left = chain_.fixities[waiting].value_or(tightest);
    const Fixity right = chain_.fixities[next].value_or(tightest);
    if (left.precedence != right.precedence) return left.precedence > right.precedence;
    return left.associativity != Associativity::Right;
  }

  [[nodiscard]] bool holds_against_neighbours(const Stretch& stretch) const {
    const bool is_first = stretch.first == 0;
    const bool is_last = stretch.last == chain_.operators.size();
    return (is_first || stretch.loosest.holds_against(chain_.fixities[stretch.first - 1], Associativity::Right)) &&
           (is_last || stretch.loosest.holds_against(chain_.fixities[stretch.last], Associativity::Left));
  }

  [[nodiscard]] SiblingRun run_of(const Stretch& stretch) const {
    return {chain_.operands[stretch.first], chain_.operands[stretch.last]};
  }

  void join() {
    const Stretch right = stretches_.back();
    stretches_.pop_back();
    const Stretch left = stretches_.back();
    const KnownFixity& fixity = chain_.fixities[left.last];
    Stretch whole{left.first, right.last, left.loosest, operations_.size()};
    whole.loosest.add(fixity);
    whole.loosest.add(right.loosest);
    stretches_.back() = whole;

    const bool is_certain = left.loosest.holds_against(fixity, Associativity::Left) &&
                            right.loosest.holds_against(fixity, Associativity::Right) &&
                            holds_against_neighbours(whole);
    operations_.push_back(
        {chain_.operators[left.last], run_of(left), run_of(right), left.operation, right.operation, is_certain});
  }

  const FlatChain& chain_;
  const FixityRules& rules_;
  std::vector<Stretch> stretches_;
  std::vector<ChainOperation> operations_;
};

}  // namespace

std::vector<ChainOperation> group_chain(const SyntaxNode& chain, const Fixities& fixities) {
  const FixityRules* rules = edit_detail::fixity_rules(chain.language());
  if (rules == nullptr || !rules->chains.contains(chain.kind())) return {};
  const std::optional<FlatChain> flat = read_chain(chain, *rules, fixities);
  return flat ? Grouper(*flat, *rules).group() : std::vector<ChainOperation>();
}

bool stays_together(const std::optional<SyntaxElement>& before, const SyntaxNode& operand,
                    const std::optional<SyntaxElement>& after, const Fixities& fixities) {
  const FixityRules* rules = edit_detail::fixity_rules(operand.language());
  if (rules == nullptr) return true;
  Loosest loosest;
  if (rules->negations.contains(operand.kind())) loosest.add(rules->negation);
  if (rules->chains.contains(operand.kind())) {
    for (const SyntaxElement child : operand.children()) {
      if (rules->operators.contains(child.kind())) loosest.add(fixities.of(child));
      if (rules->negations.contains(child.kind())) loosest.add(rules->negation);
    }
  }
  return (!before || loosest.holds_against(fixities.of(*before), Associativity::Right)) &&
         (!after || loosest.holds_against(fixities.of(*after), Associativity::Left));
}

}  // namespace holly
