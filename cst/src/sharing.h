#pragma once

// How a builder finds a token or a one-token node that it has stored already.

#include <holly/cst/detail/green_builder.h>

#include <bit>

namespace holly::detail {

/// Longer tokens are comments and strings, which seldom repeat.
inline constexpr std::size_t max_shared_length = 64;

inline std::uint64_t hash_of(std::uint64_t bits) { return bits * 0x9E3779B97F4A7C15; }

/// Seven bytes each from the start, the middle and the end of a long token's padded text. Names come in no order of
/// length, so this takes the place of a hash and a comparison that would branch on it.
class TokenSample {
 public:
  static constexpr std::size_t width = Slot::max_inline_length + 1;
  /// Of a text up to this long, the sample has every byte.
  static constexpr std::size_t longest_covered = 3 * width;

  TokenSample(const char* text, std::size_t length)
      : last_(length - width),
        start_(word_at(text) << 8U),
        middle_(word_at(text + last_ / 2) << 8U),
        end_(word_at(text + last_) << 8U) {}

  [[nodiscard]] std::uint64_t hash() const {
    return hash_of(start_ + last_ + std::rotl(middle_, 21) + std::rotl(end_, 43));
  }
  /// `stored` is a token of the same length. It has no padding, so each word is read from a byte earlier instead.
  [[nodiscard]] bool matches(const std::byte* stored) const {
    const std::byte* const before = stored + sizeof(std::uint32_t) - 1;
    const std::uint64_t difference =
        (word_at(before) ^ start_) | (word_at(before + last_ / 2) ^ middle_) | (word_at(before + last_) ^ end_);
    return difference >> 8U == 0;
  }

 private:
  std::size_t last_;
  // Each has its seven bytes at the top.
  std::uint64_t start_;
  std::uint64_t middle_;
  std::uint64_t end_;
};

/// What tells most things apart without a look at them: a token's length, and a byte of the hash. Never 0.
struct CacheMark {
  static CacheMark of_token(std::uint64_t hash, std::uint32_t length) { return {(hash >> 32U & 0xFF00U) | length}; }
  /// No stored token is that short.
  static CacheMark of_node(std::uint64_t hash) { return of_token(hash, 1); }

  std::uint64_t bits;
};

/// An address under its mark. One of zeros is empty.
struct CacheEntry {
  static CacheEntry of(CacheMark mark, const void* address) {
    return {mark.bits << Slot::payload_bits | reinterpret_cast<std::uintptr_t>(address)};
  }
  [[nodiscard]] bool has(CacheMark mark) const { return bits >> Slot::payload_bits == mark.bits; }
  template <class T>
  [[nodiscard]] const T* target() const {
    return std::bit_cast<const T*>(static_cast<std::uintptr_t>(bits & Slot::payload_mask));
  }

  std::uint64_t bits;
};

}  // namespace holly::detail
