#pragma once

#include <holly/refactor/refactor.h>

namespace holly::haskell {

/// Moves a `where` or `let` binding, with its signature, pragmas and comments, to the top level, one blank line after
/// the declaration that held it. An emptied `where` or `let` goes. Refused where it uses a local name of its old scope,
/// or where its name would clash with another or be captured by one.
[[nodiscard]] RefactorResult lift(const Parse& file, const LiftTarget& target);

}  // namespace holly::haskell
