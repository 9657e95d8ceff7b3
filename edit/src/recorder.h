#pragma once

#include <holly/cst/detail/green_builder.h>
#include <holly/cst/text_range.h>

#include <optional>
#include <string>
#include <vector>

namespace holly::edit_detail {

using namespace detail;

/// Where an element lies in the new tree. The range is empty for a node that came to nothing.
struct Placed {
  TextRange range;
  SyntaxKind kind{};
};

/// The offset in the old text of something that stays in its place, unchanged.
using Origin = std::optional<std::uint32_t>;

/// Turns a stream of tokens into the new tree and the text edits that lead to it. A node starts at its first token of
/// code and ends at its last, so trivia lands where a parser would put it and no node is empty.
class Recorder {
 public:
  Recorder(const SyntaxTree& old_tree, const std::vector<SyntaxTree>& other_trees);

  /// A `shareable` node is reused whole if no new token is written inside it.
  void open(const SyntaxNode& node, bool shareable);
  void close();
  /// Writes an element of one of the trees as it is.
  void share(const SyntaxElement& element, Origin origin);
  void token(SyntaxKind kind, std::string_view text);
  /// Whitespace that reads as it did before, though maybe elsewhere.
  void same_space(std::string_view text, Origin origin);

  /// The nodes that have started and not ended.
  [[nodiscard]] std::size_t depth() const { return started_; }
  /// The last node closed or token written.
  [[nodiscard]] Placed last() const { return last_; }
  [[nodiscard]] bool is_empty() const { return builder_.length() == 0; }

  /// The recorder is spent after these two, in this order.
  [[nodiscard]] std::vector<TextEdit> finish_edits();
  [[nodiscard]] SyntaxTree finish_tree();

 private:
  struct Open {
    Slot original;
    bool shareable;
    GreenBuilder::Checkpoint start{};
    std::size_t new_tokens = 0;
  };

  void start_open_nodes();
  void note_last();
  void keep_old_text(TextRange range);

  SyntaxNode old_root_;
  GreenBuilder builder_;
  std::vector<Open> path_;
  std::size_t started_ = 0;
  std::size_t new_tokens_ = 0;
  Placed last_;
  std::vector<TextEdit> edits_;
  /// The end of the last old text that was kept, and what has been written since.
  std::uint32_t kept_until_ = 0;
  std::string inserted_;
};

}  // namespace holly::edit_detail
