#pragma once

// Random texts and edits for any language, drawn from its kinds and from samples. Call these inside a rapidcheck
// property, which records the draws and shrinks them.

#include <holly/parser/parse.h>

#include <string>
#include <vector>

namespace holly::testing_detail {

class Generators {
 public:
  Generators(const Language& language, const std::vector<std::string>& samples);

  /// One sample, or a run of its top-level items.
  [[nodiscard]] std::string sample() const;
  /// A sample in which subtrees have been swapped for others of their kind: a new program, most often a valid one.
  [[nodiscard]] std::string program() const;
  /// A program with other whitespace, and comments, in its gaps.
  [[nodiscard]] std::string respaced_program() const;
  /// Tokens, pieces of tokens and arbitrary bytes in no order.
  [[nodiscard]] std::string noise() const;
  /// One to three disjoint edits of `text`, biased to what is hard on a reparser.
  [[nodiscard]] std::vector<TextEdit> edits(std::string_view text) const;

 private:
  void learn_from(const Parse& sample);
  [[nodiscard]] std::string snippet() const;
  [[nodiscard]] TextEdit edit(std::string_view text) const;
  [[nodiscard]] std::string gap(std::string_view whitespace) const;

  const Language& language_;
  std::vector<Parse> samples_;
  /// Token texts, and the openers and closers of comments, strings and directives.
  std::vector<std::string> snippets_;
  std::vector<std::string> line_comments_;
  std::vector<std::string> block_comments_;
  /// For each kind, the text of its one-line nodes.
  std::vector<std::vector<std::string>> subtrees_;
};

}  // namespace holly::testing_detail
