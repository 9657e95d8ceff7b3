#include <holly/cst/detail/block_region.h>
#include <holly/syntax-kinds/check.h>

#include <cstdint>

namespace holly::detail {
namespace {

/// Enough for a file of 60 KB. AddressSanitizer must see every block by itself.
#ifdef HOLLY_ADDRESS_SANITIZER
constexpr std::size_t region_size = 1;
#else
constexpr std::size_t region_size = std::size_t{1} << 20U;
#endif

thread_local BlockRegion* current_region = nullptr;

}  // namespace

BlockRegion::BlockRegion() : memory_(make_block<std::byte>(region_size)) {
  HOLLY_REQUIRE(current_region == nullptr, "a thread can have only one region at a time");
  current_region = this;
}

BlockRegion::~BlockRegion() {
  HOLLY_REQUIRE(live_blocks_ == 0, "no tree may outlive the region in which it was made");
  current_region = nullptr;
}

BlockRegion* BlockRegion::current() { return current_region; }

void* BlockRegion::allocate(std::size_t size) {
  constexpr std::size_t alignment = alignof(std::max_align_t);
  if (size >= region_size - used_) return nullptr;
  void* const block = memory_.get() + used_;
  used_ += (size + alignment - 1) / alignment * alignment;
  ++live_blocks_;
  return block;
}

bool BlockRegion::release(void* block) {
  const std::uintptr_t offset =
      reinterpret_cast<std::uintptr_t>(block) - reinterpret_cast<std::uintptr_t>(memory_.get());
  if (offset >= region_size) return false;
  --live_blocks_;
  return true;
}

}  // namespace holly::detail
