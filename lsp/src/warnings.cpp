#include "warnings.h"

#include <holly/cst/comments.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "navigation.h"

namespace holly::lsp {
namespace {

/// Where `range` is after `edit`. An end inside the replaced text moves outwards.
TextRange moved(TextRange range, const TextEdit& edit) {
  const auto new_end = static_cast<std::uint32_t>(edit.range.start + edit.text.size());
  const auto move = [&](std::uint32_t offset, std::uint32_t inside) {
    if (offset < edit.range.start) return offset;
    return offset > edit.range.end ? offset - edit.range.end + new_end : inside;
  };
  return {move(range.start, edit.range.start), move(range.end, new_end)};
}

/// `range` with the trivia on both sides of it. What a doc comment attaches to depends on the code next to it.
TextRange with_neighbours(const SyntaxNode& root, TextRange range) {
  const auto before = range.start == 0 ? std::nullopt : code_up_to(root.token_at(range.start - 1));
  const auto after = code_from(root.token_at(range.end));
  return {before ? before->range().start : 0, after ? after->range().end : root.range().end};
}

TextRange with_top_level_nodes(const SyntaxNode& root, TextRange range) {
  const std::vector<SyntaxNode> nodes = top_level_nodes(root, range);
  if (nodes.empty()) return range;
  return {std::min(range.start, nodes.front().range().start), std::max(range.end, nodes.back().range().end)};
}

std::uint32_t start_of(const Diagnostic* warning) { return warning->range.start; }

/// Drops the warnings that are stale, and adds those `found` in the text from `start` on.
void renew(std::vector<Diagnostic>& warnings, std::uint32_t start, const auto& is_stale,
           std::vector<Diagnostic> found) {
  std::erase_if(warnings, is_stale);
  const auto place =
      std::ranges::partition_point(warnings, [start](const Diagnostic& w) { return w.range.start < start; });
  warnings.insert(place, std::make_move_iterator(found.begin()), std::make_move_iterator(found.end()));
}

void renew_detached(std::vector<Diagnostic>& warnings, const Parse& parse, TextRange range) {
  std::vector<Diagnostic> found;
  for (const DetachedDoc& doc : detached_docs(parse.tree(), range)) {
    if (doc.range.touches(range)) found.push_back(doc.diagnostic());
  }
  renew(warnings, range.start, [range](const Diagnostic& old) { return old.range.touches(range); }, std::move(found));
}

void renew_matches(std::vector<Diagnostic>& warnings, const Parse& parse, const Lint& lint, TextRange changed) {
  std::vector<Diagnostic> found;
  for (const patterns::Match& match : lint.matches_around(parse, changed))
    found.push_back(warning_of(match, parse.tree()));
  const TextRange range = with_top_level_nodes(parse.root(), changed);
  // A match that an edit has deleted is left with an empty range.
  const auto is_stale = [range](const Diagnostic& old) { return old.range.empty() || range.contains(old.range.start); };
  renew(warnings, range.start, is_stale, std::move(found));
}

}  // namespace

std::vector<SyntaxNode> top_level_nodes(const SyntaxNode& root, TextRange range) {
  std::optional<SyntaxElement> child = root.token_at(range.start - std::min(range.start, 1U));
  while (child && child->parent() != root) child = child->parent();
  std::vector<SyntaxNode> nodes;
  for (; child && child->range().start <= range.end; child = child->next_sibling()) {
    if (child->is_node()) nodes.push_back(*child->as_node());
  }
  return nodes;
}

std::vector<patterns::Match> Lint::matches_around(const Parse& parse, TextRange range) const {
  if (rules == nullptr) return {};
  patterns::SearchOptions in_range = options;
  in_range.range = with_top_level_nodes(parse.root(), range);
  return patterns::search(*rules, parse, in_range);
}

Diagnostic warning_of(const patterns::Match& match, const SyntaxTree& tree) {
  return {Severity::Warning, match.rule->id, match.range, patterns::message_for(match, tree)};
}

void Warnings::follow(const TextEdit& edit, const Reparse& reparsed) {
  for (Diagnostic& warning : detached_) warning.range = moved(warning.range, edit);
  for (Diagnostic& warning : matches_) warning.range = moved(warning.range, edit);
  if (unchecked_) unchecked_ = moved(*unchecked_, edit);
  mark_unchecked(moved(edit.range, edit));
  for (const TextRange range : reparsed.changed) mark_unchecked(range);
}

void Warnings::mark_unchecked(TextRange range) {
  const TextRange old = unchecked_.value_or(range);
  unchecked_ = {std::min(old.start, range.start), std::max(old.end, range.end)};
}

std::vector<const Diagnostic*> Warnings::first(std::size_t most, const Parse& parse, const Lint& lint) {
  if (!std::exchange(was_searched_, true)) unchecked_ = parse.root().range();
  if (const std::optional<TextRange> range = std::exchange(unchecked_, std::nullopt)) {
    renew_detached(detached_, parse, with_neighbours(parse.root(), *range));
    if (lint.rules != nullptr) renew_matches(matches_, parse, lint, *range);
  }
  std::vector<const Diagnostic*> found;
  for (const std::vector<Diagnostic>* list : {&detached_, &matches_}) {
    for (std::size_t i = 0; i < std::min(list->size(), most); ++i) found.push_back(&(*list)[i]);
  }
  std::ranges::stable_sort(found, {}, start_of);
  found.resize(std::min(found.size(), most));
  return found;
}

}  // namespace holly::lsp
