#include <holly/ast-view/view.h>
#include <holly/syntax-kinds/detail/automaton.h>

#include <array>

namespace holly::view_detail {
namespace {

/// `std::has_single_bit` is a library call on processors that may lack a population count.
bool is_single(Positions positions) { return (positions & (positions - 1)) == 0; }

/// Whether a rule can name the child at all.
bool is_matched(const Position& child) {
  const SyntaxKind kind = child.slot->kind();
  return !child.slot->is_trivia() && kind != CommonKind::Error && kind != CommonKind::Invalid;
}

bool to_next_matched(Position& child) {
  while (child.to_next_sibling()) {
    if (is_matched(child)) return true;
  }
  return false;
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
int choose(const Automaton& rule, Positions candidates, Position child) {
  std::array<Positions, max_positions> expected;  // Only candidates' entries are read.
  for_each_position(candidates, [&](int candidate) { expected[candidate] = rule[candidate].next; });

  // At the end of the node only `end_of_rule` is left to cover, so at most one candidate survives.
  while (!is_single(candidates)) {
    const bool more = to_next_matched(child);
    Positions survivors = 0;
    Positions covered = 0;
    for_each_position(candidates, [&](int candidate) {
      Positions& next = expected[candidate];
      next = more ? rule.after(rule.taking(next, child.slot->kind())) : next & end_of_rule;
      if ((next & ~covered) != 0) survivors |= position_bit(candidate);
      covered |= next;
    });
    if (survivors == 0) break;
    candidates = survivors;
  }
  return leftmost(candidates);
}

}  // namespace

FieldCursor::FieldCursor(const SyntaxNode& parent, FieldRef field) : child_(Access::position(parent)), field_(field) {
  if (!field.table->fields[field.index].told_by_kind) {
    const RuleInfo& rule = Automaton::rule_of(*field.table, parent.kind());
    positions_ = &field.table->positions[rule.offset];
    expected_ = rule.first;
  }
  if (!child_.to_first_child() || !seek()) child_ = {};
}

void FieldCursor::advance() {
  if (!child_.to_next_sibling() || !seek()) child_ = {};
}

bool FieldCursor::seek() {
  const RuleTable& table = *field_.table;
  if (positions_ == nullptr) {
    const KindSet& kinds = table.sets[table.fields[field_.index].kinds];
    while (!kinds.contains(child_.slot->kind())) {
      if (!child_.to_next_sibling()) return false;
    }
    return true;
  }
  const Automaton rule(table, positions_);
  for (bool more = is_matched(child_) || to_next_matched(child_); more; more = to_next_matched(child_)) {
    const Positions candidates = nearest_taking(rule, expected_, child_.slot->kind());
    if (candidates == 0) continue;
    const PositionInfo& position =
        rule[is_single(candidates) ? leftmost(candidates) : choose(rule, candidates, child_)];
    expected_ = position.next;
    if (position.field == field_.index) return true;
  }
  return false;
}

}  // namespace holly::view_detail
