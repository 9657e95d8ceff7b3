#pragma once

#include <holly/syntax-kinds/kind.h>

namespace holly {

/// How a box comes out.
enum class Shape : std::uint8_t {
  OneLine,
  EndsLine,  ///< One line that ends in a line comment, so that nothing can follow on it.
  Lines,
};

/// A run of tokens whose inner gaps are settled: a token, a comment, a node, or several of these joined. It is valid
/// during the rule that was given it.
struct Box {
  /// Where it starts and ends among the file's tokens and comments.
  std::uint32_t first;
  std::uint32_t last;
  /// The kind of the token or node; of joined boxes, that of the first.
  SyntaxKind kind;
  Shape shape;

  [[nodiscard]] constexpr bool one_line() const { return shape == Shape::OneLine; }
};

/// The column of a line, measured from the first token of a box that comes before it.
struct Indent {
  enum class From : std::uint8_t { Node, Margin, Line, Column, TabStop };

  /// `levels` deeper than the line on which `box` starts.
  static constexpr Indent level(const Box& box, int levels = 1) {
    return {box.first, From::Line, static_cast<std::int8_t>(levels)};
  }
  /// `levels` from the left margin.
  static constexpr Indent margin(int levels = 0) { return {0, From::Margin, static_cast<std::int8_t>(levels)}; }
  /// Directly under the start of `box`.
  static constexpr Indent under(const Box& box) { return {box.first, From::Column, 0}; }
  /// At the first tab stop past the start of `box`.
  static constexpr Indent tab_stop(const Box& box) { return {box.first, From::TabStop, 0}; }

  std::uint32_t anchor = 0;
  /// By default, a line is one level deeper than the one on which the rule's node starts.
  From from = From::Node;
  std::int8_t levels = 1;
};

/// What belongs between two tokens. Each has an indent, since a comment can force a line end anywhere.
struct Gap {
  static constexpr Gap none(Indent indent = {}) { return {.indent = indent}; }
  static constexpr Gap space(Indent indent = {}) { return {.indent = indent, .spaces = 1}; }
  /// A line end where the author had one, and otherwise `spaces`.
  static constexpr Gap as_written(Indent indent = {}, std::uint8_t spaces = 1) {
    return {.indent = indent, .spaces = spaces, .max_line_ends = 1};
  }
  static constexpr Gap line(Indent indent) { return blank_lines(0, 0, indent); }
  /// A line end and as many blank lines as the author had, within bounds.
  static constexpr Gap blank_lines(unsigned least, unsigned most, Indent indent) {
    return {.indent = indent,
            .min_line_ends = static_cast<std::uint8_t>(least + 1),
            .max_line_ends = static_cast<std::uint8_t>(most + 1)};
  }

  /// This gap before a token that ends a body, such as `}` or `end`. Its comments are indented like the body.
  [[nodiscard]] constexpr Gap closing() const {
    Gap gap = *this;
    gap.closes_body = true;
    return gap;
  }

  Indent indent{};
  /// The group whose width decides whether this is a line end; 0 for none.
  std::uint32_t group = 0;
  std::uint8_t spaces = 0;
  std::uint8_t min_line_ends = 0;
  std::uint8_t max_line_ends = 0;
  bool closes_body = false;
};

/// Gaps that all break or all stay on one line; see `Layout::group`.
class Group {
 public:
  /// Whether it is sure to break. One that is not may yet break for its width.
  [[nodiscard]] constexpr bool broken() const { return broken_; }

  /// A line end if the group breaks, with up to `blank_lines` of the author's, and otherwise `spaces`.
  [[nodiscard]] constexpr Gap gap(std::uint8_t spaces, Indent indent, unsigned blank_lines = 0) const {
    return broken_ ? Gap::blank_lines(0, blank_lines, indent) : Gap{.indent = indent, .group = id_, .spaces = spaces};
  }

 private:
  friend class Layout;
  constexpr Group(bool broken, std::uint32_t id) : broken_(broken), id_(id) {}
  bool broken_;
  std::uint32_t id_;
};

}  // namespace holly
