#pragma once

#include <holly/lexer/conditionals.h>

#include <span>
#include <string>
#include <string_view>

#include "cpp_macros.h"
#include "cpp_reader.h"

namespace holly::haskell {

/// A `{- -}` comment or pragma as the compiler gets it from the preprocessor, to which it is text like any other.
struct PreprocessedComment {
  std::string text;
  bool is_closed = false;
  /// Whether directives in it bear on the code after it.
  bool has_lasting_effect = false;
};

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
  /// Whether only the preprocessor reads this directive. GHC itself takes `#line` and its like.
  static bool needs_preprocessor(std::string_view directive);

  /// Takes in a directive, as `CppReader::read_line` gives it. False for an `#else`, `#elif` or `#endif` with no `#if`.
  bool read(std::string_view directive);
  /// Moves `reader` from a `{-` past its `-}`, and takes in the directives on the way.
  PreprocessedComment read_comment(CppReader& reader);

  [[nodiscard]] bool live() const { return conditionals_.live(); }
  [[nodiscard]] bool in_conditional() const { return conditionals_.depth() > 0; }

 private:
  [[nodiscard]] bool holds(std::string_view keyword, std::string_view condition) const;

  Conditionals conditionals_;
  Macros macros_;
};

}  // namespace holly::haskell
