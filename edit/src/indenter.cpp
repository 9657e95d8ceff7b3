#include "indenter.h"

#include <holly/cst/detail/trivia.h>
#include <holly/cst/utf8.h>

#include <algorithm>
#include <utility>

namespace holly::edit_detail {

using detail::last_line;

void Indenter::expect_block(std::uint32_t old_column) { opener_ = {old_column, line_.column()}; }

void Indenter::pass_hole(std::uint32_t old_column) {
  if (opener_ && !opener_->old_block_column) opener_->old_block_column = old_column;
}

void Indenter::begin_piece(const std::optional<Shape>& shape, std::uint32_t old_column) {
  pass_hole(old_column);
  pieces_.push_back(shape);
}

void Indenter::end_piece() {
  if (opened_ == pieces_.size()) {
    --opened_;
    if (pieces_.back()) shifts_.close_piece();
  }
  pieces_.pop_back();
}

Space Indenter::reindented(Space space, std::uint32_t from, std::uint32_t to) const {
  return from == to ? std::move(space) : Space::final(line_.indented(space.text, to));
}

Space Indenter::before_code(Space space, std::size_t depth) {
  if (!has_line_end(space.text) || space.source == Space::Source::Final) {
    shifts_.drop_closed();
    return kept_onside(std::move(space));
  }
  const std::uint32_t from = line_.width(last_line(space.text));
  return reindented(std::move(space), from, shifts_.code_line(from, depth));
}

Space Indenter::kept_onside(Space space) const {
  return line_.is_offside_after(space.text, shifts_.block_column()) ? continuation() : std::move(space);
}

Space Indenter::after_margin_comment(Space space, std::uint32_t old_column, std::size_t depth) {
  const std::uint32_t to = shifts_.code_line(old_column, depth);
  const std::uint32_t unmoved = column_after(line_.column(), space.text, layout_.tab_width);
  return to == unmoved || to < line_.column() ? std::move(space) : Space::final(std::string(to - line_.column(), ' '));
}

Space Indenter::before_comment(Space space) const {
  if (!has_line_end(space.text) || space.source == Space::Source::Final) return space;
  const std::uint32_t from = line_.width(last_line(space.text));
  return reindented(std::move(space), from, shifts_.comment_line(from));
}

void Indenter::start_code(std::uint32_t old_column, std::size_t depth) {
  if (const std::optional<Opener> opener = std::exchange(opener_, std::nullopt)) {
    if (!line_.is_in_margin()) shifts_.open_follower(opener->old_column, opener->new_column, depth);
    shifts_.open_block(opener->old_block_column.value_or(old_column), line_.column(), depth);
  }
  for (; opened_ < pieces_.size(); ++opened_) {
    if (pieces_[opened_]) shifts_.open_piece(shift_for(*pieces_[opened_]));
  }
}

std::int64_t Indenter::shift_for(const Shape& shape) const {
  if (!shape.least_indentation) return 0;
  const std::uint32_t least = *shape.least_indentation;
  // Later lines are aligned with the piece's own start, or else hang from the start of its first line.
  const bool began_line = shape.start_column == shape.line_indentation;
  const bool hangs = least < shape.start_column || (began_line && !layout_.columns_matter());
  std::int64_t shift = std::int64_t{line_.column()} - shape.start_column;
  if (hangs) {
    // Those that stand even further left have nothing to follow.
    shift = least < shape.line_indentation ? 0 : std::int64_t{line_.indentation()} - shape.line_indentation;
  }
  if (!layout_.columns_matter()) return shift;
  const bool must_continue_item = hangs || (shape.is_operand && shifts_.is_in_block());
  return must_continue_item ? std::max(shift, std::int64_t{shifts_.block_column()} + 1 - least) : shift;
}

Space Indenter::continuation() const {
  const std::uint32_t indentation = line_.indentation();
  if (!layout_.columns_matter()) return Space::final(line_.break_to(indentation));
  return Space::final(line_.break_to(std::max(indentation, shifts_.block_column()) + 2));
}

bool Indenter::leaves_alone(std::uint32_t old_column) const {
  // A piece may have come into a deeper block, where the last line of a multi-line string is too far left.
  if (line_.counts_every_column() && opened_ > 0 && shifts_.is_in_block()) return false;
  return !shifts_.moves_lines() && (old_column == line_.column() || !layout_.columns_matter());
}

}  // namespace holly::edit_detail
