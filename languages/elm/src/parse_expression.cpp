#include <holly/parser/operators.h>

#include "grammar.h"
#include "precedence.h"

namespace holly::elm {
namespace {

constexpr auto infixes = [] {
  std::array<Infix, kind_table.size()> table{};
  for (std::size_t i = 0; i < table.size(); ++i) {
    const auto kind = static_cast<SyntaxKind>(i);
    const PrecedenceLevel* level = Kinds::AnyOperator.contains(kind) ? find_level(levels, kind) : nullptr;
    if (level != nullptr) table[i] = {level->precedence, level->associativity, Kind::BinaryExpr};
  }
  return table;
}();

const Infix& infix_of(SyntaxKind kind) { return infixes[static_cast<std::size_t>(kind)]; }
bool is_operator(SyntaxKind kind) { return infix_of(kind).precedence != 0; }

bool term(Parser& p);

// Terms.

bool lower_name_ref(Parser& p) { return p.leaf(Kind::NameRef, Kind::LowerName); }
bool upper_name_ref(Parser& p) { return p.leaf(Kind::NameRef, Kind::UpperName); }

// List.map
bool qualified_name_ref(Parser& p) {
  const Marker m = p.start();
  qualifiers(p);
  p.bump();
  return p.finish(m, Kind::NameRef);
}

// .name
bool dot_and_field(Parser& p, const Marker& m, SyntaxKind kind) {
  p.bump();
  if (!p.touches_previous() || !eat_lower_name(p)) expected_name(p, "the name of a field directly after the dot");
  return p.finish(m, kind);
}

// name = "Holly"
bool field(Parser& p) {
  if (!p.at(lower_names)) return false;
  const Marker m = p.start();
  p.bump_as(Kind::LowerName);
  if (expect_or(p, Kind::Equals, ":")) require(p, expression, "an expression");
  return p.finish(m, Kind::Field);
}

constexpr BracketedList fields{field, "a field", Kind::RBrace};
constexpr BracketedList list_elements{expression, "an expression", Kind::RBracket};
constexpr BracketedList tuple_elements{expression, "an expression", Kind::RParen};

bool next_list_element(Parser& p) { return list_elements.next(p); }

// [ 1 .. 9 ] of Elm 0.17, from its dots. It becomes a call of List.range.
bool range(Parser& p, const Marker& m) {
  p.bump();
  require(p, expression, "an expression");
  p.expect(Kind::RBracket);
  return p.finish(m, Kind::CallExpr);
}

// [ 1, 2, 3 ]
bool list_expr(Parser& p) {
  const Marker m = p.start();
  p.bump();
  if (!p.at(Kind::RBracket)) require(p, expression, "an expression or `]`");
  if (p.at(Kind::DotDot) && is_lenient(p)) return range(p, m);
  if (!p.at(Kind::RBracket)) p.items(next_list_element);
  p.expect(Kind::RBracket);
  return p.finish(m, Kind::ListExpr);
}

// (,,) of Elm 0.18, from its first comma
bool tuple_function(Parser& p, const Marker& m) {
  while (p.touches_previous() && p.eat(Kind::Comma)) {
  }
  p.expect(Kind::RParen);
  return p.finish(m, Kind::OperatorRef);
}

// (+), (), (f x), ( a, b )
bool parenthesized(Parser& p) {
  const SyntaxKind next = p.peek();
  if (is_operator(next) && (next != Kind::Minus || p.peek(2) == Kind::RParen)) return operator_ref(p);
  const Marker m = p.start();
  p.bump();
  if (next == Kind::Comma && is_lenient(p)) return tuple_function(p, m);
  if (p.at(Kind::RParen)) {
    if (!p.touches_previous() && !is_lenient(p))
      p.expected("an expression", "the unit value is `()`, with nothing inside");
    p.bump();
    return p.finish(m, Kind::UnitExpr);
  }
  require(p, expression, "an expression");
  return p.finish(m, tuple_elements.finish(p) ? Kind::TupleExpr : Kind::ParenExpr);
}

// model.user.name
bool accessible(Parser& p, Rule record) {
  const Marker m = p.start();
  record(p);
  while (p.at(Kind::Dot) && p.touches_previous()) dot_and_field(p, m, Kind::FieldAccess);
  return true;
}

// { point | x = 0, y = 0 }
bool record_expr(Parser& p) { return record(p, Kind::RecordExpr, Kind::NameRef, fields); }

bool term(Parser& p) {
  switch (p.kind()) {
    case Kind::LowerName: return accessible(p, lower_name_ref);
    case Kind::UpperName: return accessible(p, upper_name_ref);
    case Kind::Qualifier: return accessible(p, qualified_name_ref);
    case Kind::IntLiteral:
    case Kind::FloatLiteral:
    case Kind::CharLiteral:
    case Kind::StringLiteral:
    case Kind::Shader: return p.leaf(Kind::Literal);
    case Kind::LParen: return accessible(p, parenthesized);
    case Kind::LBrace: return accessible(p, record_expr);
    case Kind::LBracket: return list_expr(p);
    case Kind::Dot: return dot_and_field(p, p.start(), Kind::Accessor);
    default: return p.at(lower_names) && accessible(p, lower_name_ref);
  }
}

// -x
bool negation(Parser& p) {
  const Marker m = p.start();
  p.bump();
  if (!p.touches_previous()) p.expected("a value directly after `-`", "a negation has no space, as in `-1`");
  require(p, term, "a value to negate");
  return p.finish(m, Kind::NegateExpr);
}

/// `f -1` passes an argument, while `f - 1` and `f-1` subtract.
bool argument(Parser& p) {
  if (!p.at(Kind::Minus)) return term(p);
  return !p.touches_previous() && p.touches_next() && negation(p);
}

// max 0 -x
bool application(Parser& p) {
  const Marker m = p.start();
  if (!(p.at(Kind::Minus) ? negation(p) : term(p))) return false;
  if (!argument(p)) return true;
  while (argument(p)) {
  }
  return p.finish(m, Kind::CallExpr);
}

// Forms that run to the end of their expression.

// \x y -> x + y
bool lambda_expr(Parser& p) {
  const Marker m = p.start();
  p.bump();
  if (!pattern_term(p)) expected_name(p, "a parameter");
  while (pattern_term(p)) {
  }
  if (expect_or(p, Kind::Arrow, "=>")) require(p, expression, "an expression");
  return p.finish(m, Kind::LambdaExpr);
}

// if a then b
void condition_and_branch(Parser& p) {
  p.bump();
  require(p, expression, "a condition");
  if (p.expect(Kind::ThenKw)) require(p, expression, "an expression");
}

// if a then 1 else if b then 2 else 3
bool if_expr(Parser& p) {
  const Marker m = p.start();
  condition_and_branch(p);
  while (p.at(Kind::ElseKw) && p.peek() == Kind::IfKw) {
    const Marker clause = p.start();
    p.bump();
    condition_and_branch(p);
    p.finish(clause, Kind::ElseIf);
  }
  if (p.expect(Kind::ElseKw, "an `if` gives a value, so it needs both branches")) {
    require(p, expression, "an expression");
  }
  return p.finish(m, Kind::IfExpr);
}

/// The tokens that end a layout block, whatever their column, since they belong to something around it.
constexpr KindSet block_followers{Kind::RParen, Kind::RBracket, Kind::RBrace, Kind::Comma,
                                  Kind::InKw,   Kind::ThenKw,   Kind::ElseKw, Kind::OfKw};

/// One item of a layout block. Whatever `item` leaves of it is an error.
bool block_item(Parser& p, Rule item, std::string_view what) {
  if (!p.at_layout_item() || block_followers.contains(p.raw_kind())) return false;
  p.admit();
  if (!item(p)) expected_name(p, what);
  if (p.at_end() || (!p.failed() && p.at(block_followers))) return true;
  const bool has_more_items = p.at(Kind::Arrow) || p.at(Kind::Equals) || p.at(Kind::Colon);
  p.expected("the end of the expression",
             has_more_items ? "the branches of a `case`, and the definitions of a `let`, start in one column" : "");
  skip_to(p, {Kind::RParen, Kind::RBracket, Kind::RBrace, Kind::InKw});
  return true;
}

void layout_block(Parser& p, Rule step, std::string_view what) {
  if (p.at_end() || p.at(block_followers)) {
    p.expected(what);
    return;
  }
  const Parser::Scope scope(p);
  p.open_layout_block();
  p.items(step);
}

// Just x -> x
bool case_branch(Parser& p) {
  const Marker m = p.start();
  if (p.at(Kind::Minus) && !is_lenient(p))
    p.error("a pattern cannot be negative", "compare the number with `if` instead");
  if (!pattern(p)) return false;
  if (expect_or(p, Kind::Arrow, "=>")) require(p, expression, "an expression");
  return p.finish(m, Kind::CaseBranch);
}

bool next_case_branch(Parser& p) { return block_item(p, case_branch, "a pattern"); }
bool next_binding(Parser& p) { return block_item(p, binding, "a definition"); }

// case x of
//     Nothing -> 0
bool case_expr(Parser& p) {
  const Marker m = p.start();
  p.bump();
  require(p, expression, "an expression");
  if (expect_or(p, Kind::OfKw, "then")) layout_block(p, next_case_branch, "a pattern");
  return p.finish(m, Kind::CaseExpr);
}

// let x = 1 in x
bool let_expr(Parser& p) {
  const Marker m = p.start();
  p.bump();
  layout_block(p, next_binding, "a definition");
  if (p.expect(Kind::InKw)) require(p, expression, "an expression");
  return p.finish(m, Kind::LetExpr);
}

bool open_ended(Parser& p) {
  switch (p.kind()) {
    case Kind::Backslash: return lambda_expr(p);
    case Kind::IfKw: return if_expr(p);
    case Kind::CaseKw: return case_expr(p);
    case Kind::LetKw: return let_expr(p);
    default: return false;
  }
}

}  // namespace

bool record(Parser& p, SyntaxKind kind, SyntaxKind base, const BracketedList& fields) {
  const Marker m = p.start();
  p.bump();
  const bool has_base = p.at(lower_names) && p.peek() == Kind::Bar;
  if (has_base) {
    p.leaf(base, Kind::LowerName);
    p.bump();
  }
  if ((has_base || !p.at(Kind::RBrace)) && !fields.entry(p)) expected_name(p, fields.entry_name);
  fields.finish(p);
  return p.finish(m, kind);
}

bool operator_ref(Parser& p) {
  constexpr std::string_view hint = "an operator becomes a function in parentheses without spaces, as in `(+)`";
  if (!p.at(Kind::LParen)) return false;
  const Marker m = p.start();
  p.bump();
  if (!is_operator(p.kind()) || !p.touches_previous()) p.expected("an operator directly after `(`", hint);
  if (is_operator(p.kind())) p.bump();
  if (!p.at(Kind::RParen) || !p.touches_previous()) {
    p.expected("`)` directly after the operator", hint);
    skip_to(p, {Kind::RParen});
  }
  p.eat(Kind::RParen);
  return p.finish(m, Kind::OperatorRef);
}

// a |> f <| \x -> x
bool expression(Parser& p) {
  const auto nesting = p.nest();
  // An operator cannot follow a `case` by standing left of its branches.
  bool has_ended = false;
  const auto operand = [&](Parser& parser) { return application(parser) || (has_ended = open_ended(parser)); };
  const auto infix = [&](Parser& parser) {
    // To elm-format, a line that starts with `-1` subtracts, however far left it stands.
    if (parser.raw_kind() == Kind::Minus && is_lenient(parser)) parser.admit();
    Infix next = infix_of(has_ended ? Kind::Eof : parser.kind());
    // elm-format knows no fixities, so any operators can be chained.
    if (next.precedence != 0 && is_lenient(parser)) next = infix_of(Kind::OtherOperator);
    return next;
  };
  return nesting && parse_operators(p, operand, infix);
}

}  // namespace holly::elm
