#pragma once

#include <holly/cst/tree.h>

#include <cstdint>
#include <optional>
#include <string>

namespace holly::gruel {

// The value of a literal token; nothing for a token of another kind, or one that the lexer reported.

[[nodiscard]] std::optional<std::uint64_t> int_value(const SyntaxToken& token);
[[nodiscard]] std::optional<double> float_value(const SyntaxToken& token);
[[nodiscard]] std::optional<std::string> string_value(const SyntaxToken& token);
[[nodiscard]] std::optional<char32_t> char_value(const SyntaxToken& token);

}  // namespace holly::gruel
