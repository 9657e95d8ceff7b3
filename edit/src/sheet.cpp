#include "sheet.h"

#include <holly/cst/anchors.h>
#include <holly/cst/detail/trivia.h>
#include <holly/cst/utf8.h>

#include <algorithm>

#include "lists.h"
#include "runs.h"

namespace holly::edit_detail {

using namespace detail;

Sheet::Sheet(const SiblingRun& run, std::optional<std::uint32_t> start_column)
    : run_(run),
      tab_width_(run.first.language().layout.tab_width),
      text_(text_of(run)),
      line_starts_{run.range().start},
      indentations_{0},
      minima_{no_code} {
  for (std::uint32_t i = 0; i < text_.size(); ++i) {
    if (text_[i] == '\t' || static_cast<unsigned char>(text_[i]) >= 0x80) odd_bytes_.push_back(run.range().start + i);
  }
  start_column_ = start_column.value_or(0);
  if (!has_line_end(text_)) return;

  if (!start_column) start_column_ = column_of(run.first);
  indentations_.front() = column_after(0, line_indentation(run.first), tab_width_);
  for (auto token = run.first.first_token(); token; token = token->next_token()) {
    read(*token);
    if (token->range().end >= run.range().end) break;
  }
  const std::size_t lines = minima_.size();
  minima_.insert(minima_.begin(), lines, no_code);
  for (std::size_t i = lines - 1; i > 0; --i) minima_[i] = std::min(minima_[2 * i], minima_[2 * i + 1]);
}

void Sheet::read(const SyntaxToken& token) {
  const std::string_view text = token.text();
  if (!has_line_end(text)) return;
  for (TextRange end = find_line_end(text); !end.empty(); end = find_line_end(text, end.end)) {
    if (first_line_end_.empty() && is_whitespace(token)) first_line_end_ = text.substr(end.start, end.size());
    line_starts_.push_back(token.range().start + end.end);
    indentations_.push_back(indentations_.back());
    minima_.push_back(no_code);
  }
  if (!is_whitespace(token)) return;
  indentations_.back() = column_after(0, last_line(text), tab_width_);
  const std::optional<SyntaxElement> next = token.next_sibling();
  if (next && !next->is_trivia()) minima_.back() = indentations_.back();
}

bool Sheet::covers(const SiblingRun& run) const {
  return tree_identity(run.first) == tree_identity(run_.first) && run_.range().contains(run.range());
}

std::size_t Sheet::line_at(std::uint32_t offset) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin()) - 1;
}

std::uint32_t Sheet::column_at(std::uint32_t offset) const {
  const std::size_t line = line_at(offset);
  const std::uint32_t start = line_starts_[line];
  const std::uint32_t column = line == 0 ? start_column_ : 0;
  const auto odd = std::ranges::lower_bound(odd_bytes_, start);
  if (odd == odd_bytes_.end() || *odd >= offset) return column + (offset - start);
  return column_after(column, std::string_view(text_).substr(start - run_.range().start, offset - start), tab_width_);
}

std::uint32_t Sheet::least_indentation(std::size_t first_line, std::size_t end_line) const {
  const std::size_t lines = line_starts_.size();
  std::uint32_t least = no_code;
  for (std::size_t low = first_line + lines, high = end_line + lines; low < high; low /= 2, high /= 2) {
    if (low % 2 == 1) least = std::min(least, minima_[low++]);
    if (high % 2 == 1) least = std::min(least, minima_[--high]);
  }
  return least;
}

Shape Sheet::shape_of(const SiblingRun& run) const {
  const std::size_t first_line = line_at(run.range().start);
  Shape shape{column_at(run.range().start), indentations_[first_line]};
  const std::uint32_t least = least_indentation(first_line + 1, line_at(run.range().end) + 1);
  if (least != no_code) shape.least_indentation = least;
  return shape;
}

bool Sheet::has_line_end_other_than(std::string_view line_end) const {
  return !first_line_end_.empty() && first_line_end_ != line_end;
}

}  // namespace holly::edit_detail
