#include "insertions.h"

#include <holly/cst/anchors.h>
#include <holly/cst/detail/comment_run.h>
#include <holly/cst/detail/trivia.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "lists.h"

namespace holly::edit_detail {
namespace {

/// The range of `anchor` with the comments that stay beside it.
TextRange range_with_comments(const EditPlan& plan, const SyntaxElement& anchor) {
  TextRange range = anchor.range();
  const auto node = anchor.as_node();
  if (!node) return range;
  for (const Comment& comment : comments_around(*node)) {
    if (is_gone(plan, comment.token)) continue;
    range = {std::min(range.start, comment.token.range().start), std::max(range.end, comment.token.range().end)};
  }
  return range;
}

/// The end of the comment that follows a module's header and describes the module, or else the end of `element`.
std::uint32_t end_of_module_docs(const SyntaxElement& element) {
  std::uint32_t end = element.range().end;
  const auto trivia = element.kind() == element.language().docs.header ? element.next_token() : std::nullopt;
  if (!trivia || !trivia->is_trivia()) return end;
  CommentRun run;
  run.read(*trivia);
  for (const CommentRun::Entry& entry : run.entries()) {
    const CommentKind kind = entry.comment ? entry.comment->kind : CommentKind::Line;
    if (kind == CommentKind::ModuleLine || kind == CommentKind::ModuleBlock) end = entry.token.range().end;
  }
  return end;
}

/// The end of the comments that finish the line of `element`, whoever owns them, or else its own end.
std::uint32_t end_of_line(const SyntaxElement& element) {
  const std::vector<SyntaxToken> trivia = trailing_trivia(element);
  const auto next = trivia.empty() ? std::nullopt : trivia.back().next_token();
  const bool finishes_line = !trivia.empty() && !is_whitespace(trivia.back()) && (!next || next->is_trivia());
  return finishes_line ? trivia.back().range().end : element.range().end;
}

/// Works out the separators and whitespace of the insertions at one anchor.
class Inserter {
 public:
  Inserter(EditPlan& plan, const SyntaxElement& anchor) : plan_(plan), anchor_(anchor), site_(plan.change(anchor)) {
    site_.extent = range_with_comments(plan, anchor);
    site_.extent.end = std::max(site_.extent.end, end_of_module_docs(anchor));
  }

  void fit_before(Insertion& insertion) {
    const ListStyle style = list_style(anchor_, insertion.piece.element->kind());
    const std::string space = space_for(insertion, style);
    const auto separator = separator_beside(plan_, anchor_, code_sibling_before);
    if (!style.separator_leads) {
      insertion.closing = style.separator;
      insertion.joint = {space};
      if (!style.separator) insertion.terminator = missing_terminator(*insertion.piece.element);
      if (!insertion.offset) keep_clear_of_comments(insertion, style);
      return;
    }
    insertion.joint = {space, style.separator, style.is_tight ? "" : " "};
    if (separator && site_.extent.start <= separator->range().start) site_.extent.start = anchor_.range().start;
  }

  void fit_after(Insertion& insertion, bool is_last) {
    if (anchor_.is_token() && insertion.piece.element->is_node() && opens_empty_list())
      return fit_first_entry(insertion, is_last);
    const ListStyle style = list_style(anchor_, insertion.piece.element->kind());
    insertion.joint = {space_for(insertion, style)};
    if (has_line_end(insertion.joint.space_before)) site_.extent.end = std::max(site_.extent.end, end_of_line(anchor_));
    if (style.separator_leads) {
      insertion.joint.separator = style.separator;
      insertion.joint.space_after = style.is_tight ? "" : " ";
    } else if (style.separator) {
      const auto separator = separator_beside(plan_, anchor_, code_sibling_after);
      const bool is_followed = separator && separator->kind() == style.separator;
      if (is_followed) site_.extent.end = std::max(site_.extent.end, separator->range().end);
      if (!is_followed) site_.closing = style.separator;
      if (is_followed || !is_last) insertion.closing = style.separator;
    } else if (anchor_.is_node()) {
      site_.terminator = missing_terminator(anchor_);
      if (!is_last || !site_.terminator) insertion.terminator = missing_terminator(*insertion.piece.element);
    }
  }

