#include "notation.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "names.h"

namespace holly::grammar {
namespace {

constexpr int max_nesting = 32;

struct Word {
  enum class Type : std::uint8_t { Name, Declaration, Literal, Description, Mark, End };

  Type type = Type::End;
  /// As written, with any quotes.
  std::string_view source;
  int line = 1;
  bool after_gap = false;

  [[nodiscard]] bool is(char mark) const { return type == Type::Mark && source[0] == mark; }

  [[nodiscard]] std::string unquoted() const {
    std::string text;
    for (std::size_t i = 1; i + 1 < source.size(); ++i) text += source[source[i] == '\\' ? ++i : i];
    return text;
  }
};

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {
    if (rest_.starts_with("\xEF\xBB\xBF")) rest_.remove_prefix(3);
  }

  std::variant<std::vector<Word>, Error> scan() {
    std::vector<Word> words;
    for (bool gap = skip_gap(); !rest_.empty(); gap = skip_gap()) {
      const char first = rest_[0];
      const auto [type, length] = measure(first);
      if (length == 0) return Error{line_, complaint(first)};
      words.push_back({type, rest_.substr(0, length), line_, gap});
      rest_.remove_prefix(length);
    }
    words.push_back({Word::Type::End, "", words.empty() ? 1 : words.back().line, true});
    return words;
  }

 private:
  static std::string complaint(char first) {
    if (first == '\'' || first == '"') return "this quote is not closed on its line";
    if (first > ' ' && first <= '~') return fmt::format("unexpected character `{}`", first);
    return fmt::format("unexpected byte 0x{:02X}", static_cast<unsigned char>(first));
  }

  bool skip_gap() {
    const std::size_t size_before = rest_.size();
    while (!rest_.empty()) {
      if (rest_.starts_with("//")) {
        rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
        continue;
      }
      if (std::string_view(" \t\r\n").find(rest_[0]) == std::string_view::npos) break;
      if (rest_[0] == '\n') ++line_;
      rest_.remove_prefix(1);
    }
    return rest_.size() != size_before;
  }

  /// The length is zero where no word starts.
  [[nodiscard]] std::pair<Word::Type, std::size_t> measure(char first) const {
    if (first == '\'') return {Word::Type::Literal, quoted_length()};
    if (first == '"') return {Word::Type::Description, quoted_length()};
    if (first == '%') return {Word::Type::Declaration, name_length()};
    if (is_upper(first) || is_lower(first)) return {Word::Type::Name, name_length()};
    return {Word::Type::Mark, std::string_view("=|()?*+:").find(first) == std::string_view::npos ? 0 : 1};
  }

  [[nodiscard]] std::size_t name_length() const {
    std::size_t length = 1;
    while (length < rest_.size() && (is_name_character(rest_[length]) || rest_[length] == '-')) ++length;
    return length;
  }

  [[nodiscard]] std::size_t quoted_length() const {
    bool escaped = false;
    for (std::size_t i = 1; i < rest_.size() && rest_[i] != '\n' && rest_[i] != '\r'; ++i) {
      if (!escaped && rest_[i] == rest_[0]) return i + 1;
      escaped = !escaped && rest_[i] == '\\';
    }
    return 0;
  }

  std::string_view rest_;
  int line_ = 1;
};

/// After an error the parser stands at the end of its input, so every loop stops by itself.
class NotationParser {
 public:
  explicit NotationParser(std::vector<Word> words) : words_(std::move(words)) {}

  std::variant<Notation, Error> parse() {
    while (peek().type != Word::Type::End) {
      if (peek().type == Word::Type::Declaration) {
        declaration();
      } else if (at_name_before('=')) {
        definition();
      } else {
        expected("a rule or a `%` declaration");
      }
    }
    if (error_) return *error_;
    return std::move(notation_);
  }

 private:
  [[nodiscard]] const Word& peek(std::size_t ahead = 0) const {
    return words_[std::min(next_ + ahead, words_.size() - 1)];
  }

