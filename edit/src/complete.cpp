#include <holly/cst/detail/comment_run.h>
#include <holly/cst/detail/trivia.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "lists.h"
#include "plan.h"

namespace holly::edit_detail {
namespace {

using Step = std::optional<SyntaxElement> (*)(const SyntaxElement&);

bool is_gone(const EditPlan& plan, const SyntaxElement& element) {
  const Site* site = plan.find(element);
  return site != nullptr && site->leaves_hole();
}

/// The separator next to `entry` on one side, unless another entry has taken it.
std::optional<SyntaxElement> separator_beside(const EditPlan& plan, const SyntaxElement& entry, Step step) {
  const auto next = step(entry);
  return next && is_separator(*next) && !is_gone(plan, *next) ? next : std::nullopt;
}

std::optional<SyntaxElement> past_separator(const SyntaxElement& entry, Step step) {
  const auto next = step(entry);
  return next && is_separator(*next) ? step(*next) : next;
}

Keep whitespace_to_keep(const SyntaxElement& element) {
  if (element.is_trivia()) return Keep::Wider;
  const auto before = past_separator(element, code_sibling_before);
  const auto after = past_separator(element, code_sibling_after);
  if (!before) return Keep::Start;
  if (!after) return Keep::After;
  if (element.is_token()) return Keep::Wider;
  if (after->is_token()) return Keep::After;
  return before->is_token() ? Keep::Before : Keep::Wider;
}

void take_comments_along(EditPlan& plan, const SyntaxNode& node) {
  Site& site = plan.change(node);
  std::vector<SyntaxToken> leading;
  std::vector<SyntaxToken> trailing;
  for (const Comment& comment : comments_around(node)) {
    Site& comment_site = plan.change(comment.token);
    if (comment_site.taken) continue;
    comment_site.taken = true;
    (comment.placement == Placement::Leading ? leading : trailing).push_back(comment.token);
  }
  if (!site.moved) return;
  // The node's own comments stay nearest to it, so that its docs stay attached.
  site.leading.insert(site.leading.end(), leading.begin(), leading.end());
  site.trailing.insert(site.trailing.begin(), trailing.begin(), trailing.end());
}

/// An entry takes the separator that starts its line, else the one after it, else the last one before it.
void take_separator(EditPlan& plan, const SyntaxElement& entry) {
  const auto kind = list_style(entry, entry.kind()).separator;
  const auto own = [&](Step step) {
    const auto separator = separator_beside(plan, entry, step);
    return separator && separator->kind() == kind ? separator : std::nullopt;
  };
  auto separator = own(code_sibling_before);
  if (const auto after = own(code_sibling_after); after && !(separator && own_indentation(*separator))) {
    plan.take(*after, false).keep = own_indentation(*after) ? Keep::Column : Keep::Wider;
    return;
  }
  if (!separator && kind) {
    separator = code_sibling_before(entry);
    while (separator && is_gone(plan, *separator)) separator = code_sibling_before(*separator);
  }
  if (separator && separator->kind() == kind) plan.take(*separator, false);
}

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
  }

  void fit_before(Insertion& insertion) {
    const ListStyle style = list_style(anchor_, insertion.piece.element.kind());
    const std::string space = space_for(insertion, style);
    const auto separator = separator_beside(plan_, anchor_, code_sibling_before);
    if (!style.separator_leads) {
      insertion.closing = style.separator;
      insertion.joint = {space};
      if (!style.separator) insertion.terminator = missing_terminator(insertion.piece.element);
      return;
    }
    insertion.joint = {space, style.separator, " "};
    if (separator && site_.extent.start <= separator->range().start) site_.extent.start = anchor_.range().start;
  }

  void fit_after(Insertion& insertion, bool is_last) {
    const ListStyle style = list_style(anchor_, insertion.piece.element.kind());
    insertion.joint = {space_for(insertion, style)};
    if (has_line_end(insertion.joint.space_before)) site_.extent.end = std::max(site_.extent.end, end_of_line(anchor_));
    if (style.separator_leads) {
      insertion.joint.separator = style.separator;
      insertion.joint.space_after = " ";
    } else if (style.separator) {
      const auto separator = separator_beside(plan_, anchor_, code_sibling_after);
      const bool is_followed = separator && separator->kind() == style.separator;
      if (is_followed) site_.extent.end = std::max(site_.extent.end, separator->range().end);
      if (!is_followed) site_.closing = style.separator;
      if (is_followed || !is_last) insertion.closing = style.separator;
    } else if (anchor_.is_node()) {
      site_.terminator = missing_terminator(anchor_);
      if (!is_last || !site_.terminator) insertion.terminator = missing_terminator(insertion.piece.element);
    } else if (is_last && is_empty_pair()) {
      const bool is_broken = has_line_end(insertion.joint.space_before);
      insertion.space_after = is_broken ? '\n' + line_indentation(anchor_) : insertion.joint.space_before;
    }
  }

