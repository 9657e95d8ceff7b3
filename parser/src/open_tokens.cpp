#include "open_tokens.h"

#include <holly/cst/detail/splice.h>
#include <holly/cst/utf8.h>
#include <holly/lexer/byte_set.h>

#include <algorithm>

#include "repair.h"

namespace holly::parser_detail {
namespace {

constexpr std::uint32_t longest_prose = 16 << 10;
constexpr std::size_t most_prose_lines = 160;

/// The end of a line that has an unindented one below it, or only blank ones.
struct Break {
  std::uint32_t offset;
  bool ends_paragraph;
};

/// The breaks of `text`, from its start.
std::vector<Break> breaks_in(std::string_view text, std::uint32_t start) {
  constexpr std::string_view spaces = " \t\r\n";
  std::vector<Break> breaks;
  for (std::size_t from = 0; from < text.size() && breaks.size() < most_prose_lines;) {
    const std::size_t feed = std::min(text.find('\n', from), text.size());
    const auto end = static_cast<std::uint32_t>(text.substr(0, feed).find_last_not_of(spaces) + 1);
    from = std::min(text.find_first_not_of(spaces, feed), text.size());
    const bool is_last = from == text.size();
    if (is_last || text[from - 1] == '\n') breaks.push_back({start + end, is_last || text.find('\n', feed + 1) < from});
  }
  return breaks;
}

class CloserSearch {
 public:
  CloserSearch(const ParseData& data, const OpenToken& open, const Margins& margins)
      : data_(data), open_(open), margins_(margins) {}

  std::optional<Closing> by_trial(Trial& trial) const {
    const GreenCursor token(root_slot(data_.tree), open_.range.start);
    const bool is_comment = token.slot().is_trivia();
    if (is_comment && !is_at_margin()) return within_line(trial);
    return below_prose(trial);
  }

  /// The token is blamed for the errors up to the next declaration that has none, as far as prose can reach.
  [[nodiscard]] Closing by_indentation() const {
    std::uint32_t end = margins_.after(open_.range.end);
    for (std::size_t blamed = 0; blamed < most_prose_lines; ++blamed) {
      const std::optional<std::uint32_t> next = end_of_broken_declaration(end);
      if (!next) break;
      end = *next;
    }
    return {open_.range.end, end, true};
  }

 private:
  [[nodiscard]] std::string text_in(TextRange range) const {
    std::string text;
    append_text(root_slot(data_.tree), range, text);
    return text;
  }
  [[nodiscard]] bool is_at_margin() const {
    return open_.range.start == 0 || text_in({open_.range.start - 1, open_.range.start}) == "\n";
  }
  [[nodiscard]] TextEdit closer_at(std::uint32_t place) const { return {{place, place}, " " + open_.enclosure.closer}; }

  /// Where the next open token starts, which needs a closer of its own, or else the text ends.
  [[nodiscard]] std::uint32_t limit() const {
    return &open_ == &data_.open_tokens.back() ? data_.tree.text_size() : (&open_ + 1)->range.start;
  }

  /// The end of the declaration after `start`, if the parser found an error in it.
  [[nodiscard]] std::optional<std::uint32_t> end_of_broken_declaration(std::uint32_t start) const {
    const std::uint32_t end = margins_.after(start + 1);
    const auto is_inside = [&](std::uint32_t offset) { return start < offset && offset <= end; };
    const bool is_broken = end <= limit() && std::ranges::any_of(data_.origins, is_inside, &Origin::offset);
    return is_broken ? std::optional(end) : std::nullopt;
  }

  /// A comment in the midst of code may have taken the code after it on its line.
  std::optional<Closing> within_line(Trial& trial) const {
    const std::uint32_t end = margins_.after(open_.range.end);
    if (trial.parses_after(closer_at(open_.range.end), end)) return std::nullopt;
    const auto opener = static_cast<std::uint32_t>(open_.enclosure.opener.size());
    for (const std::uint32_t distance : ends_within_line(text_in(open_.range), {opener, open_.range.size()})) {
      const TextEdit closer = closer_at(open_.range.start + distance);
      if (trial.is_spent()) break;
      if (!trial.fails_nearby(closer, end) && trial.parses_after(closer, end))
        return Closing{closer.range.end, end, false};
    }
    return std::nullopt;
  }

  /// Prose at the margin goes on down to the first paragraph, or end of one, that is code.
  std::optional<Closing> below_prose(Trial& trial) const {
    const TextRange below{open_.range.end, std::min(open_.range.end + longest_prose, limit())};
    const std::vector<Break> breaks = breaks_in(text_in(below), below.start);
    if (breaks.empty() || breaks.front().offset != below.start) return std::nullopt;
    for (auto at = breaks.begin(); at != breaks.end() && !trial.is_spent(); ++at) {
      const auto paragraph = std::find_if(at + 1, breaks.end(), [](Break each) { return each.ends_paragraph; });
      const std::uint32_t end = margins_.after(paragraph == breaks.end() ? breaks.back().offset : paragraph->offset);
      if (end > limit() || end < at->offset) break;
      const TextEdit closer = closer_at(at->offset);
      if (!trial.leaves_only_code(closer, end)) continue;
      // Prose that was read as declarations can put the next one in the wrong, as it does an import.
      const std::uint32_t further = margins_.after(end + 1);
      return Closing{at->offset, trial.parses_after(closer, further).value_or(end), at == breaks.begin()};
    }
    return std::nullopt;
  }

  const ParseData& data_;
  const OpenToken& open_;
  const Margins& margins_;
};

}  // namespace

Closing find_closing(const ParseData& data, const OpenToken& open, const Margins& margins, Trial* trial) {
  const CloserSearch search(data, open, margins);
  const std::optional<Closing> tried = trial == nullptr ? std::nullopt : search.by_trial(*trial);
  return tried ? *tried : search.by_indentation();
}

Diagnostic missing_closer(const OpenToken& open, const Closing& closing, const Diagnostic& at_opener) {
  const std::string& closer = open.enclosure.closer;
  const bool is_printable = std::ranges::all_of(closer, [](char byte) { return byte >= ' ' && byte <= '~'; });
  const std::string_view reason = closing.is_by_indentation ? indentation_hint : code_follows_hint;
  return {.code = "syntax",
          .range = {closing.place, closing.place},
          .message = "expected `" + (is_printable ? closer : escape_text(closer)) + "`",
          .hint = at_opener.hint.empty() ? std::string(reason) : at_opener.hint,
          .note = Note{at_opener.range, at_opener.message}};
}

std::vector<std::uint32_t> ends_within_line(std::string_view text, TextRange range) {
  constexpr std::size_t most_of_each = 6;
  const auto is_in_word = [](char byte) { return bytes::word.contains(byte) || bytes::non_ascii.contains(byte); };
  const auto end = static_cast<std::uint32_t>(std::min<std::size_t>(text.find('\n', range.start), range.end));
  std::vector<std::uint32_t> after_words;
  std::vector<std::uint32_t> after_marks;
  for (std::uint32_t place = end; place-- > range.start;) {
    if (is_in_word(text[place]) || bytes::whitespace.contains(text[place - 1])) continue;
    std::vector<std::uint32_t>& places = is_in_word(text[place - 1]) ? after_words : after_marks;
    if (places.size() < most_of_each) places.push_back(place);
  }
  after_words.insert(after_words.end(), after_marks.begin(), after_marks.end());
  return after_words;
}

}  // namespace holly::parser_detail
