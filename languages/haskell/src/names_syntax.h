#pragma once

// Where Haskell's nodes keep their names. All of it takes broken code, for which it gives empty names.

#include <holly/cst/walk.h>
#include <holly/haskell/ast.h>
#include <holly/names/rules.h>

namespace holly::haskell::naming {

/// The two names in `Data.Map.insert`.
struct Spelling {
  names::Name qualifier;
  names::Name name;

  /// Whether it has the form of a constructor or a type, as `Just` and `:|` do.
  [[nodiscard]] bool is_capitalised() const;
};

/// `text` starts at `offset`.
[[nodiscard]] Spelling split(std::string_view text, std::uint32_t offset);
/// For a `Name`, `VarExpr`, `Operator` or other node that wraps one name. Built-in syntax such as `(,)` has none.
[[nodiscard]] Spelling spelling_of(const SyntaxNode& wrapper);
/// For the first `Name` or `NameRef` of `node`, or of its `DeclHead`.
[[nodiscard]] Spelling first_name_of(const SyntaxNode& node);
/// For what a type applies: the `C` of `forall a. Eq a => C [a]`.
[[nodiscard]] Spelling head_of(const std::optional<AnyType>& type);

[[nodiscard]] std::optional<SyntaxElement> find_child(const SyntaxNode& node, const KindSet& kinds);
[[nodiscard]] inline bool has_child(const SyntaxNode& node, const KindSet& kinds) {
  return find_child(node, kinds).has_value();
}
/// `Error` for the root.
[[nodiscard]] SyntaxKind parent_kind(const SyntaxElement& element);

/// The node by which a signature, equation, fixity declaration or pragma names the value `name`.
[[nodiscard]] std::optional<SyntaxNode> mention_in(const SyntaxNode& declaration, std::string_view name);

/// The `forall` that a signature starts with, whose variables are also in scope in what it describes.
[[nodiscard]] std::optional<Forall> scoping_forall(const SyntaxNode& signature);

/// The signature with a `forall` that the top-level `declaration` is or has, if other declarations come between that
/// and its equations. The resolver then sees the two apart. Linear in the number of top-level declarations.
[[nodiscard]] std::optional<SyntaxNode> detached_signature(const SyntaxNode& declaration);

/// The `ifdef` of the CPP line `# ifdef X`.
[[nodiscard]] std::string_view keyword_of(const SyntaxToken& directive);
[[nodiscard]] names::Branching branching_of(const SyntaxToken& directive);

/// The child of the root that holds `token`, or else the root.
[[nodiscard]] SyntaxNode top_level_of(const SyntaxToken& token);

/// The variable that `node` binds, if it is a `VarPat` or a field that is a pun.
[[nodiscard]] names::Name variable_of(const SyntaxNode& node);

/// Calls `visit` with each node of `pattern`, apart from the expressions inside it.
template <class Visit>
void for_each_subpattern(const SyntaxNode& pattern, const Visit& visit) {
  if (pattern.kind() == Kind::VarPat) return visit(pattern);
  Preorder walk(pattern);
  for (const auto [element, leaving] : walk) {
    if (leaving || element.is_token()) continue;
    if (Kinds::AnyExpr.contains(element.kind())) {
      walk.skip_subtree();
    } else {
      visit(*element.as_node());
    }
  }
}

/// The nodes whose children are local declarations.
inline constexpr KindSet local_blocks{Kind::WhereClause, Kind::LetExpr, Kind::LetStmt};

}  // namespace holly::haskell::naming
