#pragma once

#include <holly/cst/line_index.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holly::lsp {

/// A range as the client counts it.
struct Range {
  LineColumn start;
  LineColumn end;
};

/// A text with its positions. It is kept in blocks of whole lines, so an edit moves the bytes of one block only.
class Lines {
 public:
  Lines(std::string_view text, ColumnUnit unit);

  /// `range` must lie inside the text.
  void replace(TextRange range, std::string_view text);

  [[nodiscard]] std::uint32_t size() const { return blocks_.back().end(); }
  [[nodiscard]] std::string slice(TextRange range) const;
  /// The byte at `offset`, or 0 past the end.
  [[nodiscard]] char at(std::uint32_t offset) const;
  /// Where `part`, which holds no line end, last starts before `offset`.
  [[nodiscard]] std::optional<std::uint32_t> find_before(std::string_view part, std::uint32_t offset) const;

  /// A line without its line end, which is empty past the last line. Its text is valid until the next edit.
  [[nodiscard]] TextRange line_range(std::uint32_t line) const;
  [[nodiscard]] std::string_view line_text(std::uint32_t line) const;
  /// The spaces and tabs that a line starts with.
  [[nodiscard]] std::string_view indentation(std::uint32_t line) const;
  [[nodiscard]] std::uint32_t line_of(std::uint32_t offset) const { return position(offset).line; }

  /// A position past the end of its line, or of the text, counts as that end.
  [[nodiscard]] std::uint32_t offset(LineColumn position) const;
  [[nodiscard]] TextRange offsets(Range range) const { return {offset(range.start), offset(range.end)}; }
  [[nodiscard]] LineColumn position(std::uint32_t offset) const;
  [[nodiscard]] Range positions(TextRange range) const { return {position(range.start), position(range.end)}; }

 private:
  /// Each but the last ends with an LF, so no character and no CRLF lies in two.
  struct Block {
    std::string text;
    LineIndex index;
    std::uint32_t start = 0;
    std::uint32_t first_line = 0;

    [[nodiscard]] std::uint32_t end() const { return start + static_cast<std::uint32_t>(text.size()); }
  };

  static std::vector<Block> split(std::string_view text);
  void renumber_from(std::size_t block);
  [[nodiscard]] std::size_t block_at(std::uint32_t offset) const;
  [[nodiscard]] const Block& block_of_line(std::uint32_t line) const;

  ColumnUnit unit_;
  /// Never empty.
  std::vector<Block> blocks_;
};

}  // namespace holly::lsp
