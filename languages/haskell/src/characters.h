#pragma once

// Haskell's classes of character, and its escapes.

#include <holly/lexer/byte_set.h>

#include <cstdint>
#include <optional>

namespace holly::haskell {

inline constexpr ByteSet ascii_symbols("!#$%&*+./<=>?@\\^|-~:");
inline constexpr ByteSet blanks(" \t");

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

/// The role of the first character of `text`; `Other` where there is none.
Role role_of(std::string_view text);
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
