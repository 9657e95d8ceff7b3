// Where Gruel needs parentheses and spaces.

#include "precedence.h"

#include <holly/gruel/ast.h>

#ifdef HOLLY_HAS_FORMATTER
#include <holly/fmt/reformat.h>
#include <holly/gruel/style.h>
#endif

namespace holly::gruel {
namespace {

bool is_bare_return(const SyntaxNode& node) {
  return node.kind() == Kind::ReturnExpr && !ReturnExpr::cast(node)->value();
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

PrecedenceRules with_bare_return(PrecedenceRules rules) {
  rules.swallows = swallows;
  return rules;
}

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
