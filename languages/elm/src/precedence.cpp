// Where Elm needs parentheses and spaces.

#include "precedence.h"

#include <holly/elm/ast.h>

#ifdef HOLLY_HAS_FORMATTER
#include <holly/elm/style.h>
#include <holly/fmt/reformat.h>
#endif

namespace holly::elm {
namespace {

constexpr auto operand_rules = std::to_array<OperandRule>({
    {{Kind::CallExpr}, OperandSide::First, Kinds::AnyExpr, Application, true},
    {{Kind::CallExpr}, OperandSide::Any, Kinds::AnyExpr, Negation},
    {{Kind::NegateExpr}, OperandSide::Any, Kinds::AnyExpr, Term},
    {{Kind::FieldAccess}, OperandSide::Any, Kinds::AnyExpr, Accessible},

    {{Kind::FunctionType}, OperandSide::Last, Kinds::AnyType, Application, true},
    {{Kind::FunctionType}, OperandSide::Any, Kinds::AnyType, Application},
    {{Kind::NamedType, Kind::Variant}, OperandSide::Any, Kinds::AnyType, Term},

    {{Kind::AliasPattern}, OperandSide::Any, Kinds::AnyPattern, 2},
    {{Kind::ConsPattern}, OperandSide::Last, Kinds::AnyPattern, Application, true},
    {{Kind::ConsPattern}, OperandSide::Any, Kinds::AnyPattern, Application},
    {{Kind::ConstructorPattern, Kind::LambdaExpr, Kind::ValueDecl, Kind::DestructuringDecl},
     OperandSide::Any,
     Kinds::AnyPattern,
     Term},
});

constexpr auto wrappers = std::to_array<Wrapper>({
    {Kinds::AnyExpr, Kind::ParenExpr, Kind::LParen, Kind::RParen},
    {Kinds::AnyType, Kind::ParenType, Kind::LParen, Kind::RParen},
    {Kinds::AnyPattern, Kind::ParenPattern, Kind::LParen, Kind::RParen},
});

constexpr std::array else_ifs{ElseIfRule{Kind::IfExpr, Kind::ElseKw, Kind::ElseIf}};

std::optional<std::uint8_t> precedence_of(SyntaxNode node) {
  switch (node.kind()) {
    case Kind::NamedType:
    case Kind::ConstructorPattern: return node.child_nodes().begin() == node.child_nodes().end() ? Term : Application;
    // `Red.x` would be a qualified name.
    case Kind::NameRef: return node.last_token()->kind() == Kind::UpperName ? Term : Accessible;
    default: return std::nullopt;
  }
}

std::optional<Fit> special_fit(SyntaxNode node, SyntaxElement place) {
  // `-.` would be one operator.
  if (node.kind() == Kind::Accessor && place.parent()->kind() == Kind::NegateExpr) return Fit::Wrapped;
  // A negative number is a pattern only in parentheses.
  if (node.kind() != Kind::LiteralPattern || node.first_token()->kind() != Kind::Minus) return std::nullopt;
  return place.parent()->kind() == Kind::ParenPattern ? Fit::Bare : Fit::Wrapped;
}

/// `f-1` subtracts and `f.name` reads a field, while with a space both are calls.
bool runs_together(std::string_view before, SyntaxToken token) {
  const SyntaxKind parent = token.parent()->kind();
  const bool is_prefix = (token.kind() == Kind::Minus && parent == Kind::NegateExpr) ||
                         (token.kind() == Kind::Dot && parent == Kind::Accessor);
  return is_prefix && !before.ends_with('(') && !before.ends_with('[') && !before.ends_with(',');
}

}  // namespace

constinit const PrecedenceRules precedence_rules{
    .levels = levels,
    .binary = {Kind::BinaryExpr},
    .operands = operand_rules,
    .wrappers = wrappers,
    .open_ended = {Kind::LambdaExpr, Kind::IfExpr, Kind::CaseExpr, Kind::LetExpr},
    .else_ifs = else_ifs,
    .precedence_of = precedence_of,
    .fit = special_fit,
};

constinit const SpacingRules spacing_rules{
    .symbol_bytes = "+-/*=.<>:&|^?%!",
    .runs_together = runs_together,
    .padded = {Kind::ListExpr, Kind::ListPattern, Kind::RecordExpr, Kind::RecordPattern, Kind::RecordType,
               Kind::TupleExpr, Kind::TuplePattern, Kind::TupleType},
    .tight = {Kind::NegateExpr, Kind::OperatorRef, Kind::FieldAccess, Kind::LiteralPattern, Kind::ExposedType,
              Kind::ParenExpr},
    .touch_next = {Kind::Backslash},
    .end_lines = {Kind::TypeAnnotation},
    .compact_items = {Kind::Import, Kind::InfixDecl},
    .blank_lines = 2,
#ifdef HOLLY_HAS_FORMATTER
    .format = [](const SyntaxTree& file) { return reformat(file, style()); },
#endif
    .counts_every_column = true,
};

}  // namespace holly::elm
