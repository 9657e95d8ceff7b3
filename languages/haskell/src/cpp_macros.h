#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holly::haskell {

/// Removes the next name, number, character constant or operator from `text`. Empty at the end.
std::string_view take_cpp_token(std::string_view& text);

struct Macro {
  /// Nothing for a macro without parentheses.
  std::optional<std::vector<std::string>> parameters;
  std::string body;
};

/// The macros that are defined at some point of a file, the built-in ones included.
class Macros {
 public:
  /// `definition` is what follows `#define`.
  void define(std::string_view definition);
  void undefine(std::string_view name) { macros_[std::string(name)].reset(); }
  /// Null where `name` is not defined.
  [[nodiscard]] const Macro* find(std::string_view name) const;

 private:
  /// A name without a macro was undefined, which hides a built-in one.
  std::map<std::string, std::optional<Macro>, std::less<>> macros_;
};

/// The tokens of a condition, in which each macro is replaced as it is reached.
class MacroExpander {
 public:
  /// Both must outlive this.
  MacroExpander(const Macros& macros, std::string_view text);

  /// The next token, which is no macro. Empty at the end.
  std::string_view peek();
  /// Removes the next token without expanding it, as `defined` needs.
  std::string_view take();
  /// Removes the parenthesised arguments that come next, if any do, and gives the tokens of each.
  std::vector<std::vector<std::string_view>> take_arguments();
  /// Whether expansion was cut short, as for a macro that names itself.
  [[nodiscard]] bool gave_up() const { return budget_ == 0; }

 private:
  bool expand_next();

  const Macros& macros_;
  /// The next one is last.
  std::vector<std::string_view> tokens_;
  /// The work that expansion may still do, which keeps it linear in the size of the file.
  std::size_t budget_;
};

}  // namespace holly::haskell
