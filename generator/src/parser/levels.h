#pragma once

#include "passes.h"

// The precedence levels of a grammar file.
namespace holly::grammar::parsing {

/// The level of each token and node that is declared as a prefix, and of each that follows an operand.
struct LevelTable {
  std::map<SyntaxKind, std::size_t> prefixes;
  std::map<SyntaxKind, std::size_t> others;
};

std::variant<LevelTable, Error> table_of(const std::vector<Level>& levels, const SymbolTable& symbols);

/// Refuses an entry that gave no operator its level. `table_of` must have accepted the levels.
Fault check_levels_are_used(const Plan& plan, const SymbolTable& symbols);

}  // namespace holly::grammar::parsing
