#include "closers.h"

#include <holly/cst/detail/splice.h>
#include <holly/lexer/byte_set.h>
#include <holly/lexer/detail/scan.h>

#include <algorithm>

#include "patch.h"

namespace holly::parser_detail {
namespace {

constexpr std::string_view whitespace_bytes = " \t\r\n";

/// A few KiB of `range`, from its start to a place before whitespace, or all of it.
std::string read_stretch(const EditedText& text, TextRange range) {
  for (std::uint32_t size = 4 << 10;; size *= 2) {
    if (range.size() <= size) return text.slice(range);
    std::string bytes = text.slice({range.start, range.start + size});
    const std::size_t space = bytes.find_last_of(whitespace_bytes);
    if (space == std::string::npos || space == 0) continue;
    bytes.resize(space);
    return bytes;
  }
}

}  // namespace

std::string EditedText::slice(TextRange range) const {
  const std::uint32_t typed_end = edit.range.start + static_cast<std::uint32_t>(edit.text.size());
  const auto part_in = [range](std::uint32_t start, std::uint32_t end) {
    return TextRange{std::clamp(range.start, start, end) - start, std::clamp(range.end, start, end) - start};
  };
  const TextRange typed = part_in(edit.range.start, typed_end);
  const TextRange later = part_in(typed_end, size());
  std::string bytes;
  append_text(root_slot(tree), part_in(0, edit.range.start), bytes);
  bytes.append(edit.text, typed.start, typed.size());
  append_text(root_slot(tree), {edit.range.end + later.start, edit.range.end + later.end}, bytes);
  return bytes;
}

CloserIndex CloserIndex::after(const TextEdit& edit) const {
  const Shift shift(edit.range.end, edit);
  CloserIndex index = *this;
  for (Table& table : index.tables_) {
    std::erase_if(table.stretches, [&](const Stretch& stretch) { return stretch.range.touches(edit.range); });
    for (Stretch& stretch : table.stretches) stretch.range = shift(stretch.range);
  }
  return index;
}

bool CloserIndex::may_close(const EditedText& text, std::uint32_t start, const Enclosure& enclosure) {
  const auto can_be_indexed = [](std::string_view delimiter) {
    return !delimiter.empty() && delimiter.find_first_of(whitespace_bytes) == std::string_view::npos;
  };
  if (!can_be_indexed(enclosure.closer) || (enclosure.nests && !can_be_indexed(enclosure.opener))) return true;

  std::vector<Stretch>& known = stretches_for(enclosure);
  std::uint32_t offset = start + static_cast<std::uint32_t>(enclosure.opener.size());
  auto next = std::ranges::lower_bound(known, offset, {}, [](const Stretch& stretch) { return stretch.range.start; });
  const auto take_stretch = [&] {
    if (next != known.end() && next->range.start == offset) return *next++;
    const std::string bytes = read_stretch(text, {offset, next == known.end() ? text.size() : next->range.start});
    const Stretch stretch = measure(bytes, offset, enclosure);
    const bool is_unknown = next == known.begin() || next[-1].range.end <= offset;
    if (is_unknown && bytes::whitespace.contains(bytes.front())) next = known.insert(next, stretch) + 1;
    return stretch;
  };
  for (std::int32_t depth = 1; offset < text.size();) {
    const Stretch stretch = take_stretch();
    if (depth + stretch.lowest_depth <= 0) return true;
    depth += stretch.final_depth;
    offset = stretch.range.end;
  }
  return false;
}

/// Counts as `Lexer::skip_nested` does.
CloserIndex::Stretch CloserIndex::measure(std::string_view text, std::uint32_t start, const Enclosure& enclosure) {
  Stretch stretch{{start, start + static_cast<std::uint32_t>(text.size())}};
  const char closing = enclosure.closer.front();
  const char opening = enclosure.nests ? enclosure.opener.front() : closing;
  for (;;) {
    text.remove_prefix(scan::find_any(text, opening, closing, closing, closing));
    if (text.empty()) return stretch;
    if (text.starts_with(enclosure.closer)) {
      stretch.lowest_depth = std::min(stretch.lowest_depth, --stretch.final_depth);
      text.remove_prefix(enclosure.closer.size());
    } else if (enclosure.nests && text.starts_with(enclosure.opener)) {
      ++stretch.final_depth;
      text.remove_prefix(enclosure.opener.size());
    } else {
      text.remove_prefix(1);
    }
  }
}

std::vector<CloserIndex::Stretch>& CloserIndex::stretches_for(Enclosure enclosure) {
  if (!enclosure.nests) enclosure.opener.clear();
  // Each key of a heredoc's word makes a new closer, so the oldest are forgotten.
  constexpr std::size_t most_tables = 4;
  const auto found = std::ranges::find(tables_, enclosure, &Table::enclosure);
  if (found != tables_.end()) return found->stretches;
  if (tables_.size() == most_tables) tables_.erase(tables_.begin());
  tables_.push_back({std::move(enclosure)});
  return tables_.back().stretches;
}

}  // namespace holly::parser_detail
