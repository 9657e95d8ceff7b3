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
      : document_(document), style_(style), layout_(document, style, options) {}

  void run(SyntaxKind root) {
    for (const Branch& branch : document_.branches) {
      apply_rule(branch);
      if (!layout_.dissolved_) reduce(branch.kind, Gap::space());
    }
    apply_rule({0, static_cast<std::uint32_t>(document_.atoms.size() - 1), root, CommonKind::Eof});
    reduce(root, Gap::blank_lines(0, style_.max_blank_lines, Indent::margin()));
  }

 private:
  static constexpr std::size_t usual_height = 64;

  /// The boxes that a dissolved node left on the stack.
  struct Dissolved {
    std::uint32_t first_atom;
    std::size_t first_box;
  };

  [[gnu::always_inline]] void apply_rule(const Branch& branch) {
    push_tokens(branch.last + 1);
    const std::size_t first = first_child(branch);
    layout_.children_ = {boxes_.data() + first, height_ - first};
    layout_.kind_ = branch.kind;
    layout_.parent_kind_ = branch.parent;
    layout_.dissolved_ = false;
    if (const LayoutRule rule = style_.rules[static_cast<std::size_t>(branch.kind)]) rule(layout_);
    if (layout_.dissolved_) dissolved_.push_back({branch.first, first});
  }

  [[gnu::always_inline]] void push_tokens(std::uint32_t end) {
    if (height_ + (end - next_atom_) > boxes_.size()) [[unlikely]] {
      boxes_.resize(2 * height_ + (end - next_atom_) + usual_height);
    }
    Box* top = boxes_.data() + height_;
    const Atom* atom = layout_.atoms_ + next_atom_;
    for (std::uint32_t i = next_atom_; i < end; ++i, ++atom) {
      *top = {i, i, atom->kind, Shape::OneLine};
      if (atom->role == Role::Token) ++top;
    }
    height_ = static_cast<std::size_t>(top - boxes_.data());
    next_atom_ = end;
  }

  /// Jumps over what dissolved nodes left, so that a long chain is not searched once for each link.
  [[gnu::always_inline]] std::size_t first_child(const Branch& branch) {
    std::size_t first = height_;
    while (!dissolved_.empty() && dissolved_.back().first_atom >= branch.first) {
      first = dissolved_.back().first_box;
      dissolved_.pop_back();
    }
    while (first > 0 && boxes_[first - 1].first >= branch.first) --first;
    return first;
  }

  [[gnu::always_inline]] void reduce(SyntaxKind kind, const Gap& default_gap) {
    Box& first = layout_.children_.front();
    const Box& last = layout_.children_.back();
    bool lines = false;
    for (const Box* left = &first; left != &last; ++left) {
      const Box& right = left[1];
      if (!layout_.is_set(right.first)) layout_.place(*left, default_gap, right);
      lines = lines || !left->one_line() || layout_.leads_[right.first].gap.min_line_ends != 0 ||
              (Layout::has_comments(*left, right) && comments_take_lines(*left, right));
    }
    first = {first.first, last.last, kind, lines ? Shape::Lines : last.shape};
    height_ -= layout_.size() - 1;
  }

  [[nodiscard, gnu::noinline]] bool comments_take_lines(const Box& left, const Box& right) const {
    for (std::uint32_t i = left.last + 1; i < right.first; ++i) {
      if (document_.gap(i).min_line_ends != 0 || !layout_.comment_box(i).one_line()) return true;
    }
    return false;
  }

  Document& document_;
  const Style& style_;
  Layout layout_;
  /// The stack is the first `height_` of them.
  std::vector<Box> boxes_;
  std::size_t height_ = 0;
  std::vector<Dissolved> dissolved_;
  std::uint32_t next_atom_ = 0;
};

void apply_rules(Document& document, const Style& style, const FormatOptions& options) {
  if (max_width(style, options) != 0) document.group_ends.reserve(document.branches.size());
  document.leads.assign(document.atoms.size(), Lead{});
  RuleRunner(document, style, options).run(document.language->kinds.root());
}

}  // namespace fmt_detail
}  // namespace holly
