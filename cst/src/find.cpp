#include <holly/cst/find.h>
#include <holly/cst/language.h>

#include <algorithm>

namespace holly {
namespace {

/// What the kinds that are looked for have in common, which tells what subtrees cannot hold any.
enum class Wanted : std::uint8_t { Anything, Nodes, Comments };

bool may_hold(const detail::NodeData& node, Wanted wanted) {
  return wanted == Wanted::Nodes ? node.node_count > 1 : wanted == Wanted::Anything || node.may_have_comments;
}

/// Scans green slots by their kinds alone. A red cursor follows, and catches up only when something is found.
class KindFinder {
 public:
  explicit KindFinder(const SyntaxNode& root) : cursor_(detail::Access::position(root)) {
    constexpr std::size_t usual_depth = 64;
    path_.reserve(usual_depth);
  }

  std::vector<SyntaxElement> find(const KindSet& kinds, Wanted wanted) {
    std::vector<SyntaxElement> found;
    const Slot* next = cursor_.slot->data().begin();
    const Slot* end = cursor_.slot->data().end();
    while (next != end || !path_.empty()) {
      if (next == end) {
        next = path_.back().slot + 1;
        end = path_.back().end;
        path_.pop_back();
        shared_depth_ = std::min(shared_depth_, path_.size());
        continue;
      }
      const Slot* const slot = next++;
      if (kinds.contains(slot->kind()) && !slot->is_hidden()) found.push_back(view_of(slot));
      if (!slot->is_node() || !may_hold(slot->data(), wanted)) continue;
      path_.push_back({slot, end});
      next = slot->data().begin();
      end = slot->data().end();
    }
    return found;
  }

 private:
  using Slot = detail::Slot;

  /// A node or chunk that the scan is inside, and the end of its siblings.
  struct Step {
    const Slot* slot;
    const Slot* end;
  };

  SyntaxElement view_of(const Slot* slot) {
    if (!has_started_) cursor_.to_first_child();
    has_started_ = true;
    for (; !entered_.empty() && entered_.back() >= shared_depth_; entered_.pop_back()) cursor_.to_parent();
    for (; shared_depth_ < path_.size(); ++shared_depth_) {
      if (path_[shared_depth_].slot->is_chunk()) continue;
      move_to_sibling(path_[shared_depth_].slot);
      cursor_.to_first_child();
      entered_.push_back(shared_depth_);
    }
    move_to_sibling(slot);
    return detail::Access::view<SyntaxElement>(cursor_);
  }

  void move_to_sibling(const Slot* slot) {
    while (cursor_.slot != slot) cursor_.to_next_sibling();
  }

  std::vector<Step> path_;
  detail::Position cursor_;
  bool has_started_ = false;
  /// The depths in `path_` at which the cursor entered a node.
  std::vector<std::size_t> entered_;
  /// How much of `path_` has stayed the same since the cursor last moved.
  std::size_t shared_depth_ = 0;
};

Wanted classify(const KindSet& kinds, const KindTable& table) {
  bool are_nodes = true;
  bool are_comments = true;
  for (std::size_t i = 0; i < table.size(); ++i) {
    const auto kind = static_cast<SyntaxKind>(i);
    if (!kinds.contains(kind)) continue;
    are_nodes = are_nodes && table[kind].is_node();
    are_comments = are_comments && table[kind].is_trivia() && kind != CommonKind::Whitespace;
  }
  if (are_comments) return Wanted::Comments;
  return are_nodes ? Wanted::Nodes : Wanted::Anything;
}

}  // namespace

std::vector<SyntaxElement> find_all(const SyntaxNode& root, const KindSet& kinds) {
  // To classify the kinds takes longer than to scan a small tree.
  constexpr std::uint32_t few_nodes = 128;
  const bool is_small = detail::Access::position(root).slot->node_count() <= few_nodes;
  return KindFinder(root).find(kinds, is_small ? Wanted::Anything : classify(kinds, root.language().kinds));
}

}  // namespace holly
