#pragma once

// Whether every name would still mean what it did: those of the replacement at the place of a match, and those in the
// holes under the replacement's binders.

#include "matcher.h"
#include "template.h"

namespace holly::patterns_detail {

/// The names that `replacement` itself declares.
[[nodiscard]] std::vector<std::string> names_declared_by(const Reading& replacement, const Terms& terms);

/// Says which name would change its meaning, if any. `around` is what the rewrites of enclosing matches declare.
[[nodiscard]] std::optional<Error> find_capture(const Reading* replacement, const Alignment* alignment,
                                                const Binding& binding, Subject& subject,
                                                std::span<const std::string> around);

}  // namespace holly::patterns_detail
