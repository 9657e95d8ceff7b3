#include "plan.h"

#include <holly/cst/detail/trivia.h>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace holly::edit_detail {
namespace {

bool in_same_tree(const SyntaxElement& element, const SyntaxTree& tree) {
  return Access::position(element).table == Access::position(tree.root()).table;
}

}  // namespace

Error error_at(std::string_view problem, const SyntaxElement& where) {
  return {fmt::format("{}: {}@{}..{}", problem, where.info().name, where.range().start, where.range().end)};
}

EditPlan::EditPlan(SyntaxTree tree)
    : tree_(std::move(tree)),
      sites_{{.number = no_site}, {.number = above_mark}, {.number = above_change, .holds_changes = true}} {}

bool EditPlan::is_in_tree(const SyntaxElement& element) const { return in_same_tree(element, tree_); }

const Site* EditPlan::find(const SyntaxElement& element) const {
  const std::uint32_t number = site_numbers_.at(element);
  return number == no_site ? nullptr : &sites_[number];
}

Site& EditPlan::own_site(const SyntaxElement& element) {
  std::uint32_t& number = site_numbers_[element];
  if (number <= above_change) {
    sites_.emplace_back().holds_changes = number == above_change;
    sites_.back().number = number = static_cast<std::uint32_t>(sites_.size() - 1);
  }
  return sites_[number];
}

Site& EditPlan::change(const SyntaxElement& element) {
  for (const SyntaxNode ancestor : element.ancestors()) {
    std::uint32_t& number = site_numbers_[ancestor];
    if (sites_[number].holds_changes) break;
    number = std::max(number, above_change);
    sites_[number].holds_changes = true;
  }
  return own_site(element);
}

Site& EditPlan::take(const SyntaxElement& element, bool moved) {
  Site& site = change(element);
  if (site.taken || (!moved && site.is_replaced())) fail("two edits overlap", element);
  site.taken = true;
  site.moved = moved;
  return site;
}

Site& EditPlan::fill(const SyntaxElement& element) {
  Site& site = change(element);
  if (site.is_replaced() || (site.taken && !site.moved)) fail("two edits overlap", element);
  return site;
}

void EditPlan::keep_alive(const SyntaxElement& element) {
  if (is_in_tree(element) || (!other_trees_.empty() && in_same_tree(element, other_trees_.back()))) return;
  other_trees_.push_back(element.tree());
}

Piece EditPlan::copy(const SyntaxElement& element) {
  if (&element.language() != &tree_.language()) fail("an element of another language cannot be inserted", element);
  if (is_whitespace(element)) fail("whitespace cannot be inserted; set a delta", element);
  keep_alive(element);
  return {element, false};
}

Mark EditPlan::mark(const SyntaxElement& element) {
  keep_alive(element);
  for (const SyntaxNode ancestor : element.ancestors()) {
    std::uint32_t& number = site_numbers_[ancestor];
    if (number != no_site) break;
    number = above_mark;
  }
  const Mark mark{mark_count_++};
  own_site(element).marks.push_back(mark);
  return mark;
}

bool EditPlan::accept(const SyntaxElement& target) {
  if (!is_in_tree(target)) {
    fail("an edit names an element of another tree", target);
  } else if (!target.parent()) {
    fail("the root cannot be edited as a whole", target);
  } else if (is_whitespace(target)) {
    fail("whitespace cannot be edited; set a delta", target);
  } else if (!std::exchange(own_site(target).is_target, true)) {
    targets_.push_back(target);
  }
  return !error_;
}

void EditPlan::fail(std::string_view problem, const SyntaxElement& where) {
  if (!error_) error_ = error_at(problem, where);
}

}  // namespace holly::edit_detail
