#include "preprocessor.h"

#include <algorithm>

#include "characters.h"

namespace holly::haskell {
namespace {

constexpr ByteSet spacing = bytes::whitespace | ByteSet("\\");

constexpr auto directive_names =
    std::to_array<std::string_view>({"if", "ifdef", "ifndef", "elif", "elifdef", "elifndef", "else", "endif", "define",
                                     "undef", "include", "error", "warning", "line", "pragma"});

std::string_view take_word(std::string_view& text) {
  text.remove_prefix(run_length(text, spacing));
  const std::string_view word = text.substr(0, run_length(text, bytes::word));
  text.remove_prefix(word.size());
  return word;
}

/// Evaluates the condition of an `#if`. What it cannot read counts as 0.
class Condition {
 public:
  Condition(const Preprocessor& macros, std::string_view text) : macros_(macros), text_(text) {}

  std::int64_t evaluate(unsigned loosest = 0) {
    std::int64_t left = operand();
    while (const Binary* binary = take_operator(loosest)) left = binary->apply(left, evaluate(binary->precedence + 1));
    return left;
  }

 private:
  struct Binary {
    std::string_view spelling;
    unsigned precedence;
    std::int64_t (*apply)(std::int64_t, std::int64_t);
  };

  template <class Operation>
  static std::int64_t compare(std::int64_t left, std::int64_t right) {
    return Operation{}(left, right) ? 1 : 0;
  }
  // Unsigned, so that overflow wraps.
  template <class Operation>
  static std::int64_t calculate(std::int64_t left, std::int64_t right) {
    return static_cast<std::int64_t>(Operation{}(static_cast<std::uint64_t>(left), static_cast<std::uint64_t>(right)));
  }

  const Binary* take_operator(unsigned loosest) {
    static constexpr auto operators = std::to_array<Binary>({
        {"||", 0, compare<std::logical_or<>>},
        {"&&", 1, compare<std::logical_and<>>},
        {"==", 2, compare<std::equal_to<>>},
        {"!=", 2, compare<std::not_equal_to<>>},
        {"<=", 3, compare<std::less_equal<>>},
        {">=", 3, compare<std::greater_equal<>>},
        {"<", 3, compare<std::less<>>},
        {">", 3, compare<std::greater<>>},
        {"+", 4, calculate<std::plus<>>},
        {"-", 4, calculate<std::minus<>>},
        {"*", 5, calculate<std::multiplies<>>},
    });
    for (const Binary& binary : operators) {
      if (binary.precedence >= loosest && eat(binary.spelling)) return &binary;
    }
    return nullptr;
  }

  bool eat(std::string_view spelling) {
    text_.remove_prefix(run_length(text_, spacing));
    const bool found = text_.starts_with(spelling);
    if (found) text_.remove_prefix(spelling.size());
    return found;
  }

  std::int64_t operand() {
    constexpr unsigned deepest = 100;
    if (depth_ == deepest) return 0;
    ++depth_;
    const std::int64_t value = nested_operand();
    --depth_;
    return value;
  }

  std::int64_t nested_operand() {
    if (eat("!")) return operand() == 0 ? 1 : 0;
    if (eat("-")) return calculate<std::minus<>>(0, operand());
    if (eat("(")) {
      const std::int64_t value = evaluate();
      eat(")");
      return value;
    }
    const std::string_view word = take_word(text_);
    if (word == "defined") return is_defined();
    if (!word.empty() && bytes::digit.contains(word.front())) return number(word);
    if (eat("(")) skip_arguments();
    return macros_.value_of(word).value_or(0);
  }

  std::int64_t is_defined() {
    const bool in_parentheses = eat("(");
    const bool defined = macros_.value_of(take_word(text_)).has_value();
    if (in_parentheses) eat(")");
    return defined ? 1 : 0;
  }

  void skip_arguments() {
    for (std::size_t open = 1; open > 0 && !text_.empty(); text_.remove_prefix(1)) {
      if (text_.front() == '(') ++open;
      if (text_.front() == ')') --open;
    }
  }

  static std::int64_t number(std::string_view word) {
    const bool is_hex = word.starts_with("0x") || word.starts_with("0X");
    const unsigned base = is_hex ? 16 : 10;
    std::uint64_t value = 0;
    for (const char digit : word.substr(is_hex ? 2 : 0)) {
      if (digit_value(digit) >= base) break;
      value = value * base + digit_value(digit);
    }
    return static_cast<std::int64_t>(value);
  }

  const Preprocessor& macros_;
  std::string_view text_;
  unsigned depth_ = 0;
};

}  // namespace

Preprocessor::Preprocessor(std::span<const std::string> defines) {
  for (const std::string_view definition : defines) {
    const std::size_t equals = definition.find('=');
    define(definition.substr(0, equals), equals == std::string_view::npos ? "1" : definition.substr(equals + 1));
  }
}

bool Preprocessor::is_directive(std::string_view text) {
  if (!text.starts_with('#')) return false;
  const std::size_t name_start = 1 + run_length(text.substr(1), blanks);
  text.remove_prefix(name_start);
  const bool is_line_marker = name_start > 1 && run_length(text, bytes::digit) > 0;
  const std::string_view name = text.substr(0, run_length(text, bytes::word));
  return is_line_marker || std::ranges::find(directive_names, name) != directive_names.end();
}

bool Preprocessor::read(std::string_view directive) {
  directive.remove_prefix(1);
  const std::string_view keyword = take_word(directive);
  if (keyword == "endif") return conditionals_.close();
  if (keyword == "else") return conditionals_.next_branch(true);
  if (keyword.starts_with("elif")) return conditionals_.next_branch(holds(keyword.substr(2), directive));
  if (keyword.starts_with("if")) {
    conditionals_.open(holds(keyword, directive));
  } else if (keyword == "define" && live()) {
    const std::string_view name = take_word(directive);
    if (directive.starts_with('(')) directive.remove_prefix(directive.find(')') + 1);
    define(name, directive);
  } else if (keyword == "undef" && live()) {
    macros_[std::string(take_word(directive))].reset();
  }
  return true;
}

// Without a build to ask, the newest compiler and libraries are assumed, on a 64-bit machine.
std::optional<std::int64_t> Preprocessor::value_of(std::string_view name) const {
  if (const auto found = macros_.find(name); found != macros_.end()) return found->second;
  if (name == "__GLASGOW_HASKELL__") return 914;
  if (name == "WORD_SIZE_IN_BITS") return 64;
  if (name.starts_with("MIN_VERSION_") || name.starts_with("MIN_TOOL_VERSION_")) return 1;
  return std::nullopt;
}

bool Preprocessor::holds(std::string_view keyword, std::string_view condition) const {
  if (keyword == "if") return Condition(*this, condition).evaluate() != 0;
  return value_of(take_word(condition)).has_value() == (keyword == "ifdef");
}

// The body is evaluated here, once, so that macros which name each other cannot loop or blow up.
void Preprocessor::define(std::string_view name, std::string_view body) {
  const std::int64_t value = Condition(*this, body).evaluate();
  macros_[std::string(name)] = value;
}

}  // namespace holly::haskell
