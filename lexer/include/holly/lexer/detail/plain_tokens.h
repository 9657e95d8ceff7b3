#pragma once

// Most tokens are *plain*: a name, keyword, bracket or operator whose kind follows from its spelling. They come in no
// order, so a lexer that branches on their first bytes loses much of its time to wrong guesses. `PlainScanner` takes
// them without such a branch, and leaves every other token to the language.

#include <holly/lexer/detail/runs.h>
#include <holly/lexer/lexer.h>

#include <algorithm>
#include <array>
#include <bit>
#include <span>

namespace holly::lexer_detail {

/// A language's plain tokens, each of which is a whole run. The table only saves time: the language's lexer must give
/// the same kinds without it.
class PlainTokens {
 public:
  static constexpr SyntaxKind not_plain = CommonKind::Eof;

  /// Which runs can be plain, by their first byte. None is plain directly before a byte outside ASCII.
  struct Start {
    ByteSet first;
    /// The kind of those that spell no keyword or symbol.
    SyntaxKind kind = not_plain;
    /// The bytes directly before which they are not plain.
    ByteSet unless_before{};
  };

  struct Spelling {
    std::string_view text;
    SyntaxKind kind;
  };

  struct Rules {
    std::span<const Start> starts;
    /// These add to the spellings in the table of kinds, or overrule them.
    std::span<const Spelling> spellings{};
    /// The kind of a number of one digit, as most are.
    SyntaxKind digit = not_plain;
    bool keywords_ignore_case = false;
  };

  consteval PlainTokens(const KindTable& kinds, const Rules& rules) : ignores_case_(rules.keywords_ignore_case) {
    std::ranges::fill(stops_of_, any_byte);
    Stops stop = any_byte;
    for (const Start& start : rules.starts) add(start, stop <<= 1U);
    for (const Spelling& spelling : rules.spellings) add(spelling);
    for (char digit = '0'; digit <= '9'; ++digit) add({{&digit, 1}, rules.digit});
    for (std::size_t i = 0; i < kinds.size(); ++i) {
      const auto kind = static_cast<SyntaxKind>(i);
      if (!kinds[kind].text.empty()) add({kinds[kind].text, kind});
    }
    // With a quarter of count squared buckets, one multiplier in eight is free of collisions.
    bucket_shift_ = 64 - static_cast<unsigned>(std::bit_width(entry_count_ * entry_count_ / 4 | 1U));
    while (!fill_buckets()) multiplier_ *= 0xD1342543DE82EF95;
  }

  /// The kind of a run in a lexer's padded text, or `not_plain`.
  [[nodiscard, gnu::always_inline]] SyntaxKind find(std::string_view run) const {
    const Opening opening = openings_[static_cast<unsigned char>(run.front())];
    if ((opening.stops & stops_of_[static_cast<unsigned char>(run.data()[run.size()])]) != 0) return not_plain;
    std::uint64_t word = 0;
    std::memcpy(&word, run.data(), sizeof word);
    const std::uint64_t key = key_of(word, run.size());
    const std::size_t entry = buckets_[bucket_of(key)];
    const SyntaxKind spelled = kinds_[entry];
    return keys_[entry] == key ? spelled : opening.kind;
  }

 private:
  /// A bit for each `Start`, and one that every byte has.
  using Stops = std::uint16_t;
  static constexpr Stops any_byte = 1;

  struct Opening {
    SyntaxKind kind = not_plain;
    Stops stops = any_byte;
  };

  /// A key holds a run's length and this many of its bytes, so no longer spelling is plain.
  static constexpr std::size_t key_bytes = 7;
  static constexpr auto key_masks = [] {
    std::array<std::uint64_t, Runs::longest + 1> masks{};
    for (std::size_t size = 0; size < masks.size(); ++size) {
      masks[size] = UINT64_MAX >> 8 * (key_bytes - std::min(size, key_bytes));
    }
    return masks;
  }();

  /// By a run's first byte, the bit that tells its cases apart. A table, because compilers make a branch of a test.
  static constexpr auto case_bits = [] {
    std::array<std::uint8_t, 256> bits{};
    for (std::size_t i = 0; i < bits.size(); ++i) bits[i] = bytes::letter.contains(static_cast<char>(i)) ? 0x20 : 0;
    return bits;
  }();

