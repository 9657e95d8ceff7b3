#pragma once

#include <holly/cst/language.h>

namespace holly::detail {

/// What `node` declares, as `%binds` in a grammar file describes it. The name comes into force at the end of `after`:
/// a node that holds this one or is it, or a token of this node or of its parent. With `Eof` it holds in its whole
/// scope.
[[nodiscard]] std::optional<Declaration> declared_by(const SyntaxNode& node, const std::optional<SyntaxToken>& name,
                                                     SymbolKind kind, SyntaxKind after);

}  // namespace holly::detail
