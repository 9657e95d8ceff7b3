#pragma once

// Whether an open comment or string is closed anywhere below, without reading all that text at each keystroke.

#include <holly/cst/tree.h>
#include <holly/lexer/detail/token_buffer.h>

#include <vector>

namespace holly::parser_detail {

/// The text of a tree as an edit leaves it.
struct EditedText {
  const SyntaxTree& tree;
  const TextEdit& edit;

  [[nodiscard]] std::uint32_t size() const {
    return tree.text_size() - edit.range.size() + static_cast<std::uint32_t>(edit.text.size());
  }
  /// `range` may pass the end.
  [[nodiscard]] std::string slice(TextRange range) const;
};

/// What the stretches of a text that have been read so far do to the depth of a comment or string. It is empty until a
/// reparse meets an open one, and then passes down the chain of reparses.
class CloserIndex {
 public:
  /// The index of the edited text.
  [[nodiscard]] CloserIndex after(const TextEdit& edit) const;
  /// False only where the token that starts at `start` is sure to have no closer. `text` must be the index's text.
  bool may_close(const EditedText& text, std::uint32_t start, const lexer_detail::Enclosure& enclosure);

 private:
  /// It ends before whitespace or at the end of the text, so no opener or closer lies across its end.
  struct Stretch {
    TextRange range;
    std::int32_t lowest_depth = 0;
    std::int32_t final_depth = 0;
  };
  struct Table {
    lexer_detail::Enclosure enclosure;
    /// In order and disjoint. Each starts with whitespace.
    std::vector<Stretch> stretches{};
  };

  static Stretch measure(std::string_view text, std::uint32_t start, const lexer_detail::Enclosure& enclosure);
  std::vector<Stretch>& stretches_for(lexer_detail::Enclosure enclosure);

  std::vector<Table> tables_;
};

}  // namespace holly::parser_detail
