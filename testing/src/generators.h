#pragma once

// Random texts and edits for any language, drawn from its kinds and from samples.

#include <holly/parser/parse.h>

#include <functional>
#include <random>
#include <string>
#include <vector>

namespace holly::testing_detail {

class Generators {
 public:
  Generators(const Language& language, const std::vector<std::string>& samples);

  /// Runs `property` under rapidcheck, which picks one seed a case for all that is drawn from here.
  bool check(std::string_view title, const std::function<void()>& property);

  [[nodiscard]] std::uint32_t below(std::size_t limit) { return static_cast<std::uint32_t>(random_() % limit); }
  [[nodiscard]] bool one_in(std::size_t odds) { return below(odds) == 0; }
  template <class T>
  [[nodiscard]] const T& any_of(const std::vector<T>& choices) {
    return choices[below(choices.size())];
  }

  /// One sample, or a run of its top-level items.
  [[nodiscard]] std::string sample();
  /// A sample in which subtrees have been swapped for others of their kind: a new program, most often a valid one.
  [[nodiscard]] std::string program();
  /// A program with other whitespace, and comments, in its gaps.
  [[nodiscard]] std::string respaced_program();
  /// Tokens, pieces of tokens and arbitrary bytes in no order.
  [[nodiscard]] std::string noise();
  [[nodiscard]] std::string bytes();
  /// One to three disjoint edits of `text`, biased to what is hard on a reparser.
  [[nodiscard]] std::vector<TextEdit> edits(std::string_view text);

 private:
  void learn_from(const Parse& sample);
  [[nodiscard]] std::string snippet();
  /// An offset in `text`: anywhere, at either end, or beside a line end or a byte that is not ASCII.
  [[nodiscard]] std::uint32_t place(std::string_view text);
  [[nodiscard]] TextEdit edit(std::string_view text);
  [[nodiscard]] std::string gap(std::string_view whitespace);

  const Language& language_;
  std::mt19937_64 random_{std::mt19937_64::default_seed};
  std::vector<Parse> samples_;
  /// Token texts, and the openers and closers of comments, strings and directives.
  std::vector<std::string> snippets_;
  std::vector<std::string> line_comments_;
  std::vector<std::string> block_comments_;
  /// For each kind, the text of its one-line nodes.
  std::vector<std::vector<std::string>> subtrees_;
};

}  // namespace holly::testing_detail
