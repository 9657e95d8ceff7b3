#pragma once

#include <holly/edit/sibling_run.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace holly::edit_detail {

/// How a piece of code lies on the lines of the text that it comes from.
struct Shape {
  std::uint32_t start_column = 0;
  /// That of the line on which it starts.
  std::uint32_t line_indentation = 0;
  /// The least of its later lines of code; empty if it has none.
  std::optional<std::uint32_t> least_indentation{};
  /// It is an expression or the like, whose later lines cannot start items of a layout block around it.
  bool is_operand = false;
};

/// The text of a run, indexed so that measuring any part takes logarithmic time. Edits can nest as deeply as trees do,
/// and reading each one's text anew would be quadratic.
class Sheet {
 public:
  /// Without `start_column`, it is looked up if the run has several lines, and is otherwise taken to be 0.
  Sheet(const SiblingRun& run, std::optional<std::uint32_t> start_column);

  [[nodiscard]] bool covers(const SiblingRun& run) const;
  [[nodiscard]] std::uint32_t column_at(std::uint32_t offset) const;
  [[nodiscard]] Shape shape_of(const SiblingRun& run) const;
  /// Whether whitespace in it ends a line otherwise than with `line_end`.
  [[nodiscard]] bool has_line_end_other_than(std::string_view line_end) const;

 private:
  static constexpr std::uint32_t no_code = UINT32_MAX;

  void read(const SyntaxToken& token);
  [[nodiscard]] std::size_t line_at(std::uint32_t offset) const;
  [[nodiscard]] std::uint32_t least_indentation(std::size_t first_line, std::size_t end_line) const;

  SiblingRun run_;
  std::uint32_t tab_width_;
  std::uint32_t start_column_ = 0;
  std::string text_;
  std::string first_line_end_;
  /// Offsets in the tree: the run's start and that of each later line, and each byte that may not be one column wide.
  std::vector<std::uint32_t> line_starts_;
  std::vector<std::uint32_t> odd_bytes_;
  /// For each line, the indentation of the last one that whitespace began.
  std::vector<std::uint32_t> indentations_;
  /// A segment tree of minima, whose leaves are the indentations of the lines that start with code.
  std::vector<std::uint32_t> minima_;
};

}  // namespace holly::edit_detail
