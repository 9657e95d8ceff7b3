#pragma once

#include <holly/syntax-kinds/rule_table.h>

namespace holly::kinds_detail {

/// One rule of a `RuleTable`.
class Automaton {
 public:
  Automaton(const RuleTable& table, const PositionInfo* positions) : table_(table), positions_(positions) {}
  Automaton(const RuleTable& table, SyntaxKind node_kind)
      : Automaton(table, &table.positions[rule_of(table, node_kind).offset]) {}

  static const RuleInfo& rule_of(const RuleTable& table, SyntaxKind node_kind) {
    return table.rules[static_cast<std::size_t>(node_kind)];
  }

  const PositionInfo& operator[](int position) const { return positions_[position]; }
  [[nodiscard]] const KindSet& kinds_at(int position) const { return table_.sets[positions_[position].kinds]; }

  /// Those of `positions` that take `kind`.
  [[nodiscard]] Positions taking(Positions positions, SyntaxKind kind) const {
    Positions result = 0;
    for_each_position(positions, [&](int position) {
      if (kinds_at(position).contains(kind)) result |= position_bit(position);
    });
    return result;
  }

  /// What can come right after any of `positions`.
  [[nodiscard]] Positions after(Positions positions) const {
    Positions result = 0;
    for_each_position(positions, [&](int position) { result |= positions_[position].next; });
    return result;
  }

 private:
  const RuleTable& table_;
  const PositionInfo* positions_;
};

}  // namespace holly::kinds_detail
