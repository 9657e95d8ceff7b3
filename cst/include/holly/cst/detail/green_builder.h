#pragma once

#include <holly/cst/detail/arena.h>
#include <holly/cst/detail/green.h>
#include <holly/cst/tree.h>

#include <memory>
#include <string_view>

namespace holly::detail {

struct CacheEntry;

/// The eight bytes at any address.
inline std::uint64_t word_at(const void* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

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

  /// How many bytes can be read from the start of a *padded* text, whatever its length.
  static constexpr std::size_t padding = 32;

  /// Like `token`, for a padded text. An empty token is dropped.
  void padded_token(SyntaxKind kind, bool trivia, const char* text, std::uint32_t length) {
    if (length == 0) return;
    make_room();
    if (trivia && kind != CommonKind::Whitespace) comments_end_ = length_ + length;
    token_in_room(kind, trivia, text, length);
  }

  // A parser's steps for nearly every token. They take a padded text that is no comment's, and need room.

  /// Whether two more slots fit on the stack.
  [[nodiscard]] bool has_room() const { return top_ < limit_; }
  void make_room() {
    if (!has_room()) [[unlikely]] {
      grow();
    }
  }
  /// The text must not be empty.
  void token_in_room(SyntaxKind kind, bool trivia, const char* text, std::uint32_t length) {
    length_ += length;
    if (length > Slot::max_inline_length)
      return push_long_token(Slot::stored_token(kind, trivia, nullptr), text, length);
    *top_++ = Slot::inline_token(kind, trivia, word_at(text), length);
  }
  /// Whitespace that fits in a slot. If empty it is dropped without a branch: whether whitespace precedes a token is
  /// too even a bet to predict.
  void short_whitespace(const char* text, std::uint32_t length) {
    *top_ = Slot::inline_token(CommonKind::Whitespace, true, word_at(text), length);
    top_ += length != 0 ? 1 : 0;
    length_ += length;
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
  void wrap(const Checkpoint& from, SyntaxKind kind) {
    Slot* const first = stack_.get() + from.slots;
    const auto count = static_cast<std::size_t>(top_ - first);
    if (count == 1 && first->is_token()) return wrap_token(kind);
    if (count == 0 || count > few_slots || first->is_chunk() || !arena_->has_room(node_size(few_slots))) {
      return wrap_any(from, kind);
    }
    // Copying too much is quicker than a loop whose end cannot be predicted.
    std::byte* const memory = arena_->next(node_size(few_slots));
    arena_->keep(node_size(count));
    const NodeData* const data = new (memory) NodeData(header_since(from, count));
    std::memcpy(memory + sizeof(NodeData), first, few_slots * sizeof(Slot));
    replace_from(first, Slot::node(kind, data));
  }
  /// The same for the token on top alone.
  void wrap_token(SyntaxKind kind);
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
  /// Nearly all nodes have no more. The stack has this many to spare above `limit_`.
  static constexpr std::size_t few_slots = 8;

  static constexpr std::size_t node_size(std::size_t slots) { return sizeof(NodeData) + slots * sizeof(Slot); }
  [[nodiscard]] NodeData header_since(const Checkpoint& from, std::size_t count) const {
    return {length_ - from.length, nodes_ - from.nodes + 1, static_cast<std::uint16_t>(count), false,
            comments_end_ > from.length};
  }
  void replace_from(Slot* first, Slot node) {
    *first = node;
    top_ = first + 1;
    ++nodes_;
  }
  void grow();
  void wrap_any(const Checkpoint& from, SyntaxKind kind);
  void wrap_new_token(SyntaxKind kind, std::uint64_t hash);

  // In these, `token` lacks only its address.
  void push_long_token(Slot token, const char* text, std::uint32_t length);
  void push_new_token(Slot token, const char* text, std::uint32_t length, std::uint64_t hash);
  void push_any_token(Slot token, const char* text, std::uint32_t length, std::uint64_t hash);
  void push_stored(Slot token, const std::byte* stored);

  [[nodiscard]] CacheEntry& entry_for(std::uint64_t hash) const;
  const std::byte* store(std::string_view text);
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

  /// A direct-mapped cache of long tokens and of one-token nodes. A collision only costs a little sharing.
  unsigned cache_shift_;
  Block<CacheEntry> cache_;
  Baseline baseline_;
};

}  // namespace holly::detail
