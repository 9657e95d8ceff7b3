#pragma once

// Comments, their owners, and the other trivia. Nothing here is stored: each answer is derived from the tree, so it
// stays right after an edit. Results hold views, which are valid while the tree lives.
//
// Each comment has one owner, by the first of these that applies (docs/comments.md has examples):
//   1. A directive or a module comment dangles in the node that encloses it.
//   2. A doc comment belongs to the node that it describes.
//   3. A comment that ends a line of code trails the node before it.
//   4. So does one directly below that node, if it is indented deeper than the next node.
//   5. A comment leads the node after it, unless a blank line comes between.
//   6. A comment trails the node before it, unless a blank line comes between.
//   7. Any other comment dangles.
// A list's separator between a comment and a node does not count.

#include <holly/cst/diagnostic.h>
#include <holly/cst/tree.h>

#include <optional>
#include <string>
#include <vector>

namespace holly {

/// Where a comment stands: before its owner, after it, or inside it with no node beside it.
enum class Placement : std::uint8_t { Leading, Trailing, Dangling };

/// A comment or directive, with its owner.
struct Comment {
  SyntaxToken token;
  /// The token's kind of comment, except that a doc comment which describes the module has a module kind.
  CommentKind kind;
  Placement placement;
  SyntaxNode owner;

  /// The innermost node whose range holds the comment.
  [[nodiscard]] SyntaxNode enclosing() const { return *token.parent(); }
};

/// "line", "block", "doc-line", "doc-block", "module-line", "module-block" or "directive".
[[nodiscard]] std::string_view name_of(CommentKind kind);
/// "leading", "trailing" or "dangling".
[[nodiscard]] std::string_view name_of(Placement placement);

/// Every comment inside the range of `node`, in source order. Linear in the node's size.
[[nodiscard]] std::vector<Comment> comments_in(const SyntaxNode& node);
[[nodiscard]] std::vector<Comment> comments_in(const SyntaxNode& node, CommentKind kind);
/// The comments that `node` owns, in source order. Linear in its children and the trivia around it.
[[nodiscard]] std::vector<Comment> comments_of(const SyntaxNode& node);
/// The comments between `offset` and the last token of code before it, in source order.
[[nodiscard]] std::vector<Comment> comments_before(const SyntaxTree& tree, std::uint32_t offset);
/// `token` with its owner, if it is a comment. Linear in its run of trivia, so prefer `comments_in` for many.
[[nodiscard]] std::optional<Comment> as_comment(const SyntaxToken& token);

/// A comment without its delimiters, its margin and the blank lines around it. Lines end with "\n".
[[nodiscard]] std::string comment_text(const SyntaxToken& comment);
/// The clean text of the doc comments attached to `node` itself.
[[nodiscard]] std::optional<std::string> doc_comment(const SyntaxNode& node);
/// Like `doc_comment`, but also finds docs that stand on another part of the same declaration: on its signature or
/// first equation, or before the keyword of the section that it opens.
[[nodiscard]] std::optional<std::string> declaration_docs(const SyntaxNode& declaration);
/// The clean text of the comments that describe the whole module.
[[nodiscard]] std::optional<std::string> module_docs(const SyntaxTree& tree);

/// Why a doc comment attaches to nothing.
enum class Detachment : std::uint8_t { BlankLine, Comment, NoDeclaration, BelowDirective };

/// A doc comment, or a run of doc lines, that attaches to nothing.
struct DetachedDoc {
  TextRange range;
  Detachment cause;
  /// Where only blank lines are in the way, the edits that remove them.
  std::vector<TextEdit> fix;

  /// The "detached-doc" warning, whose hint names the cause.
  [[nodiscard]] Diagnostic diagnostic() const;
};

/// In source order. Linear in the tree's size.
[[nodiscard]] std::vector<DetachedDoc> detached_docs(const SyntaxTree& tree);
/// Those in the runs of trivia that touch `range`, at a cost that does not depend on the rest of the tree.
[[nodiscard]] std::vector<DetachedDoc> detached_docs(const SyntaxTree& tree, TextRange range);

/// The trivia after `element` up to the end of its line, or up to the next token of code where that comes first.
[[nodiscard]] std::vector<SyntaxToken> trailing_trivia(const SyntaxElement& element);
/// The trivia before `element` that is not the trailing trivia of the code before it.
[[nodiscard]] std::vector<SyntaxToken> leading_trivia(const SyntaxElement& element);
/// Whether a blank line stands before `node`, or before its leading comments if it has any.
[[nodiscard]] bool has_blank_line_before(const SyntaxNode& node);

/// The offset at which each blank line starts. Lines inside comments and strings do not count.
[[nodiscard]] std::vector<std::uint32_t> blank_lines(const SyntaxTree& tree);
/// Each line end outside comments and strings: LF, CRLF or a lone CR.
[[nodiscard]] std::vector<TextRange> line_ends(const SyntaxTree& tree);
/// The offset of each comma that follows the last entry of a list.
[[nodiscard]] std::vector<std::uint32_t> trailing_commas(const SyntaxTree& tree);

}  // namespace holly
