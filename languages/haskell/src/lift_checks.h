#pragma once

#include <holly/refactor/detail/lift.h>

namespace holly::haskell {

/// Refuses where the binding would mean something else at the top level, or where one module cannot show that it
/// would not.
[[nodiscard]] std::optional<Refusal> check_liftable(const holly::refactor_detail::LocalBinding& binding);

/// Warns of what only a compiler can rule out, and would then report.
void add_doubts(const holly::refactor_detail::LocalBinding& binding, std::vector<Diagnostic>& warnings);

}  // namespace holly::haskell
