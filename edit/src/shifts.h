#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace holly::edit_detail {

/// Maps the old indentation of each line to its new one, as layout blocks and moved subtrees open and close. Lines
/// are offered in order. A depth is the number of nodes open in the new tree.
class Shifts {
 public:
  /// A layout block's first token goes from one column to another.
  void open_block(std::uint32_t old_column, std::uint32_t new_column, std::size_t depth);
  /// Lines indented to `old_column` or more follow a token, as `in` follows `let`, though layout does not ask it.
  void open_follower(std::uint32_t old_column, std::uint32_t new_column, std::size_t depth);
  /// Every line moves by `shift` until `close_piece`, whatever is open outside.
  void open_piece(std::int64_t shift);
  void close_piece();

  /// Nodes have closed, down to `depth`. Their blocks still govern the comments that follow, and the next line.
  void leave_to(std::size_t depth);
  /// Call for each token of code that does not start a line.
  void drop_closed();

  [[nodiscard]] std::uint32_t code_line(std::uint32_t old_column, std::size_t depth);
  [[nodiscard]] std::uint32_t comment_line(std::uint32_t old_column) const;

  [[nodiscard]] bool moves_lines() const { return moving_ > 0; }
  [[nodiscard]] bool is_in_block() const { return !block_columns_.empty(); }
  /// The new column of the innermost layout block.
  [[nodiscard]] std::uint32_t block_column() const { return is_in_block() ? block_columns_.back() : 0; }

 private:
  enum class Cause : std::uint8_t { Block, Follower, Piece };
  struct Frame {
    Cause cause;
    /// It governs lines with at least this old indentation.
    std::uint32_t threshold;
    std::int64_t shift;
    std::size_t depth;

    [[nodiscard]] std::uint32_t apply(std::uint32_t column) const;
  };

  void push(const Frame& frame);
  void pop();

  std::vector<Frame> frames_;
  std::size_t moving_ = 0;
  /// The new columns of the frames that are blocks.
  std::vector<std::uint32_t> block_columns_;
  /// The least depth since the last token of code. Frames deeper than this are closed.
  std::size_t lowest_depth_ = SIZE_MAX;
};

}  // namespace holly::edit_detail
