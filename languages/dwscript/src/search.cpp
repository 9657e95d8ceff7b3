#include <holly/dwscript/dwscript.h>
#include <holly/dwscript/names.h>
#include <holly/dwscript/patterns.h>
#include <holly/dwscript/values.h>

#include <array>

namespace holly::dwscript {
namespace {

using patterns::LiteralValue;
using patterns::Sort;
using patterns::SortKinds;

constexpr std::array sorts{
    SortKinds{Sort::Expression, Kinds::AnyExpr, Kind::NameRef},
    SortKinds{Sort::Statement, Kinds::AnyStmt, Kind::ExprStmt},
    SortKinds{Sort::Declaration, Kinds::AnyDecl, Kind::VarSection},
    SortKinds{Sort::Declaration, Kinds::AnyMember - Kinds::AnyDecl, Kind::PropertyDecl},
    SortKinds{Sort::Type, Kinds::AnyType, Kind::NamedType},
};

// A statement, and a variable, field or branch of a `case`.
constexpr std::array<std::string_view, 3> entry_endings{";", ": z", ": z;"};

std::optional<LiteralValue> literal_value(const SyntaxToken& literal) {
  switch (literal.kind()) {
    case Kind::Integer: return int_value(literal);
    case Kind::Float: return float_value(literal);
    default: return string_value(literal);
  }
}

}  // namespace

const patterns::Syntax& pattern_syntax() {
  static const patterns::Syntax syntax{
      .language = &language(),
      .names = &name_rules(),
      .sorts = sorts,
      .decorations = {Kind::Attribute},
      .disabled_text = {Kind::DisabledText},
      .value = literal_value,
      .entry_endings = entry_endings,
      .block = {"begin\n", "\nend"},
  };
  return syntax;
}

}  // namespace holly::dwscript
