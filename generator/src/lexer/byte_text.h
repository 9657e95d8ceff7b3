#pragma once

#include "pattern.h"

namespace holly::grammar {

/// Writes bytes as C++, and keeps the definitions of the sets that it has named.
class ByteText {
 public:
  /// The name of a `ByteSet` that holds `bytes`.
  std::string set(const Bytes& bytes);
  /// An expression that moves past one of `bytes`, and says whether it has.
  std::string eat(const Bytes& bytes);
  /// An expression that says whether one of `bytes` is next.
  std::string at(const Bytes& bytes);

  [[nodiscard]] std::string definitions() const;

 private:
  std::vector<Bytes> sets_;
};

/// The members of `bytes`, in order.
[[nodiscard]] std::string listed(const Bytes& bytes);
[[nodiscard]] std::string char_literal(char byte);
/// A character literal for a text of one byte, and otherwise a string literal.
[[nodiscard]] std::string text_literal(std::string_view text);

}  // namespace holly::grammar
