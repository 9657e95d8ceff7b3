#pragma once

#include <holly/edit/precedence.h>
#include <holly/edit/spacing.h>

namespace holly::gruel {

/// The grammar's rules, and what they cannot say of a `return` without a value.
PrecedenceRules with_bare_return(PrecedenceRules rules);

extern const SpacingRules spacing_rules;

}  // namespace holly::gruel
