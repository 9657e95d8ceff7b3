#include <holly/cst/line_index.h>
#include <holly/cst/utf8.h>
#include <holly/syntax-kinds/check.h>

#include <algorithm>
#include <cstring>
#include <utility>

namespace holly {
namespace {

/// The offset of the next byte from `from` on that is not ASCII, eight bytes at a time.
std::size_t skip_ascii(std::string_view text, std::size_t from) {
  for (std::uint64_t word = 0; from + sizeof word <= text.size(); from += sizeof word) {
    std::memcpy(&word, text.data() + from, sizeof word);
    if ((word & 0x8080808080808080) != 0) break;
  }
  while (from < text.size() && static_cast<unsigned char>(text[from]) < 0x80) ++from;
  return from;
}

/// Puts `fresh` in place of the entries of `list` from `first` up to `last`, and gives the entries after them.
template <class T>
std::span<T> splice(std::vector<T>& list, std::ptrdiff_t first, std::ptrdiff_t last, const std::vector<T>& fresh) {
  if (last - first == std::ssize(fresh)) {
    std::ranges::copy(fresh, list.begin() + first);
  } else {
    list.insert(list.erase(list.begin() + first, list.begin() + last), fresh.begin(), fresh.end());
  }
  return {list.begin() + first + std::ssize(fresh), list.end()};
}

}  // namespace

std::uint32_t LineIndex::WideChar::start(ColumnUnit unit) const {
  if (unit == ColumnUnit::Bytes) return bytes;
  return unit == ColumnUnit::Characters ? characters : utf16;
}

std::uint32_t LineIndex::WideChar::width(ColumnUnit unit) const {
  if (unit == ColumnUnit::Bytes) return size;
  return unit == ColumnUnit::Utf16 && size == 4 ? 2 : 1;
}

LineIndex::LineIndex(std::string_view text) {
  find_lines(text);
  find_wide_characters(text);
}

void LineIndex::update(TextRange range, std::string_view text) {
  const std::uint32_t old_size = lines_.back().end;
  HOLLY_REQUIRE(range.start <= range.end && range.end <= old_size, "the range must lie in the indexed text");
  HOLLY_REQUIRE(text.size() >= old_size - range.size(), "the text must be the whole new text, not the inserted part");
  const auto lines_through = [this](std::uint32_t offset) {
    return std::ranges::upper_bound(lines_, offset, {}, &TextRange::start) - lines_.begin();
  };
  // Begin a byte early, since the edit may join an LF to the CR before it.
  const std::ptrdiff_t first = lines_through(std::max(range.start, 1U) - 1) - 1;
  const std::ptrdiff_t last = lines_through(range.end);
  const bool reaches_end = last == std::ssize(lines_);
  const TextRange old{lines_[first].start, reaches_end ? lines_.back().end : lines_[last].start};
  const auto size = static_cast<std::uint32_t>(text.size() + old.size() - lines_.back().end);
  LineIndex fresh(text.substr(old.start, size));
  if (!reaches_end) fresh.lines_.pop_back();

  // A distance back is a sum that wraps around.
  const auto distances = [&](ColumnUnit unit) {
    const std::uint32_t start = convert(old.start, ColumnUnit::Bytes, unit);
    const std::uint32_t end = start + fresh.convert(size, ColumnUnit::Bytes, unit);
    return std::pair(start, end - convert(old.end, ColumnUnit::Bytes, unit));
  };
  const auto [characters_before, more_characters] = distances(ColumnUnit::Characters);
  const auto [utf16_before, more_utf16] = distances(ColumnUnit::Utf16);
  const auto shift = [](std::span<TextRange> lines, std::span<WideChar> wide, WideChar by) {
    for (TextRange& line : lines) line = {line.start + by.bytes, line.end + by.bytes};
    for (WideChar& c : wide) c = {c.bytes + by.bytes, c.characters + by.characters, c.utf16 + by.utf16, c.size};
  };
  const auto wide_before = [this](std::uint32_t offset) {
    return std::ranges::lower_bound(wide_, offset, {}, &WideChar::bytes) - wide_.begin();
  };
  shift(fresh.lines_, fresh.wide_, {old.start, characters_before, utf16_before, 0});
  shift(splice(lines_, first, last, fresh.lines_),
        splice(wide_, wide_before(old.start), wide_before(old.end), fresh.wide_),
        {size - old.size(), more_characters, more_utf16, 0});
}

void LineIndex::find_lines(std::string_view text) {
  // `find` is the C library's vectorised memchr. Each result is kept until the scan passes it.
  std::size_t feed = text.find('\n');
  std::size_t carriage = text.find('\r');
  for (std::size_t start = 0;;) {
    if (feed < start) feed = text.find('\n', start);
    if (carriage < start) carriage = text.find('\r', start);
    const std::size_t end = std::min({feed, carriage, text.size()});
    lines_.push_back({static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(end)});
    if (end == text.size()) return;
    start = end + (end == carriage && feed == end + 1 ? 2 : 1);
  }
}

void LineIndex::find_wide_characters(std::string_view text) {
  for (std::size_t at = skip_ascii(text, 0); at < text.size();) {
    const std::uint32_t size = decode_utf8(text.substr(at)).size;
    if (size > 1) {
      const auto bytes = static_cast<std::uint32_t>(at);
      const WideChar last = wide_.empty() ? WideChar{0, 0, 0, 1} : wide_.back();
      const std::uint32_t narrow = bytes - last.bytes - last.size;
      wide_.push_back({bytes, last.characters + 1 + narrow, last.utf16 + last.width(ColumnUnit::Utf16) + narrow, size});
    }
    at = skip_ascii(text, at + size);
  }
}

std::uint32_t LineIndex::convert(std::uint32_t count, ColumnUnit from, ColumnUnit to) const {
  const auto after = std::ranges::upper_bound(wide_, count, {}, [from](const WideChar& c) { return c.start(from); });
  if (after == wide_.begin()) return count;
  const WideChar& last = *std::prev(after);
  const std::uint32_t end = last.start(from) + last.width(from);
  return count < end ? last.start(to) : last.start(to) + last.width(to) + (count - end);
}

TextRange LineIndex::line_range(std::uint32_t line) const {
  return line < lines_.size() ? lines_[line] : TextRange{lines_.back().end, lines_.back().end};
}

LineColumn LineIndex::position(std::uint32_t offset, ColumnUnit unit) const {
  const auto line = std::prev(std::ranges::upper_bound(lines_, offset, {}, &TextRange::start));
  const std::uint32_t column =
      convert(std::min(offset, line->end), ColumnUnit::Bytes, unit) - convert(line->start, ColumnUnit::Bytes, unit);
  return {static_cast<std::uint32_t>(line - lines_.begin()), column};
}

std::uint32_t LineIndex::offset(LineColumn position, ColumnUnit unit) const {
  const TextRange line = line_range(position.line);
  const std::uint32_t start = convert(line.start, ColumnUnit::Bytes, unit);
  const std::uint32_t width = convert(line.end, ColumnUnit::Bytes, unit) - start;
  return convert(start + std::min(position.column, width), unit, ColumnUnit::Bytes);
}

}  // namespace holly
