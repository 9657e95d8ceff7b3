#pragma once

#include <holly/elm/ast.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

namespace holly::elm {

/// What a literal stands for: an integer, a float, a character, or the UTF-8 of a string or a shader's source.
using Value = std::variant<std::int64_t, double, char32_t, std::string>;

/// Nothing for an integer that does not fit, or for a literal with an error in it. A negative number in an expression
/// is a `NegateExpr` around its literal.
[[nodiscard]] std::optional<Value> value_of(const Literal& literal);
[[nodiscard]] std::optional<Value> value_of(const LiteralPattern& literal);

/// `Html.Attributes.class` has the qualifier "Html.Attributes" and the name "class".
struct QualifiedName {
  /// Empty for a name that is not qualified.
  std::string qualifier;
  /// Valid while the tree lives. Empty where a syntax error left it out.
  std::string_view name;

  /// Both parts, as they are written.
  [[nodiscard]] std::string to_string() const;

  friend bool operator==(const QualifiedName&, const QualifiedName&) = default;
};

/// The name that a node refers to, without its arguments.
[[nodiscard]] QualifiedName name_of(const NameRef& name);
[[nodiscard]] QualifiedName name_of(const NamedType& type);
[[nodiscard]] QualifiedName name_of(const ConstructorPattern& pattern);
[[nodiscard]] QualifiedName name_of(const ModuleName& name);

}  // namespace holly::elm
