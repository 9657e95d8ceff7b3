#include <holly/settings/detail/patterns.h>

#include <algorithm>
#include <array>
#include <ranges>
#include <span>
#include <utility>

namespace holly::settings_detail {
namespace {

using Bytes = std::bitset<256>;
using namespace std::string_view_literals;

/// Each class of `[[:name:]]`, as the first and last byte of each of its ranges.
constexpr std::array<std::pair<std::string_view, std::string_view>, 12> named_classes{{
    {"alnum", "09AZaz"},
    {"alpha", "AZaz"},
    {"blank", "\t\t  "},
    {"cntrl", "\0\x1F\x7F\x7F"sv},
    {"digit", "09"},
    {"graph", "!~"},
    {"lower", "az"},
    {"print", " ~"},
    {"punct", "!/:@[`{~"},
    {"space", "\t\n\r\r  "},
    {"upper", "AZ"},
    {"xdigit", "09AFaf"},
}};

bool take(std::string_view& text, char wanted) {
  if (!text.starts_with(wanted)) return false;
  text.remove_prefix(1);
  return true;
}

/// The next byte, which a backslash may escape.
std::optional<char> take_literal(std::string_view& text) {
  take(text, '\\');
  if (text.empty()) return std::nullopt;
  const char byte = text.front();
  text.remove_prefix(1);
  return byte;
}

Bytes byte_range(char first, char last) {
  Bytes bytes;
  for (unsigned byte = static_cast<unsigned char>(first); byte <= static_cast<unsigned char>(last); ++byte) {
    bytes.set(byte);
  }
  return bytes;
}

Bytes in_both_cases(Bytes bytes) {
  for (std::size_t upper = 'A', lower = 'a'; upper <= 'Z'; ++upper, ++lower) {
    if (bytes[upper] || bytes[lower]) bytes.set(upper).set(lower);
  }
  return bytes;
}

/// Takes `[:name:]`, and gives the name.
std::optional<std::string_view> take_class_name(std::string_view& text) {
  const std::size_t end = text.starts_with("[:") ? text.find(']') : std::string_view::npos;
  if (end == std::string_view::npos || end < 3 || text[end - 1] != ':') return std::nullopt;
  const std::string_view name = text.substr(2, end - 3);
  text.remove_prefix(end + 1);
  return name;
}

std::optional<Bytes> named_class(std::string_view name) {
  for (const auto& [known, ranges] : named_classes) {
    if (known != name) continue;
    Bytes bytes;
    for (std::size_t i = 0; i < ranges.size(); i += 2) bytes |= byte_range(ranges[i], ranges[i + 1]);
    return bytes;
  }
  return std::nullopt;
}

/// `a`, `a-z` or `[:digit:]`
std::optional<Bytes> take_member(std::string_view& text) {
  if (const std::optional<std::string_view> name = take_class_name(text)) return named_class(*name);
  const std::optional<char> first = take_literal(text);
  if (!first) return std::nullopt;
  const bool is_range = !text.starts_with("-]") && take(text, '-');
  const std::optional<char> last = is_range ? take_literal(text) : first;
  if (!last) return std::nullopt;
  // A range that runs backwards still holds its first byte.
  return byte_range(*first, *last).set(static_cast<unsigned char>(*first));
}

/// `?`, `[a-z]` or one byte
std::optional<Bytes> take_bytes(std::string_view& text, bool ignores_case) {
  if (take(text, '?')) return ~Bytes();
  Bytes bytes;
  bool is_complement = false;
  if (take(text, '[')) {
    is_complement = take(text, '!') || take(text, '^');
    do {
      const std::optional<Bytes> member = take_member(text);
      if (!member) return std::nullopt;
      bytes |= *member;
    } while (!take(text, ']'));
  } else {
    const std::optional<char> byte = take_literal(text);
    if (!byte) return std::nullopt;
    bytes = byte_range(*byte, *byte);
  }
  if (ignores_case) bytes = in_both_cases(bytes);
  return is_complement ? ~bytes : bytes;
}

bool at_segment_end(std::string_view text) { return text.empty() || text.starts_with('/') || text.starts_with("\\/"); }

/// A backslash keeps a space.
std::string_view without_trailing_spaces(std::string_view line) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == ' ') continue;
    if (line[i] == '\\') ++i;
    kept = i + 1;
  }
  return line.substr(0, kept);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
    end = std::min(text.find(separator, start), text.size());
    parts.push_back(text.substr(start, end - start));
  }
  return parts;
}