  const Word& take() {
    const Word& word = peek();
    if (word.type != Word::Type::End) ++next_;
    return word;
  }

  bool eat(char mark) {
    if (!peek().is(mark)) return false;
    take();
    return true;
  }

  [[nodiscard]] bool at_name_before(char mark) const { return peek().type == Word::Type::Name && peek(1).is(mark); }

  void fail(int line, std::string message) {
    if (!error_) error_ = Error{line, std::move(message)};
    next_ = words_.size() - 1;
  }

  void expected(std::string_view what) {
    const std::string found =
        peek().type == Word::Type::End ? "the end of the file" : fmt::format("`{}`", peek().source);
    fail(peek().line, fmt::format("expected {}, found {}", what, found));
  }

  std::string name(bool (*is_initial)(char), std::string_view what) {
    const Word& word = peek();
    if (word.type != Word::Type::Name || !is_initial(word.source[0]) ||
        !std::all_of(word.source.begin(), word.source.end(), is_name_character)) {
      expected(what);
    }
    return std::string(take().source);
  }

  std::string kind_name() { return name(is_upper, "a name in CamelCase"); }

  /// The index of the next word among `choices`.
  template <std::size_t count>
  std::size_t one_of(const std::array<std::string_view, count>& choices) {
    std::string listed;
    for (std::size_t i = 0; i < count; ++i) {
      if (peek().source == choices[i]) {
        take();
        return i;
      }
      listed += fmt::format("{}`{}`", i == 0 ? "" : ", ", choices[i]);
    }
    expected("one of " + listed);
    return 0;
  }

  /// `Name='text'` is an entry of a declaration; `Name = ...` with a gap before the sign starts a rule.
  [[nodiscard]] bool at_entry() const {
    if (peek().type == Word::Type::End || peek().type == Word::Type::Declaration) return false;
    return !at_name_before('=') || (!peek(1).after_gap && peek(2).type == Word::Type::Literal);
  }

  // %keywords 'let' 'in'
  void declaration() {
    static constexpr std::array<std::string_view, 7> names{"%comment",     "%trivia",    "%keywords", "%soft-keywords",
                                                           "%punctuation", "%operators", "%token"};
    static constexpr std::array categories{Category::Comment,     Category::OtherTrivia, Category::Keyword,
                                           Category::SoftKeyword, Category::Punctuation, Category::Operator,
                                           Category::OtherToken};
    const Category category = categories[one_of(names)];
    while (at_entry()) {
      KindDefinition kind{.name = "", .category = category, .line = peek().line};
      switch (category) {
        case Category::Comment: comment_entry(kind); break;
        case Category::OtherTrivia: kind.name = kind_name(); break;
        case Category::OtherToken: token_entry(kind); break;
        default: fixed_entry(kind); break;
      }
      notation_.tokens.push_back(std::move(kind));
    }
  }

  // LineComment line
  void comment_entry(KindDefinition& kind) {
    static constexpr std::array<std::string_view, 7> forms_in_enum_order{
        "line", "block", "doc-line", "doc-block", "module-line", "module-block", "directive"};
    kind.name = kind_name();
    kind.comment = static_cast<CommentKind>(one_of(forms_in_enum_order));
    if (kind.comment == CommentKind::Directive) kind.category = Category::Directive;
    kind.description = kind.category == Category::Directive ? "a directive" : "a comment";
  }

  // Ident identifier "a name"
  void token_entry(KindDefinition& kind) {
    static constexpr std::array<std::string_view, 5> names{"identifier", "number", "string", "operator", "other"};
    static constexpr std::array categories{Category::Identifier, Category::Number, Category::String, Category::Operator,
                                           Category::OtherToken};
    kind.name = kind_name();
    kind.category = categories[one_of(names)];
    if (peek().type != Word::Type::Description) expected("a description in double quotes, such as \"a name\"");
    kind.description = take().unquoted();
  }

