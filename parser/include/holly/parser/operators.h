#pragma once

#include <holly/cst/language.h>
#include <holly/parser/parser.h>

namespace holly {

/// A binary operator at the parser's current token.
struct Infix {
  /// Higher binds tighter; 0 says that there is no operator.
  std::uint8_t precedence = 0;
  Associativity associativity = Associativity::Left;
  /// The node made of the two operands and the operator.
  SyntaxKind node{};
  /// How many tokens spell it.
  std::uint8_t tokens = 1;
  /// Parses its right side, where that is not an ordinary operand: the type after `as`, say.
  Rule right = nullptr;
};

namespace parser_detail {

/// The operators that wait for their right operand. They are kept on the heap, so a chain takes no stack.
struct OperatorStack {
  static std::size_t size(const Parser& p) { return p.operators_.size(); }
  /// Finishes the operators above `base` that bind tighter than `next`, takes `next`, and starts its right operand.
  static Marker shift(Parser& p, std::size_t base, Marker operand, const Infix& next);
  static void finish(Parser& p, std::size_t base);
};

}  // namespace parser_detail

/// The Pratt loop. It parses `operand (operator operand)*` into nodes nested by precedence, and gives false where no
/// operand starts. `infix` is called with the parser and gives an `Infix`. Non-associative operators do not chain, and
/// nor do operators of one precedence that associate differently.
template <class Operand, class FindInfix>
bool parse_operators(Parser& p, Operand operand, FindInfix infix, std::string_view what = "an expression") {
  Marker last = p.start();
  if (!operand(p)) return false;
  Infix next = infix(p);
  if (next.precedence == 0) return true;

  const std::size_t base = parser_detail::OperatorStack::size(p);
  for (; next.precedence != 0; next = infix(p)) {
    last = parser_detail::OperatorStack::shift(p, base, last, next);
    if (next.right != nullptr ? next.right(p) : operand(p)) continue;
    p.expected(what);
    break;
  }
  parser_detail::OperatorStack::finish(p, base);
  return true;
}

}  // namespace holly
