#include "cpp_condition.h"

#include <algorithm>
#include <cstdint>

#include "characters.h"

namespace holly::haskell {
namespace {

/// The bits are unsigned whatever the type, so that overflow wraps.
struct CppInteger {
  std::uint64_t bits = 0;
  bool is_unsigned = false;

  static CppInteger of(bool truth) { return {truth ? 1U : 0U}; }
  [[nodiscard]] bool is_true() const { return bits != 0; }
  [[nodiscard]] bool is_negative() const { return !is_unsigned && static_cast<std::int64_t>(bits) < 0; }
  [[nodiscard]] std::uint64_t magnitude() const { return is_negative() ? 0 - bits : bits; }
};

/// Gives both operands one type, as C does before most operators.
void unify(CppInteger& left, CppInteger& right) {
  left.is_unsigned = right.is_unsigned = left.is_unsigned || right.is_unsigned;
}

bool is_less(CppInteger left, CppInteger right) {
  unify(left, right);
  return left.is_negative() != right.is_negative() ? left.is_negative() : left.bits < right.bits;
}

template <class Operation>
CppInteger wrapping(CppInteger left, CppInteger right) {
  return {Operation{}(left.bits, right.bits), left.is_unsigned || right.is_unsigned};
}

/// Rounds toward zero. A division by zero is an error only where its value counts, so any value will do.
template <bool Remainder>
CppInteger divide(CppInteger left, CppInteger right) {
  if (right.bits == 0) return left;
  unify(left, right);
  const std::uint64_t size = Remainder ? left.magnitude() % right.magnitude() : left.magnitude() / right.magnitude();
  const bool is_negative = Remainder ? left.is_negative() : left.is_negative() != right.is_negative();
  return {is_negative ? 0 - size : size, left.is_unsigned};
}

/// A negative count shifts the other way.
template <bool Left>
CppInteger shift(CppInteger value, CppInteger count) {
  constexpr std::uint64_t width = 64;
  const std::uint64_t places = count.magnitude();
  if (Left != count.is_negative()) return {places < width ? value.bits << places : 0, value.is_unsigned};
  const std::uint64_t sign = value.is_negative() ? UINT64_MAX : 0;
  return {places < width ? ((value.bits ^ sign) >> places) ^ sign : sign, value.is_unsigned};
}

struct CppOperator {
  std::string_view spelling;
  unsigned precedence;
  CppInteger (*apply)(CppInteger, CppInteger);
};

constexpr auto cpp_operators = std::to_array<CppOperator>({
    {"||", 0, [](CppInteger a, CppInteger b) { return CppInteger::of(a.is_true() || b.is_true()); }},
    {"&&", 1, [](CppInteger a, CppInteger b) { return CppInteger::of(a.is_true() && b.is_true()); }},
    {"|", 2, wrapping<std::bit_or<>>},
    {"^", 3, wrapping<std::bit_xor<>>},
    {"&", 4, wrapping<std::bit_and<>>},
    {"==", 5, [](CppInteger a, CppInteger b) { return CppInteger::of(a.bits == b.bits); }},
    {"!=", 5, [](CppInteger a, CppInteger b) { return CppInteger::of(a.bits != b.bits); }},
    {"<", 6, [](CppInteger a, CppInteger b) { return CppInteger::of(is_less(a, b)); }},
    {">", 6, [](CppInteger a, CppInteger b) { return CppInteger::of(is_less(b, a)); }},
    {"<=", 6, [](CppInteger a, CppInteger b) { return CppInteger::of(!is_less(b, a)); }},
    {">=", 6, [](CppInteger a, CppInteger b) { return CppInteger::of(!is_less(a, b)); }},
    {"<<", 7, shift<true>},
    {">>", 7, shift<false>},
    {"+", 8, wrapping<std::plus<>>},
    {"-", 8, wrapping<std::minus<>>},
    {"*", 9, wrapping<std::multiplies<>>},
    {"/", 9, divide<false>},
    {"%", 9, divide<true>},
});

/// Removes up to `most` digits from `text`, and gives their value.
std::uint64_t take_cpp_digits(std::string_view& text, unsigned base, std::size_t most = SIZE_MAX) {
  std::uint64_t value = 0;
  for (; most > 0 && !text.empty() && digit_value(text.front()) < base; --most) {
    value = value * base + digit_value(text.front());
    text.remove_prefix(1);
  }
  return value;
}

// 10, 010, 0x10, 0b10, 10ul. In traditional C only the suffix makes one unsigned, however large it is.
CppInteger cpp_number(std::string_view text) {
  unsigned base = text.starts_with('0') ? 8 : 10;
  if (text.starts_with("0x") || text.starts_with("0X")) base = 16;
  if (text.starts_with("0b") || text.starts_with("0B")) base = 2;
  if (base == 16 || base == 2) text.remove_prefix(2);
  const std::uint64_t bits = take_cpp_digits(text, base);
  return {bits, text.find_first_of("uU") != std::string_view::npos};
}

std::uint8_t take_cpp_character(std::string_view& text) {
  constexpr std::string_view letters = "abfnrtv";
  constexpr std::string_view meanings = "\a\b\f\n\r\t\v";
  const bool is_escape = text.size() > 1 && text.front() == '\\';
  if (is_escape) text.remove_prefix(1);
  const char first = text.front();
  if (is_escape && digit_value(first) < 8) return static_cast<std::uint8_t>(take_cpp_digits(text, 8, 3));
  text.remove_prefix(1);
  if (is_escape && first == 'x') return static_cast<std::uint8_t>(take_cpp_digits(text, 16));
  const std::size_t letter = is_escape ? letters.find(first) : std::string_view::npos;
  return static_cast<std::uint8_t>(letter == std::string_view::npos ? first : meanings[letter]);
}

// 'a' is a signed char, and 'ab' an int.
CppInteger cpp_character_constant(std::string_view text) {
  text.remove_prefix(1);
  std::uint32_t packed = 0;
  std::size_t count = 0;
  for (; !text.empty() && text.front() != '\''; ++count) packed = packed << 8U | take_cpp_character(text);
  const std::uint64_t sign_bit = count == 1 ? 0x80 : 0x8000'0000;
  return {(packed ^ sign_bit) - sign_bit};
}

class ConditionReader {
 public:
  ConditionReader(const Macros& macros, std::string_view text) : macros_(macros), tokens_(macros, text) {}

