#pragma once

#include <holly/refactor/refactor.h>

namespace holly::elm {

/// Moves a `let` binding, with its annotation and comments, to the top level, two blank lines after the declaration
/// that held it. An emptied `let … in` goes. Refused where it uses a local name of its old scope, or where its name
/// would clash with or be shadowed by another.
[[nodiscard]] RefactorResult lift(const Parse& file, const LiftTarget& target);

}  // namespace holly::elm
