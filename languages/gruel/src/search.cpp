#include <holly/gruel/gruel.h>
#include <holly/gruel/names.h>
#include <holly/gruel/patterns.h>
#include <holly/gruel/values.h>

#include <array>

namespace holly::gruel {
namespace {

using patterns::LiteralValue;
using patterns::Sort;
using patterns::SortKinds;

constexpr std::array sorts{
    SortKinds{Sort::Expression, Kinds::AnyExpr, Kind::NameRef},
    SortKinds{Sort::Statement, Kinds::AnyStmt, Kind::LetStmt},
    SortKinds{Sort::Declaration, Kinds::AnyItem, Kind::Fn},
    SortKinds{Sort::Type, Kinds::AnyType, Kind::NamedType},
    SortKinds{Sort::Pattern, Kinds::AnyPattern, Kind::BindingPattern},
};

// A statement, a parameter or field, and an arm of a `match`.
constexpr std::array<std::string_view, 3> entry_endings{";", ": z", " => z"};

std::optional<LiteralValue> literal_value(const SyntaxToken& literal) {
  switch (literal.kind()) {
    case Kind::Int: return int_value(literal);
    case Kind::Float: return float_value(literal);
    case Kind::Char: return char_value(literal);
    default: return string_value(literal);
  }
}

}  // namespace

const patterns::Syntax& pattern_syntax() {
  static const patterns::Syntax syntax{
      .language = &language(),
      .names = &name_rules(),
      .sorts = sorts,
      .decorations = {Kind::Directive, Kind::PubKw},
      .value = literal_value,
      .entry_endings = entry_endings,
      .block = {"{\n", "\n}"},
  };
  return syntax;
}

}  // namespace holly::gruel