  bool holds() { return sequence().is_true() && !tokens_.gave_up(); }

 private:
  bool eat(std::string_view token) {
    if (tokens_.peek() != token) return false;
    tokens_.take();
    return true;
  }

  /// Runs a rule that can come back to itself, within the stack's bounds.
  CppInteger nested(CppInteger (ConditionReader::*rule)()) {
    constexpr unsigned deepest = 100;
    if (depth_ == deepest) return {};
    ++depth_;
    const CppInteger value = (this->*rule)();
    --depth_;
    return value;
  }

  // a, b
  CppInteger sequence() {
    CppInteger value = choice();
    while (eat(",")) value = choice();
    return value;
  }

  // a ? b : c
  CppInteger choice() {
    const CppInteger condition = binary(0);
    if (!eat("?")) return condition;
    CppInteger if_true = nested(&ConditionReader::sequence);
    eat(":");
    CppInteger if_false = nested(&ConditionReader::choice);
    unify(if_true, if_false);
    return condition.is_true() ? if_true : if_false;
  }

  // a + b * c
  CppInteger binary(unsigned loosest) {
    CppInteger left = unary();
    for (;;) {
      const auto found = std::ranges::find(cpp_operators, tokens_.peek(), &CppOperator::spelling);
      if (found == cpp_operators.end() || found->precedence < loosest) return left;
      tokens_.take();
      left = found->apply(left, binary(found->precedence + 1));
    }
  }

  // !a, ~a, -a, +a
  CppInteger unary() {
    const auto operand = [this] { return nested(&ConditionReader::unary); };
    if (eat("!")) return CppInteger::of(!operand().is_true());
    if (eat("~")) return wrapping<std::bit_xor<>>({UINT64_MAX}, operand());
    if (eat("-")) return wrapping<std::minus<>>({}, operand());
    return eat("+") ? operand() : primary();
  }

  // (a), defined(A), 1, 'a'. A name that is no macro is 0.
  CppInteger primary() {
    if (eat("(")) {
      const CppInteger value = nested(&ConditionReader::sequence);
      eat(")");
      return value;
    }
    if (eat("defined")) return is_defined();
    if (tokens_.peek().starts_with('\'')) return cpp_character_constant(tokens_.take());
    if (run_length(tokens_.peek(), bytes::word) == 0) return {};
    const std::string_view word = tokens_.take();
    // A macro from a header, or a version test that stands for a plain number, leaves its arguments behind.
    tokens_.take_arguments();
    return bytes::digit.contains(word.front()) ? cpp_number(word) : CppInteger{};
  }

  // defined A, defined(A)
  CppInteger is_defined() {
    std::string_view name = tokens_.take();
    if (name == "(") {
      name = tokens_.take();
      eat(")");
    }
    return CppInteger::of(macros_.find(name) != nullptr);
  }

  const Macros& macros_;
  MacroExpander tokens_;
  unsigned depth_ = 0;
};

}  // namespace

bool condition_holds(const Macros& macros, std::string_view condition) {
  return ConditionReader(macros, condition).holds();
}

}  // namespace holly::haskell
