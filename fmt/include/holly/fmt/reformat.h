#pragma once

#include <holly/edit/spacing.h>

#include <optional>

namespace holly {

struct Style;

/// What a language's `SpacingRules::format` calls with its style: the formatted `file` and the edits that lead to it,
/// or nothing unless the text of `file` parses, without an error, to that very tree.
[[nodiscard]] std::optional<Reformatted> reformat(const SyntaxTree& file, const Style& style);

}  // namespace holly
