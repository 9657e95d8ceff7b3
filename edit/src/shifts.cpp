#include "shifts.h"

#include <algorithm>

namespace holly::edit_detail {

std::uint32_t Shifts::Frame::apply(std::uint32_t column) const {
  return static_cast<std::uint32_t>(std::max<std::int64_t>(column + shift, 0));
}

void Shifts::push(const Frame& frame) {
  frames_.push_back(frame);
  if (frame.cause == Cause::Block) block_columns_.push_back(frame.apply(frame.threshold));
  moving_ += frame.shift != 0 ? 1 : 0;
}

void Shifts::pop() {
  moving_ -= frames_.back().shift != 0 ? 1 : 0;
  if (frames_.back().cause == Cause::Block) block_columns_.pop_back();
  frames_.pop_back();
}

void Shifts::open_block(std::uint32_t old_column, std::uint32_t new_column, std::size_t depth) {
  push({Cause::Block, old_column, std::int64_t{new_column} - old_column, depth});
}

void Shifts::open_follower(std::uint32_t old_column, std::uint32_t new_column, std::size_t depth) {
  push({Cause::Follower, old_column, std::int64_t{new_column} - old_column, depth});
}

// With no threshold and no depth, neither a column nor the end of a node can close a piece's frame.
void Shifts::open_piece(std::int64_t shift) { push({Cause::Piece, 0, shift, 0}); }

void Shifts::close_piece() {
  while (frames_.back().cause != Cause::Piece) pop();
  pop();
}

void Shifts::leave_to(std::size_t depth) { lowest_depth_ = std::min(lowest_depth_, depth); }

void Shifts::drop_closed() {
  while (!frames_.empty() && frames_.back().depth > lowest_depth_) pop();
  lowest_depth_ = SIZE_MAX;
}

std::uint32_t Shifts::code_line(std::uint32_t old_column, std::size_t depth) {
  // A line that closed a block by its indentation must still do so where the block has moved left.
  std::uint32_t limit = UINT32_MAX;
  for (; !frames_.empty() && frames_.back().threshold > old_column; pop()) {
    const Frame& block = frames_.back();
    if (block.cause == Cause::Block) limit = std::min(limit, std::max(block.apply(block.threshold), 1U) - 1);
  }
  const std::uint32_t column = frames_.empty() ? old_column : frames_.back().apply(old_column);
  drop_closed();
  if (column <= limit) return column;
  open_follower(old_column, limit, depth);
  return limit;
}

std::uint32_t Shifts::comment_line(std::uint32_t old_column) const {
  const auto governs = [old_column](const Frame& frame) { return frame.threshold <= old_column; };
  const auto frame = std::find_if(frames_.rbegin(), frames_.rend(), governs);
  return frame == frames_.rend() ? old_column : frame->apply(old_column);
}

}  // namespace holly::edit_detail
