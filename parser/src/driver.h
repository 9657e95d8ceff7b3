#pragma once

#include <holly/parser/parser.h>

#include "resume.h"

namespace holly::parser_detail {

/// Runs a `Parser` over a whole text, or from a bookmark over a piece of one.
class Driver {
 public:
  Driver(const Language& language, const TokenBuffer& buffer, std::vector<Rule> steps)
      : parser_(language, buffer, std::move(steps)) {}

  /// Puts the parser in the state of a bookmark.
  void resume(Resume from);
  /// Parses one item of the list that was resumed, by default the root's. False at the list's end.
  bool parse_item();
  /// The bookmark that belongs here, if any.
  [[nodiscard]] std::optional<Resume> resume_point() const { return parser_.resume_point(step_); }

  /// Parses the root's items to the end of the text.
  void parse_items();
  void parse_fragment(Rule rule);
  /// Adds the trivia at the end of the text.
  void finish_text() { static_cast<void>(parser_.start()); }

  [[nodiscard]] std::uint32_t consumed() const { return parser_.consumed_; }
  /// The furthest token that any decision has depended on.
  [[nodiscard]] const Token& furthest_token() const { return *std::max(parser_.token_, parser_.seen_); }
  GreenBuilder& builder() { return parser_.builder_; }
  std::vector<Raised>& errors() { return parser_.errors_; }
  std::vector<Rule>& steps() { return parser_.steps_; }

 private:
  bool parse_root_item();

  Parser parser_;
  unsigned step_ = Resume::root_step;
};

}  // namespace holly::parser_detail
