#pragma once

// What the grammar and the author's habits say about the list around an element.

#include <holly/cst/tree.h>

#include <optional>
#include <string>

namespace holly::edit_detail {

using namespace detail;

/// Whether a layout block starts at the node after `token`.
[[nodiscard]] bool opens_layout_block(const SyntaxElement& token);

/// The whitespace that starts the line on which `element` starts.
[[nodiscard]] std::string line_indentation(const SyntaxElement& element);

/// How the entries of one list are parted.
struct ListStyle {
  std::optional<SyntaxKind> separator;
  /// The separator starts a line, as in `, b`.
  bool separator_leads = false;
  /// 0 where the entries share a line.
  std::uint32_t line_ends = 0;
  /// That of an entry's line.
  std::string indentation{};
};

/// The style in which to add an entry of `kind` beside `anchor`.
[[nodiscard]] ListStyle list_style(const SyntaxElement& anchor, SyntaxKind kind);

/// The separator that `entry` could end with and does not, as a Pascal statement may lack its `;` before `end`.
[[nodiscard]] std::optional<SyntaxKind> missing_terminator(const SyntaxElement& entry);

}  // namespace holly::edit_detail
