#pragma once

#include <holly/cst/detail/arena.h>

namespace holly::detail {

/// While one lives, its thread takes blocks from one stretch of memory, as far as that goes. Work on many small files,
/// each under its own region, then stays in the same few pages of the processor's cache, where an allocator would
/// spread it over a page for each size.
///
/// All that is parsed or built under a region must be dropped under it, on the same thread.
class BlockRegion {
 public:
  BlockRegion();
  BlockRegion(const BlockRegion&) = delete;
  BlockRegion& operator=(const BlockRegion&) = delete;
  ~BlockRegion();

  /// That of this thread, or null.
  static BlockRegion* current();

  /// Null where there is no room.
  void* allocate(std::size_t size);
  /// False for a block from elsewhere.
  bool release(void* block);

 private:
  Block<std::byte> memory_;
  std::size_t used_ = 0;
  std::size_t live_blocks_ = 0;
};

}  // namespace holly::detail
