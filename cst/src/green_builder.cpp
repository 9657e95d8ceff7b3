#include <holly/cst/detail/green_builder.h>
#include <holly/cst/language.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "tree_data.h"

namespace holly::detail {
namespace {

/// Longer tokens are comments and strings, which seldom repeat.
constexpr std::size_t max_shared_length = 64;

unsigned cache_bits(std::size_t expected_text) {
  return std::clamp(static_cast<unsigned>(std::bit_width(expected_text / 16)), 4U, 13U);
}

template <class T>
Block<T> empty_cache(unsigned bits) {
  Block<T> cache = make_block<T>(std::size_t{1} << bits);
  std::fill_n(cache.get(), std::size_t{1} << bits, nullptr);
  return cache;
}

constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;

/// Seven bytes each from the start, the middle and the end of a stored token. Names come in no order of length, so
/// this takes the place of a hash and a comparison that would branch on it.
class TokenSample {
 public:
  static constexpr std::size_t width = Slot::max_inline_length + 1;
  /// Of a text up to this long, the sample has every byte.
  static constexpr std::size_t longest_covered = 3 * width;

  explicit TokenSample(std::string_view text)
      : start_(load(text.data())),
        middle_(load(text.data() + (text.size() - width) / 2)),
        end_(load(text.data() + text.size() - width)),
        size_(text.size()) {}

  [[nodiscard]] std::uint64_t hash() const {
    return ((start_ + size_) * golden_ratio ^ std::rotl(middle_, 21) ^ end_) * golden_ratio;
  }
  [[nodiscard]] bool equals(const TokenSample& other) const {
    return ((start_ ^ other.start_) | (middle_ ^ other.middle_) | (end_ ^ other.end_) | (size_ ^ other.size_)) == 0;
  }

 private:
  static std::uint64_t load(const char* bytes) {
    std::uint32_t low = 0;
    std::uint32_t high = 0;
    std::memcpy(&low, bytes, sizeof low);
    std::memcpy(&high, bytes + width - sizeof high, sizeof high);
    return std::uint64_t{high} << 32U | low;
  }

  std::uint64_t start_;
  std::uint64_t middle_;
  std::uint64_t end_;
  std::size_t size_;
};

std::string_view stored_text(const std::byte* stored) {
  return {reinterpret_cast<const char*>(stored) + sizeof(std::uint32_t),
          *reinterpret_cast<const std::uint32_t*>(stored)};
}

}  // namespace

GreenBuilder::GreenBuilder(std::size_t expected_text)
    : arena_(std::make_shared<Arena>(expected_text * 3 / 2)),
      cache_shift_(64 - cache_bits(expected_text)),
      texts_(empty_cache<const std::byte*>(cache_bits(expected_text))),
      leaves_(empty_cache<const NodeData*>(cache_bits(expected_text))) {
  grow();
}

[[gnu::noinline]] void GreenBuilder::grow() {
  const std::uint32_t used = height();
  // Room that is never written costs no memory, while each stack that was outgrown may.
  const std::size_t capacity = std::max<std::size_t>(std::size_t{8} * used, 128);
  Block<Slot> larger = make_block<Slot>(capacity);
  std::copy_n(stack_.get(), used, larger.get());
  stack_ = std::move(larger);
  top_ = stack_.get() + used;
  limit_ = stack_.get() + capacity;
}

void GreenBuilder::token(SyntaxKind kind, bool trivia, std::string_view text) {
  if (text.size() > Slot::max_inline_length) {
    push(Slot::stored_token(kind, trivia, intern(text)));
    return;
  }
  std::uint64_t bytes = 0;
  std::ranges::copy(text, reinterpret_cast<char*>(&bytes));
  push(Slot::inline_token(kind, trivia, bytes, static_cast<std::uint32_t>(text.size())));
}

const std::byte* GreenBuilder::intern(std::string_view text) {
  if (text.size() > max_shared_length) return store(text);
  const TokenSample sample(text);
  const std::byte*& cached = texts_.get()[sample.hash() >> cache_shift_];
  const bool is_known = cached != nullptr && sample.equals(TokenSample(stored_text(cached))) &&
                        (text.size() <= TokenSample::longest_covered || stored_text(cached) == text);
  if (!is_known) cached = store(text);
  return cached;
}

const std::byte* GreenBuilder::store(std::string_view text) {
  const auto length = static_cast<std::uint32_t>(text.size());
  std::byte* stored = arena_->allocate((sizeof length + text.size() + 3) & ~std::size_t{3});
  new (stored) std::uint32_t(length);
  std::memcpy(stored + sizeof length, text.data(), text.size());
  return stored;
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
    header.length += slots[i].length();
    header.node_count += slots[i].node_count();
    header.may_have_comments |= slots[i].may_have_comments();
  }
  const NodeData* node = make_node(slots, header);
  if (header.holds_chunks) std::copy_n(starts.begin(), count, const_cast<ChunkStart*>(node->chunk_starts()));
  return node;
}

// About half of all nodes hold one name or literal. A node's kind is in its slot, so all kinds share this storage.
const NodeData* GreenBuilder::make_leaf(Slot token) {
  const NodeData*& cached = leaves_.get()[token.bits() * golden_ratio >> cache_shift_];
  if (cached == nullptr || *cached->begin() != token) {
    cached = make_node(&token, {token.length(), 1, 1, false, token.may_have_comments()});
  }
  return cached;
}

[[gnu::flatten]] void GreenBuilder::wrap(Checkpoint from, SyntaxKind kind) {
  make_room();
  while (height() - from.slots > NodeData::max_slots) [[unlikely]] {
    wrap_in_chunks(from);
  }
  Slot* first = stack_.get() + from.slots;
  const auto count = static_cast<std::uint32_t>(top_ - first);
  const NodeData* data = nullptr;
  if (count == 1 && first->is_token()) {
    data = make_leaf(*first);
  } else if (count != 0 && first->is_chunk()) [[unlikely]] {
    data = make_node(first, count);
  } else {
    data = make_node(first, {length_ - from.length, nodes_ - from.nodes + 1, static_cast<std::uint16_t>(count), false,
                             comments_end_ > from.length});
  }
  *first = Slot::node(kind, data);
  top_ = first + 1;
  ++nodes_;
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
