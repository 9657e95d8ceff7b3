#pragma once

// The small containers that the resolver is made of.

#include <algorithm>
#include <forward_list>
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

/// Owns copies of short texts, at addresses that never move.
class TextStore {
 public:
  [[nodiscard]] std::string_view keep(std::string_view text);
  [[nodiscard]] Key keep(Key key) { return {keep(key.text), key.hash}; }

 private:
  std::forward_list<std::string> blocks_;
};

/// A key that equals another only where both the names and the tags do, so that one table can serve many owners.
[[nodiscard]] inline Key tagged(Key key, std::uint32_t tag) { return {key.text, key.hash + (tag + 1) * 0x9E3779B1U}; }

/// Maps a name to numbers, in the order in which they were added. It does not own the names.
class NameTable {
  struct Entry {
    std::uint32_t value;
    std::uint32_t next;
  };

 public:
  /// Valid until the next `add`.
  class Values {
   public:
    Values(const Entry* entries, std::uint32_t first) : entries_(entries), at_(first) {}
    [[nodiscard]] Values begin() const { return *this; }
    [[nodiscard]] static std::default_sentinel_t end() { return {}; }
    [[nodiscard]] bool empty() const { return at_ == none; }
    std::uint32_t operator*() const { return entries_[at_].value; }
    void operator++() { at_ = entries_[at_].next; }
    bool operator==(std::default_sentinel_t /*end*/) const { return empty(); }

   private:
    const Entry* entries_;
    std::uint32_t at_;
  };

  void add(Key key, std::uint32_t value);
  /// Gives a name that has been added no more numbers than it had.
  void assign(Key key, std::span<const std::uint32_t> values);
  [[nodiscard]] Values operator[](Key key) const {
    const std::uint32_t name = slots_.empty() ? none : slots_[slot_of(key)].name;
    return {entries_.data(), name == none ? none : names_[name].first};
  }
  /// The first number, or `none`.
  [[nodiscard]] std::uint32_t first(Key key) const {
    const Values values = (*this)[key];
    return values.empty() ? none : *values;
  }
  /// Takes constant time, and keeps the memory.
  void clear();

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t name = none;
  };
  struct Name {
    std::string_view text;
    std::uint32_t first;
    std::uint32_t last;
  };

  [[nodiscard]] std::size_t slot_of(Key key) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = key.hash & mask;
    while (slots_[at].name != none && (slots_[at].hash != key.hash || names_[slots_[at].name].text != key.text)) {
      at = (at + 1) & mask;
    }
    return at;
  }
  void grow();

  std::vector<Slot> slots_;
  std::vector<Name> names_;
  std::vector<Entry> entries_;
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
