#include <holly/parser/operators.h>

namespace holly::parser_detail {
namespace {

/// Stands for a waiting prefix operator's associativity, as it has none.
constexpr std::uint8_t as_prefix = UINT8_MAX;

void take_operator(Parser& p, Rule spelling, unsigned tokens) {
  if (spelling != nullptr) {
    const bool is_taken = spelling(p);
    HOLLY_REQUIRE(is_taken, "an operator's spelling must take the operator that was found");
    return;
  }
  for (unsigned i = 0; i < tokens; ++i) p.bump();
}

}  // namespace

inline Marker OperatorStack::pop(Parser& p) {
  const Parser::PendingOperator pending = p.operators_.back();
  p.operators_.pop_back();
  if (pending.associativity == as_prefix) --p.depth_;
  p.finish(pending.left, pending.node);
  return pending.left;
}

Marker OperatorStack::shift(Parser& p, std::size_t base, Marker operand, const Infix& next) {
  const auto associativity = static_cast<std::uint8_t>(next.associativity);
  while (p.operators_.size() > base && p.operators_.back().precedence >= next.precedence) {
    const Parser::PendingOperator& pending = p.operators_.back();
    if (pending.precedence == next.precedence && pending.associativity != as_prefix && !next.is_postfix) {
      if (pending.associativity != associativity || next.associativity == Associativity::None) {
        p.error("this operator cannot be chained with the one before it", "add parentheses");
      }
      if (next.associativity == Associativity::Right) break;
    }
    operand = pop(p);
  }
  take_operator(p, next.spelling, next.tokens);
  if (next.is_postfix) {
    p.finish(operand, next.node);
    return operand;
  }
  p.operators_.push_back({operand, next.node, next.precedence, associativity});
  return p.start();
}

Marker OperatorStack::shift(Parser& p, Marker start, const holly::Prefix& next) {
  take_operator(p, next.spelling, 1);
  p.operators_.push_back({start, next.node, next.precedence, as_prefix});
  if (++p.depth_ > max_depth) p.give_up_on_nesting();
  return p.start();
}

void OperatorStack::finish(Parser& p, std::size_t base) {
  while (p.operators_.size() > base) static_cast<void>(pop(p));
}

}  // namespace holly::parser_detail
