#pragma once

#include <holly/names/rules.h>

namespace holly::names_detail {

/// The rules of a language that has none of its own, made from its `declaration` and `scopes`.
[[nodiscard]] const names::Rules& plain_rules();

/// The name that `declaration` introduces after `name`, as the `b` of `a, b: Integer`.
[[nodiscard]] std::optional<SyntaxToken> next_declared_name(const SyntaxToken& name, const SyntaxNode& declaration);

}  // namespace holly::names_detail
