#include "fit.h"

#include <holly/cst/detail/trivia.h>
#include <holly/syntax-kinds/check.h>

#include <algorithm>

namespace holly {
namespace edit_detail {

using detail::code_sibling_after;
using detail::code_sibling_before;

const Wrapper* wrapper_for(const Language& language, SyntaxKind kind) {
  if (language.precedence == nullptr) return nullptr;
  for (const Wrapper& wrapper : language.precedence->wrappers) {
    if (wrapper.holds.contains(kind)) return &wrapper;
  }
  return nullptr;
}

bool is_flat(const Language& language, SyntaxKind kind) {
  if (language.precedence == nullptr) return false;
  const FixityRules* fixities = language.precedence->fixities;
  const auto merges = [kind](const OperandRule& rule) { return rule.merges && rule.parents.contains(kind); };
  return (fixities != nullptr && fixities->chains.contains(kind)) ||
         std::ranges::any_of(language.precedence->operands, merges);
}

Fit FitJudge::fit(const SyntaxNode& node, const SyntaxElement& place) {
  const std::optional<SyntaxNode> parent = place.parent();
  if (!parent || wrapper_for(node.language(), node.kind()) == nullptr) return Fit::Bare;
  if (const auto special = rules_.fit != nullptr ? rules_.fit(node, place) : std::nullopt) return *special;
  if (const auto by_fixity = fit_between_operators(node, place)) return *by_fixity;
  if (rules_.binary.contains(parent->kind())) return fit_as_operand(node, place);
  const OperandRule* rule = rule_for(node.kind(), place);
  if (rule == nullptr) return Fit::Bare;
  if (rule->merges && node.kind() == parent->kind()) return Fit::Merged;
  return precedence_of(node) >= rule->least_precedence ? Fit::Bare : Fit::Wrapped;
}

std::optional<Fit> FitJudge::fit_between_operators(const SyntaxNode& node, const SyntaxElement& place) {
  const FixityRules* declared = rules_.fixities;
  if (declared == nullptr) return std::nullopt;
  if (!declared->chains.contains(node.kind()) && !declared->negations.contains(node.kind())) return std::nullopt;
  const auto if_operator = [declared](const std::optional<SyntaxElement>& sibling) {
    return sibling && declared->operators.contains(sibling->kind()) ? sibling : std::nullopt;
  };
  const auto before = if_operator(code_sibling_before(place));
  const auto after = if_operator(code_sibling_after(place));
  if (!before && !after) return std::nullopt;
  if (!stays_together(before, node, after, fixities())) return Fit::Wrapped;
  return node.kind() == place.parent()->kind() ? Fit::Merged : Fit::Bare;
}

Fit FitJudge::fit_as_operand(const SyntaxNode& node, const SyntaxElement& place) const {
  const PrecedenceLevel* outer = level_of(*place.parent());
  if (outer == nullptr) return Fit::Bare;
  const std::uint8_t precedence = precedence_of(node);
  if (precedence != outer->precedence) return precedence > outer->precedence ? Fit::Bare : Fit::Wrapped;
  const PrecedenceLevel* inner = level_of(node);
  const Associativity side = code_sibling_before(place) ? Associativity::Right : Associativity::Left;
  const bool chains = inner != nullptr && inner->associativity == side && outer->associativity == side;
  return chains ? Fit::Bare : Fit::Wrapped;
}

std::optional<bool> FitJudge::swallows(const SyntaxNode& node, const SyntaxElement& next) const {
  if (const auto special = rules_.swallows != nullptr ? rules_.swallows(node, next) : std::nullopt) return special;
  if (!rules_.open_ended.contains(node.kind())) return std::nullopt;
  // What follows an operand continues its expression. Anything else, such as a comma or `then`, ends it.
  const std::optional<SyntaxElement> operand = code_sibling_before(next);
  if (operand && (rules_.binary.contains(next.parent()->kind()) || rule_for(operand->kind(), *operand) != nullptr)) {
    return true;
  }
  return std::nullopt;
}

const PrecedenceLevel* FitJudge::level_of(const SyntaxNode& node) const {
  if (!rules_.binary.contains(node.kind())) return find_level(rules_.levels, node.kind());
  for (const SyntaxElement child : node.children()) {
    if (child.is_token() && !child.is_trivia()) return find_level(rules_.levels, child.kind());
  }
  return nullptr;
}

std::uint8_t FitJudge::precedence_of(const SyntaxNode& node) const {
  if (const auto special = rules_.precedence_of != nullptr ? rules_.precedence_of(node) : std::nullopt) return *special;
  const PrecedenceLevel* level = level_of(node);
  return level == nullptr ? atom_precedence : level->precedence;
}

const OperandRule* FitJudge::rule_for(SyntaxKind kind, const SyntaxElement& place) const {
  const SyntaxKind parent = place.parent()->kind();
  for (const OperandRule& rule : rules_.operands) {
    if (!rule.parents.contains(parent) || !rule.operands.contains(kind)) continue;
    if (rule.side == OperandSide::First && code_sibling_before(place)) continue;
    if (rule.side == OperandSide::Last && code_sibling_after(place)) continue;
    return &rule;
  }
  return nullptr;
}

const Fixities& FitJudge::fixities() {
  if (given_ != nullptr) return *given_;
  if (!read_) read_.emplace(file_, project_);
  return *read_;
}

namespace {

/// The element after `place`, in the innermost node that goes on beyond it.
std::optional<SyntaxElement> follower_of(const SyntaxElement& place) {
  for (std::optional<SyntaxElement> element = place; element; element = element->parent()) {
    if (auto next = code_sibling_after(*element)) return next;
  }
  return std::nullopt;
}

bool ends_open(const FitJudge& judge, const SyntaxNode& node, const SyntaxElement& next) {
  for (std::optional<SyntaxNode> end = node; end;) {
    if (const auto swallows = judge.swallows(*end, next)) return *swallows;
    const std::optional<SyntaxElement> last = end->last_child();
    end = last ? last->as_node() : std::nullopt;
  }
  return false;
}

}  // namespace
}  // namespace edit_detail

std::optional<SyntaxNode> inside_parentheses(const SyntaxNode& node) {
  const PrecedenceRules* rules = node.language().precedence;
  const auto is_of_node = [&node](const Wrapper& wrapper) { return wrapper.node == node.kind() && !wrapper.is_block; };
  if (rules == nullptr || std::ranges::none_of(rules->wrappers, is_of_node)) return std::nullopt;
  if (std::ranges::distance(node.child_nodes()) != 1) return std::nullopt;
  return *node.child_nodes().begin();
}

bool needs_parentheses(const SyntaxNode& node, const SyntaxElement& place, const Fixities* fixities) {
  using namespace edit_detail;
  HOLLY_REQUIRE(&node.language() == &place.language(), "the node and the place must be of one language");
  if (wrapper_for(node.language(), node.kind()) == nullptr) return false;
  FitJudge judge = fixities != nullptr ? FitJudge(place.tree(), *fixities) : FitJudge(place.tree(), nullptr);
  if (judge.fit(node, place) == Fit::Wrapped) return true;
  const std::optional<SyntaxElement> next = follower_of(place);
  return next && ends_open(judge, node, *next);
}

}  // namespace holly
