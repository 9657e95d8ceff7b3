#pragma once

// What elm-format does beyond whitespace. `take_survey` runs all the rewrites in one walk of the tree, and a rewrite
// that finds its element in order records nothing.

#include <holly/elm/kinds.h>
#include <holly/fmt/detail/document.h>
#include <holly/fmt/format.h>

#include "../src/style_boxes.h"
#include "changes.h"
#include "markdown.h"

namespace holly::elm::rewrites {

/// What is being formatted.
struct Job {
  Page page = Page::File;
  FormatOptions options{};
  /// How many doc comments are around it.
  unsigned depth = 0;
};

/// `tree` has no errors, and is of either `language()` or `lenient_language()`. Gives the new text, or nothing where
/// that is the text of `tree`.
Result<std::optional<std::string>, Diagnostic> rewrite_and_format(const SyntaxTree& tree, const Job& job);

/// What the rewrites found in a tree.
struct Survey {
  Changes changes;
  /// Whether `align_block_comments` has any work.
  bool has_tall_comments = false;
  /// The first that is not `is_in_place`.
  std::optional<TextRange> stray_doc_comment{};
};

/// `document` is that of `tree`.
Survey take_survey(const SyntaxTree& tree, const fmt_detail::Document& document, const Job& job);

// Repairs.

/// Elm as elm-format reads it. A token that stands for another has that one's kind, and its own text.
const Language& lenient_language();
/// Gives each token of a lenient tree the text of its kind, and turns `[ a .. b ]` into a call.
SyntaxTree repaired(const SyntaxTree& tree);

// The rewrites.

/// Sorts and merges the imports and exposing lists, gathers the comments between imports above them, and completes
/// the header. Gives where the part of the file ends that it answers for.
std::uint32_t tidy_heading(const SyntaxTree& tree, std::string_view source, const Job& job, Changes& changes);

/// For an expression, pattern or type in parentheses.
void drop_needless_parentheses(const SyntaxNode& node, Changes& changes);
/// For a lambda, `if`, `case` or `let`, and for a pattern of several words.
void add_clarifying_parentheses(const SyntaxNode& node, Changes& changes);
/// False where that is sure to add none to a node of `kind` in one of `parent`.
bool may_gain_parentheses(SyntaxKind kind, SyntaxKind parent);

/// The text of a number, character or string, if that changes.
std::optional<std::string> respelt_literal(SyntaxKind kind, std::string_view text);

/// The text of a comment that is not a doc comment. One of several lines is left for `align_block_comments`.
std::optional<std::string> respelt_comment(const SyntaxToken& comment);
/// Moves the comments before the `=` of a definition or the `->` of a lambda past it.
void move_comments_into_body(const SyntaxToken& comment, Changes& changes);
/// Where a block comment's later lines start depends on its column, so this alone comes after the formatter.
std::vector<TextEdit> align_block_comments(const SyntaxTree& formatted);

/// A doc comment with its Markdown rewritten, and the Elm in that formatted. `docs` may be null.
std::optional<std::string> respelt_doc_comment(const SyntaxToken& comment, const Job& job, DocsLines* docs);

/// Whether elm-format, like the compiler, takes a doc comment here: after the header, or above a declaration.
bool is_in_place(const SyntaxToken& doc_comment);

/// `holly: off` or `holly: on`, between which nothing is rewritten.
bool is_fence(const SyntaxToken& comment, std::string_view word);

// The style and the check.

/// Elm's style, with what elm-format gives on its first run where it needs two to settle.
Style first_run_style(const Language& language, Page page);

/// The first place in `before` whose meaning or comment is not in `after`.
std::optional<Diagnostic> find_loss(const SyntaxTree& before, const SyntaxTree& after);

inline constexpr KindSet open_ended_kinds{Kind::LambdaExpr, Kind::IfExpr, Kind::CaseExpr, Kind::LetExpr};
inline constexpr KindSet parenthesized_kinds{Kind::ParenExpr, Kind::ParenPattern, Kind::ParenType};
inline constexpr KindSet comment_kinds{Kind::LineComment, Kind::BlockComment, Kind::ToggleComment, Kind::DocComment};

inline bool is_line_end(const SyntaxElement& element) {
  return element.kind() == Kind::Whitespace && element.as_token()->text().find('\n') != std::string_view::npos;
}

}  // namespace holly::elm::rewrites
