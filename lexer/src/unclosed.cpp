// Where a comment or string that has no closer was meant to stop.

#include <holly/lexer/detail/unclosed.h>
#include <holly/lexer/lexer.h>

#include <algorithm>

namespace holly {
namespace {

constexpr std::string_view blank_bytes = " \t";
constexpr std::string_view line_end_bytes = "\r\n";
constexpr std::string_view space_bytes = " \t\r\n";
constexpr std::size_t nowhere = std::string_view::npos;

/// How many blanks precede `offset`, if nothing else does on its line.
std::optional<std::size_t> indentation_at(std::string_view text, std::size_t offset, bool text_starts_line) {
  const std::size_t before = text.substr(0, offset).find_last_not_of(blank_bytes);
  if (before == nowhere) return text_starts_line ? std::optional(offset) : std::nullopt;
  return line_end_bytes.find(text[before]) == nowhere ? std::nullopt : std::optional(offset - before - 1);
}

}  // namespace

std::uint32_t lexer_detail::meant_end(std::string_view text, TextRange opener, bool text_starts_line) {
  const std::optional<std::size_t> indentation = indentation_at(text, opener.start, text_starts_line);
  std::size_t least_indentation = indentation ? *indentation + 1 : SIZE_MAX;
  for (std::size_t line = opener.end;;) {
    const std::size_t line_end = std::min(text.find_first_of(line_end_bytes, line), text.size());
    const auto end = static_cast<std::uint32_t>(text.substr(0, line_end).find_last_not_of(blank_bytes) + 1);
    line = text.find_first_not_of(space_bytes, line_end);
    const std::size_t next = line == nowhere ? 0 : indentation_at(text, line, false).value_or(0);
    if (end <= opener.end) least_indentation = std::max({next, indentation.value_or(0), std::size_t{1}});
    if (next < least_indentation) return std::max(end, opener.end);
  }
}

void Lexer::stop_unclosed(const Delimiters& delimiters, std::string_view message, std::string_view hint) {
  const std::string_view token(start_, static_cast<std::size_t>(end_ - start_));
  HOLLY_REQUIRE(!delimiters.opener.empty() && token.starts_with(delimiters.opener),
                "the token must start with its opener");
  const std::uint32_t start = offset_of(start_);
  // What the scan found wrong on its way was most likely never meant to be in the token.
  while (!out_.errors.empty() && out_.errors.back().origin == start) out_.errors.pop_back();
  const TextRange opener{start, start + static_cast<std::uint32_t>(delimiters.opener.size())};
  error(opener, message, hint);

  cursor_ = end_;
  if (out_.open_tokens.size() + 1 < lexer_detail::most_open_tokens) {
    const std::uint32_t first = offset_of(first_);
    const TextRange in_text{opener.start - first, opener.end - first};
    cursor_ = first_ + lexer_detail::meant_end(out_.text.substr(first), in_text, context_.at_file_start);
  }
  out_.open_tokens.push_back(
      {{start, offset()}, {std::string(delimiters.opener), std::string(delimiters.closer), delimiters.nests}});
}

}  // namespace holly
