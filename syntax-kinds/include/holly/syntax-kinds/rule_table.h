#pragma once

#include <holly/syntax-kinds/kind_table.h>

#include <bit>
#include <cstdint>
#include <span>

namespace holly {
namespace kinds_detail {

// A node's rule is a position automaton: one position for each symbol that the rule names, numbered left to right.

/// A set of one rule's positions, a bit each.
using Positions = std::uint64_t;

inline constexpr int max_positions = 63;
/// Among the positions that can come next, says that the node can end here.
inline constexpr Positions end_of_rule = Positions{1} << max_positions;

constexpr Positions position_bit(int position) { return Positions{1} << position; }
/// The leftmost of `positions`, which must not be empty.
constexpr int leftmost(Positions positions) { return std::countr_zero(positions); }

/// Calls `visit` with each position from left to right; `end_of_rule` is not one.
template <class Visit>
constexpr void for_each_position(Positions positions, Visit&& visit) {
  for (positions &= ~end_of_rule; positions != 0; positions &= positions - 1) visit(leftmost(positions));
}

struct PositionInfo {
  Positions next;
  std::uint16_t kinds;  ///< An index into `RuleTable::sets`.
  std::uint16_t field;  ///< An index into `RuleTable::fields`.
};

/// The children behind one accessor.
struct FieldInfo {
  std::uint16_t kinds;  ///< An index into `RuleTable::sets`.
  bool told_by_kind;    ///< No other field of the rule takes any of these kinds.
  SyntaxKind fixed;     ///< The field's only kind, if that has a fixed text; otherwise `Eof`.
};

struct RuleInfo {
  Positions first;
  std::uint16_t offset;  ///< Where the rule's positions start in `RuleTable::positions`.
};

}  // namespace kinds_detail

/// The rules of a language's grammar file. Each language has a constant `rule_table` in its `kinds.h`, which lives as
/// long as the program. Pass it on; its members are not stable.
struct RuleTable {
  std::span<const KindSet> sets;
  std::span<const kinds_detail::PositionInfo> positions;
  std::span<const kinds_detail::FieldInfo> fields;
  std::span<const kinds_detail::RuleInfo> rules;  ///< Indexed by kind.
};

}  // namespace holly
