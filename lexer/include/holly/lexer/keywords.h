#pragma once

#include <holly/cst/text.h>
#include <holly/syntax-kinds/kind_table.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <string_view>

namespace holly {

/// A language's keywords, soft ones too, in a perfect hash table that is built at compile time. No two may
/// share their first 16 bytes.
///
///     constexpr Keywords<kind_table> keywords;
///     return keywords.find(lexer.text(), Kind::Ident);
template <const KindTable& Table, bool IgnoreCase = false>
class Keywords {
 public:
  consteval Keywords() {
    std::size_t next = 1;
    for (std::size_t i = 0; i < Table.size(); ++i) {
      const auto kind = static_cast<SyntaxKind>(i);
      if (is_keyword(Table[kind])) entries_[next++] = {key_of_spelling(Table[kind].text), kind};
    }
    while (!fill_buckets()) multiplier_ = multiplier_ * 6364136223846793005U + 1442695040888963406U;
  }

  /// The keyword that `word` spells, or `otherwise`. `word` must be a lexer's text, which is padded: this reads 16
  /// bytes whatever its length, so as to take no branch.
  [[nodiscard, gnu::always_inline]] SyntaxKind find(std::string_view word, SyntaxKind otherwise) const {
    Key key;
    std::memcpy(key.data(), word.data(), sizeof key);
    key = fold(key, word.size());
    const Entry& entry = entries_[buckets_[bucket_of(key)]];
    if (word.size() >= sizeof key) [[unlikely]] {
      return spells(word, Table[entry.kind].text) ? entry.kind : otherwise;
    }
    // An index, because compilers make a branch of `?:` here, and names and keywords come in no order.
    const bool matches = ((entry.key[0] ^ key[0]) | (entry.key[1] ^ key[1])) == 0;
    return std::array{otherwise, entry.kind}[matches ? 1 : 0];
  }

 private:
  using Key = std::array<std::uint64_t, 2>;
  struct Entry {
    // No word has this key, which fills the empty buckets.
    Key key{0, 1};
    SyntaxKind kind{};
  };

  static constexpr bool is_keyword(const KindInfo& info) {
    return info.category == Category::Keyword || info.category == Category::SoftKeyword;
  }
  static constexpr std::size_t count = [] {
    std::size_t found = 0;
    for (std::size_t i = 0; i < Table.size(); ++i) found += is_keyword(Table[static_cast<SyntaxKind>(i)]) ? 1 : 0;
    return found;
  }();
  static_assert(count < 256, "a bucket holds a keyword's number in one byte");
  // With a quarter of count squared buckets, one multiplier in eight is free of collisions.
  static constexpr unsigned bucket_bits = std::max(6U, static_cast<unsigned>(std::bit_width(count* count / 4)));

  static constexpr std::array<Key, sizeof(Key) + 1> masks = [] {
    std::array<Key, sizeof(Key) + 1> by_length{};
    for (std::size_t length = 1; length < by_length.size(); ++length) {
      by_length[length] = by_length[length - 1];
      by_length[length][(length - 1) / 8] |= std::uint64_t{0xFF} << (8 * ((length - 1) % 8));
    }
    return by_length;
  }();

  /// Clears the bytes past `length`, and sets the bit that tells ASCII's cases apart.
  static constexpr Key fold(Key key, std::size_t length) {
    constexpr std::uint64_t lower_case = IgnoreCase ? 0x2020202020202020 : 0;
    const Key& mask = masks[std::min(length, sizeof(Key))];
    return {(key[0] | lower_case) & mask[0], (key[1] | lower_case) & mask[1]};
  }
  static constexpr Key key_of_spelling(std::string_view text) {
    std::array<char, sizeof(Key)> padded{};
    std::copy_n(text.begin(), std::min(text.size(), padded.size()), padded.begin());
    return fold(std::bit_cast<Key>(padded), text.size());
  }
  static bool spells(std::string_view word, std::string_view keyword) {
    return IgnoreCase ? equal_in_any_case(word, keyword) : word == keyword;
  }
  [[nodiscard]] constexpr std::size_t bucket_of(const Key& key) const {
    return static_cast<std::size_t>((key[0] + 31 * key[1]) * multiplier_ >> (64 - bucket_bits));
  }

  constexpr bool fill_buckets() {
    for (std::size_t i = 1; i <= count; ++i) {
      std::uint8_t& bucket = buckets_[bucket_of(entries_[i].key)];
      if (bucket != 0) {
        while (--i > 0) buckets_[bucket_of(entries_[i].key)] = 0;
        return false;
      }
      bucket = static_cast<std::uint8_t>(i);
    }
    return true;
  }

  std::uint64_t multiplier_ = 0x9E3779B97F4A7C15;
  std::array<Entry, count + 1> entries_{};
  std::array<std::uint8_t, std::size_t{1} << bucket_bits> buckets_{};
};

}  // namespace holly
