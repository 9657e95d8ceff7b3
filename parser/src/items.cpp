// Lists of items, and the bookmarks between them from which a reparse resumes.

#include <holly/lexer/byte_set.h>
#include <holly/parser/parser.h>

#include <utility>

#include "resume.h"

namespace holly {

using parser_detail::Resume;

unsigned Parser::step_number(Rule step) {
  // The root's step is run differently, so the same function used for an inner list gets a number of its own.
  const auto found = std::find(steps_.begin() + Resume::root_step + 1, steps_.end(), step);
  const auto number = static_cast<unsigned>(found - steps_.begin());
  if (found == steps_.end()) steps_.push_back(step);
  return number;
}

void Parser::begin_item() {
  item_start_ = token_;
  if (token_ != error_token_ && attempts_ == 0 && !gave_up_) quiet_ = false;
}

std::optional<Resume> Parser::resume_point(unsigned step) const {
  if (columns_matter_ && !starts_line()) return std::nullopt;
  const bool can_lex_here = bytes::whitespace.contains(text_[consumed_]) || consumed_ == buffer_.text.size();
  if (!can_lex_here || consumed_ == 0 || language_.grammar->sticky.contains(token_[-1].kind)) return std::nullopt;
  const bool is_independent = seen_ <= token_ && attempts_ == 0 && !gave_up_ && builder_.length() == consumed_;
  const bool layout_is_plain = admitted_ != token_ && (block_start_ != token_ || token_->indent == layout_column_);
  const bool fits = step < Resume::max_steps && layout_column_ <= Resume::max_layout_column;
  if (!is_independent || !layout_is_plain || !fits) return std::nullopt;
  return Resume{.step = step, .depth = depth_, .layout_column = layout_column_, .context = context_, .quiet = quiet_};
}

/// Parses one item, and gives false at the end of the list.
bool Parser::run_step(Rule step) {
  const Token* const before = token_;
  if (!step(*this)) return false;
  if (token_ == before) {
    if (token_->kind == CommonKind::Eof) return false;
    skip_token();
  }
  if (builder_.length() != consumed_) take_back_trivia();
  return true;
}

[[gnu::flatten]] void Parser::items(Rule step) {
  HOLLY_REQUIRE(step != nullptr, "the step must not be null");
  const unsigned number = step_number(step);
  bool is_first = true;
  do {
    begin_item();
    if (std::optional<Resume> point = resume_point(number)) {
      point->opens_list = std::exchange(is_first, false);
      builder_.push(point->to_bookmark());
    }
  } while (run_step(step));
}

}  // namespace holly
