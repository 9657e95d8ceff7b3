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

/// A bare `return` would take the block after a condition for its value.
std::optional<bool> swallows(SyntaxNode node, SyntaxElement next) {
  const auto bare_return = ReturnExpr::cast(node);
  const bool is_body = next.kind() == Kind::Block || next.kind() == Kind::ArmList;
  return bare_return && !bare_return->value() && is_body ? std::optional(true) : std::nullopt;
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
    .swallows = swallows,
};

constinit const SpacingRules spacing_rules{
    .symbol_bytes = "&|<>=/",
    .runs_together = runs_together,
    .blocks = {Kind::Block, Kind::FnList, Kind::ArmList},
    .padded = {Kind::FieldList, Kind::VariantList, Kind::FieldInitList, Kind::FieldPatternList},
#ifdef HOLLY_HAS_FORMATTER
    .format = [](const SyntaxTree& file) { return reformat(file, style()); },
#endif
};

}  // namespace holly::gruel
