// Expressions. An operand and all that wraps it share one marker, which the caller passes down as `m`.

#include "precedence.h"
#include "rules.h"

namespace holly::dwscript {
namespace {

constexpr KindSet literals{Kind::Integer, Kind::Float,   Kind::String, Kind::IncludedValue,
                           Kind::TrueKw,  Kind::FalseKw, Kind::NilKw};
constexpr KindSet prefix_operators{Kind::Plus, Kind::Minus, Kind::PlusPlus, Kind::MinusMinus, Kind::At, Kind::NotKw};
constexpr KindSet expression_starts =
    names | literals | prefix_operators | KindSet{Kind::LParen,     Kind::LBracket,    Kind::IfKw,
                                                  Kind::NewKw,      Kind::InheritedKw, Kind::ProcedureKw,
                                                  Kind::FunctionKw, Kind::RecordKw,    Kind::ClassKw};

constexpr auto precedences = precedence_by_kind<kind_table.size()>(levels);

std::uint8_t precedence_here(Parser& p) { return precedences[static_cast<std::size_t>(operator_here(p))]; }

void operand(Parser& p, const Marker& m);

/// Takes one operator, and gives the kind of the node that it makes.
SyntaxKind binary_operator(Parser& p) {
  if (p.eat(Kind::NotKw)) {
    p.expect(Kind::InKw);
    return Kind::NotInExpr;
  }
  bump_operator(p);
  return Kind::BinaryExpr;
}

/// Extends the operand at `m` with the operators that bind tighter than `floor`. It recurses once a precedence, so a
/// chain of any length takes three frames at most.
void binary_operators(Parser& p, const Marker& m, std::uint8_t floor) {
  for (std::uint8_t next = precedence_here(p); next > floor; next = precedence_here(p)) {
    const SyntaxKind kind = binary_operator(p);
    const Marker right = p.start();
    operand(p, right);
    binary_operators(p, right, next);
    p.finish(m, kind);
  }
}

/// At a `<` after a name: whether type arguments follow, and not a comparison. Only the compiler's symbol table knows
/// for sure, so this goes by what comes after the `>`.
bool at_type_args(Parser& p) {
  static constexpr KindSet in_types = names | KindSet{Kind::Dot, Kind::Comma, Kind::ArrayKw, Kind::OfKw};
  constexpr unsigned furthest = 64;
  bool has_comma = false;
  unsigned open = 0;
  Parser::Lookahead ahead = p.lookahead();
  for (unsigned distance = 0; distance < furthest; ++distance, ahead.next()) {
    has_comma = has_comma || (open == 1 && ahead.at(Kind::Comma));
    if (ahead.at(Kind::Less)) {
      ++open;
    } else if (ahead.at(Kind::Greater) && --open == 0) {
      // `T<A>(x)` is a cast, but `f(a < b, c > (d))` has two comparisons.
      if (ahead.next().at(Kind::LParen)) return !has_comma;
      const bool starts_operator = ahead.at(Kind::Greater) || (ahead.at(Kind::Eq) && ahead.touches_previous());
      return !ahead.at(expression_starts) && !starts_operator;
    } else if (!ahead.at(in_types) && !ahead.at(Kind::Greater)) {
      break;
    }
  }
  return false;
}

// TList<Integer>
void generic_ref(Parser& p, const Marker& m) {
  type_arg_list(p);
  p.finish(m, Kind::GenericRef);
}

// total
void name_ref(Parser& p, const Marker& m) {
  p.leaf(Kind::NameRef, Kind::Ident);
  if (p.at(Kind::Less) && at_type_args(p)) generic_ref(p, m);
}

// (a + b)
void paren_expr(Parser& p, const Marker& m) {
  p.bump();
  expect_expression(p);
  expect_closer(p, Kind::RParen);
  p.finish(m, Kind::ParenExpr);
}

// [1, 2]
void indices(Parser& p) {
  p.bump();
  comma_list(p, expect_expression);
  expect_closer(p, Kind::RBracket);
}

// ..9
bool range_tail(Parser& p, const Marker& m) {
  if (!p.eat(Kind::DotDot)) return false;
  expect_expression(p);
  return p.finish(m, Kind::Range);
}

/// Gives whether it was a range.
bool literal_element(Parser& p) {
  const Marker m = p.start();
  initializer(p);
  return range_tail(p, m);
}

// [1, 3..5]
void array_literal(Parser& p, const Marker& m) {
  p.bump();
  if (!p.at(Kind::RBracket)) comma_list(p, literal_element);
  expect_closer(p, Kind::RBracket);
  p.finish(m, Kind::ArrayLiteral);
}

// X: 1; Y: 2
void field_values(Parser& p) {
  do {
    const Marker m = p.start();
    expect_name(p);
    expect_closer(p, Kind::Colon);
    initializer(p);
    p.finish(m, Kind::FieldValue);
  } while (p.eat(Kind::Semicolon) && !p.at(Kind::RParen));
}

/// Parses what stands between the parentheses of an initializer, and gives the kind of the whole.
SyntaxKind parenthesized_contents(Parser& p) {
  if (p.at(Kind::RParen)) return Kind::ArrayLiteral;
  if (p.at(names) && p.peek() == Kind::Colon) {
    field_values(p);
    return Kind::RecordLiteral;
  }
  bool is_list = literal_element(p);
  for (; p.eat(Kind::Comma); is_list = true) literal_element(p);
  return is_list ? Kind::ArrayLiteral : Kind::ParenExpr;
}

// not done
void unary_expr(Parser& p, const Marker& m) {
  const Parser::Nesting nesting = p.nest();
  if (!nesting) return;
  p.bump();
  operand(p, p.start());
  p.finish(m, Kind::UnaryExpr);
}

// if a then 1
void condition_and_value(Parser& p) {
  p.bump();
  expect_expression(p);
  expect_closer(p, Kind::ThenKw);
  expect_expression(p);
}

// if a then 1 else if b then 2 else 3
void if_expr(Parser& p, const Marker& m) {
  condition_and_value(p);
  while (p.at(Kind::ElseKw) && p.peek() == Kind::IfKw) {
    const Marker branch = p.start();
    p.bump();
    condition_and_value(p);
    p.finish(branch, Kind::ElseIfValue);
  }
  if (p.eat(Kind::ElseKw)) expect_expression(p);
  p.finish(m, Kind::IfExpr);
}

// TList<Integer>, (classes[i])
void class_to_create(Parser& p) {
  const Marker m = p.start();
  if (p.at(Kind::LParen)) return paren_expr(p, m);
  if (!p.at(names)) return p.expected("a class");
  p.leaf(Kind::NameRef, Kind::Ident);
  if (p.at(Kind::Less)) generic_ref(p, m);
}

// new TBox(1), new Integer[2, 3]
void new_expr(Parser& p, const Marker& m) {
  p.bump();
  class_to_create(p);
  const bool is_array = p.at(Kind::LBracket);
  if (is_array) {
    indices(p);
  } else if (p.at(Kind::LParen)) {
    arg_list(p);
  }
  p.finish(m, is_array ? Kind::NewArrayExpr : Kind::NewExpr);
}

// inherited Create
void inherited_expr(Parser& p, const Marker& m) {
  p.bump();
  eat_name(p);
  p.finish(m, Kind::InheritedExpr);
}

// lambda (n) => n + 1
// lambda (n) Print(n); end
void lambda_expr(Parser& p, const Marker& m) {
  const TextRange opener = p.range();
  p.bump();
  lambda_signature(p);
  if (p.eat(Kind::FatArrow)) {
    expect_expression(p);
  } else {
    const Parser::Scope scope(p);
    p.set_context(InExpression);
    routine_items(p);
    close_block(p, opener);
  }
  p.finish(m, Kind::LambdaExpr);
}

// function (n: Integer): Integer begin Result := n; end
void anonymous_routine(Parser& p, const Marker& m) {
  p.bump();
  signature(p);
  routine_body(p, InExpression);
  p.finish(m, Kind::AnonymousRoutine);
}

// record Name := 'a'; 'full name' := 'b' end
void anonymous_type(Parser& p, const Marker& m, SyntaxKind kind) {
  const Parser::Scope scope(p);
  const TextRange opener = p.range();
  p.bump();
  if (kind == Kind::AnonymousClass) ancestor_list(p);
  enter(p, InAnonymousType);
  member_block(p, opener);
  p.finish(m, kind);
}

/// The lexer makes a name of any word that touches its dot. One that does not may be a keyword too, unless it starts
/// a line: there the name is more likely still to be typed.
void member_name(Parser& p) {
  static constexpr KindSet keywords = kinds_of(Category::Keyword) - list_ends;
  if (p.at(keywords) && !p.starts_line()) return p.bump_as(Kind::Ident);
  expect_name(p);
}

// .Items[0](1)
void postfixes(Parser& p, const Marker& m) {
  for (;;) {
    if (p.at(Kind::LParen)) {
      arg_list(p);
      p.finish(m, Kind::CallExpr);
    } else if (p.eat(Kind::Dot)) {
      member_name(p);
      p.finish(m, Kind::MemberExpr);
    } else if (p.at(Kind::LBracket)) {
      indices(p);
      p.finish(m, Kind::IndexExpr);
    } else {
      return;
    }
  }
}

bool at_word_operator(Parser& p) {
  if (p.at(Kind::OldKw)) return within(p, InEnsure) && names.contains(p.peek());
  return p.at(Kind::AwaitKw) && (expression_starts - prefix_operators).contains(p.peek());
}

bool at_lambda(Parser& p) {
  static constexpr KindSet after_variable = (kinds_of(Category::Operator) | kinds_of(Category::Punctuation)) -
                                            KindSet{Kind::LParen, Kind::Colon, Kind::FatArrow};
  return p.at(Kind::LambdaKw) && !after_variable.contains(p.peek());
}

/// A keyword that starts a declaration where a name follows it, and a value otherwise.
bool at_declaration_instead(Parser& p) {
  return p.at(Kind::ClassKw) ? routine_keywords.contains(p.peek()) : p.peek() == Kind::Ident;
}

/// Parses an operand that does not start with a plain name. Gives whether members, calls and indices can follow it.
bool other_operand(Parser& p, const Marker& m) {
  if (p.at(literals)) return p.leaf(Kind::Literal);
  switch (p.kind()) {
    case Kind::LParen: paren_expr(p, m); return true;
    case Kind::LBracket: array_literal(p, m); return true;
    case Kind::NewKw: new_expr(p, m); return true;
    case Kind::InheritedKw: inherited_expr(p, m); return true;
    case Kind::IfKw: if_expr(p, m); return false;
    case Kind::RecordKw: anonymous_type(p, m, Kind::AnonymousRecord); return false;
    default: break;
  }
  if (p.at(prefix_operators) || at_word_operator(p)) {
    unary_expr(p, m);
  } else if (at_lambda(p)) {
    lambda_expr(p, m);
  } else if (p.at(names)) {
    name_ref(p, m);
    return true;
  } else if (!at_expression(p) || at_declaration_instead(p)) {
    p.expected("an expression");
  } else if (p.at(Kind::ClassKw)) {
    anonymous_type(p, m, Kind::AnonymousClass);
  } else {
    anonymous_routine(p, m);
  }
  return false;
}

void operand(Parser& p, const Marker& m) {
  if (p.at(Kind::Ident)) {
    name_ref(p, m);
  } else if (!other_operand(p, m)) {
    return;
  }
  postfixes(p, m);
}

}  // namespace

bool at_expression(const Parser& p) { return p.at(expression_starts); }

SyntaxKind operator_here(Parser& p) {
  if (!p.at(Kind::Greater) || !p.touches_next()) return p.kind();
  if (p.peek() == Kind::Eq) return Kind::GreaterEq;
  return p.peek() == Kind::Greater ? Kind::GreaterGreater : Kind::Greater;
}

void bump_operator(Parser& p) {
  const SyntaxKind kind = operator_here(p);
  p.bump_joined(p.at(kind) ? 1 : 2, kind);
}

bool expression(Parser& p) { return at_expression(p) && (expect_expression(p), true); }

void expect_expression(Parser& p) {
  const Parser::Nesting nesting = p.nest();
  if (!nesting) return;
  const Marker m = p.start();
  operand(p, m);
  binary_operators(p, m, NoOperator);
}

// stream << 'a' << 'b'
void designator(Parser& p, const Marker& start) {
  operand(p, start);
  if (p.at(Kind::LessLess) || operator_here(p) == Kind::GreaterGreater) binary_operators(p, start, Sum);
}

// 1..9
bool element(Parser& p) {
  const Marker m = p.start();
  expect_expression(p);
  return range_tail(p, m);
}

// (1, 2), (X: 1; Y: 2)
void initializer(Parser& p) {
  if (!p.at(Kind::LParen)) return expect_expression(p);
  const Parser::Nesting nesting = p.nest();
  if (!nesting) return;
  const Marker m = p.start();
  p.bump();
  const SyntaxKind kind = parenthesized_contents(p);
  expect_closer(p, Kind::RParen);
  p.finish(m, kind);
  if (kind != Kind::ParenExpr) return;
  postfixes(p, m);
  binary_operators(p, m, NoOperator);
}

// (a, b)
void arg_list(Parser& p) {
  const Marker m = p.start();
  p.bump();
  if (!p.at(Kind::RParen)) comma_list(p, expect_expression);
  expect_closer(p, Kind::RParen);
  p.finish(m, Kind::ArgList);
}

}  // namespace holly::dwscript
