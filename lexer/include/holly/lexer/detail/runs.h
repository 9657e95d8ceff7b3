#pragma once

#include <holly/lexer/detail/simd.h>
#include <holly/lexer/detail/token_buffer.h>

#include <bit>
#include <cstring>

namespace holly::lexer_detail {

/// Where the runs of a text are. A *run* is a stretch of `bytes::word`, or one of `()[]{},;`, or a stretch of any other
/// bytes but blanks. A *blank* is a space, a line feed, or a carriage return directly before a line feed.
class Runs {
 public:
  /// Without vectors, finding them would cost more than it saves.
#ifdef HOLLY_SIMD
  static constexpr bool are_found = true;
#else
  static constexpr bool are_found = false;
#endif
  /// `after` gives none that is longer.
  static constexpr std::size_t longest = 64;

  explicit Runs(const TokenBuffer& buffer);

  /// The next run, or what is left of the one at `offset`, as a token without a kind. Where its end is too far away
  /// to be found at a glance, the token is empty and at `offset`.
  [[nodiscard, gnu::always_inline]] Token after(std::uint32_t offset) const {
    const std::uint64_t in_run = bits_from(in_run_.get(), offset);
    const std::uint64_t ends = bits_from(ends_, offset);
    if ((in_run & ends) == 0) [[unlikely]] {
      return {offset, offset, mid_line, {}};
    }
    const auto blanks = static_cast<std::uint32_t>(std::countr_zero(in_run));
    const auto last = static_cast<std::uint32_t>(std::countr_zero(in_run & ends));
    const std::uint64_t line_feeds = ends & ~in_run & (in_run - 1);
    const auto last_feed = static_cast<std::uint32_t>(std::countl_zero(line_feeds | 1U) ^ 63);
    return {offset + blanks, offset + last + 1, (blanks - last_feed) | (line_feeds == 0 ? mid_line : 0), {}};
  }

 private:
  /// At least 57 bits of a bitmap, and zeros above them.
  static std::uint64_t bits_from(const std::uint64_t* bitmap, std::uint32_t offset) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, reinterpret_cast<const char*>(bitmap) + offset / 8, sizeof bits);
    return bits >> offset % 8;
  }

  // Two bitmaps in one block, with a bit for each byte of the text.
  Block<std::uint64_t> in_run_;
  /// The last byte of each run, and each line feed.
  std::uint64_t* ends_ = nullptr;
};

}  // namespace holly::lexer_detail
