#pragma once

#include <holly/cst/detail/arena.h>
#include <holly/cst/detail/green.h>
#include <holly/cst/tree.h>

#include <memory>
#include <string_view>

namespace holly::detail {

/// Builds green nodes bottom-up on a stack of slots. Everything that makes a tree goes through it.
class GreenBuilder {
 public:
  /// A height of the stack, with the running totals there, so that `wrap` need not add up its children.
  struct Checkpoint {
    std::uint32_t slots;
    std::uint32_t length;
    std::uint32_t nodes;
  };

  /// `expected_text` is how many bytes of new tokens are to come. It sizes the arena and the sharing cache.
  explicit GreenBuilder(std::size_t expected_text);

  [[nodiscard]] Checkpoint checkpoint() const { return {height(), length_, nodes_}; }
  [[nodiscard]] std::uint32_t height() const { return static_cast<std::uint32_t>(top_ - stack_.get()); }
  /// The length of all the text on the stack.
  [[nodiscard]] std::uint32_t length() const { return length_; }
  [[nodiscard]] const Slot& at(std::uint32_t index) const { return stack_.get()[index]; }
  [[nodiscard]] const Slot& top() const { return top_[-1]; }

  void token(SyntaxKind kind, bool trivia, std::string_view text);

  /// Like `token`, where eight bytes can be read from `text` whatever its length. An empty token is dropped without a
  /// branch: whether whitespace precedes a token is too even a bet to predict.
  void padded_token(SyntaxKind kind, bool trivia, const char* text, std::uint32_t length) {
    std::uint64_t bytes = 0;
    std::memcpy(&bytes, text, sizeof bytes);
    make_room();
    *top_ = length <= Slot::max_inline_length ? Slot::inline_token(kind, trivia, bytes, length)
                                              : Slot::stored_token(kind, trivia, intern({text, length}));
    top_ += length != 0 ? 1 : 0;
    length_ += length;
    if (trivia && kind != CommonKind::Whitespace) comments_end_ = length_;
  }

  /// Pushes a finished slot. If it comes from another tree, `share` that tree.
  void push(Slot slot) {
    make_room();
    *top_++ = slot;
    length_ += slot.length();
    nodes_ += slot.node_count();
    if (slot.may_have_comments()) comments_end_ = length_;
  }
  Slot pop() {
    const Slot slot = *--top_;
    length_ -= slot.length();
    nodes_ -= slot.node_count();
    return slot;
  }
  void rollback(Checkpoint to) {
    top_ = stack_.get() + to.slots;
    length_ = to.length;
    nodes_ = to.nodes;
  }
  /// Pops everything above `from`.
  std::vector<Slot> take_from(Checkpoint from) {
    std::vector<Slot> slots(stack_.get() + from.slots, top_);
    rollback(from);
    return slots;
  }

  /// Replaces everything above `from` with one node that holds it.
  void wrap(Checkpoint from, SyntaxKind kind);
  /// The same for the token on top alone.
  void wrap_token(SyntaxKind kind) {
    top_[-1] = Slot::node(kind, make_leaf(top_[-1]));
    ++nodes_;
  }
  /// Replaces everything above `from` with as few chunks as hold it.
  void wrap_in_chunks(Checkpoint from);
  /// Pushes a copy of the node or chunk `parent` in which the slot at `index` is `child`.
  void push_with_child(Slot parent, std::uint32_t index, Slot child);

  /// Keeps the storage of `tree` alive for the result, so that its slots can be pushed.
  void share(const SyntaxTree& tree);

  /// Makes the node on top of the stack the root of a tree. The builder is spent. A whole file that pins too much
  /// garbage is copied into a fresh arena.
  SyntaxTree finish(const Language& language);

 private:
  void make_room() {
    if (top_ >= limit_) [[unlikely]] {
      grow();
    }
  }
  void grow();
  const std::byte* intern(std::string_view text);
  const std::byte* store(std::string_view text);
  const NodeData* make_leaf(Slot token);
  const NodeData* make_node(const Slot* slots, NodeData header);
  const NodeData* make_node(const Slot* slots, std::uint32_t count);

  std::shared_ptr<Arena> arena_;
  Block<Slot> stack_;
  Slot* top_ = nullptr;
  Slot* limit_ = nullptr;
  std::uint32_t length_ = 0;
  /// No comment on the stack lies past this much of its text.
  std::uint32_t comments_end_ = 0;
  std::uint32_t nodes_ = 0;

  // Direct-mapped caches of long tokens and of one-token nodes. A collision only costs a little sharing.
  unsigned cache_shift_;
  Block<const std::byte*> texts_;
  Block<const NodeData*> leaves_;
  Baseline baseline_;
};

}  // namespace holly::detail