 private:
  /// A new entry takes the column of its anchor, wherever the comments before that stand.
  void keep_clear_of_comments(Insertion& insertion, const ListStyle& style) {
    if (site_.extent.start == anchor_.range().start) return;
    const SyntaxToken first = *plan_.tree().root().token_at(site_.extent.start);
    if (has_line_end(insertion.joint.space_before) && comment_out_of_line(anchor_) == first) {
      const std::string indentation(last_line(first.previous_token()->text()));
      if (&insertion == &site_.before.front()) insertion.space_ahead = space_in_line_with(anchor_, first);
      if (&insertion == &site_.before.back()) {
        insertion.joint = {std::string(count_line_ends(insertion.joint.space_before), '\n') + indentation};
      }
      return;
    }
    const bool is_by_layout = anchor_.language().layout.columns_matter() && !style.separator;
    const bool follows_code = first.previous_token() && !own_indentation(first);
    if (is_pushed_by_comments(anchor_) || (is_by_layout && follows_code && own_indentation(anchor_))) {
      site_.extent.start = anchor_.range().start;
    }
  }

  [[nodiscard]] bool is_in_block() const {
    const Language& language = anchor_.language();
    return spacing_of(language).blocks.contains(anchor_.parent()->kind()) ||
           language.layout.openers.contains(anchor_.kind());
  }

  [[nodiscard]] bool opens_empty_list() const {
    const auto next = staying_neighbour(plan_, anchor_, code_sibling_after, {});
    if (is_opening_bracket(anchor_)) return next && is_closing_bracket(*next);
    const bool is_entry = next && could_stand_beside(*next, site_.after.front().piece.element->kind());
    return anchor_.info().category == Category::Keyword && is_in_block() && !is_entry;
  }

  /// The first entries of a list have no neighbours to follow, and so follow the language's rules.
  void fit_first_entry(Insertion& insertion, bool is_last) {
    const SyntaxNode list = *anchor_.parent();
    const SyntaxElement& entry = *insertion.piece.element;
    const auto end = staying_neighbour(plan_, anchor_, code_sibling_after, {});
    const bool end_has_line = end && own_indentation(*end);
    const bool is_padded = anchor_.info().text == "{" || spacing_of(list.language()).padded.contains(list.kind());
    const std::string padding = is_padded || !is_opening_bracket(anchor_) ? " " : "";

    const std::uint32_t line_ends = insertion.line_ends.value_or(is_in_block() || end_has_line ? 1 : 0);
    insertion.joint = {&insertion == &site_.after.front() ? padding : " "};
    if (line_ends > 0) {
      insertion.joint = {std::string(line_ends, '\n') + indentation_for({})};
      site_.extent.end = std::max(site_.extent.end, end_of_line(anchor_));
    }
    const auto separator = separator_by_rule(list, entry.kind(), entry.kind());
    if (!is_last && !list.language().layout.openers.contains(anchor_.kind())) insertion.closing = separator;
    if (!separator) insertion.terminator = missing_terminator(entry);
    if (is_last && end && !end_has_line) {
      plan_.change(*end).space = line_ends > 0 ? '\n' + line_indentation(anchor_) : padding;
    }
  }

  [[nodiscard]] std::string indentation_for(const ListStyle& style) const {
    if (style.line_ends > 0) return style.indentation;
    if (anchor_.is_node()) return std::string(column_of(anchor_), ' ');
    const std::string outer = line_indentation(anchor_);
    return outer + (outer.ends_with('\t') ? "\t" : indentation_step(plan_.tree()));
  }

  [[nodiscard]] std::string space_for(const Insertion& insertion, const ListStyle& style) const {
    const std::uint32_t line_ends = insertion.line_ends.value_or(style.line_ends);
    if (line_ends > 0) return std::string(line_ends, '\n') + indentation_for(style);
    if (style.is_tight && !style.separator_leads) return "";
    const auto tight = [](const SyntaxElement& element) {
      return element.is_token() && element.info().text.find_first_of("()[]") != std::string_view::npos;
    };
    return tight(anchor_) || tight(*insertion.piece.element) || is_separator(*insertion.piece.element) ? "" : " ";
  }

