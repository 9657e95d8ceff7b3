#pragma once

#include <holly/parser/parser.h>

#include "resume.h"

namespace holly::parser_detail {

/// Runs a `Parser` over a whole text, or from a bookmark over a piece of one.
class Driver {
 public:
  Driver(const Language& language, const TokenBuffer& buffer, Legend legend)
      : parser_(language, buffer, std::move(legend)),
        has_fences_(language.grammar->recovery.declaration_starts != KindSet{}) {}

  /// Puts the parser in the state of a bookmark.
  void resume(Resume from);
  /// Parses one item of the list that was resumed, by default the root's. False at the list's end.
  bool parse_item();
  /// Parses one of the root's items, without cutting it, and gives whether it has no error.
  bool parses_cleanly();
  /// The bookmark that belongs here, if any.
  [[nodiscard]] std::optional<Resume> resume_point() { return parser_.resume_point(step_); }

  /// Parses the root's items to the end of the text.
  void parse_items();
  void parse_fragment(Rule rule);
  /// Adds the trivia at the end of the text.
  void finish_text() { static_cast<void>(parser_.start()); }

  [[nodiscard]] std::uint32_t consumed() const { return parser_.consumed_; }
  /// The furthest token that any decision has depended on.
  [[nodiscard]] const Token& furthest_token() const { return *std::max(parser_.token_, parser_.seen_); }
  [[nodiscard]] const Token& next_token() const { return *parser_.token_; }
  /// If the last item was cut, the furthest token that its first parse depended on.
  [[nodiscard]] const Token* furthest_before_cut() const { return furthest_before_cut_; }
  /// Whether the last item was cut, and reached its fence.
  [[nodiscard]] bool is_at_fence() const { return furthest_before_cut_ != nullptr && parser_.token_ == fence_; }
  /// For each top-level item that ran over a fence, the text in which any edit needs all of it parsed again. It may
  /// pass the end of the text.
  [[nodiscard]] const std::vector<TextRange>& crossings() const { return crossings_; }
  /// The items that were cut, as they are then.
  [[nodiscard]] const std::vector<TextRange>& cuts() const { return cuts_; }
  /// Whether an inner list of a top-level node of the kind `item` has taken in a token that may make a fence.
  [[nodiscard]] bool may_have_made_fence(SyntaxKind item) const;
  GreenBuilder& builder() { return parser_.builder_; }
  std::vector<Raised>& errors() { return parser_.errors_; }
  Legend& legend() { return parser_.legend_; }

 private:
  bool parse_root_item();
  bool parse_fenced_item();
  void parse_up_to(const Token* fence);
  [[nodiscard]] bool has_failed_since(std::size_t errors) const {
    return parser_.errors_.size() > errors || parser_.quiet_;
  }

  Parser parser_;
  unsigned step_ = Resume::root_step;
  bool has_fences_;
  std::vector<TextRange> crossings_;
  std::vector<TextRange> cuts_;
  const Token* fence_ = nullptr;
  const Token* furthest_before_cut_ = nullptr;
};

}  // namespace holly::parser_detail
