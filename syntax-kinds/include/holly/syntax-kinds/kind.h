#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>

namespace holly {

/// What a node or token is. A language's kinds are generated from its grammar file. Their names are stable across
/// releases; their numbers are not.
enum class SyntaxKind : std::uint16_t {};

/// How many kinds one language can have.
inline constexpr std::size_t max_kinds = 1024;

/// The kinds that every language has. A generated `Kind` inherits them.
struct CommonKind {
  /// The end of the input, or of a layout item. The parser sees it; no tree holds it.
  static constexpr SyntaxKind Eof{0};
  /// A node around tokens that the parser skipped. It always comes with a diagnostic.
  static constexpr SyntaxKind Error{1};
  /// A token that the lexer could not read.
  static constexpr SyntaxKind Invalid{2};
  /// A whole run of spaces, tabs and line ends.
  static constexpr SyntaxKind Whitespace{3};
  static constexpr SyntaxKind ByteOrderMark{4};
};

/// A set of kinds with constant-time look-up. Build sets at compile time and pass them by reference.
class KindSet {
 public:
  // Not defaulted: g++ 12 would define that too late for a concept that makes an empty set.
  constexpr KindSet() : words_{} {}
  constexpr KindSet(std::initializer_list<SyntaxKind> kinds) : words_{} {
    for (const SyntaxKind kind : kinds) insert(kind);
  }

  constexpr void insert(SyntaxKind kind) { words_[word_of(kind)] |= bit_of(kind); }
  [[nodiscard]] constexpr bool contains(SyntaxKind kind) const { return (words_[word_of(kind)] & bit_of(kind)) != 0; }

  friend constexpr KindSet operator|(KindSet left, const KindSet& right) {
    for (std::size_t i = 0; i < word_count; ++i) left.words_[i] |= right.words_[i];
    return left;
  }
  friend constexpr KindSet operator-(KindSet left, const KindSet& right) {
    for (std::size_t i = 0; i < word_count; ++i) left.words_[i] &= ~right.words_[i];
    return left;
  }
  friend constexpr bool operator==(const KindSet&, const KindSet&) = default;

 private:
  static constexpr std::size_t word_count = max_kinds / 64;
  static constexpr std::size_t word_of(SyntaxKind kind) { return static_cast<std::size_t>(kind) / 64 % word_count; }
  static constexpr std::uint64_t bit_of(SyntaxKind kind) {
    return std::uint64_t{1} << (static_cast<unsigned>(kind) % 64);
  }

  std::array<std::uint64_t, word_count> words_;
};

}  // namespace holly
