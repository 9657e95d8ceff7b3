#pragma once

// The part of `lift` that languages share. A language finds the bindings and describes its scopes.

#include <holly/refactor/detail/names.h>

#include <span>

namespace holly::refactor_detail {

/// A binding in a `let` or `where`.
struct LocalBinding {
  SyntaxToken name;
  /// The siblings that make it up, in order: its signature, equations and pragmas.
  std::vector<SyntaxNode> parts;

  [[nodiscard]] SyntaxNode block() const { return *parts.front().parent(); }
  [[nodiscard]] bool holds(TextRange range) const;
  [[nodiscard]] SyntaxNode top_level_declaration() const;
};

/// A name at one place in a file.
struct Occurrence {
  std::string_view name;
  TextRange range;
};

/// The names of values in a file.
struct Scopes {
  struct Local {
    Occurrence binder;
    TextRange scope;
  };

  void bind(const SyntaxToken& name, TextRange scope) { locals.push_back({{name.text(), name.range()}, scope}); }
  void use(const SyntaxToken& name) { uses.push_back({name.text(), name.range()}); }
  void declare(const SyntaxToken& name) { globals.push_back({name.text(), name.range()}); }

  std::vector<Local> locals;
  /// Unqualified mentions, which a local name can capture.
  std::vector<Occurrence> uses;
  /// Names that the top level declares or imports.
  std::vector<Occurrence> globals;
};

/// The one of `candidates`, all called `target.name`, that is meant.
[[nodiscard]] Result<LocalBinding, Refusal> choose_binding(const Parse& file, const LiftTarget& target,
                                                           std::span<const LocalBinding> candidates);

/// The uses in `binding` of names that it does not bind itself.
[[nodiscard]] std::vector<Occurrence> free_names(const LocalBinding& binding, const Scopes& scopes);

/// Refuses unless every name in the file would mean after the lift what it meant before.
[[nodiscard]] std::optional<Refusal> check_scopes(const LocalBinding& binding, const Scopes& scopes);

[[nodiscard]] Refusal refuse_lift(const LocalBinding& binding, std::string_view reason, TextRange where);

struct LiftPlan {
  LocalBinding binding;
  /// The top-level declaration that it is to follow.
  SyntaxNode after;
  std::uint32_t blank_lines;
  /// Its name in a signature, one of its parts, that other bindings share. That part is split and not moved.
  std::optional<SyntaxNode> shared_name{};
  bool empties_block = false;
  /// What stays of an emptied `let … in`.
  std::optional<SyntaxNode> body{};
};

[[nodiscard]] RefactorResult move_to_top_level(const Parse& file, const LiftPlan& plan);

}  // namespace holly::refactor_detail
