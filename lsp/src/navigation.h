#pragma once

#include <holly/cst/text.h>
#include <holly/cst/tree.h>

#include <optional>

namespace holly::lsp {

/// `token`, or the nearest one after it that is not trivia.
inline std::optional<SyntaxToken> code_from(std::optional<SyntaxToken> token) {
  while (token && token->is_trivia()) token = token->next_token();
  return token;
}

/// `token`, or the nearest one before it that is not trivia.
inline std::optional<SyntaxToken> code_up_to(std::optional<SyntaxToken> token) {
  while (token && token->is_trivia()) token = token->previous_token();
  return token;
}

inline bool begins_line(const SyntaxElement& element) {
  const std::optional<SyntaxToken> before = element.previous_token();
  if (!before) return true;
  const bool is_blank = before->kind() == CommonKind::Whitespace || before->kind() == CommonKind::ByteOrderMark;
  return is_blank && (before->range().start == 0 || has_line_end(before->text()));
}

/// The token that a cursor at `offset` points to. Between two, a name wins over other text, and that over whitespace.
inline std::optional<SyntaxToken> token_at_cursor(const SyntaxNode& root, std::uint32_t offset) {
  const auto interest = [](const SyntaxToken& token) {
    const Category category = token.info().category;
    return category == Category::Identifier ? 2 : static_cast<int>(category != Category::Whitespace);
  };
  const std::optional<SyntaxToken> after = root.token_at(offset);
  if (!after || offset == 0) return after;
  const SyntaxToken before = *root.token_at(offset - 1);
  return interest(before) > interest(*after) ? before : after;
}

}  // namespace holly::lsp
