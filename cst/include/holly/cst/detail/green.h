#pragma once

// The green tree's storage. A node is a 12-byte header and one 8-byte slot a child. A short token lives in its slot.

#include <holly/syntax-kinds/kind.h>

#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace holly::detail {

static_assert(std::endian::native == std::endian::little, "a slot's text is its low bytes");

struct NodeData;

/// One child: 48 bits of payload (the text, or an address) under a 16-bit tag.
///
/// Two sorts of slot are hidden from red views. A *chunk* is an inner node of the B-tree that holds a wide node's
/// children. A *bookmark* has no width and carries a parser state from which a reparse can resume.
class Slot {
 public:
  static constexpr std::uint32_t max_inline_length = 6;
  static constexpr unsigned payload_bits = 48;
  static constexpr std::uint64_t payload_mask = (std::uint64_t{1} << payload_bits) - 1;

  Slot() = default;

  /// `bytes` holds the text in its low `length` bytes; the others are ignored.
  static Slot inline_token(SyntaxKind kind, bool trivia, std::uint64_t bytes, std::uint32_t length) {
    // For each length: ones over the text, and the length in its place in the tag.
    static constexpr auto patterns = [] {
      std::array<std::uint64_t, max_inline_length + 1> by_length{};
      for (std::uint64_t i = 0; i < by_length.size(); ++i) {
        by_length[i] = i << (payload_bits + length_shift) | ((std::uint64_t{1} << (8 * i)) - 1);
      }
      return by_length;
    }();
    return {token_tag(kind, trivia), (bytes | ~payload_mask) & patterns[length]};
  }
  /// `stored` points to a 32-bit length followed by the text.
  static Slot stored_token(SyntaxKind kind, bool trivia, const std::byte* stored) {
    return {token_tag(kind, trivia) | stored_bits, address_of(stored)};
  }
  static Slot node(SyntaxKind kind, const NodeData* data) {
    return {static_cast<unsigned>(kind) | stored_bits | node_bit, address_of(data)};
  }
  static Slot chunk(const NodeData* data) { return {stored_bits | node_bit | hidden_bit, address_of(data)}; }
  static Slot bookmark(std::uint64_t state) { return {hidden_bit, state}; }

  /// A node or chunk like this one, with other children.
  [[nodiscard]] Slot with_data(const NodeData* data) const { return {tag(), address_of(data)}; }

  [[nodiscard]] SyntaxKind kind() const { return static_cast<SyntaxKind>(tag() & (max_kinds - 1)); }
  /// True of chunks too.
  [[nodiscard]] bool is_node() const { return (tag() & node_bit) != 0; }
  [[nodiscard]] bool is_token() const { return (tag() & (node_bit | hidden_bit)) == 0; }
  [[nodiscard]] bool is_trivia() const { return (tag() & trivia_bit) != 0; }
  [[nodiscard]] bool is_hidden() const { return (tag() & hidden_bit) != 0; }
  [[nodiscard]] bool is_chunk() const { return is_hidden() && is_node(); }
  [[nodiscard]] bool is_bookmark() const { return is_hidden() && !is_node(); }
  [[nodiscard]] bool is_inline() const { return (tag() & stored_bits) != stored_bits; }

  /// Stored tokens and nodes both begin with their length.
  [[nodiscard]] std::uint32_t length() const {
    return is_inline() ? (tag() & stored_bits) >> length_shift : *target<std::uint32_t>();
  }
  /// A token's text. It may point into this slot, so do not call this on a copy.
  [[nodiscard]] std::string_view text() const {
    return {is_inline() ? reinterpret_cast<const char*>(halves_.data()) : target<char>() + sizeof(std::uint32_t),
            length()};
  }
  [[nodiscard]] const NodeData& data() const { return *target<NodeData>(); }
  [[nodiscard]] inline std::uint32_t node_count() const;
  /// False only if this neither is nor holds any trivia but whitespace.
  [[nodiscard]] inline bool may_have_comments() const;
  [[nodiscard]] std::uint64_t payload() const { return bits() & payload_mask; }
  [[nodiscard]] std::uint64_t bits() const { return std::bit_cast<std::uint64_t>(halves_); }

  friend bool operator==(Slot left, Slot right) { return left.bits() == right.bits(); }

 private:
  // The tag: the kind in ten bits, an inline token's length in three (all set: stored elsewhere), and three flags.
  static constexpr unsigned length_shift = 10;
  static constexpr unsigned stored_bits = 7U << length_shift;
  static constexpr unsigned trivia_bit = 1U << 13U;
  static constexpr unsigned node_bit = 1U << 14U;
  static constexpr unsigned hidden_bit = 1U << 15U;
  static_assert(max_kinds == 1U << length_shift);

  using Halves = std::array<std::uint32_t, 2>;

  Slot(unsigned tag, std::uint64_t payload)
      : halves_(std::bit_cast<Halves>(std::uint64_t{tag} << payload_bits | payload)) {}

  static unsigned token_tag(SyntaxKind kind, bool trivia) {
    return static_cast<unsigned>(kind) | (trivia ? trivia_bit : 0);
  }
  static std::uint64_t address_of(const void* pointer) { return reinterpret_cast<std::uintptr_t>(pointer); }
  [[nodiscard]] unsigned tag() const { return static_cast<unsigned>(bits() >> payload_bits); }
  template <class T>
  [[nodiscard]] const T* target() const {
    return std::bit_cast<const T*>(static_cast<std::uintptr_t>(payload()));
  }

  // Two halves, so that slots need only the alignment of the header before them.
  Halves halves_;
};

/// Where a chunk starts, relative to the node that holds it.
struct ChunkStart {
  std::uint32_t offset;
  std::uint32_t nodes_before;
};

/// The header of a node or chunk. Its slots follow it; where those are chunks, a `ChunkStart` for each follows them.
struct NodeData {
  /// More children than this are split into chunks, which bounds both a look-up's scan and an edit's copy.
  static constexpr std::uint32_t max_slots = 32;

  std::uint32_t length;
  /// The nodes and chunks in this subtree, itself included. It numbers them for the red layer.
  std::uint32_t node_count;
  std::uint16_t slot_count;
  bool holds_chunks;
  /// Lets a search for comments pass over most of a tree.
  bool may_have_comments;

  [[nodiscard]] const Slot* begin() const { return reinterpret_cast<const Slot*>(this + 1); }
  [[nodiscard]] const Slot* end() const { return begin() + slot_count; }
  [[nodiscard]] const ChunkStart* chunk_starts() const { return reinterpret_cast<const ChunkStart*>(end()); }
  /// The index of the last chunk that starts at or before `offset`, by binary search.
  [[nodiscard]] std::uint32_t chunk_at(std::uint32_t offset) const;
};

static_assert(sizeof(Slot) == 8 && alignof(Slot) == 4 && sizeof(NodeData) == 12);

std::uint32_t Slot::node_count() const { return is_node() ? data().node_count : 0; }

bool Slot::may_have_comments() const {
  return is_node() ? data().may_have_comments : is_trivia() && kind() != CommonKind::Whitespace;
}

}  // namespace holly::detail
