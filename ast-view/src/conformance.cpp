#include <fmt/format.h>
#include <holly/ast-view/conformance.h>
#include <holly/cst/language.h>

#include "rule_checker.h"

namespace holly {
namespace view_detail {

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

KindSet RuleChecker::expected_kinds() const {
  KindSet kinds;
  for_each_position(expected_, [&](int position) { kinds = kinds | rule_.kinds_at(position); });
  return kinds;
}

std::string RuleChecker::complain(std::string_view found, const KindTable& table) const {
  std::string wanted = describe_kinds(expected_kinds(), table);
  if (can_end()) wanted += wanted.empty() ? "no further child" : " or no further child";
  return fmt::format("expected {}, found {}", wanted, found);
}

std::optional<std::string> find_mismatch(const SyntaxNode& node, const RuleTable& rules) {
  RuleChecker checker(rules, node.kind());
  for (const SyntaxElement child : node.children()) {
    if (!child.is_trivia() && !checker.take(child.kind())) {
      return checker.complain(fmt::format("{} at byte {}", child.info().name, child.range().start),
                              node.language().kinds);
    }
  }
  if (!checker.can_end()) return checker.complain("no further child", node.language().kinds);
  return std::nullopt;
}

}  // namespace view_detail

std::optional<Error> check_conformance(const SyntaxNode& root, const RuleTable& rules) {
  if (rules.rules.size() != root.language().kinds.size()) return Error{"the rules are of another language"};
  for (const SyntaxNode node : root.descendants()) {
    if (node.kind() == CommonKind::Error)
      return Error{fmt::format("an error node starts at byte {}", node.range().start)};
    if (const auto mismatch = view_detail::find_mismatch(node, rules)) {
      return Error{fmt::format("{}@{}..{} does not match its rule: {}", node.info().name, node.range().start,
                               node.range().end, *mismatch)};
    }
  }
  return std::nullopt;
}

}  // namespace holly
