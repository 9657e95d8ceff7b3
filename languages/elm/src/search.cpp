#include <holly/elm/elm.h>
#include <holly/elm/names.h>
#include <holly/elm/patterns.h>
#include <holly/elm/values.h>

#include <array>

namespace holly::elm {
namespace {

using patterns::LiteralValue;
using patterns::Sort;
using patterns::SortKinds;

constexpr std::array sorts{
    SortKinds{Sort::Expression, Kinds::AnyExpr, Kind::NameRef},
    SortKinds{Sort::Declaration, Kinds::AnyDecl, Kind::ValueDecl},
    SortKinds{Sort::Declaration, {Kind::Import}, Kind::Import},
    SortKinds{Sort::Type, Kinds::AnyType, Kind::NamedType},
    SortKinds{Sort::Pattern, Kinds::AnyPattern, Kind::NamePattern},
};

constexpr std::array apply_operators{patterns::ApplyOperator{"<|", true}, patterns::ApplyOperator{"|>", false}};

// A field or a binding, a branch of a `case`, and the type of a field.
constexpr std::array<std::string_view, 3> entry_endings{" = z", " -> z", " : z"};

/// A pattern cannot be negative, so a literal's node has the value of its token.
std::optional<LiteralValue> literal_value(const SyntaxToken& literal) {
  std::optional<Value> value;
  if (const auto expression = Literal::cast(*literal.parent())) value = value_of(*expression);
  if (const auto pattern = LiteralPattern::cast(*literal.parent())) value = value_of(*pattern);
  if (!value) return std::nullopt;
  return std::visit([](const auto& each) { return LiteralValue(each); }, *value);
}

}  // namespace

const patterns::Syntax& pattern_syntax() {
  static const patterns::Syntax syntax{
      .language = &language(),
      .names = &name_rules(),
      .sorts = sorts,
      .curried_calls = {Kind::CallExpr},
      .apply_operators = apply_operators,
      .right_nested = {Kind::FunctionType, Kind::ConsPattern},
      .decorations = {Kind::TypeAnnotation},
      .qualifiers = {Kind::Qualifier},
      .value = literal_value,
      .entry_endings = entry_endings,
  };
  return syntax;
}

}  // namespace holly::elm
