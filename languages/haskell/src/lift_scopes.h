#pragma once

#include <holly/haskell/ast.h>
#include <holly/refactor/detail/lift.h>

#include <vector>

namespace holly::haskell {

/// The names of a module without syntax errors.
struct ModuleScopes {
  /// A `C{..}` whose constructor is declared in another module, so that its fields are unknown.
  struct Wildcard {
    TextRange range;
    /// Where a pattern's fields are in scope. Empty for an expression, which uses them.
    TextRange scope;
  };

  holly::refactor_detail::Scopes names;
  std::vector<Wildcard> wildcards;
};

[[nodiscard]] ModuleScopes scopes_of(const SyntaxNode& file);

/// The variables that a pattern, or the left side of an equation, binds by name.
[[nodiscard]] std::vector<SyntaxToken> names_bound_by(const SyntaxNode& node);

/// The token of a `Name`, `NameRef` or other node that wraps one name.
[[nodiscard]] std::optional<SyntaxToken> name_token(const SyntaxNode& node);

/// Whether the Prelude exports a value called `name`.
[[nodiscard]] bool is_prelude_name(std::string_view name);

inline constexpr KindSet local_blocks{Kind::WhereClause, Kind::LetExpr, Kind::LetStmt};

}  // namespace holly::haskell
