#pragma once

#include <holly/cst/tree.h>

#include <string_view>
#include <vector>

namespace holly::haskell {

/// The extensions that one pragma turns on or off, as `Strict` and `NoStrict`. Only LANGUAGE and OPTIONS_GHC have any.
[[nodiscard]] std::vector<std::string_view> extensions_in(std::string_view pragma);

/// The extensions that the pragmas before a file's first token set. It is valid while the tree lives.
class HeaderPragmas {
 public:
  explicit HeaderPragmas(const SyntaxNode& file);

  /// Whether the last word on `extension` turns it on, or off. Where there is none, neither holds.
  [[nodiscard]] bool turn_on(std::string_view extension) const { return last_word_on(extension) == extension; }
  [[nodiscard]] bool turn_off(std::string_view extension) const {
    return last_word_on(extension).size() > extension.size();
  }

 private:
  [[nodiscard]] std::string_view last_word_on(std::string_view extension) const;

  std::vector<std::string_view> words_;
};

}  // namespace holly::haskell
