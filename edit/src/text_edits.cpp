#include "text_edits.h"

#include <algorithm>

namespace holly::edit_detail {
namespace {

std::int64_t growth_of(const TextEdit& edit) { return std::ssize(edit.text) - edit.range.size(); }

std::uint32_t shifted(std::uint32_t offset, std::int64_t by) { return static_cast<std::uint32_t>(offset + by); }

}  // namespace

OffsetMap::OffsetMap(std::span<const TextEdit> edits) : edits_(edits), growth_{0} {
  for (const TextEdit& edit : edits) growth_.push_back(growth_.back() + growth_of(edit));
}

TextRange OffsetMap::range_after(TextRange range) const {
  const auto ends_by_start = [range](const TextEdit& edit) { return edit.range.end <= range.start; };
  const auto starts_before_end = [range](const TextEdit& edit) { return edit.range.start < range.end; };
  const auto before = static_cast<std::size_t>(std::ranges::partition_point(edits_, ends_by_start) - edits_.begin());
  const auto inside =
      static_cast<std::size_t>(std::ranges::partition_point(edits_, starts_before_end) - edits_.begin());
  const std::uint32_t start = shifted(range.start, growth_[before]);
  return {start, std::max(start, shifted(range.end, growth_[inside]))};
}

std::vector<TextEdit> composed(std::span<const TextEdit> first, std::span<const TextEdit> second,
                               std::string_view result) {
  // Edits of either sort that touch in the text between the two steps become one.
  std::vector<TextEdit> edits;
  std::int64_t first_growth = 0;
  std::int64_t second_growth = 0;
  const auto next_of_first = [&] {
    return first.empty() ? UINT32_MAX : shifted(first.front().range.start, first_growth);
  };
  const auto next_of_second = [&] { return second.empty() ? UINT32_MAX : second.front().range.start; };
  while (!first.empty() || !second.empty()) {
    std::uint32_t end = std::min(next_of_first(), next_of_second());
    const std::uint32_t old_start = shifted(end, -first_growth);
    const std::uint32_t new_start = shifted(end, second_growth);
    while (std::min(next_of_first(), next_of_second()) <= end) {
      if (next_of_first() <= end) {
        end = std::max(end, shifted(next_of_first(), std::ssize(first.front().text)));
        first_growth += growth_of(first.front());
        first = first.subspan(1);
      } else {
        end = std::max(end, second.front().range.end);
        second_growth += growth_of(second.front());
        second = second.subspan(1);
      }
    }
    const std::string_view text = result.substr(new_start, shifted(end, second_growth) - new_start);
    edits.push_back({{old_start, shifted(end, -first_growth)}, std::string(text)});
  }
  return edits;
}

}  // namespace holly::edit_detail
