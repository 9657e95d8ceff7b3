#pragma once

#include <holly/cst/text_range.h>

#include <string>
#include <string_view>
#include <vector>

namespace holly {

/// What a column counts.
enum class ColumnUnit : std::uint8_t { Bytes, Characters, Utf16 };

/// Both count from 0.
struct LineColumn {
  std::uint32_t line = 0;
  std::uint32_t column = 0;

  friend bool operator==(LineColumn, LineColumn) = default;
};

/// Converts between offsets and lines and columns, in logarithmic time. LF, CRLF and a lone CR each end a line, and a
/// byte that is not valid UTF-8 is one character. It does not refer to the text once built.
class LineIndex {
 public:
  explicit LineIndex(std::string_view text);

  /// Follows one edit, which replaced `range` of the indexed text and gave `text`. Reads only the lines it touched.
  void update(TextRange range, std::string_view text);

  /// At least 1. A text that ends with a line end has an empty last line.
  [[nodiscard]] std::uint32_t line_count() const { return static_cast<std::uint32_t>(lines_.size()); }
  /// A line without its line end; past the last line, the empty range at the end of the text.
  [[nodiscard]] TextRange line_range(std::uint32_t line) const;

  /// An offset past the end counts as the end, and one inside a character as its start.
  [[nodiscard]] LineColumn position(std::uint32_t offset, ColumnUnit unit = ColumnUnit::Characters) const;
  /// A column past its line's end counts as that end, and one inside a character as its start.
  [[nodiscard]] std::uint32_t offset(LineColumn position, ColumnUnit unit = ColumnUnit::Characters) const;

 private:
  /// A character of several bytes, and how many units of each sort precede it in the text.
  struct WideChar {
    std::uint32_t bytes;
    std::uint32_t characters;
    std::uint32_t utf16;
    std::uint32_t size;

    [[nodiscard]] std::uint32_t start(ColumnUnit unit) const;
    [[nodiscard]] std::uint32_t width(ColumnUnit unit) const;
  };

  void find_lines(std::string_view text);
  void find_wide_characters(std::string_view text);
  [[nodiscard]] std::uint32_t convert(std::uint32_t count, ColumnUnit from, ColumnUnit to) const;

  std::vector<TextRange> lines_;
  std::vector<WideChar> wide_;
};

}  // namespace holly
