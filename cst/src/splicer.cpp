#include <holly/cst/detail/splice.h>
#include <holly/cst/detail/splicer.h>
#include <holly/cst/language.h>

namespace holly::detail {

Splicer::Splicer(const SyntaxTree& tree, std::size_t expected_splices)
    : language_(tree.language()),
      builder_(expected_splices * 16),
      node_{root_slot(tree), root_slot(tree).data().begin(), root_slot(tree).data().end(), builder_.checkpoint()} {
  builder_.share(tree);
}

Slot Splicer::make_token(SyntaxKind kind, std::string_view text) {
  builder_.token(kind, language_.kinds[kind].is_trivia(), text);
  return builder_.pop();
}

inline void Splicer::open(Slot node) {
  path_.push_back(node_);
  node_ = {node, node.data().begin(), node.data().end(), builder_.checkpoint()};
}

inline void Splicer::close() {
  if (!node_.slot.is_chunk()) builder_.wrap(node_.start, node_.slot.kind());
  node_ = path_.back();
  path_.pop_back();
}

// It closes the nodes that end at `offset`, and opens none that starts there. Bookmarks are dropped, since what they
// say of the parser's state may no longer hold.
inline void Splicer::copy_up_to(std::uint32_t offset) {
  for (;;) {
    if (node_.next == node_.end) {
      if (path_.empty()) return;
      close();
      continue;
    }
    const Slot child = *node_.next;
    if (offset_ >= offset && !child.is_bookmark()) return;
    ++node_.next;
    if (child.is_bookmark()) continue;
    const std::uint32_t end = offset_ + child.length();
    if (child.is_node() && (offset < end || child.is_chunk())) {
      open(child);
    } else {
      builder_.push(child);
      offset_ = end;
    }
  }
}

void Splicer::remove(TextRange range) {
  copy_up_to(range.start);
  while (offset_ < range.end) {
    if (node_.next == node_.end) {
      close();
    } else if (const Slot child = *node_.next++; child.is_node()) {
      open(child);
    } else {
      offset_ += child.length();
    }
  }
}

SyntaxTree Splicer::finish() {
  copy_up_to(UINT32_MAX);
  builder_.wrap(node_.start, node_.slot.kind());
  return builder_.finish(language_);
}

}  // namespace holly::detail
