#include "tables.h"

#include <algorithm>
#include <utility>

namespace holly::names_detail {

std::string_view TextStore::keep(std::string_view text) {
  constexpr std::size_t block_size = 1000;
  if (text.empty()) return {};
  if (blocks_.empty() || blocks_.front().capacity() - blocks_.front().size() < text.size()) {
    blocks_.emplace_front().reserve(std::max(block_size, text.size()));
  }
  std::string& block = blocks_.front();
  block.append(text);
  return std::string_view(block).substr(block.size() - text.size());
}

void NameTable::add(Key key, std::uint32_t value) {
  if (2 * names_.size() >= slots_.size()) grow();
  const std::uint32_t entry = size_of(entries_);
  entries_.push_back({value, none});
  Slot& slot = slots_[slot_of(key)];
  if (slot.name == none) {
    slot = {key.hash, size_of(names_)};
    names_.push_back({key.text, entry, entry});
  } else if (names_[slot.name].first == none) {
    names_[slot.name].first = names_[slot.name].last = entry;
  } else {
    entries_[std::exchange(names_[slot.name].last, entry)].next = entry;
  }
}

void NameTable::assign(Key key, std::span<const std::uint32_t> values) {
  Name& name = names_[slots_[slot_of(key)].name];
  std::uint32_t* link = &name.first;
  for (const std::uint32_t value : values) {
    name.last = *link;
    entries_[name.last].value = value;
    link = &entries_[name.last].next;
  }
  *link = none;
}

void NameTable::clear() {
  slots_.clear();
  names_.clear();
  entries_.clear();
}

void NameTable::grow() {
  constexpr std::size_t first_size = 32;
  const std::size_t size = slots_.empty() ? first_size : slots_.size() * 4;
  names_.reserve(size / 2);
  entries_.reserve(size / 2);
  if (slots_.empty()) return slots_.resize(size);
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(size));
  const std::size_t mask = slots_.size() - 1;
  for (const Slot& slot : old) {
    if (slot.name == none) continue;
    std::size_t at = slot.hash & mask;
    while (slots_[at].name != none) at = (at + 1) & mask;
    slots_[at] = slot;
  }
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
