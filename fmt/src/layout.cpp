#include "passes.h"

namespace holly {

Layout::Layout(fmt_detail::Document& document, const Style& style, const FormatOptions& options)
    : document_(document),
      atoms_(document.atoms.data()),
      leads_(document.leads.data()),
      style_(style),
      options_(options) {}

Group Layout::group(std::size_t first, std::size_t last, bool forced) {
  last = std::min(last, size() - 1);
  for (std::size_t i = first; i <= last && !forced; ++i) {
    const Box& child = children_[i];
    const bool comment_ends_line =
        i > first && has_comments(children_[i - 1], child) && had_line_end_between(children_[i - 1], child);
    forced = !child.one_line() || comment_ends_line;
  }
  return forced ? Group(true, 0) : fill(last);
}

Group Layout::fill(std::size_t last) {
  if (fmt_detail::max_width(style_, options_) == 0) return {false, 0};
  if (document_.ends_wide_group[(*this)[last].last]) return {true, 0};
  document_.group_ends.push_back((*this)[last].last);
  return {false, static_cast<std::uint32_t>(document_.group_ends.size())};
}

void Layout::trailing_separator(std::size_t closer, bool add) {
  const bool is_empty = closer <= 1;
  if (is_empty || closer >= size() || style_.trailing_separator == CommonKind::Eof) return;
  const Box& last = children_[closer - 1];
  if (last.kind == style_.trailing_separator) {
    atoms_[last.last].separator = fmt_detail::SeparatorEdit::DropIfFlat;
  } else if (add) {
    atoms_[last.last].separator = fmt_detail::SeparatorEdit::AddIfBroken;
  }
}

void spaced(Layout& layout) { layout.gaps(Gap::space()); }
void tight(Layout& layout) { layout.gaps(Gap::none()); }

namespace fmt_detail {

/// Keeps the settled boxes on a stack, and replaces the children of each node with one box once its rule has run.
class RuleRunner {
 public:
  RuleRunner(Document& document, const Style& style, const FormatOptions& options)
      : document_(document), style_(style), layout_(document, style, options) {
    boxes_.reserve(usual_height);
  }

  void run(SyntaxKind root) {
    for (const Branch& branch : document_.branches) {
      apply_rule(branch);
      if (!layout_.dissolved_) reduce(branch.kind, Gap::space());
    }
    apply_rule({0, static_cast<std::uint32_t>(document_.atoms.size() - 1), root, CommonKind::Eof});
    reduce(root, Gap::blank_lines(0, style_.max_blank_lines, Indent::margin()));
  }

 private:
  static constexpr std::size_t usual_height = 256;

  /// The boxes that a dissolved node left on the stack.
  struct Dissolved {
    std::uint32_t first_atom;
    std::size_t first_box;
  };

  void apply_rule(const Branch& branch) {
    for (; next_atom_ <= branch.last; ++next_atom_) {
      const Atom& atom = document_.atoms[next_atom_];
      if (atom.role == Role::Token) boxes_.emplace_back(next_atom_, next_atom_, atom.kind, Shape::OneLine);
    }
    const std::size_t first = first_child(branch);
    layout_.children_ = std::span(boxes_).subspan(first);
    layout_.kind_ = branch.kind;
    layout_.parent_kind_ = branch.parent;
    layout_.dissolved_ = false;
    if (const LayoutRule rule = style_.rules[static_cast<std::size_t>(branch.kind)]) rule(layout_);
    if (layout_.dissolved_) dissolved_.push_back({branch.first, first});
  }

  /// Jumps over what dissolved nodes left, so that a long chain is not searched once for each link.
  std::size_t first_child(const Branch& branch) {
    std::size_t first = boxes_.size();
    while (!dissolved_.empty() && dissolved_.back().first_atom >= branch.first) {
      first = dissolved_.back().first_box;
      dissolved_.pop_back();
    }
    while (first > 0 && boxes_[first - 1].first >= branch.first) --first;
    return first;
  }

  void reduce(SyntaxKind kind, const Gap& default_gap) {
    const std::span<Box> children = layout_.children_;
    bool lines = false;
    for (std::size_t i = 1; i < children.size(); ++i) {
      const Box& left = children[i - 1];
      if (!layout_.is_set(children[i].first)) layout_.place(left, default_gap, children[i]);
      lines = lines || !left.one_line() || takes_lines(left.last + 1, children[i].first);
    }
    children.front() = {children.front().first, children.back().last, kind,
                        lines ? Shape::Lines : children.back().shape};
    boxes_.erase(boxes_.end() - static_cast<std::ptrdiff_t>(children.size() - 1), boxes_.end());
  }

  /// Whether the comments from `first`, or the gaps up to the token `last`, hold a line end.
  [[nodiscard]] bool takes_lines(std::uint32_t first, std::uint32_t last) const {
    for (std::uint32_t i = first; i < last; ++i) {
      if (document_.gap(i).min_line_ends != 0 || !layout_.comment_box(i).one_line()) return true;
    }
    return document_.gap(last).min_line_ends != 0;
  }

  Document& document_;
  const Style& style_;
  Layout layout_;
  std::vector<Box> boxes_;
  std::vector<Dissolved> dissolved_;
  std::uint32_t next_atom_ = 0;
};

void apply_rules(Document& document, const Style& style, const FormatOptions& options) {
  document.leads.assign(document.atoms.size(), Lead{});
  RuleRunner(document, style, options).run(document.language->kinds.root());
}

}  // namespace fmt_detail
}  // namespace holly
