#include "source.h"

#include <holly/cst/detail/trivia.h>
#include <holly/cst/utf8.h>

#include <algorithm>

namespace holly::edit_detail {

std::optional<SyntaxToken> Reader::token_before(std::uint32_t end) const {
  if (offset_ >= std::min(end, model().range().end)) return std::nullopt;
  return last_ ? last_->next_token() : model().first.first_token();
}

void Reader::pass(const SyntaxElement& element, std::string_view tail) {
  skip_to_end_of(element, column_after(column_, tail, element.language().layout.tab_width));
}

void Reader::skip_to_end_of(const SyntaxElement& element, std::uint32_t column) {
  last_ = element;
  offset_ = element.range().end;
  column_ = column;
}

void Reader::leave(const SyntaxElement& node) {
  if (offset_ == node.range().end) last_ = node;
}

const SnippetData::Fill* Reader::take_fill(const SyntaxElement& element) {
  const auto& fills = snippet_->fills;
  // A hole inside something that an edit took away is never come to.
  while (next_fill_ < fills.size() && fills[next_fill_].hole.range().start < element.range().start) ++next_fill_;
  return next_fill_ < fills.size() && fills[next_fill_].hole.first == element ? &fills[next_fill_++] : nullptr;
}

const SnippetData::KeptGap* Reader::take_gap(const SyntaxElement& element) {
  const auto& gaps = snippet_->gaps;
  while (next_gap_ < gaps.size() && gaps[next_gap_].offset < element.range().start) ++next_gap_;
  return next_gap_ < gaps.size() && gaps[next_gap_].offset == element.range().start ? &gaps[next_gap_++] : nullptr;
}

bool Reader::has_changes_in(const SyntaxElement& node) const {
  const std::uint32_t end = node.range().end;
  return (next_fill_ < snippet_->fills.size() && snippet_->fills[next_fill_].hole.range().start < end) ||
         (next_gap_ < snippet_->gaps.size() && snippet_->gaps[next_gap_].offset < end);
}

bool Reader::has_only_empty_holes_after(const SyntaxElement& separator) const {
  std::optional<SyntaxElement> next = code_sibling_after(separator);
  for (std::size_t i = next_fill_; i < snippet_->fills.size(); ++i) {
    const SnippetData::Fill& fill = snippet_->fills[i];
    if (fill.hole.first != next || data_of(fill.filler).model) return false;
    next = code_sibling_after(fill.hole.last);
    if (!next || next->kind() != separator.kind()) return true;
    next = code_sibling_after(*next);
  }
  return false;
}

}  // namespace holly::edit_detail
