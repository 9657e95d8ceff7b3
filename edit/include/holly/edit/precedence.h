#pragma once

// A language's precedence, stated once as `Language::precedence`. Its parser reads the operators from it, and the
// editor, the rewriter and the factories add the parentheses that it calls for.

#include <holly/cst/language.h>

#include <array>
#include <cstdint>
#include <optional>
#include <span>

namespace holly {

class Fixities;
struct FixityRules;

/// The precedence of a node that no level lists.
inline constexpr std::uint8_t atom_precedence = 255;

/// Operator tokens, or nodes, that bind equally.
struct PrecedenceLevel {
  KindSet kinds;
  /// From 1; higher binds tighter.
  std::uint8_t precedence;
  /// Of binary operators. Two of one precedence chain only where they associate to the same side.
  Associativity associativity = Associativity::Left;
};

/// Which children of a node a rule is about.
enum class OperandSide : std::uint8_t { Any, First, Last };

/// How tightly some children must bind to stand without parentheses.
struct OperandRule {
  KindSet parents;
  OperandSide side;
  /// The sort of child: expressions, patterns or types.
  KindSet operands;
  std::uint8_t least_precedence;
  /// The parent is flat, so a child of its own kind becomes part of it, as `f x` does of `f x y`.
  bool merges = false;
};

/// What goes around a node that cannot stand bare: `(` and `)`, or `begin` and `end`.
struct Wrapper {
  KindSet holds;
  SyntaxKind node;
  SyntaxKind open;
  SyntaxKind close;
  /// It is a block, which takes in neighbouring statements too. Otherwise it is mere parentheses.
  bool is_block = false;
};

/// A conditional that holds `else if` as clauses, and never as a nested conditional.
struct ElseIfRule {
  SyntaxKind conditional;
  SyntaxKind else_keyword;
  SyntaxKind else_if_clause;
};

/// What a node needs in order to be read as itself in some place.
enum class Fit : std::uint8_t {
  Bare,
  Wrapped,
  /// Its text can stand, and its children become its parent's.
  Merged,
  /// A statement that is another's body, and so must leave its closing separator to that one.
  Unterminated,
};

/// Define it as a constant, with designated initializers. The tables say most; each function may be null, and gives
/// nothing where the tables are right.
struct PrecedenceRules {
  std::span<const PrecedenceLevel> levels;
  /// The nodes of two operands and an operator, which bind as their first token's level says.
  KindSet binary{};
  /// What other nodes ask of their children. The first rule that matches applies.
  std::span<const OperandRule> operands{};
  std::span<const Wrapper> wrappers{};
  /// The nodes that run as far to the right as they can, as a lambda does, and so cannot stand before an operator.
  KindSet open_ended{};
  std::span<const ElseIfRule> else_ifs{};
  /// Null unless programs declare their operators' fixities; see <holly/edit/fixity.h>.
  const FixityRules* fixities = nullptr;

  /// The precedence of a node whose kind does not tell it.
  std::optional<std::uint8_t> (*precedence_of)(SyntaxNode node) = nullptr;
  /// How `node` fits where `place` stands, which has a parent and may be `node` itself.
  std::optional<Fit> (*fit)(SyntaxNode node, SyntaxElement place) = nullptr;
  /// True where `node` would take in the element `next` that follows it; false where neither it nor a node at its
  /// end would.
  std::optional<bool> (*swallows)(SyntaxNode node, SyntaxElement next) = nullptr;
};

/// The level that lists `kind`, or null.
[[nodiscard]] constexpr const PrecedenceLevel* find_level(std::span<const PrecedenceLevel> levels, SyntaxKind kind) {
  for (const PrecedenceLevel& level : levels) {
    if (level.kinds.contains(kind)) return &level;
  }
  return nullptr;
}

/// The precedence of each of a language's `KindCount` kinds, or 0, for a parser to look up.
template <std::size_t KindCount>
[[nodiscard]] constexpr std::array<std::uint8_t, KindCount> precedence_by_kind(
    std::span<const PrecedenceLevel> levels) {
  std::array<std::uint8_t, KindCount> table{};
  for (std::size_t i = 0; i < KindCount; ++i) {
    if (const PrecedenceLevel* level = find_level(levels, static_cast<SyntaxKind>(i))) table[i] = level->precedence;
  }
  return table;
}

/// What `node` holds, if it is mere parentheses around one node.
[[nodiscard]] std::optional<SyntaxNode> inside_parentheses(const SyntaxNode& node);

/// Whether `node`, from any tree of the language, would be read as something else if it stood bare where `place`
/// does. So the parentheses `p` are redundant unless `needs_parentheses(*inside_parentheses(p), p)`. Without
/// `fixities`, those of the file of `place` are read where they matter, which takes time for the whole file.
[[nodiscard]] bool needs_parentheses(const SyntaxNode& node, const SyntaxElement& place,
                                     const Fixities* fixities = nullptr);

}  // namespace holly
