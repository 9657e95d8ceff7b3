#include "levels.h"

#include <fmt/format.h>

namespace holly::grammar::parsing {

std::variant<LevelTable, Error> table_of(const std::vector<Level>& levels, const SymbolTable& symbols) {
  constexpr std::size_t most_levels = 250;
  LevelTable table;
  for (std::size_t level = 0; level < levels.size(); ++level) {
    if (level == most_levels) return Error{levels[level].line, fmt::format("a grammar has at most {} levels", level)};
    for (const Term& member : levels[level].members) {
      const auto found = symbols.find(member);
      if (const auto* error = std::get_if<Error>(&found)) return *error;
      for (const SyntaxKind kind : members((*std::get_if<const Symbol*>(&found))->kinds)) {
        const auto [at, is_new] =
            (levels[level].fixity == Fixity::Prefix ? table.prefixes : table.others).emplace(kind, level);
        if (is_new) continue;
        return Error{member.line,
                     fmt::format("`{}` already has a level, on line {}", member.text, levels[at->second].line)};
      }
    }
  }
  return table;
}

Fault check_levels_are_used(const Plan& plan, const SymbolTable& symbols) {
  const std::vector<Level>& levels = plan.notation.levels;
  std::vector<KindSet> used(levels.size());
  for (const Routine& routine : plan.routines) {
    if (!routine.recursion) continue;
    for (const Operator& each : routine.recursion->operators)
      used[each.level] = used[each.level] | each.tokens | KindSet{each.node};
  }
  for (std::size_t level = 0; level < levels.size(); ++level) {
    for (const Term& member : levels[level].members) {
      const auto found = symbols.find(member);
      if (!is_empty((*std::get_if<const Symbol*>(&found))->kinds & used[level])) continue;
      return Error{member.line,
                   fmt::format("`{}` has a level, but is no operator of a left-recursive rule", member.text)};
    }
  }
  return std::nullopt;
}

}  // namespace holly::grammar::parsing
