#pragma once

#include <holly/cst/detail/green_builder.h>

#include <string_view>
#include <vector>

namespace holly::detail {

/// Copies a tree from left to right, with some of its tokens replaced. Subtrees that no replacement touches are shared.
class Splicer {
 public:
  /// `expected_splices` sizes the new tree's storage. `tree` must outlive this.
  Splicer(const SyntaxTree& tree, std::size_t expected_splices);

  /// A token for `replace`, which may use it any number of times. `text` must not be empty.
  [[nodiscard]] Slot make_token(SyntaxKind kind, std::string_view text);

  /// `range` holds whole tokens or none, and starts no earlier than the last one ended. A token that is put between
  /// two others joins the lowest node that holds both, which is where a parser puts trivia.
  void replace(TextRange range, Slot token) {
    remove(range);
    builder_.push(token);
  }
  void remove(TextRange range);

  /// The new tree. The splicer is spent.
  [[nodiscard]] SyntaxTree finish();

 private:
  struct Open {
    Slot slot;
    const Slot* next;
    const Slot* end;
    GreenBuilder::Checkpoint start;
  };

  void open(Slot node);
  void close();
  void copy_up_to(std::uint32_t offset);

  const Language& language_;
  GreenBuilder builder_;
  /// The node that is being copied, and those around it.
  Open node_;
  std::vector<Open> path_;
  /// How much of the old text has been copied or removed.
  std::uint32_t offset_ = 0;
};

}  // namespace holly::detail
