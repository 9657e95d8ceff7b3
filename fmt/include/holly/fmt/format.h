#pragma once

#include <holly/cst/result.h>
#include <holly/parser/parse.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holly {

struct Style;

/// Where a broken list gains a trailing comma, in a language that has them.
enum class TrailingCommas : std::uint8_t {
  Default,  ///< Where the language's compiler takes one.
  All,
};

/// Lines counted from 1, both ends included.
struct LineRange {
  std::uint32_t first = 1;
  std::uint32_t last = 1;
};

/// One level of indentation.
struct Indentation {
  static constexpr std::uint8_t max_width = 16;

  /// Its columns, from 1 to `max_width`. With `tabs`, those that a tab counts for.
  std::uint8_t width = 4;
  bool tabs = false;

  friend constexpr bool operator==(const Indentation&, const Indentation&) = default;
};

/// Where the word that opens a block under a condition or a loop goes, such as `begin` after `then`.
enum class BlockOpener : std::uint8_t { OwnLine, SameLine };

struct FormatOptions {
  /// Lines that pass this column are broken. 0 is no limit, and nothing is the style's own choice.
  std::optional<std::uint32_t> max_width{};
  /// Changes only the statements or declarations that these lines touch.
  std::optional<LineRange> lines{};
  /// The same for a range of bytes. `lines` wins over it.
  std::optional<TextRange> range{};
  /// Formats the top-level items that parse, and leaves the others as they are.
  bool allow_errors = false;
  TrailingCommas trailing_commas = TrailingCommas::Default;
  /// Nothing is the style's own. A style whose indentation is fixed ignores it.
  std::optional<Indentation> indent{};
  /// A style that has only one place for it ignores this.
  BlockOpener block_opener = BlockOpener::OwnLine;
};

/// The tree with its whitespace rewritten, in linear time. What did not change is shared, so a tidy file gives back its
/// own root, as `root().green()` shows. A changed tree is checked to equal a fresh parse of its text.
///
/// The error is the first syntax error, unless those are allowed. Otherwise its code is "limit" for a result that is
/// too large, or "format" for one that failed the check.
[[nodiscard]] Result<SyntaxTree, Diagnostic> format(const Parse& parse, const Style& style,
                                                    const FormatOptions& options = {});

/// The same for a file that was built or rewritten rather than parsed. It needs no whitespace, and is not checked. A
/// tree that is only a part of a file is refused.
[[nodiscard]] Result<SyntaxTree, Diagnostic> format(const SyntaxTree& tree, const Style& style,
                                                    const FormatOptions& options = {});

/// Parses and formats `text`.
[[nodiscard]] Result<std::string, Diagnostic> format_text(std::string_view text, const Style& style,
                                                          const FormatOptions& options = {});

/// Sorted edits that turn the text of `before` into that of `after`. They leave alone every token that keeps its place
/// in the tree, and split no character and no line end. Linear time.
[[nodiscard]] std::vector<TextEdit> text_edits(const SyntaxTree& before, const SyntaxTree& after);

}  // namespace holly
