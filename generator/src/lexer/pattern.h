#pragma once

#include <bitset>
#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace holly::grammar {

using Bytes = std::bitset<256>;

[[nodiscard]] Bytes bytes_of(std::string_view listed);
/// Letters, digits and the underscore.
[[nodiscard]] Bytes word_bytes();

/// A regular expression over bytes. It nests only a few dozen deep, so code may recurse over it.
struct Pattern {
  enum class Form : std::uint8_t { Byte, Sequence, Choice };

  Form form = Form::Sequence;
  Bytes bytes{};
  std::vector<Pattern> parts{};
  bool optional = false;
  bool repeats = false;

  [[nodiscard]] bool can_be_empty() const;
  [[nodiscard]] Bytes first_bytes() const;
  /// How many `Byte` patterns it holds.
  [[nodiscard]] std::size_t size() const;
  /// A short text that it matches, which is not empty unless it must be.
  [[nodiscard]] std::string example() const;
};

[[nodiscard]] Pattern literal_pattern(std::string_view text, bool in_any_case = false);

/// Reads what stands between the slashes of `/[a-z]+/`, or says what is wrong with it. No pattern matches NUL, which
/// ends a lexer's text.
[[nodiscard]] std::variant<Pattern, std::string> parse_pattern(std::string_view source);

}  // namespace holly::grammar
