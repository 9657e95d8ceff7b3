#include <holly/cst/detail/arena.h>
#include <holly/cst/detail/block_region.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <unordered_set>
#include <utility>

#ifdef HOLLY_MIMALLOC
#include <mimalloc.h>
#endif
#ifdef __linux__
#include <sys/mman.h>
#endif

#include "tree_data.h"

namespace holly::detail {

namespace {

/// Asks for huge pages in a large block. Otherwise page faults take over half the time of parsing a large file.
void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t size) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  if (std::align(huge_page, huge_page, block, size) != nullptr) madvise(block, size - size % huge_page, MADV_HUGEPAGE);
#endif
}

}  // namespace

void* allocate_block(std::size_t size) {
  void* block = allocate_sparse_block(size);
  prefer_huge_pages(block, size);
  return block;
}

void* allocate_sparse_block(std::size_t size) {
  BlockRegion* const region = BlockRegion::current();
  if (void* const block = region != nullptr ? region->allocate(size) : nullptr) return block;
#ifdef HOLLY_MIMALLOC
  void* block = mi_malloc(size);
#else
  void* block = std::malloc(size);
#endif
  // As with the standard containers in a build without exceptions, running out of memory is not recoverable.
  if (block == nullptr) std::abort();
  return block;
}

void free_block(void* block) {
  if (BlockRegion* const region = BlockRegion::current(); region != nullptr && region->release(block)) return;
#ifdef HOLLY_MIMALLOC
  mi_free(block);
#else
  std::free(block);
#endif
}

Arena::~Arena() {
  while (last_block_ != nullptr) free_block(std::exchange(last_block_, last_block_->previous));

  // Each keystroke adds a link to the chain of arenas, so releasing it must not recurse.
  std::vector<std::shared_ptr<const Arena>> pending = std::move(older_);
  while (!pending.empty()) {
    const std::shared_ptr<const Arena> arena = std::move(pending.back());
    pending.pop_back();
    if (arena.use_count() > 1) continue;
    // Dropping a copy synchronises with the threads that released theirs, which `use_count` does not.
    std::shared_ptr<const Arena>(arena).reset();
    std::ranges::move(arena->older_, std::back_inserter(pending));
    arena->older_.clear();
  }
}

[[gnu::noinline]] void Arena::add_block(std::size_t needed) {
  constexpr std::size_t smallest_block = 128;
  const std::size_t size = std::max({next_block_size_, needed + sizeof(BlockHeader), smallest_block});
  auto* block = static_cast<std::byte*>(allocate_block(size));
  last_block_ = new (block) BlockHeader{last_block_};
  next_ = block + sizeof(BlockHeader);
  end_ = block + size;
  own_bytes_ += size;
  // Growing by an eighth keeps the unused tail, which the tree holds for good, near 6%.
  next_block_size_ = std::max<std::size_t>(own_bytes_ / 8, 4 * smallest_block);
#ifdef HOLLY_ADDRESS_SANITIZER
  __asan_poison_memory_region(next_, static_cast<std::size_t>(end_ - next_));
#endif
}

void Arena::retain(std::shared_ptr<const Arena> older) {
  if (!older_.empty() && (older_.back() == older || older_.front() == older)) return;
  older_bytes_ = std::min<std::size_t>(older_bytes_ + older->retained_bytes(), SIZE_MAX / 4);
  older_.push_back(std::move(older));
}

std::size_t Arena::count_retained_bytes() const {
  std::size_t bytes = 0;
  const Arena* link = this;
  // A plain chain, the usual case, needs no record of what was seen.
  for (; link->older_.size() == 1; link = link->older_.front().get()) bytes += link->own_bytes_;

  std::unordered_set<const Arena*> seen;
  std::vector<const Arena*> pending{link};
  while (!pending.empty()) {
    const Arena* arena = pending.back();
    pending.pop_back();
    bytes += arena->own_bytes_;
    for (const auto& older : arena->older_) {
      if (seen.insert(older.get()).second) pending.push_back(older.get());
    }
  }
  return bytes;
}

}  // namespace holly::detail
