#pragma once

#include <holly/refactor/detail/lift.h>

namespace holly::haskell {

/// The child of the file after which a binding can land, whichever way the preprocessor's conditions go: in the branch
/// of the declaration that held it, and past all the equations of that function, the disabled ones too. It is a
/// declaration or an `#endif`.
[[nodiscard]] Result<SyntaxElement, Refusal> landing_place(const refactor_detail::LocalBinding& binding);

}  // namespace holly::haskell