 private:
  /// Whether the anchor is the first of two brackets that touch.
  [[nodiscard]] bool is_empty_pair() const {
    const auto next = anchor_.next_sibling();
    return anchor_.info().text == "{" && next && next->info().text == "}";
  }

  [[nodiscard]] std::string indentation_for(const ListStyle& style) const {
    if (style.line_ends > 0) return style.indentation;
    if (anchor_.is_node()) return std::string(column_of(anchor_), ' ');
    const std::string outer = line_indentation(anchor_);
    return outer + (outer.ends_with('\t') ? "\t" : "    ");
  }

  [[nodiscard]] std::string space_for(const Insertion& insertion, const ListStyle& style) const {
    const std::uint32_t line_ends = insertion.line_ends.value_or(style.line_ends);
    if (line_ends > 0) return std::string(line_ends, '\n') + indentation_for(style);
    const auto tight = [](const SyntaxElement& element) {
      return element.is_token() && element.info().text.find_first_of("()[]") != std::string_view::npos;
    };
    return tight(anchor_) || tight(insertion.piece.element) || is_separator(insertion.piece.element) ? "" : " ";
  }

  EditPlan& plan_;
  SyntaxElement anchor_;
  Site& site_;
};

/// Where separators start lines, the comments of an entry stand above its separator. What is to come before such an
/// entry goes after the one before it.
void prefer_previous_anchor(EditPlan& plan, const SyntaxElement& anchor) {
  std::vector<Insertion>& before = plan.change(anchor).before;
  if (before.empty()) return;
  const auto separator = separator_beside(plan, anchor, code_sibling_before);
  if (!separator || !own_indentation(*separator)) return;
  if (separator->kind() != list_style(anchor, before.front().piece.element.kind()).separator) return;
  const auto previous = code_sibling_before(*separator);
  if (!previous || is_gone(plan, *previous) || !plan.accept(*previous)) return;
  std::ranges::move(std::exchange(before, {}), std::back_inserter(plan.change(*previous).after));
}

void fit_insertions(EditPlan& plan, const SyntaxElement& anchor) {
  Site& site = plan.change(anchor);
  if (site.before.empty() && site.after.empty()) return;
  if (site.leaves_hole()) plan.fail("two edits overlap, since an insertion's anchor is taken away", anchor);
  Inserter inserter(plan, anchor);
  for (Insertion& insertion : site.before) inserter.fit_before(insertion);
  for (Insertion& insertion : site.after) inserter.fit_after(insertion, &insertion == &site.after.back());
}

}  // namespace

bool is_incomplete(const EditPlan& plan) {
  return std::ranges::any_of(plan.targets(), [&plan](const SyntaxElement& target) {
    const Site& site = *plan.find(target);
    return site.taken || !site.before.empty() || !site.after.empty();
  });
}

void complete(EditPlan& plan) {
  // Inner nodes come first, since a comment goes with the innermost node that takes it.
  std::vector<SyntaxElement> taken;
  std::ranges::copy_if(plan.targets(), std::back_inserter(taken),
                       [&plan](const SyntaxElement& target) { return plan.change(target).taken; });
  std::ranges::sort(taken, {}, [](const SyntaxElement& element) {
    return std::tuple(element.range().end, element.range().size(), ~Access::position(element).ordinal);
  });

  for (const SyntaxElement& element : taken) {
    if (const auto node = element.as_node()) take_comments_along(plan, *node);
    if (!is_gone(plan, element) || element.is_trivia()) continue;
    plan.change(element).keep = whitespace_to_keep(element);
    take_separator(plan, element);
  }
  for (const SyntaxElement& target : std::vector(plan.targets())) prefer_previous_anchor(plan, target);
  for (const SyntaxElement& target : plan.targets()) fit_insertions(plan, target);
}

}  // namespace holly::edit_detail
