#pragma once

#include <holly/fmt/detail/document.h>
#include <holly/fmt/format.h>

#include <algorithm>
#include <optional>
#include <span>

namespace holly {

namespace fmt_detail {
class RuleRunner;
}

/// How the comments of one gap stand to each other and to the code that they go with.
enum class CommentFlow : std::uint8_t {
  Inline,   ///< All on one line if each of them, and the code, takes just one. Otherwise a line each.
  Above,    ///< The comments on one line if they can be, and the code on another.
  Stacked,  ///< A line each.
};

/// One node, as a style's rule sees it. Its children are settled boxes, since rules run bottom-up, and the rule says
/// what goes between them:
///
///     // { a; b }
///     void block(Layout& l) {
///       const Indent body = Indent::level(l[0]);
///       for (std::size_t i = 1; i + 1 < l.size(); ++i) l.gap(i, Gap::blank_lines(0, i == 1 ? 0 : 1, body));
///       l.gap(l.size() - 1, Gap::line(Indent::level(l[0], 0)).closing());
///     }
///
/// A gap that the rule passes over is a space; in the root, a line end. A rule can only set gaps, so it cannot lose or
/// reorder anything. Unless it joins them to a box, comments stay on the line that they shared with code, or on their
/// own with the gap's indent.
///
/// The root has two more children, of kind `Eof`: its first is the start of the file and its last is the end.
class Layout {
 public:
  // Looking.

  [[nodiscard]] SyntaxKind kind() const { return kind_; }
  /// `Eof` for the root.
  [[nodiscard]] SyntaxKind parent_kind() const { return parent_kind_; }
  [[nodiscard]] const FormatOptions& options() const { return options_; }

  /// How many children there are, trivia aside. A node of one token has no gaps, so no rule sees it.
  [[nodiscard]] std::size_t size() const { return children_.size(); }
  /// An index past the end gives the last child.
  const Box& operator[](std::size_t index) const { return children_[std::min(index, size() - 1)]; }
  [[nodiscard]] const Box& back() const { return children_.back(); }
  [[nodiscard]] auto begin() const { return std::span<const Box>(children_).begin(); }
  [[nodiscard]] auto end() const { return std::span<const Box>(children_).end(); }
  /// The children from `first` up to, and without, `end`.
  [[nodiscard]] std::span<const Box> children(std::size_t first, std::size_t end) const {
    end = std::min(end, size());
    return first < end ? children_.subspan(first, end - first) : std::span<Box>();
  }
  /// The index of the first child of this kind at or after `from`, or `size()`.
  [[nodiscard]] std::size_t find(SyntaxKind kind, std::size_t from = 0) const {
    while (from < size() && children_[from].kind != kind) ++from;
    return std::min(from, size());
  }

  [[nodiscard]] SyntaxKind first_token_kind(const Box& box) const { return atoms_[box.first].token_kind; }
  [[nodiscard]] SyntaxKind last_token_kind(const Box& box) const { return atoms_[box.last].token_kind; }
  /// The text of the box's first token or comment, or of a later one.
  [[nodiscard]] std::string_view text(const Box& box, std::uint32_t index = 0) const {
    return document_.text(std::min(box.first + index, box.last));
  }

  /// Whether the author ended a line anywhere from the start of `first` to the end of `last`. Line ends inside a
  /// literal or a comment do not count.
  [[nodiscard]] bool had_line_end(const Box& first, const Box& last) const {
    return atoms_[first.first].line != atoms_[last.last].line;
  }
  [[nodiscard]] bool had_line_end() const { return had_line_end(children_.front(), back()); }
  /// Whether the author ended a line after `left` and before `right`.
  [[nodiscard]] bool had_line_end_between(const Box& left, const Box& right) const {
    return atoms_[left.last].line != atoms_[right.first].line;
  }
  /// Whether nothing stood between `box` and the token or comment before it.
  [[nodiscard]] bool touched_previous(const Box& box) const {
    return box.first > 0 && atoms_[box.first - 1].end == atoms_[box.first].offset;
  }
  /// Whether comments stand between two neighbours.
  [[nodiscard]] static bool has_comments(const Box& left, const Box& right) { return left.last + 1 < right.first; }

