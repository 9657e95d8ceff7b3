#pragma once

#include <holly/cst/tree.h>

#include <cstdint>
#include <optional>
#include <string>

namespace holly::dwscript {

// The value of a literal token; nothing for a token of another kind, or one whose value is out of range.

/// Hexadecimal and binary digits give all 64 bits, so `$FFFFFFFFFFFFFFFF` is -1.
[[nodiscard]] std::optional<std::int64_t> int_value(const SyntaxToken& token);
/// Takes an integer too: the compiler reads one that is too large for 64 bits as a float.
[[nodiscard]] std::optional<double> float_value(const SyntaxToken& token);
/// Character codes become UTF-8, and the other bytes stay in the file's encoding.
[[nodiscard]] std::optional<std::string> string_value(const SyntaxToken& token);

/// A name without the `&` that lets it be a keyword. Valid while the tree lives.
[[nodiscard]] std::string_view name_value(const SyntaxToken& name);

}  // namespace holly::dwscript
