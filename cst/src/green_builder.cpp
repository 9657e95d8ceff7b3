#include <holly/cst/detail/green_builder.h>
#include <holly/cst/language.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "sharing.h"
#include "tree_data.h"

namespace holly::detail {
namespace {

unsigned cache_bits(std::size_t expected_text) {
  return std::clamp(static_cast<unsigned>(std::bit_width(expected_text / 6)), 5U, 14U);
}

constexpr std::size_t stored_size(std::size_t length) { return (sizeof(std::uint32_t) + length + 3) & ~std::size_t{3}; }

}  // namespace

GreenBuilder::GreenBuilder(std::size_t expected_text)
    : arena_(std::make_shared<Arena>(expected_text * 3 / 2)), cache_shift_(64 - cache_bits(expected_text)) {
  const std::size_t entries = std::size_t{1} << cache_bits(expected_text);
  cache_ = make_block<CacheEntry>(entries);
  std::memset(cache_.get(), 0, entries * sizeof(CacheEntry));
  grow();
}

inline CacheEntry& GreenBuilder::entry_for(std::uint64_t hash) const { return cache_.get()[hash >> cache_shift_]; }

[[gnu::noinline]] void GreenBuilder::grow() {
  const std::uint32_t used = height();
  // Room that is never written costs no memory, while each stack that was outgrown may.
  const std::size_t capacity = std::max<std::size_t>(std::size_t{8} * used, 512);
  Block<Slot> larger = make_block<Slot>(capacity);
  std::copy_n(stack_.get(), used, larger.get());
  stack_ = std::move(larger);
  top_ = stack_.get() + used;
  limit_ = stack_.get() + capacity - few_slots;
}

void GreenBuilder::token(SyntaxKind kind, bool trivia, std::string_view text) {
  const auto length = static_cast<std::uint32_t>(text.size());
  if (length == 0) return push(Slot::inline_token(kind, trivia, 0, 0));
  if (length > max_shared_length) return push(Slot::stored_token(kind, trivia, store(text)));
  std::array<char, max_shared_length + 1> padded{};
  std::ranges::copy(text, padded.begin());
  padded_token(kind, trivia, padded.data(), length);
}

[[gnu::noinline]] const std::byte* GreenBuilder::store(std::string_view text) {
  const auto length = static_cast<std::uint32_t>(text.size());
  std::byte* stored = arena_->allocate(stored_size(length));
  new (stored) std::uint32_t(length);
  std::memcpy(stored + sizeof length, text.data(), text.size());
  return stored;
}

inline void GreenBuilder::push_stored(Slot token, const std::byte* stored) {
  *top_++ = std::bit_cast<Slot>(token.bits() | reinterpret_cast<std::uintptr_t>(stored));
}

// Most long tokens have been seen before. This handles only those, so that it has no registers to save.
void GreenBuilder::push_long_token(Slot token, const char* text, std::uint32_t length) {
  const TokenSample sample(text, length);
  const std::uint64_t hash = sample.hash();
  if (length > TokenSample::longest_covered) return push_any_token(token, text, length, hash);
  const CacheEntry cached = entry_for(hash);
  if (!cached.has(CacheMark::of_token(hash, length)) || !sample.matches(cached.target<std::byte>())) {
    return push_new_token(token, text, length, hash);
  }
  push_stored(token, cached.target<std::byte>());
}

[[gnu::noinline]] void GreenBuilder::push_new_token(Slot token, const char* text, std::uint32_t length,
                                                    std::uint64_t hash) {
  static_assert(TokenSample::longest_covered <= padding, "one copy of a fixed size takes the whole text");
  if (!arena_->has_room(stored_size(padding))) return push_any_token(token, text, length, hash);
  std::byte* const stored = arena_->next(stored_size(padding));
  arena_->keep(stored_size(length));
  entry_for(hash) = CacheEntry::of(CacheMark::of_token(hash, length), stored);
  push_stored(token, stored);
  new (stored) std::uint32_t(length);
  std::memcpy(stored + sizeof length, text, padding);
}

[[gnu::noinline]] void GreenBuilder::push_any_token(Slot token, const char* text, std::uint32_t length,
                                                    std::uint64_t hash) {
  if (length > max_shared_length) return push_stored(token, store({text, length}));
  CacheEntry& cached = entry_for(hash);
  const CacheMark mark = CacheMark::of_token(hash, length);
  const bool is_known = cached.has(mark) && std::memcmp(cached.target<char>() + sizeof length, text, length) == 0;
  if (!is_known) cached = CacheEntry::of(mark, store({text, length}));
  push_stored(token, cached.target<std::byte>());
}

inline const NodeData* GreenBuilder::make_node(const Slot* slots, NodeData header) {
  const std::size_t starts_size = header.holds_chunks ? header.slot_count * sizeof(ChunkStart) : 0;
  std::byte* memory = arena_->allocate(sizeof(NodeData) + header.slot_count * sizeof(Slot) + starts_size);
  const NodeData* node = new (memory) NodeData(header);
  std::memcpy(memory + sizeof(NodeData), slots, header.slot_count * sizeof(Slot));
  return node;
}

[[gnu::noinline]] const NodeData* GreenBuilder::make_node(const Slot* slots, std::uint32_t count) {
  std::array<ChunkStart, NodeData::max_slots> starts;
  NodeData header{0, 1, static_cast<std::uint16_t>(count), slots->is_chunk(), false};
  for (std::uint32_t i = 0; i < count; ++i) {
    starts[i] = {header.length, header.node_count - 1};
    const Slot slot = slots[i];
    header.length += slot.length();
    header.node_count += slot.node_count();
    header.may_have_comments |= slot.may_have_comments();
  }
  const NodeData* node = make_node(slots, header);
  if (header.holds_chunks) std::copy_n(starts.begin(), count, const_cast<ChunkStart*>(node->chunk_starts()));
  return node;
}

// About half of all nodes hold one name or literal. A node's kind is in its slot, so all kinds share this storage.
void GreenBuilder::wrap_token(SyntaxKind kind) {
  const std::uint64_t hash = hash_of(top().bits());
  const CacheEntry cached = entry_for(hash);
  if (!cached.has(CacheMark::of_node(hash)) || *cached.target<NodeData>()->begin() != top()) {
    return wrap_new_token(kind, hash);
  }
  replace_from(top_ - 1, Slot::node(kind, cached.target<NodeData>()));
}

[[gnu::noinline]] void GreenBuilder::wrap_new_token(SyntaxKind kind, std::uint64_t hash) {
  const NodeData* const data = make_node(&top(), {top().length(), 1, 1, false, top().may_have_comments()});
  entry_for(hash) = CacheEntry::of(CacheMark::of_node(hash), data);
  replace_from(top_ - 1, Slot::node(kind, data));
}

void GreenBuilder::wrap_any(const Checkpoint& from, SyntaxKind kind) {
  make_room();
  while (height() - from.slots > NodeData::max_slots) [[unlikely]] {
    wrap_in_chunks(from);
  }
  Slot* first = stack_.get() + from.slots;
  const auto count = static_cast<std::uint32_t>(top_ - first);
  const NodeData* data = nullptr;
  if (count != 0 && first->is_chunk()) [[unlikely]] {
    data = make_node(first, count);
  } else {
    data = make_node(first, header_since(from, count));
  }
  replace_from(first, Slot::node(kind, data));
}

[[gnu::noinline]] void GreenBuilder::wrap_in_chunks(Checkpoint from) {
  Slot* first = stack_.get() + from.slots;
  const auto count = static_cast<std::uint64_t>(top_ - first);
  const std::uint64_t chunks = (count + NodeData::max_slots - 1) / NodeData::max_slots;
  for (std::uint64_t i = 0; i < chunks; ++i) {
    const std::uint64_t start = i * count / chunks;
    const std::uint64_t end = (i + 1) * count / chunks;
    first[i] = Slot::chunk(make_node(first + start, static_cast<std::uint32_t>(end - start)));
  }
  top_ = first + chunks;
  nodes_ += static_cast<std::uint32_t>(chunks);
}

void GreenBuilder::push_with_child(Slot parent, std::uint32_t index, Slot child) {
  const NodeData& old = parent.data();
  std::array<Slot, NodeData::max_slots> slots;
  std::copy(old.begin(), old.end(), slots.begin());
  const Slot replaced = std::exchange(slots[index], child);
  NodeData header = old;
  header.length += child.length() - replaced.length();
  header.node_count += child.node_count() - replaced.node_count();
  header.may_have_comments |= child.may_have_comments();
  push(parent.with_data(old.holds_chunks ? make_node(slots.data(), old.slot_count) : make_node(slots.data(), header)));
}

void GreenBuilder::share(const SyntaxTree& tree) {
  const TreeData& data = Access::data(tree);
  arena_->retain(data.arena);
  if (data.baseline.bytes > baseline_.bytes) baseline_ = data.baseline;
}

SyntaxTree GreenBuilder::finish(const Language& language) {
  const Slot root = top();
  const bool is_fresh = baseline_.bytes == 0;
  if (is_fresh) baseline_ = {arena_->retained_bytes(), weight_of(root)};

  // A fragment is never copied: it is on its way into a file, and copying at every level would be quadratic.
  if (!is_fresh && root.kind() == language.kinds.root()) {
    const std::size_t limit = garbage_limit(root, baseline_);
    if (arena_->retained_bytes() > limit) arena_->recount();
    if (arena_->retained_bytes() > limit) return compact(language, root);
  }
  return SyntaxTree(std::make_shared<const TreeData>(language, root, std::move(arena_), baseline_));
}

}  // namespace holly::detail
