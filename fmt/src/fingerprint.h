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

  void token(const Slot& token) {
    if (token.kind() == CommonKind::Whitespace) {
      whitespace_ += token.length();
    } else if (token.kind() != separator_) {
      mix(token.kind(), token.is_trivia() ? 0 : token.length());
    }
  }
  void leaf(SyntaxKind kind, const Slot& only) {
    mix(kind, opens);
    token(only);
    mix(kind, closes);
  }
  std::uint32_t enter(SyntaxKind kind) {
    mix(kind, opens);
    return 0;
  }
  void leave(SyntaxKind kind, SyntaxKind /*parent*/, std::uint32_t /*mark*/) { mix(kind, closes); }

  [[nodiscard]] std::uint64_t hash() const { return hash_; }
  /// The bytes of whitespace, which the hash leaves out.
  [[nodiscard]] std::uint64_t whitespace() const { return whitespace_; }

 private:
  static constexpr std::uint32_t opens = 1;
  static constexpr std::uint32_t closes = 2;

  void mix(SyntaxKind kind, std::uint32_t number) {
    hash_ = std::rotl((hash_ + (std::uint64_t{number} << 16U | static_cast<unsigned>(kind))) * 0x9E3779B97F4A7C15, 29);
  }

  SyntaxKind separator_;
  std::uint64_t hash_ = 0;
  std::uint64_t whitespace_ = 0;
};

}  // namespace holly::fmt_detail
