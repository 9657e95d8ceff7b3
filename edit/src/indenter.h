#pragma once

#include <optional>
#include <vector>

#include "gap.h"
#include "line.h"
#include "sheet.h"
#include "shifts.h"

namespace holly::edit_detail {

/// Gives each line its new indentation. A layout block follows its first token, and a piece of code that is put in a
/// new place keeps its shape. Both learn their new column only when their first token of code is written, so they are
/// expected first and opened by `start_code`.
///
/// An old column is where something stood in the text that it is read from. A depth is the number of open nodes.
class Indenter {
 public:
  Indenter(const Line& line, const LayoutRules& layout) : line_(line), layout_(layout) {}

  /// Nodes have closed, down to `depth`.
  void leave_to(std::size_t depth) { shifts_.leave_to(depth); }
  /// The token that is about to be written opens a layout block.
  void expect_block(std::uint32_t old_column);
  /// Code that stood in this column is gone.
  void pass_hole(std::uint32_t old_column);
  /// A piece goes where the surrounding text has `old_column`. One without a shape has its lines from that text.
  void begin_piece(const std::optional<Shape>& shape, std::uint32_t old_column);
  void end_piece();

  /// `space`, which stands before code, with the indentation that is due.
  [[nodiscard]] Space before_code(Space space, std::size_t depth);
  /// The same where only comments stand before the code on its line, as they did before. Layout goes by the code.
  [[nodiscard]] Space after_margin_comment(Space space, std::uint32_t old_column, std::size_t depth);
  [[nodiscard]] Space before_comment(Space space) const;
  /// The line has come to the place of a token of code.
  void start_code(std::uint32_t old_column, std::size_t depth);

  /// A line break where the author had none, which must not end a layout item.
  [[nodiscard]] Space continuation() const;
  /// Whether no line of a node would shift, if it started at the line's end.
  [[nodiscard]] bool leaves_alone(std::uint32_t old_column) const;
  [[nodiscard]] bool is_at_rest() const { return !opener_ && !shifts_.moves_lines(); }

 private:
  struct Opener {
    std::uint32_t old_column;
    std::uint32_t new_column;
    /// Where its block began, if what began it has been removed or replaced.
    std::optional<std::uint32_t> old_block_column{};
  };

  [[nodiscard]] Space reindented(Space space, std::uint32_t from, std::uint32_t to) const;
  /// A line break in place of `space`, where a multi-line token has left the line too far left for its block.
  [[nodiscard]] Space kept_onside(Space space) const;
  [[nodiscard]] std::int64_t shift_for(const Shape& shape) const;

  const Line& line_;
  const LayoutRules& layout_;
  Shifts shifts_;
  std::optional<Opener> opener_;
  /// The pieces that have begun and not ended, of which the first `opened_` have come to their first token.
  std::vector<std::optional<Shape>> pieces_;
  std::size_t opened_ = 0;
};

}  // namespace holly::edit_detail
