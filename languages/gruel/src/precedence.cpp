// Where Gruel needs parentheses and spaces.

#include "precedence.h"

#include <holly/gruel/ast.h>

#ifdef HOLLY_HAS_FORMATTER
#include <holly/fmt/reformat.h>
#include <holly/gruel/style.h>
#endif

namespace holly::gruel {
namespace {

constexpr auto operand_rules = std::to_array<OperandRule>({
    {{Kind::UnaryExpr}, OperandSide::Last, Kinds::AnyExpr, Prefixed},
    {{Kind::FieldExpr, Kind::IndexExpr, Kind::CallExpr, Kind::PathExpr, Kind::StructExpr},
     OperandSide::First,
     Kinds::AnyExpr,
     Suffixed},
});

constexpr std::array wrappers{Wrapper{Kinds::AnyExpr, Kind::ParenExpr, Kind::LParen, Kind::RParen}};

bool is_bare_return(const SyntaxNode& node) {
  return node.kind() == Kind::ReturnExpr && !ReturnExpr::cast(node)->value();
}

std::optional<std::uint8_t> precedence_of(SyntaxNode node) {
  return is_bare_return(node) ? std::optional(atom_precedence) : std::nullopt;
}

/// A bare `return` takes whatever could start a value, such as the block after a condition.
std::optional<bool> swallows(SyntaxNode node, SyntaxElement next) {
  constexpr KindSet value_starts{Kind::Minus, Kind::Amp, Kind::LBracket, Kind::Block, Kind::ArmList};
  return is_bare_return(node) ? std::optional(value_starts.contains(next.kind())) : std::nullopt;
}

/// `t.0.1` would end in a float.
bool runs_together(std::string_view before, SyntaxToken token) {
  const auto field = FieldExpr::cast(*token.parent());
  const auto name = field && token.kind() == Kind::Dot ? field->field() : std::nullopt;
  return name && name->kind() == Kind::Int && before.back() >= '0' && before.back() <= '9';
}

}  // namespace

constinit const PrecedenceRules precedence_rules{
    .levels = levels,
    .binary = {Kind::BinaryExpr},
    .operands = operand_rules,
    .wrappers = wrappers,
    .open_ended = {Kind::ReturnExpr},
    .precedence_of = precedence_of,
    .swallows = swallows,
};

constinit const SpacingRules spacing_rules{
    .symbol_bytes = "&|<>=/",
    .runs_together = runs_together,
    .blocks = {Kind::Block, Kind::FnList, Kind::ArmList},
    .padded = {Kind::FieldList, Kind::VariantList, Kind::FieldInitList, Kind::FieldPatternList},
    .tight = {Kind::UnaryExpr, Kind::ParenExpr, Kind::IndexExpr, Kind::FieldExpr, Kind::PathExpr},
    .touch_previous = {Kind::Colon, Kind::ArgList, Kind::ParamList, Kind::TypeList},
    .touch_next = {Kind::At},
#ifdef HOLLY_HAS_FORMATTER
    .format = [](const SyntaxTree& file) { return reformat(file, style()); },
#endif
};

}  // namespace holly::gruel
