#pragma once

#include <holly/refactor/refactor.h>

namespace holly::refactor_detail {

/// `name` in backquotes, safe for a terminal.
[[nodiscard]] std::string quoted_name(std::string_view name);

/// Whether the two are one name in `language`.
[[nodiscard]] bool same_name(const Language& language, std::string_view left, std::string_view right);

/// The runs of letters, digits and underscores in text that Holly does not parse.
[[nodiscard]] std::vector<std::string_view> words_in(std::string_view text);

[[nodiscard]] Diagnostic refactor_warning(TextRange range, std::string message, std::string hint);

/// A warning for each directive, disabled text or other opaque token that mentions `name`.
[[nodiscard]] std::vector<Diagnostic> mentions_in_unparsed_text(const SyntaxTree& tree, std::string_view name);

[[nodiscard]] std::optional<Refusal> refuse_if_broken(const Parse& file);

}  // namespace holly::refactor_detail
