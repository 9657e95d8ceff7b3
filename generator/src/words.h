#pragma once

#include <array>
#include <optional>
#include <span>

#include "error.h"

// The words of a grammar file, and the cursor through which every part of the notation reads them.
namespace holly::grammar {

struct Word {
  enum class Type : std::uint8_t { Name, Declaration, Literal, Description, Pattern, Mark, End };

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

/// The last word is an `End`.
std::variant<std::vector<Word>, Error> scan_words(std::string_view text);

/// After an error the reader stands at the end of its input, so every loop stops by itself.
class WordReader {
 public:
  explicit WordReader(std::vector<Word> words) : words_(std::move(words)) {}

  [[nodiscard]] const Word& peek(std::size_t ahead = 0) const;
  [[nodiscard]] bool at(Word::Type type) const { return peek().type == type; }
  [[nodiscard]] bool at_name_before(char mark) const { return at(Word::Type::Name) && peek(1).is(mark); }
  /// `Name =`, or `Name "description" =`.
  [[nodiscard]] bool at_rule() const;
  /// Whether the declaration that is being read goes on.
  [[nodiscard]] bool at_entry() const;

  const Word& take();
  bool eat(char mark);
  bool eat_name(std::string_view name);
  /// A name in CamelCase, or a token's text with a quote on each side.
  std::string token_or_name();
  /// A name in CamelCase.
  std::string kind_name();
  /// A name in snake_case; `what` is for the error.
  std::string lower_name(std::string_view what);
  /// The index of the next word among `choices`.
  std::size_t one_of(std::span<const std::string_view> choices);

  [[nodiscard]] std::size_t position() const { return next_; }
  /// The words taken since `position`, on one line and without comments.
  [[nodiscard]] std::string source_since(std::size_t position) const;

  void fail(int line, std::string message);
  void expected(std::string_view what);
  [[nodiscard]] const std::optional<Error>& error() const { return error_; }

 private:
  std::string name(bool (*is_initial)(char), std::string_view what);

  std::vector<Word> words_;
  std::size_t next_ = 0;
  std::optional<Error> error_;
};

}  // namespace holly::grammar
