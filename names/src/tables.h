#pragma once

// The small containers that the resolver is made of.

#include <algorithm>
#include <bitset>
#include <iterator>
#include <span>
#include <vector>

#include "spelling.h"

namespace holly::names_detail {

/// The index of nothing.
inline constexpr std::uint32_t none = UINT32_MAX;

template <class Container>
[[nodiscard]] std::uint32_t size_of(const Container& container) {
  return static_cast<std::uint32_t>(container.size());
}

/// Puts `fresh` in place of the elements from `first` up to `end`. The others move only if the size changes.
template <class T>
void splice(std::vector<T>& list, std::uint32_t first, std::uint32_t end, std::vector<T> fresh) {
  const std::uint32_t common = std::min(end - first, size_of(fresh));
  const auto rest = std::move(fresh.begin(), fresh.begin() + common, list.begin() + first);
  list.insert(list.erase(rest, list.begin() + end), std::make_move_iterator(fresh.begin() + common),
              std::make_move_iterator(fresh.end()));
}

/// A set of names of fixed size, which may seem to hold some that were not added.
template <std::size_t Bits>
class NameFilter {
 public:
  void add(Key name) { bits_[place_of(name)] = true; }
  void add(const NameFilter& other) { bits_ |= other.bits_; }
  void add_all() { bits_.set(); }
  [[nodiscard]] bool may_hold(Key name) const { return bits_[place_of(name)]; }

 private:
  [[nodiscard]] static std::size_t place_of(Key name) { return static_cast<std::size_t>(name) % Bits; }

  std::bitset<Bits> bits_;
};

/// A key that equals another only where both the names and the tags do, so that one table can serve many owners.
struct TaggedKey {
  TaggedKey(Key key) : name(key) {}
  TaggedKey(Key key, std::uint32_t owner) : name(key), tag(owner + 1) {}
  friend bool operator==(TaggedKey, TaggedKey) = default;

  Key name;
  std::uint32_t tag = 0;
};

/// Maps a name to numbers other than `none`, in the order in which they were added.
class NameTable {
  struct Entry {
    std::uint32_t value = none;
    /// Among `further_`.
    std::uint32_t next = none;
  };

 public:
  /// Valid until the next `add`.
  class Values {
   public:
    Values() = default;
    Values(Entry first, const Entry* further) : at_(first), further_(further) {}
    [[nodiscard]] Values begin() const { return *this; }
    [[nodiscard]] static std::default_sentinel_t end() { return {}; }
    [[nodiscard]] bool empty() const { return at_.value == none; }
    /// `none` at the end.
    std::uint32_t operator*() const { return at_.value; }
    void operator++() { at_ = at_.next == none ? Entry() : further_[at_.next]; }
    bool operator==(std::default_sentinel_t /*end*/) const { return empty(); }

   private:
    Entry at_;
    const Entry* further_ = nullptr;
  };

  /// Makes room for this many names in all.
  void reserve(std::size_t count);
  void add(TaggedKey key, std::uint32_t value);
  /// Gives a name that has been added no more numbers than it had.
  void assign(TaggedKey key, std::span<const std::uint32_t> values);
  [[nodiscard]] Values operator[](TaggedKey key) const {
    return {names_.may_hold(key.name) ? slots_[slot_of(key)].first : Entry(), further_.data()};
  }
  template <class Visit>
  void for_each_name(const Visit& visit) const {
    for (const Slot& slot : slots_) {
      if (!slot.is_free()) visit(slot.key.name);
    }
  }
  /// The first number, or `none`.
  [[nodiscard]] std::uint32_t first(TaggedKey key) const { return *(*this)[key]; }

 private:
  /// Most names have one number, so the slot holds the first.
  struct Slot {
    TaggedKey key = Key{none};
    Entry first;
    /// Among `further_`, or `none` if that is `first`.
    std::uint32_t last = none;

    [[nodiscard]] bool is_free() const { return key.name == Key{none}; }
  };

  [[nodiscard]] std::size_t slot_of(TaggedKey key) const {
    std::size_t at = (static_cast<std::uint32_t>(key.name) * 0x9E3779B1U + key.tag * 0x85EBCA6BU) >> shift_;
    while (slots_[at].key != key && !slots_[at].is_free()) at = (at + 1) & (UINT32_MAX >> shift_);
    return at;
  }

  /// Most look-ups fail, and this spares them the wait for a slot that is not in the cache.
  NameFilter<512> names_;
  std::vector<Slot> slots_;
  std::vector<Entry> further_;
  std::uint32_t count_ = 0;
  /// How many bits of a hash are too many to number a slot.
  std::uint32_t shift_ = 0;
};

/// Ascending offsets. Each block of them has a base, so that an edit shifts a long run in few steps.
class Offsets {
 public:
  void push_back(std::uint32_t offset);
  [[nodiscard]] std::uint32_t operator[](std::uint32_t index) const { return bases_[index / block] + values_[index]; }
  void set(std::uint32_t index, std::uint32_t offset) { values_[index] = offset - bases_[index / block]; }
  /// Adds `delta`, modulo 2^32, to each from `first` on.
  void shift(std::uint32_t first, std::uint32_t delta);
  /// How many are at or before `offset`.
  [[nodiscard]] std::uint32_t count_up_to(std::uint32_t offset) const;

 private:
  static constexpr std::uint32_t block = 256;
  std::vector<std::uint32_t> bases_;
  std::vector<std::uint32_t> values_;
};

/// `range` counted from `origin`, and cut off there.
[[nodiscard]] inline TextRange relative(TextRange range, std::uint32_t origin) {
  return {range.start < origin ? 0 : range.start - origin, range.end < origin ? 0 : range.end - origin};
}

[[nodiscard]] inline TextRange shifted(TextRange range, std::uint32_t delta) {
  return {range.start + delta, range.end + delta};
}

}  // namespace holly::names_detail
