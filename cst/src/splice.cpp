#include <holly/cst/detail/green_builder.h>
#include <holly/cst/detail/splice.h>
#include <holly/cst/language.h>

#include <vector>

namespace holly::detail {
namespace {

class Splicer {
 public:
  Splicer(const SyntaxTree& tree, std::span<const TokenSplice> splices)
      : language_(tree.language()), splices_(splices), builder_(splices.size() * 16) {
    builder_.share(tree);
    open(root_slot(tree));
  }

  SyntaxTree run() {
    while (!path_.empty()) {
      Open& node = path_.back();
      if (node.next == node.slot.data().end()) {
        close();
      } else {
        visit(*node.next++);
      }
    }
    return builder_.finish(language_);
  }

 private:
  struct Open {
    Slot slot;
    const Slot* next;
    GreenBuilder::Checkpoint start;
  };

  void open(Slot node) { path_.push_back({node, node.data().begin(), builder_.checkpoint()}); }

  void close() {
    const Open node = path_.back();
    path_.pop_back();
    while (path_.empty() && !splices_.empty()) apply_next();
    if (!node.slot.is_chunk()) builder_.wrap(node.start, node.slot.kind());
  }

  void visit(Slot child) {
    if (child.is_bookmark()) return;
    while (next_starts_before(offset_ + 1) && (splices_.front().range.empty() || child.is_token())) apply_next();
    const std::uint32_t end = offset_ + child.length();
    if (child.is_chunk() || (child.is_node() && (offset_ < removed_until_ || next_starts_before(end)))) {
      open(child);
      return;
    }
    if (offset_ >= removed_until_) builder_.push(child);
    offset_ = end;
  }

  [[nodiscard]] bool next_starts_before(std::uint32_t offset) const {
    return !splices_.empty() && splices_.front().range.start < offset;
  }

  void apply_next() {
    const TokenSplice& splice = splices_.front();
    if (!splice.text.empty()) builder_.token(splice.kind, language_.kinds[splice.kind].is_trivia(), splice.text);
    removed_until_ = splice.range.end;
    splices_ = splices_.subspan(1);
  }

  const Language& language_;
  std::span<const TokenSplice> splices_;
  GreenBuilder builder_;
  std::vector<Open> path_;
  std::uint32_t offset_ = 0;
  std::uint32_t removed_until_ = 0;
};

}  // namespace

SyntaxTree splice_tokens(const SyntaxTree& tree, std::span<const TokenSplice> splices) {
  return splices.empty() ? tree : Splicer(tree, splices).run();
}

}  // namespace holly::detail
