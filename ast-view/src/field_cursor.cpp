#include <holly/ast-view/view.h>

#include <array>

#include "automaton.h"

namespace holly::detail {
namespace {

/// Whether a rule can name the element at all.
bool is_matched(const SyntaxElement& element) {
  return !element.is_trivia() && element.kind() != CommonKind::Error && element.kind() != CommonKind::Invalid;
}

/// The positions that take `kind` with the fewest children missing before them.
Positions nearest_taking(const Automaton& rule, Positions expected, SyntaxKind kind) {
  for (Positions tried = 0; expected != 0; expected = rule.after(expected) & ~tried) {
    if (const Positions found = rule.taking(expected, kind); found != 0) return found;
    tried |= expected;
  }
  return 0;
}

/// Picks the leftmost of `candidates` for `child` from which its later siblings can still match, as the last name of
/// `(qualifiers:Name '.')* name:Name` needs. A candidate drops out once those to its left can do all that it can, so
/// the look-ahead is nearly always a sibling or none.
int choose(const Automaton& rule, Positions candidates, const SyntaxElement& child) {
  std::array<Positions, max_positions> expected;  // NOLINT(*-member-init): only candidates' entries are read.
  for_each_position(candidates, [&](int candidate) { expected[candidate] = rule[candidate].next; });

  for (auto sibling = child.next_sibling(); !std::has_single_bit(candidates);) {
    while (sibling && !is_matched(*sibling)) sibling = sibling->next_sibling();
    Positions survivors = 0;
    Positions covered = 0;
    for_each_position(candidates, [&](int candidate) {
      Positions& next = expected[candidate];
      next = sibling ? rule.after(rule.taking(next, sibling->kind())) : next & end_of_rule;
      if ((next & ~covered) != 0) survivors |= position_bit(candidate);
      covered |= next;
    });
    if (survivors == 0) break;
    candidates = survivors;
    if (sibling) sibling = sibling->next_sibling();
  }
  return leftmost(candidates);
}

}  // namespace

FieldCursor::FieldCursor(const SyntaxNode& parent, FieldRef field) : current_(parent.first_child()), field_(field) {
  if (!field.table->fields[field.index].told_by_kind) {
    const RuleInfo& rule = Automaton::rule_of(*field.table, parent.kind());
    positions_ = &field.table->positions[rule.offset];
    expected_ = rule.first;
  }
  seek();
}

void FieldCursor::advance() {
  if (current_) current_ = current_->next_sibling();
  seek();
}

void FieldCursor::seek() {
  const RuleTable& table = *field_.table;
  if (positions_ == nullptr) {
    const KindSet& kinds = table.sets[table.fields[field_.index].kinds];
    while (current_ && !kinds.contains(current_->kind())) current_ = current_->next_sibling();
    return;
  }
  const Automaton rule(table, positions_);
  for (; current_; current_ = current_->next_sibling()) {
    if (!is_matched(*current_)) continue;
    const Positions candidates = nearest_taking(rule, expected_, current_->kind());
    if (candidates == 0) continue;
    const PositionInfo& position =
        rule[std::has_single_bit(candidates) ? leftmost(candidates) : choose(rule, candidates, *current_)];
    expected_ = position.next;
    if (position.field == field_.index) return;
  }
}

}  // namespace holly::detail