  // Setting gaps.

  /// Says what goes before the child at `index`, if there is such a gap. A later call overrides an earlier one.
  void gap(std::size_t index, const Gap& gap) {
    if (index > 0 && index < size()) place(children_[index - 1], gap, children_[index]);
  }
  /// The same for every gap of the node.
  void gaps(const Gap& gap) {
    for (std::size_t i = 1; i < size(); ++i) place(children_[i - 1], gap, children_[i]);
  }

  /// A group for the gaps among the children from `first` to `last`. It breaks if it is `forced`, if one of them takes
  /// several lines, if a comment there needs a line end, or if its line would pass the column limit. Outer groups break
  /// first. To let the author decide, force it by `had_line_end`.
  [[nodiscard]] Group group(std::size_t first, std::size_t last, bool forced);
  /// A group for one gap, which breaks only where the children from there to `last` would pass the column limit. With
  /// one for each link of a chain, each line takes as many links as fit.
  [[nodiscard]] Group fill(std::size_t last);
  /// Gives `indent` to the comments before the child at `index` that go with the code above them: those that the author
  /// indented further than that child, and not level with `outer`. Call it once that gap is set.
  void indent_last_comments(std::size_t index, Indent indent, const Box& outer);
  void indent_last_comments(std::size_t index, Indent indent) { indent_last_comments(index, indent, (*this)[index]); }
  /// Makes the style's `trailing_separator` before the child at `closer` depend on the gap there: it goes if that gap
  /// stays on its line, and with `add` it is supplied if the gap breaks.
  void trailing_separator(std::size_t closer, bool add);
  /// Has the lines that are indented from the line on which `box` starts count from the line of `earlier` instead: for
  /// the block after a condition that may take several lines, say.
  void rebase(const Box& box, const Box& earlier) {
    document_.bases.set(box.first, earlier.first);
    atoms_[box.first].moves_lines = true;
  }
  /// Hands the children to the parent's rule in place of this node. It makes a nested chain one flat list.
  void dissolve() { dissolved_ = true; }

  // Joining neighbouring boxes, for styles that align columns. These are inlined because a box that a call returns
  // goes through memory, in pieces, which stalls the processor.

  [[gnu::always_inline]] Box join(const Box& left, const Gap& gap, const Box& right) {
    const bool breaks = place(left, gap, right);
    return {left.first, right.last, left.kind, breaks || !left.one_line() ? Shape::Lines : right.shape};
  }
  /// `right` after `left` and a space.
  [[gnu::always_inline]] Box row(const Box& left, const Box& right) {
    return join(left, Gap::space(Indent::under(left)), right);
  }
  /// `right` touching `left`.
  [[gnu::always_inline]] Box glued(const Box& left, const Box& right) {
    return join(left, Gap::none(Indent::under(left)), right);
  }
  /// `below` under the start of `above`.
  [[gnu::always_inline]] Box stacked(const Box& above, const Box& below, unsigned blank_lines = 0) {
    return join(above, Gap::blank_lines(blank_lines, blank_lines, Indent::under(above)), below);
  }
  /// `below` at the first tab stop past the start of `above`.
  [[gnu::always_inline]] Box indented(const Box& above, const Box& below) {
    return join(above, Gap::line(Indent::tab_stop(above)), below);
  }

