#pragma once

// Each check refuses where a binding would mean something else at the top level, or where one module cannot show that
// it would not.

#include <holly/refactor/detail/lift.h>

namespace holly::haskell {

using refactor_detail::LiftNames;
using refactor_detail::LocalBinding;
using refactor_detail::quoted_name;

/// Patterns, implicit parameters and Template Haskell.
[[nodiscard]] std::optional<Refusal> check_form(const LocalBinding& binding);
/// The Prelude, type variables, record wildcards and macros.
[[nodiscard]] std::optional<Refusal> check_names(const LocalBinding& binding, const LiftNames& meanings);
/// What the place of a binding decides besides its names: strictness, unlifted types, call stacks and other implicit
/// parameters.
[[nodiscard]] std::optional<Refusal> check_evaluation(const LocalBinding& binding, const LiftNames& meanings);

/// Warns of what only a compiler can rule out.
void add_doubts(const LocalBinding& binding, const LiftNames& meanings, std::vector<Diagnostic>& warnings);

/// The signature beside an equation.
[[nodiscard]] std::optional<SyntaxNode> signature_of(const SyntaxNode& equation);
/// Whether the binding has no parameters.
[[nodiscard]] bool is_constant(const LocalBinding& binding);

}  // namespace holly::haskell
