#pragma once

// What a language says about the gaps that edits make, as `Language::spacing`. A new gap follows its neighbours where
// it has any, and these rules otherwise.

#include <holly/cst/tree.h>

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace holly {

/// A formatted tree, and the edits that lead to its text.
struct Reformatted {
  SyntaxTree tree;
  std::vector<TextEdit> edits;
};

/// Define it as a constant, with designated initializers.
struct SpacingRules {
  /// The bytes that operators are made of. Two of them never come to touch, and nor do two bytes of words.
  std::string_view symbol_bytes{};
  /// Whether `token` would be misread right after the text `before`, for a reason other than those. May be null.
  bool (*runs_together)(std::string_view before, SyntaxToken token) = nullptr;
  /// The lists that have an entry a line.
  KindSet blocks{};
  /// The lists with a space inside each bracket.
  KindSet padded{};
  /// For factories: the nodes whose children touch, the elements that touch the one before them and the one after,
  /// and the nodes after which their parent goes on in a new line.
  KindSet tight{};
  KindSet touch_previous{};
  KindSet touch_next{};
  KindSet end_lines{};
  /// The top-level items that follow others of their kind without a blank line, as imports do.
  KindSet compact_items{};
  /// How many blank lines stand between other top-level items.
  std::uint8_t blank_lines = 1;
  /// The columns of one level, in a file that has no indented line.
  std::uint8_t indent_width = 4;
  /// Formats a whole file, or gives nothing if its text does not parse as that tree. May be null;
  /// <holly/fmt/reformat.h> makes one from a style.
  std::optional<Reformatted> (*format)(const SyntaxTree& file) = nullptr;
  /// Whether layout counts the column of every token, and not only of those that start a line. That matters on the last
  /// line of a multi-line string or comment.
  bool counts_every_column = false;
};

}  // namespace holly
