#include <fmt/format.h>
#include <holly/cst/detail/splice.h>
#include <holly/fmt/diff.h>

#include <algorithm>
#include <vector>

// As for `patch`, only LF ends a line here, and a line includes it.

namespace holly {
namespace {

constexpr std::size_t context_lines = 3;

/// The whole lines from `start` to `end` of the old text become `lines`.
struct Change {
  std::size_t start;
  std::size_t end;
  std::string lines;
};

std::size_t start_of_line(std::string_view text, std::size_t offset) { return text.substr(0, offset).rfind('\n') + 1; }

std::size_t end_of_line(std::string_view text, std::size_t offset) {
  const std::size_t line_feed = text.find('\n', offset);
  return line_feed == std::string_view::npos ? text.size() : line_feed + 1;
}

std::string_view first_line(std::string_view text) { return text.substr(0, end_of_line(text, 0)); }

/// `text` must not be empty.
std::string_view last_line(std::string_view text) { return text.substr(start_of_line(text, text.size() - 1)); }

std::size_t count_lines(std::string_view text) {
  const bool has_open_line = !text.empty() && text.back() != '\n';
  return static_cast<std::size_t>(std::ranges::count(text, '\n')) + (has_open_line ? 1 : 0);
}

/// Takes the edits that share lines with the first one off the front of `edits`, and applies them to those lines.
Change take_change(std::string_view text, std::span<const TextEdit>& edits) {
  const std::size_t start = start_of_line(text, edits.front().range.start);
  Change change{start, start, {}};
  std::size_t copied = start;
  do {
    const TextEdit& edit = edits.front();
    change.lines.append(text.substr(copied, edit.range.start - copied)).append(edit.text);
    copied = edit.range.end;
    if (copied >= change.end) change.end = end_of_line(text, copied);
    edits = edits.subspan(1);
  } while (!edits.empty() && (edits.front().range.start < change.end || change.end == text.size()));
  change.lines += text.substr(copied, change.end - copied);
  return change;
}

/// `change` without the lines at either end that stay the same.
Change trimmed(std::string_view text, const Change& change) {
  std::string_view before = text.substr(change.start, change.end - change.start);
  std::string_view after = change.lines;
  while (!before.empty() && first_line(before) == first_line(after)) {
    after.remove_prefix(first_line(before).size());
    before.remove_prefix(first_line(before).size());
  }
  const std::size_t start = change.end - before.size();
  while (!before.empty() && !after.empty() && last_line(before) == last_line(after)) {
    after.remove_suffix(last_line(before).size());
    before.remove_suffix(last_line(before).size());
  }
  return {start, start + before.size(), std::string(after)};
}

std::vector<Change> changed_lines(std::string_view text, std::span<const TextEdit> edits) {
  std::vector<Change> changes;
  while (!edits.empty()) {
    Change change = trimmed(text, take_change(text, edits));
    if (change.start == change.end && change.lines.empty()) continue;
    if (!changes.empty() && changes.back().end == change.start) {
      changes.back().end = change.end;
      changes.back().lines += change.lines;
    } else {
      changes.push_back(std::move(change));
    }
  }
  return changes;
}

/// A path as `patch` reads it: a tab ends one with spaces, and C's quoting carries any other awkward character.
std::string header_name(std::string_view path) {
  const auto needs_escape = [](unsigned char c) { return c < ' ' || c == 0x7F || c == '"' || c == '\\'; };
  if (std::ranges::none_of(path, needs_escape) && !path.starts_with(' ') && !path.ends_with(' ')) {
    return std::string(path) + (path.find(' ') == std::string_view::npos ? "" : "\t");
  }
  std::string name = "\"";
  for (const char c : path) name += needs_escape(c) ? fmt::format("\\{:03o}", static_cast<int>(c)) : std::string(1, c);
  return name + '"';
}

class HunkWriter {
 public:
  HunkWriter(std::string_view text, std::string& out) : text_(text), out_(out) {}

  /// Writes the hunk that begins with the first of `changes`, and gives those that are left.
  std::span<const Change> write_hunk(std::span<const Change> changes) {
    std::size_t at = context_before(changes.front().start);
    const std::size_t skipped = count_lines(between(written_, at));
    old_ = {old_.before + old_.count + skipped, 0};
    new_ = {new_.before + new_.count + skipped, 0};
    body_.clear();
    do {
      const Change& change = changes.front();
      add_lines(' ', between(at, change.start));
      add_lines('-', between(change.start, change.end));
      add_lines('+', change.lines);
      at = change.end;
      changes = changes.subspan(1);
    } while (!changes.empty() && count_lines(between(at, changes.front().start)) <= 2 * context_lines);
    written_ = context_after(at);
    add_lines(' ', between(at, written_));
    out_.append(fmt::format("@@ -{},{} +{},{} @@\n", old_.first(), old_.count, new_.first(), new_.count)).append(body_);
    return changes;
  }

 private:
  /// The lines of a hunk in one of the two texts.
  struct Side {
    std::size_t before = 0;
    std::size_t count = 0;

    /// An empty side is named by the line before it.
    [[nodiscard]] std::size_t first() const { return count == 0 ? before : before + 1; }
  };

  [[nodiscard]] std::string_view between(std::size_t start, std::size_t end) const {
    return text_.substr(start, end - start);
  }

  [[nodiscard]] std::size_t context_before(std::size_t offset) const {
    for (std::size_t i = 0; i < context_lines && offset > 0; ++i) offset = start_of_line(text_, offset - 1);
    return offset;
  }

  [[nodiscard]] std::size_t context_after(std::size_t offset) const {
    for (std::size_t i = 0; i < context_lines; ++i) offset = end_of_line(text_, offset);
    return offset;
  }

  void add_lines(char mark, std::string_view lines) {
    while (!lines.empty()) {
      const std::string_view line = first_line(lines);
      body_.append(1, mark).append(line);
      if (line.back() != '\n') body_ += "\n\\ No newline at end of file\n";
      if (mark != '+') ++old_.count;
      if (mark != '-') ++new_.count;
      lines.remove_prefix(line.size());
    }
  }

  std::string_view text_;
  std::string& out_;
  std::string body_;
  /// Where the last hunk ends in the old text.
  std::size_t written_ = 0;
  Side old_;
  Side new_;
};

}  // namespace

std::string unified_diff(std::string_view path, std::string_view text, std::span<const TextEdit> edits) {
  detail::require_applicable(__func__, text, edits);
  const std::vector<Change> changes = changed_lines(text, edits);
  if (changes.empty()) return {};
  std::string diff = fmt::format("--- {0}\n+++ {0}\n", header_name(path));
  HunkWriter writer(text, diff);
  for (std::span<const Change> rest = changes; !rest.empty();) rest = writer.write_hunk(rest);
  return diff;
}

}  // namespace holly
