#pragma once

#include <holly/lexer/conditionals.h>

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace holly::haskell {

/// Follows a file's CPP lines to learn which branch of each conditional is live. Macros count in conditions only:
/// they are never expanded in code, and includes are not followed.
class Preprocessor {
 public:
  /// Each of `defines` is `NAME` or `NAME=VALUE`.
  explicit Preprocessor(std::span<const std::string> defines);

  /// `is_directive` tells by this many bytes after the `#` and its spaces.
  static constexpr std::size_t longest_name = 9;
  /// Whether a line that starts with `text` is for the preprocessor.
  static bool is_directive(std::string_view text);

  /// Takes in a whole directive. False for an `#else`, `#elif` or `#endif` with no `#if`.
  bool read(std::string_view directive);

  [[nodiscard]] bool live() const { return conditionals_.live(); }
  [[nodiscard]] bool in_conditional() const { return conditionals_.depth() > 0; }
  /// Nothing where `name` is not defined.
  [[nodiscard]] std::optional<std::int64_t> value_of(std::string_view name) const;

 private:
  [[nodiscard]] bool holds(std::string_view keyword, std::string_view condition) const;
  void define(std::string_view name, std::string_view body);

  Conditionals conditionals_;
  /// A name without a value was undefined, which hides a built-in one.
  std::map<std::string, std::optional<std::int64_t>, std::less<>> macros_;
};

}  // namespace holly::haskell
