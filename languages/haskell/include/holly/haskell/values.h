#pragma once

// What names and literals mean. A literal has no value where its token is of another kind or is not well formed.

#include <holly/cst/tree.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace holly::haskell {

/// The parts of `Data.Map.insert`. Both point into the text that was split.
struct QualifiedName {
  /// `Data.Map`; empty for a name that has none.
  std::string_view qualifier;
  /// `insert`.
  std::string_view name;
};

/// Splits a name or an operator, qualified or not.
[[nodiscard]] QualifiedName qualified_name(std::string_view text);

/// An integer literal. Its token has a sign only under NegativeLiterals, LexicalNegation or MagicHash.
struct IntValue {
  std::uint64_t magnitude = 0;
  bool negative = false;

  friend bool operator==(const IntValue&, const IntValue&) = default;
};

/// An `Integer` token in any base. Gives nothing past 64 bits.
[[nodiscard]] std::optional<IntValue> int_value(const SyntaxToken& token);
/// A `Float` token, decimal or hexadecimal, rounded to the nearest double.
[[nodiscard]] std::optional<double> float_value(const SyntaxToken& token);
/// A `Char` token.
[[nodiscard]] std::optional<char32_t> char_value(const SyntaxToken& token);
/// A `String` token as UTF-8, with its escapes and gaps resolved and, between `"""`, its indentation removed.
[[nodiscard]] std::optional<std::string> string_value(const SyntaxToken& token);

}  // namespace holly::haskell