/// Whether `parts` match all of `items`, where a wild part takes any run of them and another takes one that it
/// `accepts`. On a mismatch only the latest wild part has to take more, so there is no deeper backtracking.
template <class Parts, class Items, class Accepts>
bool matches_all(const Parts& parts, const Items& items, Accepts accepts) {
  struct Place {
    std::size_t part;
    std::size_t item;
  };
  Place at{0, 0};
  std::optional<Place> after_wild;
  while (at.item < items.size()) {
    const bool has_part = at.part < parts.size();
    if (has_part && parts[at.part].is_wild) {
      ++at.part;
      after_wild = at;
    } else if (has_part && accepts(parts[at.part], items[at.item])) {
      at = {at.part + 1, at.item + 1};
    } else if (after_wild) {
      ++after_wild->item;
      at = *after_wild;
    } else {
      return false;
    }
  }
  while (at.part < parts.size() && parts[at.part].is_wild) ++at.part;
  return at.part == parts.size();
}

}  // namespace

std::optional<PatternList::Segment> PatternList::take_segment(std::string_view& text) const {
  Segment segment;
  while (!at_segment_end(text)) {
    if (take(text, '*')) {
      segment.steps.push_back({.is_wild = true});
    } else if (const std::optional<Bytes> bytes = take_bytes(text, ignores_case_)) {
      segment.steps.push_back({.bytes = *bytes});
    } else {
      return std::nullopt;
    }
  }
  segment.is_wild = segment.steps.size() > 1 && std::ranges::all_of(segment.steps, &Step::is_wild);
  return segment;
}

bool PatternList::add(std::string_view line) {
  line = without_trailing_spaces(line);
  if (line.empty() || line.starts_with('#')) return true;
  Pattern pattern;
  pattern.is_negated = take(line, '!');
  pattern.is_for_directories = line.ends_with('/');
  if (pattern.is_for_directories) line.remove_suffix(1);
  pattern.is_anchored = line.find('/') != std::string_view::npos;
  take(line, '/');
  do {
    std::optional<Segment> segment = take_segment(line);
    if (!segment) return false;
    pattern.segments.push_back(*std::move(segment));
  } while (take_literal(line));
  // `a/**` is all that is inside `a`, and not `a` itself.
  if (pattern.is_anchored && pattern.segments.back().is_wild) {
    pattern.segments.push_back({.steps = {{.is_wild = true}}});
  }
  patterns_.push_back(std::move(pattern));
  return true;
}

void PatternList::add_lines(std::string_view text) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (text.starts_with(byte_order_mark)) text.remove_prefix(byte_order_mark.size());
  for (const std::string_view line : split(text, '\n'))
    add(line.substr(0, line.size() - (line.ends_with('\r') ? 1 : 0)));
}

std::optional<bool> PatternList::excludes(std::string_view path, bool is_directory) const {
  if (empty()) return std::nullopt;
  const auto has_byte = [](const Step& step, char byte) { return step.bytes[static_cast<unsigned char>(byte)]; };
  const auto has_name = [&](const Segment& segment, std::string_view name) {
    return matches_all(segment.steps, name, has_byte);
  };
  const std::vector<std::string_view> names = split(path, '/');
  for (const Pattern& pattern : std::views::reverse(patterns_)) {
    if (pattern.is_for_directories && !is_directory) continue;
    const std::span<const std::string_view> judged = std::span(names).last(pattern.is_anchored ? names.size() : 1);
    if (matches_all(pattern.segments, judged, has_name)) return !pattern.is_negated;
  }
  return std::nullopt;
}

}  // namespace holly::settings_detail
