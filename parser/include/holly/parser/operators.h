#pragma once

#include <holly/cst/language.h>
#include <holly/parser/parser.h>

#include <concepts>

namespace holly {

/// A binary or postfix operator at the parser's current token.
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
  /// Parses the operator, in place of `tokens`, where it has more to it: the `? b :` of `a ? b : c`.
  Rule spelling = nullptr;
  /// It has no right side.
  bool is_postfix = false;
};

/// A prefix operator at the parser's current token.
struct Prefix {
  /// Its operand runs up to the first operator that does not bind tighter; 0 says that there is no operator.
  std::uint8_t precedence = 0;
  /// The node made of the operator and its operand.
  SyntaxKind node{};
  /// Parses the operator, where it is more than one token.
  Rule spelling = nullptr;
};

namespace parser_detail {

/// The operators that wait for their right operand. They are kept on the heap, so a chain takes no stack.
struct OperatorStack {
  static std::size_t size(const Parser& p) { return p.operators_.size(); }
  /// Finishes the operators above `base` that bind tighter than `next`, and takes `next`. Gives the start of the
  /// operand that the next operator would follow.
  static Marker shift(Parser& p, std::size_t base, Marker operand, const Infix& next);
  /// Takes `next`, which stands at `start`, and starts its operand.
  static Marker shift(Parser& p, Marker start, const holly::Prefix& next);
  static void finish(Parser& p, std::size_t base);

 private:
  static Marker pop(Parser& p);
};

}  // namespace parser_detail

/// The Pratt loop. It parses operands and the operators around them into nodes nested by precedence, and gives false
/// where neither an operand nor a prefix starts. `infix` and `prefix` are called with the parser, and give an `Infix`
/// and a `Prefix`. Non-associative operators do not chain, and nor do operators of one precedence that associate
/// differently. A prefix counts as a level of nesting.
template <class Operand, class FindInfix, std::invocable<Parser&> FindPrefix>
bool parse_operators(Parser& p, Operand operand, FindInfix infix, FindPrefix prefix,
                     std::string_view what = "an expression") {
  using Stack = parser_detail::OperatorStack;
  const std::size_t base = Stack::size(p);
  Marker last = p.start();
  const auto prefixed_operand = [&] {
    for (Prefix next = prefix(p); next.precedence != 0; next = prefix(p)) last = Stack::shift(p, last, next);
    return operand(p);
  };
  bool is_whole = prefixed_operand();
  if (!is_whole && Stack::size(p) == base) return false;
  while (is_whole) {
    const Infix next = infix(p);
    if (next.precedence == 0) break;
    last = Stack::shift(p, base, last, next);
    is_whole = next.is_postfix || (next.right != nullptr ? next.right(p) : prefixed_operand());
  }
  if (!is_whole) p.expected(what);
  if (Stack::size(p) != base) Stack::finish(p, base);
  return true;
}

/// The same without prefix operators.
template <class Operand, class FindInfix>
bool parse_operators(Parser& p, Operand operand, FindInfix infix, std::string_view what = "an expression") {
  return parse_operators(p, operand, infix, [](Parser&) { return Prefix{}; }, what);
}

}  // namespace holly
