#pragma once

#include <holly/ast-view/factory.h>

namespace holly::view_detail {

/// One child of a node to be built.
struct Placed {
  Piece piece;
  /// What its place in the rule takes; null where only the order of the children is known.
  const KindSet* kinds = nullptr;
};

/// A way through the rule for `kind` that uses every argument's children in their order, with as few fixed tokens
/// between them as it needs, if there is one.
std::optional<std::vector<Placed>> arrange(const Language& language, const RuleTable& rules, SyntaxKind kind,
                                           std::span<const Argument> arguments);

}  // namespace holly::view_detail