  // LParen='('
  void fixed_entry(KindDefinition& kind) {
    if (at_name_before('=')) {
      kind.name = kind_name();
      take();
    }
    if (peek().type != Word::Type::Literal) expected("a token's text in single quotes");
    kind.text = take().unquoted();
    if (kind.text.empty()) return fail(kind.line, "a token's text cannot be empty");
    if (!kind.name.empty()) return;

    const bool is_keyword = kind.category == Category::Keyword || kind.category == Category::SoftKeyword;
    const std::string stem = camel_case(kind.text);
    if (!is_keyword || stem.empty() || !is_upper(stem[0]) ||
        !std::all_of(stem.begin(), stem.end(), is_name_character)) {
      return fail(kind.line, fmt::format("'{0}' needs a name: write Name='{0}'", kind.text));
    }
    kind.name = stem + "Kw";
  }

  // ArgList = '(' args:AnyExpr* ')'
  void definition() {
    const std::size_t start = next_;
    Definition definition{.name = "", .source = "", .body = {}, .line = peek().line};
    definition.name = kind_name();
    take();
    definition.body = choice(0);
    for (std::size_t i = start; i < next_; ++i) {
      if (i > start && words_[i].after_gap) definition.source += ' ';
      definition.source += words_[i].source;
    }
    notation_.definitions.push_back(std::move(definition));
  }

  static Term unwrapped(Term group) { return group.parts.size() == 1 ? std::move(group.parts[0]) : std::move(group); }

  // A B | C
  Term choice(int depth) {
    Term group{.form = Term::Form::Choice, .line = peek().line};
    eat('|');
    group.parts.push_back(sequence(depth));
    while (eat('|')) group.parts.push_back(sequence(depth));
    return unwrapped(std::move(group));
  }

  [[nodiscard]] bool at_term() const {
    if (peek().type == Word::Type::Name) return !peek(1).is('=');
    return peek().type == Word::Type::Literal || peek().is('(');
  }

  // A 'b' C?
  Term sequence(int depth) {
    Term group{.form = Term::Form::Sequence, .line = peek().line};
    group.parts.push_back(term(depth));
    while (at_term()) group.parts.push_back(term(depth));
    return unwrapped(std::move(group));
  }

  // label:A*
  Term term(int depth) {
    std::string label;
    if (at_name_before(':')) {
      label = name(is_lower, "a label in snake_case");
      take();
    }
    Term result = atom(depth);
    if (result.label.empty()) result.label = std::move(label);
    const Word& suffix = peek();
    if (eat('?') || eat('*') || eat('+')) {
      result.optional = result.optional || !suffix.is('+');
      result.repeats = result.repeats || !suffix.is('?');
    }
    return result;
  }

  // (A | B)
  Term atom(int depth) {
    const int line = peek().line;
    if (!at_term()) expected("a name, a token in single quotes or `(`");
    if (peek().type == Word::Type::Literal)
      return {.form = Term::Form::Literal, .text = take().unquoted(), .line = line};
    if (!eat('(')) return {.form = Term::Form::Name, .text = kind_name(), .line = line};
    if (depth == max_nesting) {
      fail(line, fmt::format("parentheses nest more than {} deep", max_nesting));
      return {};
    }
    Term inner = choice(depth + 1);
    if (!eat(')')) fail(line, "this `(` is not closed");
    return inner;
  }

  std::vector<Word> words_;
  std::size_t next_ = 0;
  Notation notation_;
  std::optional<Error> error_;
};

}  // namespace

std::variant<Notation, Error> parse_notation(std::string_view text) {
  auto words = Scanner(text).scan();
  if (const auto* error = std::get_if<Error>(&words)) return *error;
  return NotationParser(std::move(*std::get_if<std::vector<Word>>(&words))).parse();
}

}  // namespace holly::grammar
