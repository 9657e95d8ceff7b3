#pragma once

#include <holly/cst/language.h>

#include <cstdint>
#include <string>
#include <string_view>

namespace holly::edit_detail {

/// The line that is being written: how far it has come, and what may follow. It also spells whitespace as its file
/// does.
class Line {
 public:
  Line(const SyntaxTree& file, std::uint32_t column, std::string indentation);

  void pass_space(std::string_view space);
  /// `tail` is the text of an element of this kind, or its last line.
  void pass(std::string_view tail, const KindInfo& kind);

  [[nodiscard]] std::uint32_t column() const { return column_; }
  [[nodiscard]] std::uint32_t indentation() const { return width(indentation_); }
  /// Whether it holds no code yet.
  [[nodiscard]] bool is_in_margin() const { return is_in_margin_; }
  [[nodiscard]] bool ends_in_comment() const { return last_kind_ != nullptr && last_kind_->is_trivia(); }
  [[nodiscard]] bool ends_in_line_comment() const;
  [[nodiscard]] bool ends_in_opening_bracket() const;
  /// Whether `next` would be misread without a space before it.
  [[nodiscard]] bool would_join(const SyntaxToken& next) const;
  /// Whether a token after `space` would be offside in a layout block at `block_column`, though it starts no line.
  [[nodiscard]] bool is_offside_after(std::string_view space, std::uint32_t block_column) const;
  [[nodiscard]] bool counts_every_column() const;

  [[nodiscard]] const std::string& line_end() const { return line_end_; }
  /// Whether `space` would end a line comment, which a stray carriage return does not.
  [[nodiscard]] bool is_ended_by(std::string_view space) const;
  [[nodiscard]] std::uint32_t width(std::string_view indentation) const;
  /// The file's own line end in place of each one in `space`.
  [[nodiscard]] std::string with_own_line_ends(std::string_view space) const;
  /// `space` with its last line cut or filled to `column`. What fits of its indentation stays, tabs included.
  [[nodiscard]] std::string indented(std::string_view space, std::uint32_t column) const;
  [[nodiscard]] std::string break_to(std::uint32_t column, std::uint32_t line_ends = 1) const;

 private:
  const Language& language_;
  std::string line_end_;
  std::uint32_t column_;
  std::string indentation_;
  bool is_in_margin_ = true;
  /// It began inside an element that was written whole, such as a multi-line string.
  bool began_in_element_ = false;
  /// The last thing written, if no whitespace has followed it.
  const KindInfo* last_kind_ = nullptr;
  std::string last_text_;
};

}  // namespace holly::edit_detail
