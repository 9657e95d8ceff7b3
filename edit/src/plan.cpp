#include "plan.h"

#include <holly/cst/detail/trivia.h>

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <utility>

namespace holly::edit_detail {
namespace {

std::uint32_t fresh_first_mark() {
  // Steps of 2^32 over the golden ratio keep any two plans' numbers far apart.
  static std::atomic<std::uint32_t> next = 0;
  return next.fetch_add(0x9E3779B9U, std::memory_order_relaxed);
}

}  // namespace

Diagnostic error_at(std::string_view problem, const SyntaxElement& where) {
  return {.code = "edit",
          .range = where.range(),
          .message = fmt::format("{}: {}@{}..{}", problem, where.info().name, where.range().start, where.range().end)};
}

bool is_gone(const EditPlan& plan, const SyntaxElement& element) {
  const Site* site = plan.find(element);
  return site != nullptr && site->leaves_hole();
}

std::optional<SyntaxElement> separator_beside(const EditPlan& plan, const SyntaxElement& entry, Step step) {
  const auto next = step(entry);
  return next && is_separator(*next) && !is_gone(plan, *next) ? next : std::nullopt;
}

std::optional<SyntaxElement> staying_neighbour(const EditPlan& plan, const SyntaxElement& element, Step step,
                                               std::optional<SyntaxKind> separator) {
  auto next = step(element);
  while (next && (is_gone(plan, *next) || next->kind() == separator)) next = step(*next);
  return next;
}

EditPlan::EditPlan(SyntaxTree tree, const EditOptions& options)
    : tree_(std::move(tree)),
      options_(options),
      sites_{{.number = no_site}, {.number = above_mark}, {.number = above_change, .holds_changes = true}},
      first_mark_(fresh_first_mark()) {}

bool EditPlan::is_in_tree(const SyntaxElement& element) const { return is_in(tree_, element); }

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
  const bool is_filled = site.successor || site.text || site.substitutions.contains(element.range().end);
  if (is_filled || (site.taken && !site.moved)) fail("two edits overlap", element);
  return site;
}

void EditPlan::substitute(const SiblingRun& target, Piece piece, bool keeps_every_comment) {
  Site& site = change(target.first);
  const Substitution substitution{target, std::move(piece), keeps_every_comment, substitution_count_++};
  const bool is_new = site.substitutions.emplace(target.range().end, substitution).second;
  const bool is_filled = site.successor || (site.text && target.is_single());
  if (!is_new || is_filled || (site.taken && !site.moved)) fail("two edits overlap", target.first);
}

void EditPlan::keep_alive(const SyntaxElement& element) {
  if (is_in_tree(element) || (!other_trees_.empty() && is_in(other_trees_.back(), element))) return;
  other_trees_.push_back(element.tree());
}

Piece EditPlan::copy(const SyntaxElement& element) {
  if (&element.language() != &tree_.language()) fail("an element of another language cannot be inserted", element);
  if (is_whitespace(element)) fail("whitespace cannot be inserted; set a delta", element);
  keep_alive(element);
  return {is_in_tree(element) ? Snippet(element) : snippet_of(element), element};
}

Mark EditPlan::mark(const SyntaxElement& element) {
  keep_alive(element);
  for (const SyntaxNode ancestor : element.ancestors()) {
    std::uint32_t& number = site_numbers_[ancestor];
    if (number != no_site) break;
    number = above_mark;
  }
  own_site(element).marks.push_back(mark_count_);
  return Mark{first_mark_ + mark_count_++};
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
