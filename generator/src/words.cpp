#include "words.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "names.h"

namespace holly::grammar {
namespace {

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
    if (first == '/') return "this pattern is not closed on its line";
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
    if (first == '/') return {Word::Type::Pattern, quoted_length()};
    if (first == '%') return {Word::Type::Declaration, name_length()};
    if (is_upper(first) || is_lower(first)) return {Word::Type::Name, name_length()};
    return {Word::Type::Mark, std::string_view("=|()?*+:&!@<>{}").find(first) == std::string_view::npos ? 0 : 1};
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

}  // namespace

std::variant<std::vector<Word>, Error> scan_words(std::string_view text) { return Scanner(text).scan(); }

const Word& WordReader::peek(std::size_t ahead) const { return words_[std::min(next_ + ahead, words_.size() - 1)]; }

bool WordReader::at_rule() const {
  return at(Word::Type::Name) && peek(peek(1).type == Word::Type::Description ? 2 : 1).is('=');
}

// `Name='text'` is an entry of a declaration; `Name = ...` with a gap before the sign starts a rule.
bool WordReader::at_entry() const {
  if (at(Word::Type::End) || at(Word::Type::Declaration)) return false;
  return !at_rule() || (!peek(1).after_gap && peek(2).type == Word::Type::Literal);
}

const Word& WordReader::take() {
  const Word& word = peek();
  if (word.type != Word::Type::End) ++next_;
  return word;
}

bool WordReader::eat(char mark) {
  if (!peek().is(mark)) return false;
  take();
  return true;
}

bool WordReader::eat_name(std::string_view name) {
  const bool found = peek().source == name;
  if (found) take();
  return found;
}

std::string WordReader::token_or_name() {
  return at(Word::Type::Literal) ? '\'' + take().unquoted() + '\'' : kind_name();
}

std::string WordReader::name(bool (*is_initial)(char), std::string_view what) {
  const Word& word = peek();
  if (word.type != Word::Type::Name || !is_initial(word.source[0]) ||
      !std::all_of(word.source.begin(), word.source.end(), is_name_character)) {
    expected(what);
  }
  return std::string(take().source);
}

std::string WordReader::kind_name() { return name(is_upper, "a name in CamelCase"); }
std::string WordReader::lower_name(std::string_view what) { return name(is_lower, what); }

std::size_t WordReader::one_of(std::span<const std::string_view> choices) {
  std::string listed;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (peek().source == choices[i]) {
      take();
      return i;
    }
    listed += fmt::format("{}`{}`", i == 0 ? "" : ", ", choices[i]);
  }
  expected("one of " + listed);
  return 0;
}

std::string WordReader::source_since(std::size_t position) const {
  std::string source;
  for (std::size_t i = position; i < next_; ++i) {
    if (i > position && words_[i].after_gap) source += ' ';
    source += words_[i].source;
  }
  return source;
}

void WordReader::fail(int line, std::string message) {
  if (!error_) error_ = Error{line, std::move(message)};
  next_ = words_.size() - 1;
}

void WordReader::expected(std::string_view what) {
  const std::string found = peek().type == Word::Type::End ? "the end of the file" : fmt::format("`{}`", peek().source);
  fail(peek().line, fmt::format("expected {}, found {}", what, found));
}

}  // namespace holly::grammar