  [[nodiscard]] constexpr std::uint64_t key_of(std::uint64_t word, std::size_t size) const {
    if (ignores_case_) word |= case_bits[word % case_bits.size()] * std::uint64_t{0x0101010101010101};
    return (word << 8U | size) & key_masks[size];
  }
  [[nodiscard]] constexpr std::size_t bucket_of(std::uint64_t key) const {
    return static_cast<std::size_t>(key * multiplier_ >> bucket_shift_);
  }

  constexpr void add(const Start& start, Stops stop) {
    HOLLY_REQUIRE(stop != 0, "there can be at most 15 starts");
    for (std::size_t i = 0; i < openings_.size(); ++i) {
      const auto byte = static_cast<char>(i);
      if (start.first.contains(byte)) openings_[i] = {start.kind, stop};
      if (start.unless_before.contains(byte) || bytes::non_ascii.contains(byte)) stops_of_[i] |= stop;
    }
  }

  /// The first kind that a spelling is given holds.
  constexpr void add(const Spelling& spelling) {
    std::array<char, sizeof(std::uint64_t)> padded{};
    std::copy_n(spelling.text.begin(), std::min(spelling.text.size(), key_bytes), padded.begin());
    const std::uint64_t key = key_of(std::bit_cast<std::uint64_t>(padded), spelling.text.size());
    if (std::count(keys_.begin(), keys_.begin() + entry_count_, key) != 0) return;
    HOLLY_REQUIRE(entry_count_ < most_entries, "there are too many spellings");
    keys_[entry_count_] = key;
    kinds_[entry_count_++] = spelling.text.size() > key_bytes ? not_plain : spelling.kind;
  }

  constexpr bool fill_buckets() {
    std::size_t filled = 1;
    for (; filled < entry_count_ && buckets_[bucket_of(keys_[filled])] == 0; ++filled) {
      buckets_[bucket_of(keys_[filled])] = static_cast<std::uint8_t>(filled);
    }
    if (filled == entry_count_) return true;
    while (--filled > 0) buckets_[bucket_of(keys_[filled])] = 0;
    return false;
  }

  bool ignores_case_;
  std::array<Opening, 256> openings_{};
  std::array<Stops, 256> stops_of_{};

  // The spellings, in a perfect hash table. The first entry matches no run, and fills the empty buckets.
  static constexpr std::size_t most_entries = 255;
  std::uint64_t multiplier_ = 0x9E3779B97F4A7C15;
  unsigned bucket_shift_ = 0;
  std::size_t entry_count_ = 1;
  std::array<std::uint64_t, most_entries> keys_{};
  std::array<SyntaxKind, most_entries> kinds_{};
  std::array<std::uint8_t, std::bit_ceil(std::size_t{most_entries} * most_entries / 4)> buckets_{};
};

/// Stands in for `Lexer::next_token` in a lexer's main loop:
///
///     PlainScanner<plain_tokens> scanner(in);
///     while (scanner.next_token()) in.emit(scan_token(in));
template <const PlainTokens& Tokens>
class PlainScanner {
 public:
  explicit PlainScanner(Lexer& in) : in_(in), runs_(in.out_) {}

  /// Emits the plain tokens ahead, and starts the token after them. False at the end of the text.
  [[gnu::always_inline]] bool next_token(Lexer::Tabs tabs = Lexer::Tabs::Skip) {
    // After a comment that starts its line, the runs cannot tell that the next token is the line's first.
    if (Runs::are_found && in_.context_.takes_plain_tokens && !in_.at_line_start()) emit_plain_tokens();
    return in_.next_token(tabs);
  }

 private:
  // Where a token ends does not wait for its kind, so the processor works on several tokens at once.
  [[gnu::always_inline]] void emit_plain_tokens() {
    const char* const text = in_.text_;
    Token* next = in_.next_;
    Token run = runs_.after(in_.offset());
    for (; run.start != run.end && next != in_.limit_; run = runs_.after(run.end)) {
      run.kind = Tokens.find({text + run.start, run.end - run.start});
      if (run.kind == PlainTokens::not_plain) break;
      *next++ = run;
    }
    in_.cursor_ = text + run.start;
    in_.indent_ = run.indent;
    in_.next_ = next;
  }

  Lexer& in_;
  Runs runs_;
};

}  // namespace holly::lexer_detail
