#include "tables.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace holly::names_detail {

void NameTable::reserve(std::size_t count) {
  if (2 * count <= slots_.size()) return;
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(std::bit_ceil(2 * count)));
  shift_ = 32 - static_cast<std::uint32_t>(std::countr_zero(slots_.size()));
  for (const Slot& slot : old) {
    if (!slot.is_free()) slots_[slot_of(slot.key)] = slot;
  }
}

void NameTable::add(TaggedKey key, std::uint32_t value) {
  constexpr std::size_t fewest_names = 8;
  if (2 * std::size_t{count_} >= slots_.size()) reserve(std::max(fewest_names, slots_.size()));
  Slot& slot = slots_[slot_of(key)];
  if (slot.first.value == none) {
    count_ += slot.is_free() ? 1 : 0;
    names_.add(key.name);
    slot.key = key;
    slot.first.value = value;
    return;
  }
  (slot.last == none ? slot.first : further_[slot.last]).next = size_of(further_);
  slot.last = size_of(further_);
  further_.push_back({value});
}

void NameTable::assign(TaggedKey key, std::span<const std::uint32_t> values) {
  Slot& slot = slots_[slot_of(key)];
  Entry* entry = &slot.first;
  entry->value = values.empty() ? none : values.front();
  slot.last = none;
  for (std::size_t position = 1; position < values.size(); ++position) {
    slot.last = entry->next;
    entry = &further_[slot.last];
    entry->value = values[position];
  }
  entry->next = none;
}

void Offsets::push_back(std::uint32_t offset) {
  if (values_.size() % block == 0) bases_.push_back(0);
  values_.push_back(offset - bases_.back());
}

void Offsets::shift(std::uint32_t first, std::uint32_t delta) {
  const std::uint32_t next_block = first / block + 1;
  const std::uint32_t end = std::min(size_of(values_), next_block * block);
  for (std::uint32_t index = first; index < end; ++index) values_[index] += delta;
  for (std::uint32_t index = next_block; index < bases_.size(); ++index) bases_[index] += delta;
}

std::uint32_t Offsets::count_up_to(std::uint32_t offset) const {
  std::uint32_t low = 0;
  std::uint32_t high = size_of(values_);
  while (low < high) {
    const std::uint32_t middle = low + (high - low) / 2;
    if ((*this)[middle] <= offset) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

}  // namespace holly::names_detail
