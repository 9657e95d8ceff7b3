#pragma once

#include <holly/cst/tree.h>
#include <holly/syntax-kinds/detail/automaton.h>

#include <optional>
#include <string>

namespace holly::view_detail {

using namespace kinds_detail;

/// The kinds' names as a grammar file would list them, cut short where they are many.
std::string describe_kinds(const KindSet& kinds, const KindTable& table);

/// Follows a node's rule along its children, with no allowance for errors.
class RuleChecker {
 public:
  RuleChecker(const RuleTable& rules, SyntaxKind node_kind)
      : rule_(rules, node_kind), expected_(Automaton::rule_of(rules, node_kind).first) {}

  /// Steps over a child. Where the rule does not take it, stays and gives false.
  bool take(SyntaxKind kind) {
    const Positions taken = rule_.taking(expected_, kind);
    if (taken != 0) expected_ = rule_.after(taken);
    return taken != 0;
  }
  [[nodiscard]] bool can_end() const { return (expected_ & end_of_rule) != 0; }
  [[nodiscard]] KindSet expected_kinds() const;
  [[nodiscard]] std::string complain(std::string_view found, const KindTable& table) const;

 private:
  Automaton rule_;
  Positions expected_;
};

/// How the node's own children break its rule, if they do.
std::optional<std::string> find_mismatch(const SyntaxNode& node, const RuleTable& rules);

}  // namespace holly::view_detail
