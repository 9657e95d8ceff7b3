
#include <holly/cst/comments.h>
#include <holly/cst/detail/splice.h>
#include <holly/cst/detail/trivia.h>
#include <holly/cst/language.h>
#include <holly/cst/utf8.h>

#include <algorithm>

namespace holly {
namespace detail {
namespace {

template <class View>
std::optional<View> skip_trivia(const SyntaxElement& from, std::optional<View> (SyntaxElement::*step)() const) {
  std::optional<View> next = (from.*step)();
  while (next && next->is_trivia()) next = ((*next).*step)();
  return next;
}

}  // namespace

TextRange find_line_end(std::string_view text, std::size_t from) {
  const auto start = static_cast<std::uint32_t>(std::min(text.find_first_of(line_end_bytes, from), text.size()));
  if (start == text.size()) return {start, start};
  return {start, start + (text.substr(start).starts_with("\r\n") ? 2U : 1U)};
}

std::uint32_t count_line_ends(std::string_view text) {
  std::uint32_t count = 0;
  for (TextRange end = find_line_end(text); !end.empty(); end = find_line_end(text, end.end)) ++count;
  return count;
}

bool has_line_feed(const SyntaxTree& tree, TextRange range) {
  std::string text;
  for (std::uint32_t length = 128; !range.empty(); length *= 2) {
    const TextRange part{range.start, range.start + std::min(length, range.size())};
    text.clear();
    append_text(root_slot(tree), part, text);
    if (text.find('\n') != std::string::npos) return true;
    range.start = part.end;
  }
  return false;
}

std::optional<SyntaxElement> code_sibling_before(const SyntaxElement& element) {
  return skip_trivia(element, &SyntaxElement::previous_sibling);
}

std::optional<SyntaxElement> code_sibling_after(const SyntaxElement& element) {
  return skip_trivia(element, &SyntaxElement::next_sibling);
}

std::optional<SyntaxToken> code_token_before(const SyntaxElement& element) {
  return skip_trivia(element, &SyntaxElement::previous_token);
}

std::optional<SyntaxToken> code_token_after(const SyntaxElement& element) {
  return skip_trivia(element, &SyntaxElement::next_token);
}

std::optional<std::uint32_t> own_indentation(const SyntaxElement& element) {
  const auto before = element.previous_sibling();
  if (!before || !is_whitespace(*before)) return std::nullopt;
  const std::string_view space = before->as_token()->text();
  if (!has_line_end(space)) return std::nullopt;
  return column_after(0, last_line(space), element.language().layout.tab_width);
}

}  // namespace detail

using namespace detail;

namespace {

bool ends_line(const SyntaxToken& token) { return is_whitespace(token) && has_line_end(token.text()); }

/// Calls `visit` with each line end in whitespace, and the start of its line where that line is blank.
template <class Visit>
void for_each_line_end(const SyntaxTree& tree, const Visit& visit) {
  std::uint32_t text_start = 0;
  for (const SyntaxToken token : tree.root().tokens()) {
    if (token.kind() == CommonKind::ByteOrderMark) text_start = token.range().end;
    if (!is_whitespace(token)) continue;
    const std::uint32_t base = token.range().start;
    std::optional<std::uint32_t> line_start = base == text_start ? std::optional(base) : std::nullopt;
    for (TextRange end = find_line_end(token.text()); !end.empty(); end = find_line_end(token.text(), end.end)) {
      visit(TextRange{base + end.start, base + end.end}, line_start);
      line_start = base + end.end;
    }
  }
}

bool is_one_of(const SyntaxToken& token, std::string_view marks) {
  return token.text().size() == 1 && marks.find(token.text().front()) != std::string_view::npos;
}

}  // namespace

std::vector<SyntaxToken> trailing_trivia(const SyntaxElement& element) {
  std::vector<SyntaxToken> trivia;
  for (auto token = element.next_token(); token && token->is_trivia() && !ends_line(*token);
       token = token->next_token()) {
    trivia.push_back(*token);
  }
  return trivia;
}

std::vector<SyntaxToken> leading_trivia(const SyntaxElement& element) {
  std::vector<SyntaxToken> trivia;
  auto token = element.previous_token();
  for (; token && token->is_trivia(); token = token->previous_token()) trivia.push_back(*token);
  while (token && !trivia.empty() && !ends_line(trivia.back())) trivia.pop_back();
  std::ranges::reverse(trivia);
  return trivia;
}

bool has_blank_line_before(const SyntaxNode& node) {
  const std::vector<Comment> owned = comments_of(node);
  const bool has_leading = !owned.empty() && owned.front().placement == Placement::Leading;
  const auto space = has_leading ? owned.front().token.previous_token() : node.previous_token();
  if (!space || !is_whitespace(*space)) return false;
  return count_line_ends(space->text()) > (space->range().start == 0 ? 0U : 1U);
}

std::vector<std::uint32_t> blank_lines(const SyntaxTree& tree) {
  std::vector<std::uint32_t> starts;
  for_each_line_end(tree, [&starts](TextRange /*end*/, std::optional<std::uint32_t> blank_from) {
    if (blank_from) starts.push_back(*blank_from);
  });
  return starts;
}

std::vector<TextRange> line_ends(const SyntaxTree& tree) {
  std::vector<TextRange> ends;
  for_each_line_end(tree, [&ends](TextRange end, std::optional<std::uint32_t> /*blank_from*/) { ends.push_back(end); });
  return ends;
}

std::vector<std::uint32_t> trailing_commas(const SyntaxTree& tree) {
  std::vector<std::uint32_t> offsets;
  bool after_entry = false;
  bool after_comma = false;
  std::uint32_t last_start = 0;
  for (const SyntaxToken token : tree.root().tokens()) {
    if (token.is_trivia()) continue;
    if (after_comma && is_one_of(token, ")]}>")) offsets.push_back(last_start);
    after_comma =
        after_entry && token.text() == "," && !tree.language().lists_with_gaps.contains(token.parent()->kind());
    after_entry = !is_one_of(token, "([{,");
    last_start = token.range().start;
  }
  return offsets;
}

}  // namespace holly
