#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#if defined(__SANITIZE_ADDRESS__)
#define HOLLY_ADDRESS_SANITIZER
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define HOLLY_ADDRESS_SANITIZER
#endif
#endif

#ifdef HOLLY_ADDRESS_SANITIZER
#include <sanitizer/asan_interface.h>
#endif

namespace holly::detail {

/// Uninitialised memory from mimalloc, or from `malloc` in sanitizer and WebAssembly builds.
void* allocate_block(std::size_t size);
void free_block(void* block);

struct BlockDeleter {
  void operator()(void* block) const { free_block(block); }
};

/// An uninitialised array of trivial values.
template <class T>
using Block = std::unique_ptr<T, BlockDeleter>;

template <class T>
Block<T> make_block(std::size_t count) {
  // NOLINTNEXTLINE(bugprone-sizeof-expression): a block can hold pointers.
  return Block<T>(static_cast<T*>(allocate_block(count * sizeof(T))));
}

/// Bump-allocated storage for green nodes, which also keeps alive the older arenas that they point into. One thread
/// fills an arena; once a tree holds it, it is only read.
class Arena {
 public:
  explicit Arena(std::size_t expected_bytes) : next_block_size_(expected_bytes) {}
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena();

  /// `size` must be a multiple of four, which is also the alignment of the result.
  std::byte* allocate(std::size_t size) {
    if (!has_room(size)) [[unlikely]] {
      add_block(size);
    }
    std::byte* result = next(size);
    keep(size);
    return result;
  }

  /// Whether the current block has `size` bytes left. Then they can be written at `next` before it is known how many
  /// of them will be allocated, or whether any will.
  [[nodiscard]] bool has_room(std::size_t size) const { return size <= static_cast<std::size_t>(end_ - next_); }
  [[nodiscard]] std::byte* next([[maybe_unused]] std::size_t room) const {
#ifdef HOLLY_ADDRESS_SANITIZER
    __asan_unpoison_memory_region(next_, room);
#endif
    return next_;
  }
  /// Allocates the first `size` bytes of the room at `next`.
  void keep(std::size_t size) { next_ += size; }

  void retain(std::shared_ptr<const Arena> older);

  /// An upper bound on the bytes that this arena keeps alive: an arena reached by two paths counts twice.
  [[nodiscard]] std::size_t retained_bytes() const { return own_bytes_ + older_bytes_; }
  /// The exact figure, at the cost of a visit to every retained arena.
  [[nodiscard]] std::size_t count_retained_bytes() const;
  /// Tightens the upper bound to the exact figure.
  void recount() { older_bytes_ = count_retained_bytes() - own_bytes_; }

 private:
  struct BlockHeader {
    BlockHeader* previous;
  };

  void add_block(std::size_t needed);

  std::byte* next_ = nullptr;
  std::byte* end_ = nullptr;
  BlockHeader* last_block_ = nullptr;
  std::size_t next_block_size_;
  std::size_t own_bytes_ = sizeof(Arena);
  std::size_t older_bytes_ = 0;
  // Mutable so that the last owner can unlink a long chain without recursion.
  mutable std::vector<std::shared_ptr<const Arena>> older_;
};

}  // namespace holly::detail
