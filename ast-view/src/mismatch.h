#pragma once

#include <holly/cst/tree.h>
#include <holly/syntax-kinds/rule_table.h>

#include <optional>
#include <string>

namespace holly::detail {

/// The kinds' names as a grammar file would list them, cut short where they are many.
std::string describe_kinds(const KindSet& kinds, const KindTable& table);

/// How the node's own children break its rule, if they do.
std::optional<std::string> find_mismatch(const SyntaxNode& node, const RuleTable& rules);

}  // namespace holly::detail
