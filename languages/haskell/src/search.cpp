#include <holly/haskell/haskell.h>
#include <holly/haskell/names.h>
#include <holly/haskell/patterns.h>
#include <holly/haskell/values.h>

#include <array>

namespace holly::haskell {
namespace {

using patterns::LiteralValue;
using patterns::Sort;
using patterns::SortKinds;

constexpr std::array sorts{
    SortKinds{Sort::Expression, Kinds::AnyExpr, Kind::VarExpr},
    SortKinds{Sort::Statement, Kinds::AnyStmt, Kind::BindStmt, {Kind::DoExpr, Kind::RecStmt}},
    SortKinds{Sort::Declaration, Kinds::AnyDecl - KindSet{Kind::SpliceDecl}, Kind::FunctionDecl},
    SortKinds{Sort::Declaration, {Kind::Import}, Kind::Import},
    SortKinds{Sort::Type, Kinds::AnyType, Kind::VarType},
    SortKinds{Sort::Pattern, Kinds::AnyPat, Kind::VarPat},
};

constexpr std::array apply_operators{patterns::ApplyOperator{"$", true}};

// A binding, an alternative of a `case`, and a field's declaration.
constexpr std::array<std::string_view, 3> entry_endings{" = z", " -> z", " :: z"};

std::optional<LiteralValue> literal_value(const SyntaxToken& literal) {
  // An unboxed literal is of another type.
  if (literal.text().find('#', literal.text().find_last_of("'\"") + 1) != std::string_view::npos) return std::nullopt;
  if (const std::optional<IntValue> integer = int_value(literal)) {
    return integer->negative ? std::nullopt : std::optional<LiteralValue>(integer->magnitude);
  }
  switch (literal.kind()) {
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
      .curried_calls = {Kind::ApplyExpr, Kind::ApplyType},
      .apply_operators = apply_operators,
      .right_nested = {Kind::FunctionType},
      .optional_tokens = {Kind::Comma, Kind::Semicolon, Kind::LBrace, Kind::RBrace},
      .unqualified = [](std::string_view token) { return qualified_name(token).name; },
      .disabled_text = {Kind::DisabledText},
      .value = literal_value,
      .entry_endings = entry_endings,
      .fixity_word = "infix",
      .binding_places = {Kind::Name, Kind::VarPat, Kind::FieldPat, Kind::VarType, Kind::TypeParam, Kind::RuleBinders,
                         Kind::PatternSynonym, Kind::DeclQuote},
  };
  return syntax;
}

}  // namespace holly::haskell
