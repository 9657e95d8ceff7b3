#pragma once

// What the language server is told of each bundled language.

#include <holly/registry/registry.h>

#include <array>
#include <optional>
#include <string_view>

#ifdef HOLLY_HAS_GRUEL
#include <holly/gruel/kinds.h>
#endif
#ifdef HOLLY_HAS_ELM
#include <holly/elm/kinds.h>
#endif
#ifdef HOLLY_HAS_DWSCRIPT
#include <holly/dwscript/kinds.h>
#endif
#ifdef HOLLY_HAS_HASKELL
#include <holly/haskell/kinds.h>
#endif

namespace holly::editors {

inline constexpr auto dot = std::to_array<std::string_view>({"."});

#ifdef HOLLY_HAS_GRUEL
/// `const name = @import("file");`
inline bool is_gruel_import(SyntaxNode node) {
  if (node.kind() != gruel::Kind::Const) return false;
  for (const SyntaxNode child : node.child_nodes()) {
    if (child.kind() == gruel::Kind::IntrinsicCall) return child.first_token()->next_token()->text() == "import";
  }
  return false;
}

inline constexpr auto gruel_marks = std::to_array<std::string_view>({".", "::"});
inline constexpr EditorSupport gruel_support{.qualifier_marks = gruel_marks, .is_import = is_gruel_import};
#endif

#ifdef HOLLY_HAS_ELM
inline constexpr EditorSupport elm_support{
    .qualifier_marks = dot,
    .is_import = [](SyntaxNode node) { return node.kind() == elm::Kind::Import; },
};
#endif

#ifdef HOLLY_HAS_DWSCRIPT
inline constexpr auto dwscript_ids = std::to_array<std::string_view>({"pascal", "objectpascal", "opascal", "delphi"});
inline constexpr EditorSupport dwscript_support{
    .language_ids = dwscript_ids,
    .qualifier_marks = dot,
    .is_import = [](SyntaxNode node) { return node.kind() == dwscript::Kind::UsesClause; },
};
#endif

#ifdef HOLLY_HAS_HASKELL
/// An instance up to its body: `instance Show a => Show (Tree a)`.
inline std::optional<TextRange> haskell_heading(SyntaxNode node) {
  using haskell::Kind;
  constexpr KindSet instances{Kind::InstanceDecl, Kind::DerivingDecl, Kind::DataInstance, Kind::TypeInstance};
  constexpr KindSet bodies{Kind::MemberBlock, Kind::WhereKw, Kind::Equals, Kind::GadtBody, Kind::DerivingClause};
  if (!instances.contains(node.kind())) return std::nullopt;
  TextRange heading = node.first_token()->range();
  for (const SyntaxElement child : node.children()) {
    if (bodies.contains(child.kind())) break;
    if (!child.is_trivia()) heading.end = child.range().end;
  }
  return heading;
}

/// Literate Haskell, and the input of hsc2hs and c2hs.
inline constexpr auto not_haskell = std::to_array<std::string_view>({".lhs", ".hsc", ".chs"});
inline constexpr EditorSupport haskell_support{
    .foreign_extensions = not_haskell,
    .qualifier_marks = dot,
    .is_import = [](SyntaxNode node) { return node.kind() == haskell::Kind::Import; },
    .heading = haskell_heading,
};
#endif

}  // namespace holly::editors
