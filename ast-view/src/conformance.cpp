#include <fmt/format.h>
#include <holly/ast-view/conformance.h>
#include <holly/cst/language.h>

#include "automaton.h"
#include "mismatch.h"

namespace holly {
namespace detail {

std::string describe_kinds(const KindSet& kinds, const KindTable& table) {
  constexpr std::size_t most_listed = 12;
  std::string list;
  std::size_t listed = 0;
  for (std::size_t i = 0; i < table.size(); ++i) {
    const auto kind = static_cast<SyntaxKind>(i);
    if (!kinds.contains(kind)) continue;
    if (listed++ == most_listed) return list + " | ...";
    if (!list.empty()) list += " | ";
    list += table[kind].name;
  }
  return list;
}

std::optional<std::string> find_mismatch(const SyntaxNode& node, const RuleTable& rules) {
  const Automaton rule(rules, node.kind());
  Positions expected = Automaton::rule_of(rules, node.kind()).first;
  const auto mismatch = [&](std::string_view found) {
    KindSet kinds;
    for_each_position(expected, [&](int position) { kinds = kinds | rule.kinds_at(position); });
    std::string wanted = describe_kinds(kinds, node.language().kinds);
    if ((expected & end_of_rule) != 0) wanted += wanted.empty() ? "no further child" : " or no further child";
    return fmt::format("expected {}, found {}", wanted, found);
  };
  for (const SyntaxElement child : node.children()) {
    if (child.is_trivia()) continue;
    const Positions taken = rule.taking(expected, child.kind());
    if (taken == 0) return mismatch(fmt::format("{} at byte {}", child.info().name, child.range().start));
    expected = rule.after(taken);
  }
  if ((expected & end_of_rule) == 0) return mismatch("no further child");
  return std::nullopt;
}

}  // namespace detail

std::optional<Error> check_conformance(const SyntaxNode& root, const RuleTable& rules) {
  for (const SyntaxNode node : root.descendants()) {
    if (const auto mismatch = detail::find_mismatch(node, rules)) {
      return Error{fmt::format("{}@{}..{} does not match its rule: {}", node.info().name, node.range().start,
                               node.range().end, *mismatch)};
    }
  }
  return std::nullopt;
}

}  // namespace holly
