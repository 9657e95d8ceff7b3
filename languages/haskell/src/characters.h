#pragma once

// Haskell's classes of character, and its escapes.

#include <holly/lexer/byte_set.h>

#include <array>
#include <cstdint>
#include <optional>

namespace holly::haskell {

inline constexpr ByteSet ascii_symbols("!#$%&*+./<=>?@\\^|-~:");
inline constexpr ByteSet blanks(" \t");
inline constexpr ByteSet gap_space = bytes::whitespace | ByteSet("\f\v");

/// How many bytes at the start of `text` are in `set`.
inline std::size_t run_length(std::string_view text, const ByteSet& set) {
  std::size_t length = 0;
  while (length < text.size() && set.contains(text[length])) ++length;
  return length;
}

/// What a character can be part of.
enum class Role : std::uint8_t {
  Other,
  Small,      ///< Starts a variable.
  Large,      ///< Starts a constructor.
  NameInner,  ///< Only goes on with a name: a digit, a prime or a mark.
  Symbol,
  Space,
};

inline constexpr std::array<Role, 128> ascii_roles = [] {
  std::array<Role, 128> roles{};
  for (std::size_t code = 0; code < roles.size(); ++code) {
    const auto byte = static_cast<char>(code);
    if (bytes::word_start.contains(byte)) roles[code] = bytes::upper.contains(byte) ? Role::Large : Role::Small;
    if (bytes::digit.contains(byte) || byte == '\'') roles[code] = Role::NameInner;
    if (ascii_symbols.contains(byte)) roles[code] = Role::Symbol;
    if (gap_space.contains(byte)) roles[code] = Role::Space;
  }
  return roles;
}();

Role role_of_non_ascii(std::string_view text);

/// The role of the first character of `text`; `Other` where there is none.
inline Role role_of(std::string_view text) {
  if (text.empty()) return Role::Other;
  const auto first = static_cast<unsigned char>(text.front());
  return first < ascii_roles.size() ? ascii_roles[first] : role_of_non_ascii(text);
}

/// The bytes of the name or operator characters that `text` starts with.
std::size_t name_length(std::string_view text);
std::size_t symbol_length(std::string_view text);

/// The value of a digit in any base up to 16; more than 15 for any other byte.
unsigned digit_value(char digit);

/// A backslash and what belongs to it, in a character or a string.
struct Escape {
  std::size_t size;
  /// Empty for `\&` and for a gap, which stand for nothing.
  std::optional<char32_t> character;
};

/// Reads the escape that `text` starts with; nothing where it is not one of Haskell's.
std::optional<Escape> read_escape(std::string_view text);

}  // namespace holly::haskell
