// Where Haskell needs parentheses and spaces. What is written here is valid without any extension.

#include "precedence.h"

#include <holly/cst/anchors.h>
#include <holly/cst/text.h>
#include <holly/haskell/ast.h>

#include <array>

namespace holly::haskell {
namespace {

/// One scale for expressions, patterns and types, from the loosest.
enum Tightness : std::uint8_t { Enclosed = 1, Annotated, Quantified, Arrow, Chain, Negated, BlockForm, Applied, Atom };

constexpr KindSet layout_forms{Kind::CaseExpr, Kind::LambdaCaseExpr, Kind::DoExpr, Kind::MultiIfExpr};
constexpr KindSet block_forms =
    layout_forms | KindSet{Kind::LambdaExpr, Kind::LetExpr, Kind::IfExpr, Kind::ProcExpr, Kind::SccExpr};

constexpr auto levels = std::to_array<PrecedenceLevel>({
    {{Kind::ViewPat, Kind::OrPat, Kind::KindedType, Kind::ExplicitType, Kind::FunctionTypeExpr}, Enclosed},
    {{Kind::TypedExpr, Kind::ArrowApplyExpr, Kind::TypedPat, Kind::NPlusKPat}, Annotated},
    {{Kind::ForallType, Kind::QualifiedType, Kind::ImplicitType}, Quantified},
    {{Kind::FunctionType}, Arrow},
    {{Kind::InfixExpr, Kind::InfixPat, Kind::InfixType}, Chain},
    {{Kind::NegateExpr}, Negated},
    {block_forms, BlockForm},
    {{Kind::ApplyExpr, Kind::ApplyType, Kind::StaticExpr}, Applied},
});

constexpr auto operand_rules = std::to_array<OperandRule>({
    {{Kind::ApplyExpr}, OperandSide::First, Kinds::AnyExpr, Applied, true},
    {{Kind::FieldExpr}, OperandSide::First, Kinds::AnyExpr, Atom, true},
    {{Kind::ApplyExpr, Kind::RecordExpr, Kind::Splice, Kind::StaticExpr, Kind::ArrowFormExpr},
     OperandSide::Any,
     Kinds::AnyExpr,
     Atom},
    {{Kind::NegateExpr}, OperandSide::Any, Kinds::AnyExpr, BlockForm},
    {{Kind::InfixExpr, Kind::LeftSection, Kind::RightSection}, OperandSide::Any, Kinds::AnyExpr, Negated},
    {{Kind::TypedExpr, Kind::ArrowApplyExpr, Kind::ViewPat}, OperandSide::First, Kinds::AnyExpr, Chain},

    {{Kind::ConPat, Kind::LambdaExpr, Kind::ProcExpr, Kind::FunctionDecl, Kind::AsPat, Kind::BangPat, Kind::LazyPat},
     OperandSide::Any,
     Kinds::AnyPat,
     Atom},
    {{Kind::InfixPat}, OperandSide::Any, Kinds::AnyPat, Negated},
    {{Kind::TypedPat}, OperandSide::Any, Kinds::AnyPat, Chain},
    {{Kind::BindStmt, Kind::PatternDecl}, OperandSide::Any, Kinds::AnyPat, Annotated},
    {{Kind::Alternative}, OperandSide::Any, Kinds::AnyPat, Chain},

    {{Kind::ApplyType}, OperandSide::First, Kinds::AnyType, Applied, true},
    {{Kind::ApplyType, Kind::TypeArgument, Kind::Multiplicity, Kind::StrictType, Kind::PromotedType, Kind::Constructor,
      Kind::DerivingClause},
     OperandSide::Any,
     Kinds::AnyType,
     Atom},
    {{Kind::InfixType, Kind::InfixConstructor}, OperandSide::Any, Kinds::AnyType, Applied},
    {{Kind::FunctionType}, OperandSide::Last, Kinds::AnyType, Quantified, true},
    {{Kind::FunctionType, Kind::Context}, OperandSide::Any, Kinds::AnyType, Chain},
    {{Kind::Signature, Kind::ForallType, Kind::QualifiedType, Kind::KindedType, Kind::KindAnnotation, Kind::FieldDecl,
      Kind::TypedExpr, Kind::TypedPat},
     OperandSide::Any,
     Kinds::AnyType,
     Quantified},
});

constexpr auto wrappers = std::to_array<Wrapper>({
    {Kinds::AnyExpr, Kind::ParenExpr, Kind::LParen, Kind::RParen},
    {Kinds::AnyType, Kind::ParenType, Kind::LParen, Kind::RParen},
    {Kinds::AnyPat, Kind::ParenPat, Kind::LParen, Kind::RParen},
});

std::optional<std::uint8_t> precedence_of(SyntaxNode node) {
  switch (node.kind()) {
    case Kind::ConPat: return ConPat::cast(node)->arguments().empty() ? Atom : Applied;
    // Under NegativeLiterals the sign is a part of the number's token.
    case Kind::LiteralPat: return node.first_token()->kind() == Kind::Minus ? Negated : Atom;
    default: return std::nullopt;
  }
}

/// The places for a pattern that ask more or less than others in the same kind of node.
std::optional<Fit> special_fit(SyntaxNode node, SyntaxElement place) {
  if (!Kinds::AnyPat.contains(node.kind())) return std::nullopt;
  const PrecedenceLevel* level = find_level(levels, node.kind());
  const std::uint8_t precedence = precedence_of(node).value_or(level != nullptr ? level->precedence : atom_precedence);
  const SyntaxNode parent = *place.parent();
  if (const auto equation = FunctionDecl::cast(parent); equation && equation->left()) {
    // `Just a <+> b`, where what follows `(f . g)` is a parameter like any other.
    const std::optional<AnyPat> right = equation->parameters().first();
    const bool is_operand = equation->left()->syntax() == place || (right && right->syntax() == place);
    if (is_operand) return precedence >= Applied ? Fit::Bare : Fit::Wrapped;
  }
  const auto lambda =
      parent.kind() == Kind::Alternative && parent.parent() ? LambdaCaseExpr::cast(*parent.parent()) : std::nullopt;
  const auto keyword = lambda ? lambda->keyword() : std::nullopt;
  if (keyword && keyword->kind() == Kind::CasesKw) return precedence >= Atom ? Fit::Bare : Fit::Wrapped;
  return std::nullopt;
}

/// Whether `next` starts a line that is not indented past the items of `block`, which ends it.
bool is_offside(const SyntaxElement& next, const SyntaxNode& block) {
  const auto space = next.previous_token();
  if (!space || space->kind() != Kind::Whitespace || !has_line_end(space->text())) return false;
  const auto subject = block.kind() == Kind::CaseExpr ? CaseExpr::cast(block)->subject() : std::nullopt;
  for (const SyntaxNode item : block.child_nodes()) {
    if (!subject || subject->syntax() != item) return column_of(next) <= column_of(item);
  }
  return false;
}

bool ends_in_guards(const SyntaxNode& block) {
  const auto last = block.last_child()->as_node();
  const auto alternative = last ? Alternative::cast(*last) : std::nullopt;
  return block.kind() == Kind::MultiIfExpr || (alternative && !alternative->guards().empty());
}

std::optional<bool> swallows(SyntaxNode node, SyntaxElement next) {
  if (node.kind() == Kind::TypedExpr && next.kind() == Kind::Arrow) return true;
  if (!layout_forms.contains(node.kind())) return std::nullopt;
  if (node.last_child()->kind() == Kind::RBrace || is_offside(next, node)) return false;
  const bool has_alternatives = node.kind() == Kind::CaseExpr || node.kind() == Kind::LambdaCaseExpr;
  const bool is_guard = next.kind() == Kind::Bar || next.kind() == Kind::GuardedBody;
  if (next.kind() == Kind::Semicolon || (next.kind() == Kind::WhereClause && has_alternatives)) return true;
  return is_guard && ends_in_guards(node) ? std::optional(true) : std::nullopt;
}

/// Whether `text` ends in a capitalised word, which a dot would make a qualifier.
bool ends_in_constructor(std::string_view text) {
  constexpr std::string_view in_word = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_'";
  const std::string_view word = text.substr(text.find_last_not_of(in_word) + 1);
  return !word.empty() && word.front() >= 'A' && word.front() <= 'Z';
}

bool runs_together(std::string_view before, SyntaxToken token) {
  const char first = token.text().front();
  if (first == '.') return ends_in_constructor(before);
  if (first == '\'') return ends_in_constructor(before) || (before.back() >= 'a' && before.back() <= 'z');
  return (before.back() == '{' && first == '-') || (before.back() == '(' && token.kind() == Kind::Label);
}

}  // namespace

constinit const PrecedenceRules precedence_rules{
    .levels = levels,
    .operands = operand_rules,
    .wrappers = wrappers,
    .open_ended = block_forms | KindSet{Kind::ForallType, Kind::QualifiedType},
    .fixities = &fixity_rules,
    .precedence_of = precedence_of,
    .fit = special_fit,
    .swallows = swallows,
};

constinit const SpacingRules spacing_rules{
    .symbol_bytes = "!#$%&*+-./:<=>?@\\^|~",
    .runs_together = runs_together,
    .tight = {Kind::NegateExpr, Kind::LiteralPat, Kind::ParenExpr, Kind::VarExpr, Kind::ConExpr, Kind::Operator,
              Kind::FieldExpr, Kind::AsPat, Kind::BangPat, Kind::LazyPat, Kind::Splice, Kind::TypeArgument,
              Kind::PromotedType},
    .touch_next = {Kind::Backslash, Kind::Bang},
    .compact_items = {Kind::Import, Kind::FixityDecl},
    .indent_width = 2,
};

}  // namespace holly::haskell
