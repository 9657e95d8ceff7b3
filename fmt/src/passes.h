#pragma once

// Formatting is a series of passes over a `Document`, in the order in which they are declared here.

#include <holly/fmt/detail/document.h>
#include <holly/fmt/style.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace holly::fmt_detail {

/// Lists the tokens and nodes of `tree`. `text` is the tree's, and must outlive the result.
Document flatten(const SyntaxTree& tree, std::string_view text, const Style& style, Indentation indent);
/// The same where the text is not at hand. It is put into `text`.
Document flatten_and_spell(const SyntaxTree& tree, std::string& text, const Style& style, Indentation indent);

/// What is wrong with a parse.
struct Damage {
  std::span<const Diagnostic> errors{};
  /// From here on, what looks like code may be the inside of a string or a comment.
  std::uint32_t doubtful_from = UINT32_MAX;
};

/// Marks the gaps that must stay: outside the range asked for, between fences, and in the top-level items that are
/// damaged. The nodes of those items are dropped.
void freeze(Document& document, const Style& style, const FormatOptions& options, const Damage& damage);

/// Whether `comment` reads `holly: off`.
bool opens_fence(std::string_view comment);
bool closes_fence(std::string_view comment);

/// Marks all the gaps of each top-level item that has a fence inside it.
void freeze_fenced_items(Document& document);

/// Finds the comments that the author put in one column.
void tie_comments(Document& document);

/// Pairs the directives of each conditional.
void find_conditionals(Document& document, const Style& style);

/// Runs the style's rules, which set every gap.
void apply_rules(Document& document, const Style& style, const FormatOptions& options);

/// Keeps each conditional together, whatever the rules said of the code in it.
void settle_conditionals(Document& document);

enum class GroupState : std::uint8_t { Undecided, Flat, Broken };

/// Decides the groups that their width decides, and turns each gap into a place. Gives each group's state, by its
/// number.
std::vector<GroupState> measure(Document& document, const Style& style, const FormatOptions& options);

/// Moves the comments of each column to the right of its longest line.
void align_comments(Document& document);

struct WrittenText {
  std::string text;
  /// How many of its bytes are between tokens and comments.
  std::uint64_t whitespace;
};

struct WrittenEdits {
  std::vector<TextEdit> edits;
  /// As for `WrittenText`, once they are made.
  std::uint64_t whitespace;
};

/// Whether few gaps differ from the old text's, judged by a sample.
bool changes_little(const Document& document);

/// The text as it was measured. Nothing where that is too large.
std::optional<WrittenText> write_text(const Document& document, const Style& style);
/// The same as edits of the old text.
std::optional<WrittenEdits> write_edits(const Document& document, const Style& style);
/// The same as a copy of the document's `tree`, with each gap and comment that differs rewritten.
std::optional<SyntaxTree> write_tree(const Document& document, const Style& style, const SyntaxTree& tree);

/// Checks that `reread`, a parse of what was written for `old`, has the old nodes, tokens and comments, and the
/// `whitespace` that was written. Gives it with each subtree that did not change taken from `old`, or nothing where
/// the check fails. No one else may have seen `reread`, since that is done in place.
std::optional<SyntaxTree> graft_unchanged(const SyntaxTree& old, const SyntaxTree& reread, std::uint64_t whitespace,
                                          const Style& style);

inline std::uint32_t max_width(const Style& style, const FormatOptions& options) {
  return options.max_width.value_or(style.max_width);
}

}  // namespace holly::fmt_detail