  /// The comments between two neighbours as one box, if there are any.
  [[nodiscard]] std::optional<Box> comments(const Box& left, const Box& right, CommentFlow flow = CommentFlow::Inline) {
    return has_comments(left, right) ? std::optional(join_comments(left, right, flow)) : std::nullopt;
  }
  /// The comment that comes directly after `box`, if one does.
  [[nodiscard]] std::optional<Box> comment_after(const Box& box) const;
  /// `box` with the comments between `left` and it, and between it and `right`. Pass `box` for a side to leave out.
  Box with_comments(const Box& left, const Box& box, const Box& right, CommentFlow flow = CommentFlow::Inline) {
    return has_comments(left, box) || has_comments(box, right) ? join_with_comments(left, box, right, flow) : box;
  }
  /// Makes the comments `before`, `after` or `around` the child at `index` part of it, and gives that child.
  const Box& take_comments_before(std::size_t index, CommentFlow flow = CommentFlow::Inline) {
    return take_comments(index == 0 ? 0 : index - 1, index, index, flow);
  }
  const Box& take_comments_after(std::size_t index, CommentFlow flow = CommentFlow::Inline) {
    return take_comments(index, index, index + 1, flow);
  }
  const Box& take_comments_around(std::size_t index, CommentFlow flow = CommentFlow::Inline) {
    return take_comments(index == 0 ? 0 : index - 1, index, index + 1, flow);
  }
  /// Where the child at `index` takes one line and the author ended that line with a comment, makes the comment part
  /// of the child, even of the last.
  void take_line_end_comment(std::size_t index) {
    Box& box = child(index);
    if (atoms_[box.last + (box.kind == CommonKind::Eof ? 0 : 1)].role == fmt_detail::Role::LineComment)
      take_comment(box);
  }
  /// Moves the lines that stand under the start of `box` to the right, as where that column would start a new item.
  void hang(const Box& box, std::uint8_t columns) {
    document_.hangs.set(box.first, columns);
    atoms_[box.first].moves_lines = true;
  }

 private:
  friend class fmt_detail::RuleRunner;

  Layout(fmt_detail::Document& document, const Style& style, const FormatOptions& options);

  Box& child(std::size_t index) { return children_[std::min(index, size() - 1)]; }
  const Box& take_comments(std::size_t left, std::size_t index, std::size_t right, CommentFlow flow) {
    Box& box = child(index);
    if (has_comments(child(left), box) || has_comments(box, child(right))) [[unlikely]] {
      box = join_with_comments(child(left), box, child(right), flow);
    }
    return box;
  }

  /// Gives whether the gap is sure to hold a line end.
  bool place(const Box& left, const Gap& gap, const Box& right) {
    if (left.last + 1 != right.first || left.shape == Shape::EndsLine) [[unlikely]] {
      return place_among_comments(left, gap, right);
    }
    return set_gap(right.first, gap);
  }
  bool set_gap(std::uint32_t index, const Gap& gap) {
    const auto written = std::min<std::uint32_t>(atoms_[index].line - atoms_[index - 1].line, gap.max_line_ends);
    const auto line_ends = std::max(static_cast<std::uint8_t>(written), gap.min_line_ends);
    Gap& set = leads_[index].gap;
    set.indent = gap.indent.from == Indent::From::Node ? Indent::level(children_.front()) : gap.indent;
    set.group = gap.group;
    set.spaces = gap.spaces;
    set.min_line_ends = set.max_line_ends = line_ends;
    set.closes_body = gap.closes_body;
    return line_ends != 0;
  }
  /// `set_gap` leaves no indent that counts from the node.
  [[nodiscard]] bool is_set(std::uint32_t index) const { return leads_[index].gap.indent.from != Indent::From::Node; }
  bool place_among_comments(const Box& left, Gap gap, const Box& right);
  [[nodiscard]] Box comment_box(std::uint32_t atom) const;
  Box join_comments(const Box& left, const Box& right, CommentFlow flow);
  Box join_with_comments(const Box& left, const Box& box, const Box& right, CommentFlow flow);
  void take_comment(Box& box);

  fmt_detail::Document& document_;
  fmt_detail::Atom* atoms_;
  fmt_detail::Lead* leads_;
  const Style& style_;
  const FormatOptions& options_;
  std::span<Box> children_;
  SyntaxKind kind_{};
  SyntaxKind parent_kind_{};
  bool dissolved_ = false;
};

}  // namespace holly
