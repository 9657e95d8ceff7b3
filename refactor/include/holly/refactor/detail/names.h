#pragma once

#include <holly/refactor/refactor.h>

namespace holly::refactor_detail {

/// `name` in backquotes, safe for a terminal.
[[nodiscard]] std::string quoted_name(std::string_view name);

/// The runs of letters, digits and underscores in text that Holly does not parse.
[[nodiscard]] std::vector<std::string_view> words_in(std::string_view text);

/// The first place where such text holds `name`, other than inside a longer word.
[[nodiscard]] std::optional<TextRange> find_name(const Language& language, std::string_view text,
                                                 std::string_view name);

[[nodiscard]] Diagnostic refactor_warning(TextRange range, std::string message, std::string hint);

/// A warning for each directive, disabled text or other opaque token that mentions `name`.
[[nodiscard]] std::vector<Diagnostic> mentions_in_unparsed_text(const SyntaxTree& tree, std::string_view name);

[[nodiscard]] std::optional<Refusal> refuse_if_broken(const Parse& file);

/// Refuses unless `new_name` is one token, of the class that `old_name` is.
[[nodiscard]] std::optional<Refusal> check_new_name(const Language& language, std::string_view old_name,
                                                    std::string_view new_name);

/// Refuses to put UTF-8 into a file in a code page.
[[nodiscard]] std::optional<Refusal> check_encoding(const Parse& file, std::string_view new_name);

}  // namespace holly::refactor_detail
