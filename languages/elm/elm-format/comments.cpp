// The spaces inside comments, and the few places where one moves past a token.

#include <holly/cst/find.h>
#include <holly/cst/utf8.h>

#include "rewrites.h"
#include "text.h"

namespace holly::elm::rewrites {
namespace {

/// What stands between a block comment's marks, without the spaces next to them.
std::string_view inside_of(std::string_view comment, std::string_view opener) {
  take(comment, opener.size());
  comment.remove_suffix(2);
  skip_spaces(comment);
  return comment.substr(0, comment.find_last_not_of(' ') + 1);
}

/// A line end directly before the closing mark does not count.
bool has_several_lines(std::string_view inside) {
  take_until(inside, '\n');
  return !inside.empty();
}

std::size_t indent_of(std::string_view line) { return line.find_first_not_of(" \t"); }

// {- first
//    second
// -}
std::string aligned(std::string_view inside, std::size_t column) {
  constexpr std::string_view opener = "{- ";
  std::string comment(opener);
  comment = trim_end(comment.append(take_until(inside, '\n')));
  std::size_t margin = std::string_view::npos;
  for (std::string_view rest = inside; !rest.empty();) {
    margin = std::min(margin, indent_of(trim_end(take_until(rest, '\n'))));
  }
  while (!inside.empty()) {
    const std::string_view line = trim_end(take_until(inside, '\n'));
    comment += '\n';
    if (!line.empty()) comment.append(column + opener.size(), ' ').append(line.substr(margin));
  }
  return comment.append("\n").append(column, ' ').append("-}");
}

std::string respelt_block(std::string_view comment) {
  std::string_view inside = inside_of(comment, "{-");
  if (has_several_lines(inside)) return std::string(comment);
  if (inside.empty()) return "{- -}";
  inside = take_until(inside, '\n');
  if (inside.ends_with('\r')) inside.remove_suffix(1);
  return "{- " + std::string(inside) + " -}";
}

// {--code-}
std::string respelt_toggle(std::string_view comment) {
  if (comment == "{--}") return std::string(comment);
  const std::string respelt = "{--" + std::string(inside_of(comment, "{--")) + "-}";
  return block_comment_size(respelt) == respelt.size() ? respelt : std::string(comment);
}

/// The column, from 0, in which `token` starts.
std::uint32_t column_of(const SyntaxToken& token) {
  std::uint32_t column = 0;
  for (std::optional<SyntaxToken> before = token.previous_token(); before; before = before->previous_token()) {
    column += column_after(0, before->text());
    if (before->text().find('\n') != std::string_view::npos) break;
  }
  return column;
}

}  // namespace

std::optional<std::string> respelt_comment(const SyntaxToken& comment) {
  const std::string_view text = comment.text();
  if (comment.kind() == Kind::LineComment) {
    return trim_end(text).size() == text.size() ? std::nullopt : std::optional(std::string(trim_end(text)));
  }
  std::string respelt = comment.kind() == Kind::BlockComment ? respelt_block(text) : respelt_toggle(text);
  return respelt == text ? std::nullopt : std::optional(std::move(respelt));
}

void move_comments_into_body(const SyntaxToken& comment, Changes& changes) {
  static constexpr KindSet with_body{Kind::ValueDecl, Kind::DestructuringDecl, Kind::LambdaExpr};
  // Only the last comment of a run gets past this.
  std::optional<SyntaxElement> next = comment.next_sibling();
  while (next && next->kind() == Kind::Whitespace) next = next->next_sibling();
  if (!next || (next->kind() != Kind::Equals && next->kind() != Kind::Arrow)) return;
  if (!with_body.contains(comment.parent()->kind())) return;
  SyntaxElement first = comment;
  while (first.previous_sibling()->is_trivia()) first = *first.previous_sibling();
  changes.move_before(first, *next->as_token());
}

std::vector<TextEdit> align_block_comments(const SyntaxTree& formatted) {
  std::vector<TextEdit> edits;
  bool is_fenced = false;
  for (const SyntaxElement& comment : find_all(formatted.root(), comment_kinds)) {
    const SyntaxToken token = *comment.as_token();
    is_fenced = is_fenced ? !is_fence(token, "on") : is_fence(token, "off");
    if (token.kind() != Kind::BlockComment || is_fenced) continue;
    const std::string_view inside = inside_of(token.text(), "{-");
    if (!has_several_lines(inside)) continue;
    std::string text = aligned(inside, column_of(token));
    if (text != token.text()) edits.push_back({token.range(), std::move(text)});
  }
  return edits;
}

bool is_in_place(const SyntaxToken& doc_comment) {
  const auto neighbour = [&doc_comment](auto sibling) {
    std::optional<SyntaxElement> next = (doc_comment.*sibling)();
    while (next && next->is_trivia() && next->kind() != Kind::DocComment) next = (*next.*sibling)();
    return next ? next->kind() : Kind::Eof;
  };
  const SyntaxKind before = neighbour(&SyntaxElement::previous_sibling);
  const SyntaxKind after = neighbour(&SyntaxElement::next_sibling);
  const std::optional<SyntaxNode> outer = doc_comment.parent()->parent();
  if (outer) return before == Kind::TypeAnnotation && outer->kind() == Kind::SourceFile;
  return after == Kind::Import ? before == Kind::Eof || before == Kind::ModuleHeader : after != Kind::ModuleHeader;
}

bool is_fence(const SyntaxToken& comment, std::string_view word) {
  constexpr std::string_view marks = " \t\r\n{-}";
  std::string_view words = comment.text();
  take(words, words.find_first_not_of(marks));
  return eat(words, "holly: ") && eat(words, word) && words.find_first_not_of(marks) == std::string_view::npos;
}

}  // namespace holly::elm::rewrites
