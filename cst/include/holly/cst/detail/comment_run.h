#pragma once

#include <holly/cst/comments.h>
#include <holly/cst/doc_rules.h>

#include <span>
#include <vector>

namespace holly::detail {

/// One run of trivia, between two tokens of code. Ownership never depends on another run, so the rule lives here.
class CommentRun {
 public:
  /// A token of the run other than whitespace.
  struct Entry {
    SyntaxToken token;
    /// The line ends between it and what precedes it, and its indentation where there are any.
    std::uint32_t breaks;
    std::uint32_t indent;
    /// The token's kind, or that of the doc line which it continues.
    SyntaxKind kind;
    /// Empty for trivia that is not a comment.
    std::optional<Comment> comment{};
    /// Set on a doc comment that attaches to nothing.
    std::optional<Detachment> detached{};
  };

  /// Reads the run that holds `trivia`, and finds its owners. Storage is reused from run to run.
  void read(const SyntaxToken& trivia);

  [[nodiscard]] std::span<const Entry> entries() const { return entries_; }
  [[nodiscard]] std::uint32_t end() const { return end_; }

 private:
  void collect(const SyntaxToken& trivia);
  void continue_docs();
  void mark_module_docs(const DocRules& rules);
  void place_by_position();
  void attach_forward_docs(const DocRules& rules);
  void attach_backward_docs(const DocRules& rules);

  /// The line ends before the entry at `index`, or past the last entry, before the code that follows.
  [[nodiscard]] std::uint32_t breaks_before(std::size_t index) const {
    return index < entries_.size() ? entries_[index].breaks : final_breaks_;
  }
  [[nodiscard]] bool is_forward_doc(std::size_t index) const;
  [[nodiscard]] bool is_barrier(std::size_t index) const;
  [[nodiscard]] std::optional<SyntaxNode> node_before() const;
  [[nodiscard]] std::optional<SyntaxNode> node_after() const;
  void give(std::size_t from, std::size_t to, Placement placement, const SyntaxNode& owner);

  std::vector<Entry> entries_;
  /// The siblings on either side of the run.
  std::optional<SyntaxElement> before_;
  std::optional<SyntaxElement> after_;
  std::uint32_t final_breaks_ = 0;
  std::uint32_t final_indent_ = 0;
  std::uint32_t end_ = 0;
};

enum class DetachedDocs : bool { Keep, Drop };

/// The comments outside `node` that it, or a node inside it, owns. In source order.
[[nodiscard]] std::vector<Comment> comments_around(const SyntaxNode& node, DetachedDocs detached = DetachedDocs::Keep);

}  // namespace holly::detail
