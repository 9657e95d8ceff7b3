#include "holdings.h"

#include <holly/cst/detail/comment_run.h>
#include <holly/cst/detail/trivia.h>

#include <algorithm>
#include <set>
#include <unordered_set>

namespace holly::edit_detail {
namespace {

std::uint32_t start_of_part(const SnippetData* part) { return part->model->range().start; }

/// The element after `element` in pre-order that is not inside it, short of the end of `run`.
std::optional<SyntaxElement> next_within(SyntaxElement element, const SiblingRun& run) {
  if (element.range().end >= run.range().end) return std::nullopt;
  while (!element.next_sibling()) element = *element.parent();
  return element.next_sibling();
}

/// The comments that `filler` brings from other trees. One with the same text in the hole is taken to be among them.
std::multiset<std::string_view> comments_brought_by(const SnippetData& filler, const SiblingRun& hole) {
  std::multiset<std::string_view> texts;
  for (std::vector<const SnippetData*> pending{&filler}; !pending.empty();) {
    const SnippetData& data = *pending.back();
    pending.pop_back();
    if (!data.model || tree_identity(data.model->first) == tree_identity(hole.first)) continue;
    for (const SnippetData::Fill& fill : data.fills) pending.push_back(&data_of(fill.filler));
    const std::optional<SyntaxNode> node = data.model->is_single() ? data.model->first.as_node() : std::nullopt;
    for (const Comment& comment : node ? comments_in(*node) : std::vector<Comment>())
      texts.insert(comment.token.text());
  }
  return texts;
}

}  // namespace

Holdings::Holdings(const EditPlan& plan, const SiblingRun& target, const Snippet& snippet, bool keeps_every_comment)
    : plan_(plan), target_(target), keeps_every_comment_(keeps_every_comment) {
  std::vector<Hole> holes = find_holes(snippet);
  std::ranges::sort(kept_gaps_);
  for (Hole& hole : holes) rescue_comments(hole);
}

std::vector<Holdings::Hole> Holdings::find_holes(const Snippet& snippet) {
  std::vector<Hole> holes{{target_, &data_of(snippet)}};
  std::unordered_set<const SnippetData*> seen;
  for (std::vector<std::pair<const SnippetData*, std::size_t>> pending{{&data_of(snippet), 0}}; !pending.empty();) {
    const auto [part, hole] = pending.back();
    pending.pop_back();
    const bool is_held = holds(*part);
    if (is_held && lies_within(*part->model, holes[hole].run)) holes[hole].parts.push_back(part);
    if (is_held && !seen.insert(part).second) continue;
    if (is_held) held_.emplace(rank_of(part->model->first), *part->model);
    for (const SnippetData::KeptGap& gap : part->gaps) {
      if (plan_.is_in_tree(gap.old)) kept_gaps_.push_back(gap.old.range().start);
    }
    for (const SnippetData::Fill& fill : part->fills) {
      if (is_held) holes.push_back({fill.hole, &data_of(fill.filler)});
      pending.emplace_back(&data_of(fill.filler), is_held ? holes.size() - 1 : hole);
    }
  }
  return holes;
}

std::optional<SyntaxElement> Holdings::end_of_held_run(const SyntaxElement& element, const Hole& hole) const {
  std::optional<SyntaxElement> last;
  const auto [first, end] = held_.equal_range(rank_of(element));
  for (auto each = first; each != end; ++each) {
    const SiblingRun& run = each->second;
    if (lies_within(run, hole.run) && (!last || run.range().end > last->range().end)) last = run.last;
  }
  return last;
}

void Holdings::rescue_comments(Hole& hole) {
  if (hole.run.first.is_token() && hole.run.is_single()) return;
  std::ranges::stable_sort(hole.parts, {}, start_of_part);
  const bool keeps_all = keeps_every_comment_ || !hole.parts.empty();
  std::optional<std::multiset<std::string_view>> brought;
  CommentRun trivia;
  for (std::optional<SyntaxElement> element = hole.run.first; element;) {
    const Site* site = element == hole.run.first ? nullptr : plan_.find(*element);
    const std::optional<SyntaxElement> held_until = end_of_held_run(*element, hole);
    if (element->is_node() && !held_until && (site == nullptr || !site->moved) && !element->range().empty()) {
      element = element->as_node()->first_child();
      continue;
    }
    const SyntaxElement here = *std::exchange(element, next_within(held_until.value_or(*element), hole.run));
    if (!here.is_trivia() || is_whitespace(here) || here.range().start < trivia.end()) continue;
    trivia.read(*here.as_token());
    if (std::ranges::binary_search(kept_gaps_, trivia.end())) continue;
    for (const CommentRun::Entry& entry : trivia.entries()) {
      const Site* own = plan_.find(entry.token);
      const bool is_of_target = entry.comment && entry.comment->owner == hole.run.first;
      if ((own != nullptr && own->taken) || !(keeps_all || is_of_target)) continue;
      if (!brought) brought = comments_brought_by(*hole.filler, hole.run);
      if (const auto twin = brought->find(entry.token.text()); twin != brought->end()) {
        brought->erase(twin);
      } else if (entry.token.info().category == Category::Comment) {
        rescue(*entry.comment, hole);
      } else if (keeps_all && !obstacle_) {
        obstacle_ = entry.token;
      }
    }
  }
}

void Holdings::rescue(const Comment& comment, const Hole& hole) {
  const auto next = std::ranges::lower_bound(hole.parts, comment.token.range().start, {}, start_of_part);
  const bool has_next = next != hole.parts.end();
  const bool has_previous = next != hole.parts.begin();
  const bool leads = hole.parts.empty() ? comment.placement == Placement::Leading
                                        : has_next && (comment.placement == Placement::Leading || !has_previous);
  const SnippetData* part = hole.parts.empty() ? hole.filler : leads ? *next : *std::prev(next);
  Comments& comments = comments_[{rank_of(hole.run.first), part}];
  (leads && part->model ? comments.leading : comments.trailing).push_back(comment.token);
}

Holdings::Comments Holdings::take_comments(const SiblingRun& hole, const SnippetData& part) {
  auto found = comments_.extract({rank_of(hole.first), &part});
  return found ? std::move(found.mapped()) : Comments();
}

bool Holdings::claim(const SiblingRun& hole, TextRange range) {
  const auto [found, is_new] = claimed_.emplace(std::pair(rank_of(hole.first), range.start), range.end);
  return is_new || found->second != range.end;
}

}  // namespace holly::edit_detail