  EditPlan& plan_;
  SyntaxElement anchor_;
  Site& site_;
};

/// Whether `insertions` are better placed beside `entry` than beside their anchor, which is a bracket or the like, or
/// a top-level item of another sort.
bool belong_beside(const std::vector<Insertion>& insertions, const SyntaxElement& anchor, const SyntaxElement& entry) {
  const KindSet& compact = spacing_of(anchor.language()).compact_items;
  return entry.is_node() && std::ranges::all_of(insertions, [&](const Insertion& insertion) {
           const SyntaxKind kind = insertion.piece.element->kind();
           if (insertion.line_ends || insertion.offset || insertion.piece.element->is_token()) return false;
           if (anchor.is_token()) return could_stand_beside(entry, kind);
           return !anchor.parent()->parent() && kind == entry.kind() && compact.contains(kind) &&
                  !compact.contains(anchor.kind());
         });
}

/// An entry knows how its list is spaced and parted.
void prefer_entry_as_anchor(EditPlan& plan, const SyntaxElement& anchor) {
  Site& site = plan.change(anchor);
  if (site.leaves_hole()) return;
  const auto next = site.after.empty() ? std::nullopt : staying_neighbour(plan, anchor, code_sibling_after, {});
  if (next && belong_beside(site.after, anchor, *next) && plan.accept(*next)) {
    std::vector<Insertion>& before = plan.change(*next).before;
    before.insert(before.begin(), site.after.begin(), site.after.end());
    site.after.clear();
  }
  auto previous = site.before.empty() ? std::nullopt : staying_neighbour(plan, anchor, code_sibling_before, {});
  if (!previous) return;
  if (is_separator(*previous) && is_closing_bracket(anchor))
    previous = staying_neighbour(plan, *previous, code_sibling_before, {});
  const bool is_empty_list =
      previous && previous->is_token() && anchor.is_token() && site.before.front().piece.element->is_node() &&
      (is_opening_bracket(*previous) ? is_closing_bracket(anchor)
                                     : spacing_of(anchor.language()).blocks.contains(anchor.parent()->kind()));
  if (previous && (is_empty_list || belong_beside(site.before, anchor, *previous)) && plan.accept(*previous)) {
    std::ranges::move(std::exchange(site.before, {}), std::back_inserter(plan.change(*previous).after));
  }
}

/// Where separators start lines, the comments of an entry stand above its separator. What is to come before such an
/// entry goes after the one before it.
void prefer_previous_anchor(EditPlan& plan, const SyntaxElement& anchor) {
  std::vector<Insertion>& before = plan.change(anchor).before;
  if (before.empty()) return;
  const auto separator = separator_beside(plan, anchor, code_sibling_before);
  if (!separator || !own_indentation(*separator)) return;
  if (separator->kind() != list_style(anchor, before.front().piece.element->kind()).separator) return;
  const auto previous = code_sibling_before(*separator);
  if (!previous || is_gone(plan, *previous) || !plan.accept(*previous)) return;
  std::ranges::move(std::exchange(before, {}), std::back_inserter(plan.change(*previous).after));
}

void fit_at(EditPlan& plan, const SyntaxElement& anchor) {
  Site& site = plan.change(anchor);
  if (site.before.empty() && site.after.empty()) return;
  if (site.leaves_hole()) plan.fail("two edits overlap, since an insertion's anchor is taken away", anchor);
  const auto offset_of = [](const Insertion& insertion) { return insertion.offset; };
  std::ranges::stable_sort(site.after, {}, offset_of);
  Inserter inserter(plan, anchor);
  for (Insertion& insertion : site.before) inserter.fit_before(insertion);
  for (Insertion& insertion : site.after) inserter.fit_after(insertion, &insertion == &site.after.back());
}

}  // namespace

void fit_insertions(EditPlan& plan) {
  for (const SyntaxElement& target : std::vector(plan.targets())) prefer_entry_as_anchor(plan, target);
  for (const SyntaxElement& target : std::vector(plan.targets())) prefer_previous_anchor(plan, target);
  for (const SyntaxElement& target : plan.targets()) fit_at(plan, target);
}

}  // namespace holly::edit_detail
