#pragma once

#include <holly/cst/result.h>
#include <holly/cst/tree.h>
#include <holly/syntax-kinds/rule_table.h>

#include <optional>

namespace holly {

/// Checks that the children of `root`, and of every node under it, are what the grammar file's rule for that node
/// describes, and describes the first that are not. Accessors and factories rely on this, so a language's tests
/// should call it on each tree that parsed without errors. Linear in the size of the subtree.
[[nodiscard]] std::optional<Error> check_conformance(const SyntaxNode& root, const RuleTable& rules);

}  // namespace holly
