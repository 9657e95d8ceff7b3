#include "preprocessor.h"

#include <holly/cst/text.h>
#include <holly/lexer/byte_set.h>

#include <algorithm>
#include <array>
#include <utility>

namespace holly::dwscript {
namespace {

using Symbols = std::unordered_set<std::string>;

/// Reads a directive as words in lower case, quoted strings and single marks.
class Words {
 public:
  explicit Words(std::string_view directive) : rest_(directive.substr(std::string_view("{$").size())) { take(); }

  /// Empty at the end.
  [[nodiscard]] const std::string& current() const { return current_; }
  bool eat(std::string_view word) { return current_ == word && (take(), true); }
  std::string take() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n}"), rest_.size()));
    const std::string_view word = rest_.substr(0, next_length());
    rest_.remove_prefix(word.size());
    return std::exchange(current_, lower_case(word));
  }

 private:
  [[nodiscard]] std::size_t next_length() const {
    static constexpr ByteSet name_bytes = bytes::word | bytes::non_ascii;
    if (rest_.starts_with('\'') || rest_.starts_with('"')) return std::min(rest_.find(rest_[0], 1), rest_.size()) + 1;
    const auto end = std::ranges::find_if_not(rest_, [](char byte) { return name_bytes.contains(byte); });
    return std::max<std::size_t>(1, static_cast<std::size_t>(end - rest_.begin()));
  }

  std::string_view rest_;
  std::string current_;
};

/// Ordered so that `and` is the lesser of two values and `or` the greater.
enum class Truth : signed char { No = -1, Unknown = 0, Yes = 1 };

/// Evaluates the condition of an `{$IF}`. Whatever needs the compiler's symbol table is unknown.
class Evaluator {
 public:
  Evaluator(Words& words, const Symbols& symbols) : words_(words), symbols_(symbols) {}

  // Defined('A') or Defined('B')
  Truth disjunction() {
    Truth value = conjunction();
    while (words_.eat("or")) value = std::max(value, conjunction());
    return value;
  }

 private:
  // Defined('A') and not Defined('B')
  Truth conjunction() {
    Truth value = factor();
    while (words_.eat("and")) value = std::min(value, factor());
    return value;
  }

  // not (True)
  Truth factor() {
    bool negated = false;
    while (words_.eat("not")) negated = !negated;
    const Truth value = operand();
    if (skip_rest_of_factor()) return Truth::Unknown;
    return negated ? static_cast<Truth>(-static_cast<int>(value)) : value;
  }

  Truth operand() {
    if (words_.eat("true")) return Truth::Yes;
    if (words_.eat("false")) return Truth::No;
    if (words_.eat("defined") || words_.eat("conditionaldefined")) return defined();
    if (depth_ == max_depth || !words_.eat("(")) return Truth::Unknown;
    ++depth_;
    const Truth value = disjunction();
    --depth_;
    words_.eat(")");
    return value;
  }

  // ('DEBUG')
  Truth defined() {
    if (!words_.eat("(")) return Truth::Unknown;
    std::string symbol = words_.take();
    std::erase_if(symbol, [](char byte) { return byte == '\'' || byte == '"'; });
    if (!words_.eat(")")) return Truth::Unknown;
    return symbols_.contains(symbol) ? Truth::Yes : Truth::No;
  }

  /// Whether there was anything to skip, such as a comparison.
  bool skip_rest_of_factor() {
    bool skipped = false;
    for (std::size_t open = 0; !words_.current().empty(); words_.take(), skipped = true) {
      const std::string& word = words_.current();
      if (open == 0 && (word == "and" || word == "or" || word == ")")) break;
      if (word == "(") ++open;
      if (word == ")") --open;
    }
    return skipped;
  }

  static constexpr unsigned max_depth = 100;
  Words& words_;
  const Symbols& symbols_;
  unsigned depth_ = 0;
};

bool may_hold(Words& condition, const Symbols& symbols) {
  return Evaluator(condition, symbols).disjunction() != Truth::No;
}

DirectiveKind kind_named(std::string_view name) {
  // IFOPT, ELSEIF and IFEND are Delphi's, and appear in files that are written for both compilers.
  static constexpr std::array<std::pair<std::string_view, DirectiveKind>, 10> names{{
      {"if", DirectiveKind::If},
      {"ifopt", DirectiveKind::If},
      {"ifdef", DirectiveKind::IfDefined},
      {"ifndef", DirectiveKind::IfNotDefined},
      {"elseif", DirectiveKind::ElseIf},
      {"else", DirectiveKind::Else},
      {"endif", DirectiveKind::EndIf},
      {"ifend", DirectiveKind::EndIf},
      {"define", DirectiveKind::Define},
      {"undef", DirectiveKind::Undefine},
  }};
  for (const auto& [spelling, kind] : names) {
    if (spelling == name) return kind;
  }
  return DirectiveKind::Other;
}

}  // namespace

DirectiveKind classify_directive(std::string_view directive) { return kind_named(Words(directive).current()); }

bool is_included_value(std::string_view directive) {
  Words words(directive);
  return (words.eat("i") || words.eat("include")) && words.eat("%");
}

Preprocessor::Preprocessor(std::span<const std::string> defines, std::span<const std::string> directives) {
  for (const std::string& symbol : defines) symbols_.insert(lower_case(symbol));
  for (const std::string& directive : directives) apply(directive);
}

bool Preprocessor::apply(std::string_view directive) {
  Words words(directive);
  switch (kind_named(words.take())) {
    case DirectiveKind::If: conditionals_.open(may_hold(words, symbols_)); break;
    case DirectiveKind::IfDefined: conditionals_.open(symbols_.contains(words.current())); break;
    case DirectiveKind::IfNotDefined: conditionals_.open(!symbols_.contains(words.current())); break;
    case DirectiveKind::ElseIf: return conditionals_.next_branch(may_hold(words, symbols_));
    case DirectiveKind::Else: return conditionals_.next_branch(true);
    case DirectiveKind::EndIf: return conditionals_.close();
    case DirectiveKind::Define: symbols_.insert(words.current()); break;
    case DirectiveKind::Undefine: symbols_.erase(words.current()); break;
    case DirectiveKind::Other: break;
  }
  return true;
}

}  // namespace holly::dwscript
