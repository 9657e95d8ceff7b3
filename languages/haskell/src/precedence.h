#pragma once

#include <holly/edit/fixity.h>
#include <holly/edit/precedence.h>
#include <holly/edit/spacing.h>

namespace holly::haskell {

extern const PrecedenceRules precedence_rules;
extern const SpacingRules spacing_rules;
extern const FixityRules fixity_rules;

/// The fixity that base, or a common library that is among `imports`, gives `name`.
std::optional<Fixity> library_fixity(std::string_view name, std::span<const std::string> imports);

}  // namespace holly::haskell
