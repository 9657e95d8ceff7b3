#pragma once

// What the grammar and the author's habits say about the list around an element.

#include <holly/edit/sibling_run.h>
#include <holly/edit/spacing.h>

#include <optional>
#include <string>

namespace holly::edit_detail {

using namespace detail;

/// Whether a layout block starts at the node after `token`.
[[nodiscard]] bool opens_layout_block(const SyntaxElement& token);

/// The whitespace that starts the line on which `element` starts.
[[nodiscard]] std::string line_indentation(const SyntaxElement& element);

/// The language's rules, or those of one that has none.
[[nodiscard]] const SpacingRules& spacing_of(const Language& language);

/// The whitespace of one level of indentation, as the start of `file` has it.
[[nodiscard]] std::string indentation_step(const SyntaxTree& file);

/// How the entries of one list are parted.
struct ListStyle {
  std::optional<SyntaxKind> separator;
  /// The separator goes with the entry after it: it starts a line, as in `, b`, or is spaced, as in `A | B`.
  bool separator_leads = false;
  /// 0 where the entries share a line.
  std::uint32_t line_ends = 0;
  /// That of an entry's line.
  std::string indentation{};
  /// No space follows a separator, as in `a,b`.
  bool is_tight = false;
};

/// The style in which to add an entry of `kind` beside `anchor`.
[[nodiscard]] ListStyle list_style(const SyntaxElement& anchor, SyntaxKind kind);

/// The first of the comments above `entry`, if it starts a line that is indented otherwise than the entry's.
[[nodiscard]] std::optional<SyntaxToken> comment_out_of_line(const SyntaxElement& entry);
/// The whitespace before `comment`, indented as the line of `entry` is.
[[nodiscard]] std::string space_in_line_with(const SyntaxElement& entry, const SyntaxToken& comment);
/// Whether only comments stand before `entry` on its line, in a language in which they thereby set its column.
[[nodiscard]] bool is_pushed_by_comments(const SyntaxElement& entry);

/// The separator that the rule of `parent` puts between two entries of one list.
[[nodiscard]] std::optional<SyntaxKind> separator_by_rule(const SyntaxNode& parent, SyntaxKind first,
                                                          SyntaxKind second);
/// Whether `entry` is in a list that an entry of `kind` could be in too.
[[nodiscard]] bool could_stand_beside(const SyntaxElement& entry, SyntaxKind kind);

/// `entries` with the separator before them, if none follows them.
[[nodiscard]] SiblingRun with_last_separator(const SiblingRun& entries);

/// The separator that `entry` could end with and does not, as a Pascal statement may lack its `;` before `end`.
[[nodiscard]] std::optional<SyntaxKind> missing_terminator(const SyntaxElement& entry);

}  // namespace holly::edit_detail
