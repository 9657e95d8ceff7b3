#pragma once

#include <holly/lexer/conditionals.h>

#include <span>
#include <string>
#include <string_view>
#include <unordered_set>

namespace holly::dwscript {

/// What a directive does to conditional compilation.
enum class DirectiveKind : unsigned char { If, IfDefined, IfNotDefined, ElseIf, Else, EndIf, Define, Undefine, Other };

/// `directive` is a whole `{$...}`, here and below.
[[nodiscard]] DirectiveKind classify_directive(std::string_view directive);

/// Whether it is `{$I %NAME%}`, which the compiler replaces with a literal.
[[nodiscard]] bool is_included_value(std::string_view directive);

[[nodiscard]] constexpr bool opens_conditional(DirectiveKind kind) { return kind <= DirectiveKind::IfNotDefined; }
[[nodiscard]] constexpr bool ends_branch(DirectiveKind kind) {
  return kind >= DirectiveKind::ElseIf && kind <= DirectiveKind::EndIf;
}

/// Follows a file's directives in order, to tell which code is compiled.
class Preprocessor {
 public:
  /// The state after `directives`.
  Preprocessor(std::span<const std::string> defines, std::span<const std::string> directives);

  /// False for an `{$ELSE}` or `{$ENDIF}` that has no conditional to belong to.
  bool apply(std::string_view directive);

  [[nodiscard]] bool live() const { return conditionals_.live(); }
  [[nodiscard]] bool in_conditional() const { return conditionals_.depth() > 0; }

  friend bool operator==(const Preprocessor&, const Preprocessor&) = default;

 private:
  /// In lower case.
  std::unordered_set<std::string> symbols_;
  Conditionals conditionals_;
};

}  // namespace holly::dwscript
