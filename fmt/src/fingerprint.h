#pragma once

#include <bit>
#include <cstdint>

#include "green_visit.h"

namespace holly::fmt_detail {

/// A hash of all that formatting must leave as it is: the nesting and kinds of the nodes, the kinds of the tokens and
/// comments, and the lengths of the tokens. It is a visitor for `visit_green`.
class Fingerprint {
 public:
  /// Tokens of the kind `separator` are left out, since a list can gain or lose its last.
  explicit Fingerprint(SyntaxKind separator) : separator_(separator) {}

  void whitespace(const Slot& /*token*/) {}
  void trivia(const Slot& token) {
    ink_ += token.length();
    mix(number(token.kind()));
  }
  void token(const Slot& token) {
    ink_ += token.length();
    if (token.kind() != separator_) mix(number(token.kind(), token.length()));
  }
  void leaf(SyntaxKind kind, const Slot& only, std::uint32_t length) {
    ink_ += length;
    mix(number(only.kind(), length) | number(kind) << node_shift);
  }
  /// The next `mix` takes this in.
  std::uint32_t enter() {
    hash_ += opens;
    return 0;
  }
  void leave(SyntaxKind kind, SyntaxKind /*parent*/, std::uint32_t /*mark*/) { mix(number(kind) << node_shift); }

  [[nodiscard]] std::uint64_t hash() const { return hash_; }
  /// The bytes of all but whitespace, some of which the hash leaves out.
  [[nodiscard]] std::uint64_t ink() const { return ink_; }

 private:
  // What is mixed in has a token's kind in its low bits, then its length, a node's kind, and how many nodes opened.
  static constexpr unsigned length_shift = 10;
  static constexpr unsigned node_shift = 40;
  static constexpr std::uint64_t opens = std::uint64_t{1} << 50U;

  static std::uint64_t number(SyntaxKind kind, std::uint64_t length = 0) {
    return static_cast<std::uint64_t>(kind) | length << length_shift;
  }
  void mix(std::uint64_t value) { hash_ = std::rotl((hash_ + value) * 0x9E3779B97F4A7C15, 29); }

  SyntaxKind separator_;
  std::uint64_t hash_ = 0;
  std::uint64_t ink_ = 0;
};

}  // namespace holly::fmt_detail
