#pragma once

#include <holly/cst/detail/green_builder.h>
#include <holly/cst/text_range.h>

#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

namespace holly::edit_detail {

using namespace detail;

/// Where an element lies in the new tree. The range is empty for a node that came to nothing.
struct Placed {
  TextRange range;
  SyntaxKind kind{};
};

/// An element of the new tree that may need parentheses or a separator, or whose children may. Or a space that only
/// keeps two tokens apart, which parentheses would do as well.
struct Seam {
  Placed element;
  /// It was put here. Otherwise it stayed, and gained or lost a child or had a token replaced.
  bool is_new = true;
  /// The separator with which what it replaced ended.
  std::optional<SyntaxKind> terminator{};
};

/// `edits` of the text of `old_root`, each cut down to the characters that differ.
[[nodiscard]] std::vector<TextEdit> trimmed(const SyntaxNode& old_root, std::vector<TextEdit> edits);

/// The offset in the old text of something that may stay in its place, unchanged. It does unless something that
/// stood after it has been written.
using Origin = std::optional<std::uint32_t>;

/// Turns a stream of tokens into the new tree and the text edits that lead to it. A node starts at its first token of
/// code and ends at its last, so trivia lands where a parser would put it and no node is empty.
class Recorder {
 public:
  explicit Recorder(const SyntaxTree& old_tree);

  /// Allows elements of `tree` to be written.
  void borrow(const SyntaxTree& tree);

  /// A `shareable` node is reused whole if no new token is written inside it.
  void open(const SyntaxNode& node, bool shareable);
  void open(SyntaxKind kind);
  /// Makes a seam of the innermost open node.
  void reshape() { path_.back().is_reshaped = true; }
  /// Makes a seam of the last node closed or token written.
  void note_seam(std::optional<SyntaxKind> terminator) { seams_.push_back({last_, true, terminator}); }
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

  /// The recorder is spent after these, in this order.
  [[nodiscard]] std::vector<Seam> finish_seams() { return std::move(seams_); }
  [[nodiscard]] std::vector<TextEdit> finish_edits();
  [[nodiscard]] SyntaxTree finish_tree();

 private:
  struct Open {
    SyntaxKind kind;
    /// The node to reuse, if it can be.
    std::optional<Slot> original{};
    bool is_reshaped = false;
    GreenBuilder::Checkpoint start{};
    std::size_t new_tokens = 0;
  };

  void start_open_nodes();
  void note_last();
  void keep_old_text(TextRange range);

  SyntaxNode old_root_;
  GreenBuilder builder_;
  std::unordered_set<const RedTable*> borrowed_;
  std::vector<Open> path_;
  std::vector<Seam> seams_;
  std::size_t started_ = 0;
  std::size_t new_tokens_ = 0;
  Placed last_;
  std::vector<TextEdit> edits_;
  /// The end of the last old text that was kept, and what has been written since.
  std::uint32_t kept_until_ = 0;
  std::string inserted_;
};

}  // namespace holly::edit_detail
