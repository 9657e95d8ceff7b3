#pragma once

#include <array>
#include <string_view>

namespace holly {

/// A set of bytes as a table, for one look-up a byte. Build it at compile time.
class ByteSet {
 public:
  constexpr ByteSet() = default;
  constexpr explicit ByteSet(std::string_view bytes) {
    for (const char byte : bytes) table_[static_cast<unsigned char>(byte)] = true;
  }
  /// Both ends are included.
  static constexpr ByteSet range(unsigned char first, unsigned char last) {
    ByteSet set;
    for (unsigned byte = first; byte <= last; ++byte) set.table_[byte] = true;
    return set;
  }

  [[nodiscard]] constexpr bool contains(char byte) const { return table_[static_cast<unsigned char>(byte)]; }

  friend constexpr ByteSet operator|(ByteSet left, const ByteSet& right) {
    for (std::size_t i = 0; i < left.table_.size(); ++i) left.table_[i] = left.table_[i] || right.table_[i];
    return left;
  }

 private:
  std::array<bool, 256> table_{};
};

/// Common sets. None holds NUL, which ends a lexer's text.
namespace bytes {
inline constexpr ByteSet digit = ByteSet::range('0', '9');
inline constexpr ByteSet hex_digit = digit | ByteSet("abcdefABCDEF");
inline constexpr ByteSet lower = ByteSet::range('a', 'z');
inline constexpr ByteSet upper = ByteSet::range('A', 'Z');
inline constexpr ByteSet letter = lower | upper;
inline constexpr ByteSet word_start = letter | ByteSet("_");
inline constexpr ByteSet word = word_start | digit;
inline constexpr ByteSet non_ascii = ByteSet::range(0x80, 0xFF);
inline constexpr ByteSet whitespace(" \t\r\n");
}  // namespace bytes

}  // namespace holly
