// The text of a regular expression, as `parse_pattern` reads it.

#include <fmt/format.h>

#include <bit>
#include <charconv>
#include <optional>

#include "../names.h"
#include "characters.h"
#include "pattern.h"

namespace holly::grammar {
namespace {

/// After an error the reader stands at the end of its input, so every loop stops by itself.
class PatternReader {
 public:
  explicit PatternReader(std::string_view source) : rest_(source) {}

  std::variant<Pattern, std::string> read() {
    Pattern pattern = choice(0);
    if (!rest_.empty()) fail("this pattern has a `)` that closes nothing");
    if (error_) return *error_;
    return pattern;
  }

 private:
  static constexpr int max_depth = 32;
  static constexpr std::size_t max_size = 1000;

  void fail(std::string message) {
    if (!error_) error_ = std::move(message);
    rest_ = {};
  }

  [[nodiscard]] bool at_any(std::string_view marks) const {
    return !rest_.empty() && marks.find(rest_.front()) != std::string_view::npos;
  }

  bool eat(std::string_view text) {
    const bool found = rest_.starts_with(text);
    if (found) rest_.remove_prefix(text.size());
    return found;
  }

  std::uint32_t number(int base, std::size_t most_digits) {
    std::uint32_t value = 0;
    const std::string_view digits = rest_.substr(0, most_digits);
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
    rest_.remove_prefix(static_cast<std::size_t>(end - digits.data()));
    if (error != std::errc{}) fail("this pattern lacks a number after `{`, `,` or `\\x`");
    return value;
  }

  // a|b
  Pattern choice(int depth) {
    Pattern group{.form = Pattern::Form::Choice, .parts = {sequence(depth)}};
    while (eat("|")) group.parts.push_back(sequence(depth));
    return group.parts.size() == 1 ? std::move(group.parts.front()) : std::move(group);
  }

  // ab*
  Pattern sequence(int depth) {
    Pattern group;
    while (!rest_.empty() && !at_any("|)")) group.parts.push_back(repetition(atom(depth)));
    if (group.parts.empty()) fail("this pattern has an empty alternative; write `?` after what is optional");
    return group;
  }

  // a?, a*, a+, a{2,4}
  Pattern repetition(Pattern pattern) {
    if (eat("{")) return counted(pattern);
    const bool optional = at_any("?*");
    const bool repeats = at_any("*+");
    if (!optional && !repeats) return pattern;
    rest_.remove_prefix(1);
    return {.parts = {std::move(pattern)}, .optional = optional, .repeats = repeats};
  }

  Pattern counted(const Pattern& pattern) {
    const std::size_t least = number(10, 4);
    const std::size_t most = eat(",") ? number(10, 4) : least;
    if (!eat("}") || most < least || most == 0) fail("a count is written as `{4}` or `{1,6}`");
    copied_ += most * pattern.size();
    if (copied_ > max_size) fail(fmt::format("the counts of this pattern make it over {} characters long", max_size));
    Pattern group;
    for (std::size_t i = 0; i < most && !error_; ++i)
      group.parts.push_back({.parts = {pattern}, .optional = i >= least});
    return group;
  }

  // (a|b), [a-z], \d, a
  Pattern atom(int depth) {
    if (eat("(")) {
      if (depth == max_depth) fail(fmt::format("parentheses nest more than {} deep", max_depth));
      if (error_) return {};
      Pattern inner = choice(depth + 1);
      if (!eat(")")) fail("this pattern has a `(` that is not closed");
      return inner;
    }
    if (at_any("?*+{^$")) fail(fmt::format("`{0}` means nothing here; write `\\{0}` for the character", rest_.front()));
    const Characters characters = eat(".") ? complement({{'\n', '\n'}, {'\r', '\r'}}) : eat("[") ? listed() : member();
    Pattern pattern = utf8_pattern(characters, at_any("*+"));
    if (pattern.first_bytes().none()) fail("a part of this pattern matches no character");
    return pattern;
  }

  // [^a-z_]
  Characters listed() {
    constexpr std::size_t longest_class_name = 9;
    const bool is_negated = eat("^");
    Characters characters;
    while (!rest_.empty() && !at_any("]")) {
      if (rest_.starts_with("[:") && rest_.find(":]") < longest_class_name) {
        fail("there are no classes such as `[:digit:]`; write a range, or `\\d`, `\\w`, `\\h` or `\\s`");
      }
      Characters next = member();
      if (!rest_.starts_with("-]") && eat("-")) next = range_between(next, member());
      characters.insert(characters.end(), next.begin(), next.end());
    }
    if (!eat("]")) fail("this pattern has a `[` that is not closed");
    return is_negated ? complement(characters) : characters;
  }

  Characters range_between(const Characters& first, const Characters& last) {
    const auto is_one = [](const Characters& set) { return set.size() == 1 && set[0].first == set[0].last; };
    if (is_one(first) && is_one(last) && first[0].first <= last[0].last) return {{first[0].first, last[0].last}};
    fail("a range runs from one character up to another, as in `a-z`");
    return {};
  }

  // \d, a
  Characters member() {
    if (eat("\\d")) return {{'0', '9'}};
    if (eat("\\h")) return {{'0', '9'}, {'A', 'F'}, {'a', 'f'}};
    if (eat("\\w")) return {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
    if (eat("\\s")) return {{'\t', '\r'}, {' ', ' '}};
    const char32_t character = eat("\\") ? escaped() : plain();
    if (character <= last_code_point) return {{character, character}};
    fail("this pattern has a character beyond Unicode's last");
    return {};
  }

  // \n, \x1f, \u{3b1}, \.
  char32_t escaped() {
    static constexpr std::string_view controls_from_tab = "tnvfr";
    if (eat("x")) return number(16, 2);
    if (eat("u{")) {
      const char32_t character = number(16, 6);
      if (!eat("}")) fail("a code point is written as `\\u{3b1}`");
      return character;
    }
    if (at_any(controls_from_tab))
      return '\t' + static_cast<char32_t>(controls_from_tab.find(static_cast<char>(plain())));
    if (!rest_.empty() && is_name_character(rest_.front())) fail(fmt::format("`\\{}` is not an escape", rest_.front()));
    return plain();
  }

  char32_t plain() {
    if (rest_.empty()) {
      fail("this pattern ends too soon");
      return 0;
    }
    const auto lead = static_cast<unsigned char>(rest_.front());
    const int length = std::countl_one(lead);
    char32_t character = lead & (0xFFU >> length);
    rest_.remove_prefix(1);
    int read = 1;
    for (; read < length && !rest_.empty() && (rest_.front() & 0xC0) == 0x80; ++read, rest_.remove_prefix(1)) {
      character = character << 6 | (static_cast<unsigned char>(rest_.front()) & 0x3FU);
    }
    if (length == 1 || read < length) fail("this pattern is not UTF-8");
    return character;
  }

  std::string_view rest_;
  /// The size of all that counts have written out.
  std::size_t copied_ = 0;
  std::optional<std::string> error_;
};

}  // namespace

std::variant<Pattern, std::string> parse_pattern(std::string_view source) { return PatternReader(source).read(); }

}  // namespace holly::grammar
