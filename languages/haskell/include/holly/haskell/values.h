#pragma once

// What names and literals mean. Each function takes a token's text, and gives nothing where that is not well formed.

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
struct IntegerValue {
  std::uint64_t magnitude = 0;
  bool negative = false;

  friend bool operator==(const IntegerValue&, const IntegerValue&) = default;
};

/// An `Integer` token in any base. Gives nothing past 64 bits.
[[nodiscard]] std::optional<IntegerValue> integer_value(std::string_view text);
/// A `Float` token, decimal or hexadecimal, rounded to the nearest double.
[[nodiscard]] std::optional<double> float_value(std::string_view text);
/// A `Char` token.
[[nodiscard]] std::optional<char32_t> char_value(std::string_view text);
/// A `String` token as UTF-8, with its escapes and gaps resolved and, between `"""`, its indentation removed.
[[nodiscard]] std::optional<std::string> string_value(std::string_view text);

}  // namespace holly::haskell
