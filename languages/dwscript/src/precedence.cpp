// Where DWScript needs parentheses, `begin … end` and spaces.

#include "precedence.h"

#include <holly/dwscript/ast.h>

#ifdef HOLLY_HAS_FORMATTER
#include <holly/dwscript/style.h>
#include <holly/fmt/reformat.h>
#endif

namespace holly::dwscript {
namespace {

constexpr auto operand_rules = std::to_array<OperandRule>({
    {{Kind::UnaryExpr}, OperandSide::Last, Kinds::AnyExpr, Prefixed},
    {{Kind::MemberExpr, Kind::CallExpr, Kind::IndexExpr}, OperandSide::First, Kinds::AnyExpr, Suffixed},
});

constexpr auto wrappers = std::to_array<Wrapper>({
    {Kinds::AnyExpr, Kind::ParenExpr, Kind::LParen, Kind::RParen},
    {Kinds::AnyBlockItem, Kind::Block, Kind::BeginKw, Kind::EndKw, true},
});

constexpr std::array else_ifs{ElseIfRule{Kind::IfExpr, Kind::ElseKw, Kind::ElseIfValue},
                              ElseIfRule{Kind::IfStmt, Kind::ElseKw, Kind::ElseIfClause}};

/// The nodes that have room for one statement.
constexpr KindSet with_one_body{Kind::IfStmt,      Kind::ElseIfClause,    Kind::ElseClause, Kind::CaseBranch,
                                Kind::ForStmt,     Kind::ForInStmt,       Kind::WhileStmt,  Kind::WithStmt,
                                Kind::WriteClause, Kind::ExceptionHandler};

Fit fit_as_body(const SyntaxNode& statement, const SyntaxElement& place) {
  for (const SyntaxNode sibling : place.parent()->child_nodes()) {
    if (sibling != place && Kinds::AnyBlockItem.contains(sibling.kind())) return Fit::Wrapped;
  }
  if (Kinds::AnyDecl.contains(statement.kind())) return Fit::Wrapped;
  return statement.last_child()->kind() == Kind::Semicolon ? Fit::Unterminated : Fit::Bare;
}

/// A statement that is no keyword's starts with a name, `(`, `inherited` or `new`, and its only operators are shifts.
Fit fit_as_designator(const SyntaxNode& node) {
  constexpr KindSet suffixed{Kind::MemberExpr, Kind::CallExpr, Kind::IndexExpr};
  constexpr KindSet starts{Kind::NameRef, Kind::GenericRef,   Kind::ParenExpr,
                           Kind::NewExpr, Kind::NewArrayExpr, Kind::InheritedExpr};
  const auto is_shift = [](const SyntaxNode& each) {
    const auto op = each.kind() == Kind::BinaryExpr ? BinaryExpr::cast(each)->op() : std::nullopt;
    return op && (op->kind() == Kind::LessLess || op->kind() == Kind::GreaterGreater);
  };
  std::optional<SyntaxNode> start = node;
  while (start && (suffixed.contains(start->kind()) || is_shift(*start))) start = start->first_child()->as_node();
  return start && starts.contains(start->kind()) ? Fit::Bare : Fit::Wrapped;
}

std::optional<Fit> special_fit(SyntaxNode node, SyntaxElement place) {
  constexpr KindSet classes{Kind::NameRef, Kind::GenericRef, Kind::ParenExpr};
  const SyntaxNode parent = *place.parent();
  if (!Kinds::AnyExpr.contains(node.kind())) {
    return with_one_body.contains(parent.kind()) ? fit_as_body(node, place) : Fit::Bare;
  }
  const auto first = parent.child_nodes().begin();
  if (first == parent.child_nodes().end() || place != *first) return std::nullopt;
  switch (parent.kind()) {
    case Kind::ExprStmt:
    case Kind::AssignStmt: return fit_as_designator(node);
    case Kind::NewExpr:
    case Kind::NewArrayExpr: return classes.contains(node.kind()) ? Fit::Bare : Fit::Wrapped;
    default: return std::nullopt;
  }
}

bool starts_else(const SyntaxElement& element) {
  constexpr KindSet starts{Kind::ElseKw, Kind::ElseClause, Kind::ElseIfClause, Kind::ElseIfValue, Kind::ElseBranch};
  return starts.contains(element.kind());
}

std::optional<bool> swallows(SyntaxNode node, SyntaxElement next) {
  const SyntaxKind last = node.last_child()->kind();
  bool takes_next = false;
  switch (node.kind()) {
    case Kind::IfStmt: takes_next = starts_else(next) && !IfStmt::cast(node)->else_clause(); break;
    case Kind::IfExpr: takes_next = starts_else(next) && !IfExpr::cast(node)->else_value(); break;
    case Kind::NewExpr:
      takes_next = last != Kind::ArgList && (next.kind() == Kind::ArgList || next.kind() == Kind::LBracket);
      break;
    case Kind::LambdaExpr:
      if (last == Kind::EndKw) return false;
      break;
    default: break;
  }
  return takes_next ? std::optional(true) : std::nullopt;
}

/// The compiler reads `1.` as the start of a float.
bool runs_together(std::string_view before, SyntaxToken token) {
  if (token.kind() != Kind::Dot) return false;
  const std::size_t other = before.find_last_not_of("0123456789");
  if (other == std::string_view::npos) return true;
  const char byte = before[other];
  const bool is_in_name = byte == '_' || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
  return other + 1 < before.size() && !is_in_name;
}

}  // namespace

constinit const PrecedenceRules precedence_rules{
    .levels = levels,
    .binary = {Kind::BinaryExpr, Kind::NotInExpr},
    .operands = operand_rules,
    .wrappers = wrappers,
    .open_ended = {Kind::IfExpr, Kind::LambdaExpr},
    .else_ifs = else_ifs,
    .fit = special_fit,
    .swallows = swallows,
};

constinit const SpacingRules spacing_rules{
    .symbol_bytes = "+-*/<>=?",
    .runs_together = runs_together,
    .blocks = {Kind::Block, Kind::RepeatStmt, Kind::TryStmt, Kind::ExceptClause, Kind::FinallyClause, Kind::ElseBranch,
               Kind::CaseStmt, Kind::ClassType, Kind::RecordType, Kind::InterfaceType, Kind::HelperType,
               Kind::VisibilitySection},
    .tight = {Kind::UnaryExpr, Kind::MemberExpr, Kind::GenericRef, Kind::Range},
    .touch_previous = {Kind::Colon, Kind::ArgList, Kind::ParamList, Kind::LBracket},
    .compact_items = Kinds::AnyStmt,
#ifdef HOLLY_HAS_FORMATTER
    .format = [](const SyntaxTree& file) { return reformat(file, style()); },
#endif
};

}  // namespace holly::dwscript
