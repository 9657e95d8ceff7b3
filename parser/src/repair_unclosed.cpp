// A comment that lacks its closer takes that of the next comment, and a string takes the next string's opening quote.
// Either hides the code between them.

#include <holly/cst/language.h>
#include <holly/lexer/detail/unclosed.h>

#include <algorithm>
#include <ranges>

#include "open_tokens.h"
#include "repair.h"

namespace holly::parser_detail {
namespace {

/// A comment or string that may have run on too far.
struct Runaway {
  /// Its opener, and where the closer that it took starts.
  Note opener;
  std::uint32_t limit;
  std::string_view closer;
};

void add_closers_for(const Passage& passage, const Runaway& token, std::vector<Repair>& out) {
  const auto add_at = [&](std::uint32_t place, std::string_view hint) {
    out.push_back({{{place, place}, " " + std::string(token.closer)},
                   {.code = "syntax",
                    .range = {place, place},
                    .message = "expected `" + std::string(token.closer) + "`",
                    .hint = std::string(hint),
                    .note = token.opener}});
  };
  const std::uint32_t by_indentation = meant_end(passage.text, token.opener.range, passage.start == 0);
  if (by_indentation < token.limit) add_at(by_indentation, indentation_hint);
  for (const std::uint32_t place : ends_within_line(passage.text, {token.opener.range.end, token.limit})) {
    add_at(place, code_follows_hint);
  }
}

/// The toolkit does not know a comment's delimiters, but the lexer names them once it is given one without its end.
std::optional<Enclosure> delimiters_of(const Passage& passage, std::string_view comment) {
  TokenBuffer cut_short = tokenize_piece(passage.parse, comment.substr(0, comment.size() - 1), {});
  if (cut_short.open_tokens.empty()) return std::nullopt;
  return std::move(cut_short.open_tokens.front().enclosure);
}

bool is_word(const Passage& passage, const Token& token) {
  const Category category = passage.language().kinds[token.kind].category;
  return category == Category::Identifier || category == Category::Number || category == Category::Keyword ||
         category == Category::SoftKeyword;
}

bool touches_word_before(const Passage& passage, std::size_t index) {
  return index > 0 && passage.end_before(index) == passage.tokens[index].start &&
         is_word(passage, passage.tokens[index - 1]);
}

/// Whether the text after a string looks like the inside of one: the error is there, or a word touches this string's
/// end or the next one's start.
bool is_followed_by_text(const Passage& passage, std::size_t index) {
  const std::span<const Token> rest = passage.tokens.subspan(index + 1);
  if (!rest.empty() && rest.front().start == passage.tokens[index].end && is_word(passage, rest.front())) return true;
  const char quote = passage.text[passage.tokens[index].start];
  const auto next = std::ranges::find(rest, quote, [&](const Token& token) { return passage.text[token.start]; });
  if (next != rest.begin() && index + 1 == passage.error_token) return true;
  return next != rest.end() && touches_word_before(passage, static_cast<std::size_t>(next - passage.tokens.begin()));
}

/// The string at `index` touches a word, so its first quote may be the last of a string that lacks its first.
void add_opening_quotes(const Passage& passage, std::size_t index, std::string_view quote, std::vector<Repair>& out) {
  constexpr std::size_t most_tokens = 8;
  const std::uint32_t stray = passage.tokens[index].start;
  const Note note{{stray, stray + static_cast<std::uint32_t>(quote.size())}, "this quote seems to end a string"};
  for (std::size_t next = index; next > 0 && index - next < most_tokens && !starts_line(passage.tokens[next]); --next) {
    const std::uint32_t place = passage.tokens[next - 1].start;
    out.push_back({{{place, place}, std::string(quote)},
                   {.code = "syntax",
                    .range = {place, place},
                    .message = "expected `" + std::string(quote) + "`",
                    .hint = "a string seems to start here, or earlier",
                    .note = note}});
  }
}

/// Each string after the one at fault is read inside out too, so the first that looks wrong is the likeliest.
void add_quote_repairs(const Passage& passage, std::string_view quote, TextRange among, std::vector<Repair>& out) {
  constexpr std::size_t most_strings = 3;
  const auto size = static_cast<std::uint32_t>(quote.size());
  std::size_t strings = 0;
  for (std::size_t index = 0; index < passage.tokens.size() && strings < most_strings; ++index) {
    const Token& token = passage.tokens[index];
    const std::string_view text = passage.text_of(token);
    if (!among.contains(token.start) || !text.starts_with(quote) || text.size() < 2 * size) continue;
    if (text.find('\n') == std::string_view::npos && !is_followed_by_text(passage, index)) continue;
    ++strings;
    if (touches_word_before(passage, index)) add_opening_quotes(passage, index, quote, out);
    const Note opener{{token.start, token.start + size}, "this string runs on to the start of another"};
    add_closers_for(passage, {opener, token.end - size, quote}, out);
  }
}

}  // namespace

void add_comment_repairs(const Passage& passage, std::vector<Repair>& out) {
  constexpr std::size_t most_comments = 8;
  std::size_t comments = 0;
  for (const Trivia& trivia : std::views::reverse(passage.trivia)) {
    if (passage.language().kinds[trivia.kind].category != Category::Comment) continue;
    // The sign of it is a second opener.
    const std::string_view text = passage.text.substr(trivia.start, trivia.end - trivia.start);
    if (trivia.next_token > passage.error_token || text.find(text.front(), 2) == std::string_view::npos) continue;
    if (++comments > most_comments) return;
    const std::optional<Enclosure> marks = delimiters_of(passage, text);
    if (!marks || marks->nests || text.find(marks->opener, marks->opener.size()) == std::string_view::npos) continue;
    const TextRange opener{trivia.start, trivia.start + static_cast<std::uint32_t>(marks->opener.size())};
    const std::uint32_t last_opener = trivia.start + static_cast<std::uint32_t>(text.rfind(marks->opener));
    add_closers_for(passage, {{opener, "this comment runs on to the end of another"}, last_opener, marks->closer}, out);
  }
}

void add_line_quote_repairs(const Passage& passage, std::uint32_t open, const Diagnostic& error,
                            std::vector<Repair>& out) {
  const std::string_view quote = passage.text.substr(std::min<std::size_t>(open, passage.text.size()), 1);
  if (quote != "\"" && quote != "'") return;
  const auto line = static_cast<std::uint32_t>(passage.text.rfind('\n', open) + 1);
  add_quote_repairs(passage, quote, {line, open}, out);
  // The string took the rest of its line, and other errors may follow from that.
  for (const std::uint32_t place :
       ends_within_line(passage.text, {open + 1, static_cast<std::uint32_t>(passage.text.size())})) {
    out.push_back({{{place, place}, std::string(quote)}, error});
  }
}

void add_long_quote_repairs(const Passage& passage, std::string_view quote, std::uint32_t open,
                            std::vector<Repair>& out) {
  add_quote_repairs(passage, quote, {0, open}, out);
}

}  // namespace holly::parser_detail
