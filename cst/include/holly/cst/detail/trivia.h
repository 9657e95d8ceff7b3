#pragma once

// Small questions about trivia and its neighbours, shared by comment ownership and the editor.

#include <holly/cst/language.h>
#include <holly/cst/text.h>

#include <optional>
#include <string_view>

namespace holly::detail {

inline constexpr std::string_view line_end_bytes = "\r\n";

[[nodiscard]] inline bool is_whitespace(const SyntaxElement& element) {
  return element.kind() == CommonKind::Whitespace;
}
[[nodiscard]] inline bool is_comment(const KindInfo& info) {
  return info.category == Category::Comment || info.category == Category::Directive;
}
[[nodiscard]] inline bool is_doc(CommentKind kind) {
  return kind == CommentKind::DocLine || kind == CommentKind::DocBlock;
}
[[nodiscard]] inline bool runs_to_line_end(CommentKind kind) {
  return kind == CommentKind::Line || kind == CommentKind::DocLine || kind == CommentKind::ModuleLine;
}
[[nodiscard]] inline bool is_separator(const SyntaxElement& element) {
  return element.language().separators.contains(element.kind());
}
/// What follows the last line end; all of `text` where it has none.
[[nodiscard]] inline std::string_view last_line(std::string_view text) {
  std::size_t start = text.size();
  while (start > 0 && text[start - 1] != '\n' && text[start - 1] != '\r') --start;
  return text.substr(start);
}

/// The first line end at or after `from`, or the empty range at the end of `text`.
[[nodiscard]] TextRange find_line_end(std::string_view text, std::size_t from = 0);
[[nodiscard]] std::uint32_t count_line_ends(std::string_view text);
/// Whether this part of the tree's text holds a line feed. It reads about as far as the first. In a file that has one,
/// a lone carriage return may not end a line, and so cannot be trusted to end a line comment.
[[nodiscard]] bool has_line_feed(const SyntaxTree& tree, TextRange range);

/// The nearest sibling that is not trivia.
[[nodiscard]] std::optional<SyntaxElement> code_sibling_before(const SyntaxElement& element);
[[nodiscard]] std::optional<SyntaxElement> code_sibling_after(const SyntaxElement& element);
/// The nearest token that is not trivia.
[[nodiscard]] std::optional<SyntaxToken> code_token_before(const SyntaxElement& element);
[[nodiscard]] std::optional<SyntaxToken> code_token_after(const SyntaxElement& element);

/// The width of the indentation of `element`, if the sibling before it is whitespace that ends a line.
[[nodiscard]] std::optional<std::uint32_t> own_indentation(const SyntaxElement& element);

}  // namespace holly::detail
