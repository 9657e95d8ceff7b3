#include <holly/cst/anchors.h>
#include <holly/cst/detail/trivia.h>
#include <holly/cst/utf8.h>

#include <vector>

namespace holly {

using namespace detail;

namespace {

std::int32_t columns_between(const SyntaxElement& from, const SyntaxElement& to) {
  return static_cast<std::int32_t>(column_of(to)) - static_cast<std::int32_t>(column_of(from));
}

}  // namespace

std::uint32_t column_of(const SyntaxElement& element) {
  std::vector<std::string_view> line;
  for (auto token = element.previous_token(); token; token = token->previous_token()) {
    line.push_back(token->text());
    if (has_line_end(token->text())) break;
  }
  const std::uint32_t tab_width = element.language().layout.tab_width;
  std::uint32_t column = 0;
  for (; !line.empty(); line.pop_back()) column = column_after(column, line.back(), tab_width);
  return column;
}

SyntaxNode anchor_of(const SyntaxToken& token) {
  SyntaxNode node = *token.parent();
  while (node.range().start == token.range().start && node.parent()) node = *node.parent();
  return node;
}

Delta delta_from_anchor(const SyntaxToken& token) {
  const SyntaxNode anchor = anchor_of(token);
  const std::string between = anchor.text().slice({anchor.range().start, token.range().start});
  return {count_line_ends(between), columns_between(anchor, token)};
}

Delta delta_from_previous(const SyntaxToken& token) {
  const auto space = token.previous_token();
  if (!space || !is_whitespace(*space)) return {};
  const std::uint32_t lines = count_line_ends(space->text());
  return {lines, lines == 0 ? columns_between(*space, token) : columns_between(anchor_of(token), token)};
}

}  // namespace holly
