// Lists of items, and the bookmarks between them from which a reparse resumes.

#include <holly/lexer/byte_set.h>
#include <holly/parser/parser.h>

#include <utility>

#include "resume.h"

namespace holly {

using parser_detail::Resume;

unsigned Parser::step_number(Rule step) {
  // The root's step is run differently, so the same function used for an inner list gets a number of its own.
  std::vector<Rule>& steps = legend_.steps;
  const auto found = std::find(steps.begin() + Resume::root_step + 1, steps.end(), step);
  const auto number = static_cast<unsigned>(found - steps.begin());
  if (found == steps.end()) steps.push_back(step);
  return number;
}

/// The number of the lexer's state after the last token consumed, if lexing can start there.
[[gnu::noinline]] std::optional<unsigned> Parser::lexer_state_number() {
  std::optional<lexer_detail::LexerState> state = buffer_.states.at(consumed_);
  if (!state) return std::nullopt;
  if (*state == lexer_detail::LexerState{}) return 0;
  const bool whitespace_is_text = touches_previous() || trivia_->start == consumed_;
  if (!state->modes.empty() && whitespace_is_text) return std::nullopt;

  std::vector<lexer_detail::LexerState>& known = legend_.lexer_states;
  const auto index = static_cast<unsigned>(std::ranges::find(known, *state) - known.begin());
  if (index == Resume::max_lexer_state) return std::nullopt;
  if (index == known.size()) known.push_back(std::move(*state));
  return index + 1;
}

void Parser::begin_item() {
  item_start_ = token_;
  if (token_ != error_token_ && attempts_ == 0 && !gave_up_) quiet_ = false;
}

std::optional<Resume> Parser::resume_point(unsigned step) {
  if (columns_matter_ && !starts_line()) return std::nullopt;
  const bool can_lex_here = bytes::whitespace.contains(text_[consumed_]) || consumed_ == buffer_.text.size();
  if (!can_lex_here || consumed_ == 0 || language_.grammar->sticky.contains(token_[-1].kind)) return std::nullopt;
  const bool is_independent = seen_ <= token_ && attempts_ == 0 && !gave_up_ && builder_.length() == consumed_;
  const bool layout_is_plain = admitted_ != token_ && (block_start_ != token_ || token_->indent == layout_column_);
  const bool fits = step < Resume::max_steps && layout_column_ <= Resume::max_layout_column;
  if (!is_independent || !layout_is_plain || !fits) return std::nullopt;
  Resume point{.step = step, .depth = depth_, .layout_column = layout_column_, .context = context_, .quiet = quiet_};
  if (buffer_.states.empty()) return point;
  const std::optional<unsigned> state = lexer_state_number();
  if (!state) return std::nullopt;
  point.lexer_state = *state;
  return point;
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
