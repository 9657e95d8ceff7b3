#include <holly/cst/detail/comment_run.h>
#include <holly/cst/detail/trivia.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "insertions.h"
#include "lists.h"
#include "plan.h"

namespace holly::edit_detail {
namespace {

/// What goes when `element` does: a node left with no children goes too.
SyntaxElement outermost_emptied(SyntaxElement element) {
  while (element.parent()->parent() && element.parent()->range() == element.range()) element = *element.parent();
  return element;
}

/// Whether nothing is left, or comes, between the brackets of the list that `last_entry` ends.
bool empties_brackets(const EditPlan& plan, const SyntaxElement& last_entry, const SyntaxElement& closer,
                      std::optional<SyntaxKind> separator) {
  if (!is_closing_bracket(closer)) return false;
  const auto opener = staying_neighbour(plan, last_entry, code_sibling_before, separator);
  if (!opener || !is_opening_bracket(*opener)) return false;
  const Site* start = plan.find(*opener);
  const Site* end = plan.find(closer);
  return (start == nullptr || start->after.empty()) && (end == nullptr || end->before.empty());
}

Keep whitespace_to_keep(const EditPlan& plan, const SyntaxElement& element, std::optional<SyntaxKind> separator) {
  const auto past_separator = [&](Step step) {
    const auto next = step(element);
    return next && next->kind() == separator ? step(*next) : next;
  };
  const auto before = past_separator(code_sibling_before);
  const auto after = past_separator(code_sibling_after);
  if (!before) return Keep::Start;
  if (!after) return Keep::After;
  if (element.is_token()) return Keep::Wider;
  if (after->is_token()) return empties_brackets(plan, element, *after, separator) ? Keep::Neither : Keep::After;
  return before->is_token() ? Keep::Before : Keep::Wider;
}

/// As `a` does in `{- c -} a; b`, where the block would start further left without the comment.
bool leaves_its_column_to_another(const SyntaxNode& entry) {
  const std::optional<SyntaxElement> separator = code_sibling_after(entry);
  const auto next = separator && is_separator(*separator) ? code_sibling_after(*separator) : std::nullopt;
  return next && !own_indentation(*next) && is_pushed_by_comments(entry);
}

void take_comments_along(EditPlan& plan, const SyntaxNode& node) {
  Site& site = plan.change(node);
  std::vector<SyntaxToken> leading;
  std::vector<SyntaxToken> trailing;
  if (const auto first = comment_out_of_line(node)) plan.change(*first).space = space_in_line_with(node, *first);
  const bool leading_ones_stay = leaves_its_column_to_another(node);
  for (const Comment& comment : comments_around(node)) {
    Site& comment_site = plan.change(comment.token);
    if (comment_site.taken || (leading_ones_stay && comment.placement == Placement::Leading)) continue;
    comment_site.taken = true;
    (comment.placement == Placement::Leading ? leading : trailing).push_back(comment.token);
  }
  if (!site.moved) return;
  // The node's own comments stay nearest to it, so that its docs stay attached.
  site.leading.insert(site.leading.end(), leading.begin(), leading.end());
  site.trailing.insert(site.trailing.begin(), trailing.begin(), trailing.end());
}

/// An entry takes the separator that starts its line, else the one after it, else the last one before it.
void take_separator(EditPlan& plan, const SyntaxElement& entry, std::optional<SyntaxKind> kind) {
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
    const SyntaxElement entry = outermost_emptied(element);
    const std::optional<SyntaxKind> separator = list_style(entry, entry.kind()).separator;
    plan.change(element).keep = whitespace_to_keep(plan, entry, separator);
    take_separator(plan, entry, separator);
  }
  fit_insertions(plan);
}

}  // namespace holly::edit_detail
