// Repairs of one token: a keyword that is misspelt, a token written for another, or one left out.

#include <holly/cst/language.h>
#include <holly/cst/text.h>
#include <holly/parser/detail/spelling.h>

#include <algorithm>

#include "repair.h"

namespace holly::parser_detail {
namespace {

/// The tokens that could be the cause, nearest to the error first. The parser may have looked one further.
std::vector<std::size_t> suspects_of(const Passage& passage) {
  constexpr std::size_t most_suspects = 400;
  std::vector<std::size_t> indices;
  for (std::size_t index = std::min(passage.error_token + 2, passage.tokens.size());
       index-- > 0 && indices.size() < most_suspects;) {
    indices.push_back(index);
  }
  return indices;
}

void add_replacement(const Passage& passage, const Token& token, SyntaxKind meant, std::string_view hint,
                     std::vector<Repair>& out) {
  out.push_back(
      {{range_of(token), std::string(passage.language().kinds[meant].text)},
       {.code = "syntax",
        .range = range_of(token),
        .message = "expected " + passage.quoted(meant) + ", found `" + std::string(passage.text_of(token)) + "`",
        .hint = std::string(hint)}});
}

std::vector<SyntaxKind> keywords_of(const KindTable& kinds) {
  std::vector<SyntaxKind> keywords;
  for (std::size_t number = 0; number < kinds.size(); ++number) {
    const auto kind = static_cast<SyntaxKind>(number);
    const Category category = kinds[kind].category;
    if (category == Category::Keyword || category == Category::SoftKeyword) keywords.push_back(kind);
  }
  return keywords;
}

void add_keywords_for(const Passage& passage, const Token& name, std::span<const SyntaxKind> keywords,
                      std::vector<Repair>& out) {
  const std::string word = lower_case(passage.text_of(name));
  for (const SyntaxKind kind : keywords) {
    const std::string_view keyword = passage.language().kinds[kind].text;
    const bool is_miscased = !passage.language().ignores_case && word == keyword;
    if (is_miscased || is_one_slip_from(word, keyword)) add_replacement(passage, name, kind, "it looks misspelt", out);
  }
}

/// A token that reads well where it stands is suspected only after the first word of a line, as in `f : Int`. The error
/// must be on that line, or at the same word on the next.
bool may_be_miswritten(const Passage& passage, std::size_t index) {
  const std::span<const Token> tokens = passage.tokens;
  if (index >= passage.error_token) return index == passage.error_token;
  if (index == 0 || passage.error_token == tokens.size() || !starts_line(tokens[index - 1])) return false;
  if (std::ranges::any_of(tokens.subspan(index, passage.error_token - index), starts_line)) return false;
  const Token& noticed = tokens[passage.error_token];
  return !starts_line(noticed) || passage.text_of(noticed) == passage.text_of(tokens[index - 1]);
}

/// Whether the token ends its line, but for a word that opens a block, and the next line is indented further.
bool heads_block(const Passage& passage, std::size_t index) {
  const std::span<const Token> tokens = passage.tokens;
  std::size_t next = index + 1;
  if (next < tokens.size() && !starts_line(tokens[next]) &&
      passage.language().layout.openers.contains(tokens[next].kind))
    ++next;
  if (next == tokens.size() || !starts_line(tokens[next])) return false;
  while (index > 0 && !starts_line(tokens[index])) --index;
  return tokens[next].indent > tokens[index].indent;
}

void add_slip_at(const Passage& passage, const Slip& slip, std::size_t index, std::vector<Repair>& out) {
  const Token& token = passage.tokens[index];
  if (!slip.written.empty()) {
    if (passage.text_of(token) == slip.written && may_be_miswritten(passage, index))
      add_replacement(passage, token, slip.meant, slip.hint, out);
    return;
  }
  if (!slip.after.contains(token.kind) || !heads_block(passage, index)) return;
  out.push_back({passage.insertion_before(index + 1, passage.language().kinds[slip.meant].text),
                 {.code = "syntax",
                  .range = {token.end, token.end},
                  .message = "expected " + passage.quoted(slip.meant),
                  .hint = std::string(slip.hint)}});
}

bool is_likely_left_out(const Passage& passage, SyntaxKind kind) {
  return passage.language().separators.contains(kind) ||
         std::ranges::count(passage.recovery().slips, kind, &Slip::meant) > 0;
}

}  // namespace

bool is_one_slip_from(std::string_view word, std::string_view keyword) {
  if (word.size() > keyword.size() + 1 || keyword.size() > word.size() + 1 || word == keyword) return false;
  const auto common = static_cast<std::size_t>(std::ranges::mismatch(word, keyword).in1 - word.begin());
  const auto rest = [common](std::string_view text, std::size_t skipped) {
    return text.substr(std::min(common + skipped, text.size()));
  };
  const bool is_swap = word.size() == keyword.size() && common + 1 < word.size() &&
                       word[common] == keyword[common + 1] && word[common + 1] == keyword[common] &&
                       rest(word, 2) == rest(keyword, 2);
  // Any short name is one letter from some keyword.
  if (is_swap || word.size() < 3) return is_swap;
  return rest(word, 1) == rest(keyword, 1) || rest(word, 1) == rest(keyword, 0) || rest(word, 0) == rest(keyword, 1);
}

void add_spelling_repairs(const Passage& passage, std::vector<Repair>& out) {
  const std::vector<SyntaxKind> keywords = keywords_of(passage.language().kinds);
  for (const std::size_t index : suspects_of(passage)) {
    const Token& token = passage.tokens[index];
    if (passage.language().kinds[token.kind].category == Category::Identifier)
      add_keywords_for(passage, token, keywords, out);
  }
}

void add_slip_repairs(const Passage& passage, std::vector<Repair>& out) {
  const std::vector<std::size_t> suspects = suspects_of(passage);
  for (const Slip& slip : passage.recovery().slips) {
    for (const std::size_t index : suspects) add_slip_at(passage, slip, index, out);
  }
}

void add_plain_repairs(const Passage& passage, std::vector<Repair>& out) {
  if (passage.tokens.empty()) return;
  std::size_t line = std::max<std::size_t>(passage.error_token, 1) - 1;
  while (line > 0 && !starts_line(passage.tokens[line])) --line;
  const std::uint32_t line_start = passage.tokens[line].start;

  const KindTable& kinds = passage.language().kinds;
  for (std::size_t number = 0; number < kinds.size(); ++number) {
    const auto kind = static_cast<SyntaxKind>(number);
    if (!is_likely_left_out(passage, kind)) continue;
    // The parser may have looked one token ahead.
    for (const std::size_t index : {passage.error_token, std::min(passage.error_token + 1, passage.tokens.size())}) {
      out.push_back({passage.insertion_before(index, kinds[kind].text), passage.error});
    }
  }
  for (std::size_t number = 0; number < kinds.size(); ++number) {
    const KindInfo& info = kinds[static_cast<SyntaxKind>(number)];
    if (info.category != Category::Keyword) continue;
    out.push_back({{{line_start, line_start}, std::string(info.text) + " "}, passage.error});
  }
}

}  // namespace holly::parser_detail
