// How an index follows an edit that changes what some items declare. Numbers are never used again: the old
// declarations are retired, and the new ones go at the end.

#include <algorithm>
#include <numeric>
#include <utility>

#include "index.h"

namespace holly::names_detail {
namespace {

std::vector<std::uint32_t> numbers_of(const NameTable& table, Key name) {
  std::vector<std::uint32_t> numbers;
  for (const std::uint32_t number : table[name]) numbers.push_back(number);
  return numbers;
}

void remove_number(NameTable& table, Key name, std::uint32_t number) {
  std::vector<std::uint32_t> numbers = numbers_of(table, name);
  if (std::erase(numbers, number) != 0) table.assign(name, numbers);
}

}  // namespace

bool Index::replace(std::uint32_t first, std::uint32_t end, const names::Outline& fresh,
                    std::vector<Checkpoint> checkpoints, const Offsets& starts) {
  constexpr std::uint32_t harmless_waste = 256;
  const Checkpoint reached = checkpoints.back();
  const std::size_t lists = checkpoints_[first].lists;
  if (reached.lists != 0 || checkpoints_[end].lists != lists || reached.state != checkpoints_[end].state) return false;
  if (retired_ > standings_.size() / 2 + harmless_waste || !retire_items(first, end)) return false;
  if (!std::ranges::all_of(fresh.declarations, [this](const auto& each) { return is_new_name(each); })) return false;

  const std::uint32_t count = size_of(checkpoints) - 1;
  if (const std::uint32_t more = count - (end - first); more != 0) {
    for (Standing& standing : standings_) standing.item += standing.item >= end ? more : 0;
  }
  const std::uint32_t base = size_of(outline_.declarations);
  for (std::uint32_t i = 0; i < count; ++i) {
    checkpoints[i] = {base + checkpoints[i].declarations, checkpoints[i].state, lists,
                      base + checkpoints[i + 1].declarations};
  }
  checkpoints.pop_back();
  splice(checkpoints_, first, end, std::move(checkpoints));

  append_declarations(fresh);
  for (std::uint32_t item = first; item < first + count; ++item) add_item(item, starts[item]);
  for (std::uint32_t number = base; number < standings_.size(); ++number) order_members(standings_[number].key);
  return true;
}

bool Index::retire_items(std::uint32_t first, std::uint32_t end) {
  const auto is_elsewhere = [&](std::uint32_t part) {
    return part != none && (standings_[part].item < first || standings_[part].item >= end);
  };
  for (std::uint32_t item = first; item < end; ++item) {
    for (const std::uint32_t number : in_item(item)) {
      const Standing& standing = standings_[number];
      if (number == header_ || is_exported_with_members(standing.key)) return false;
      if (is_elsewhere(standing.first) || is_elsewhere(standing.next)) return false;
      retire(number);
    }
  }
  return true;
}

/// What is filed under an owner's number goes unread with the owner.
void Index::retire(std::uint32_t number) {
  const Key name = standings_[number].key;
  remove_number(plain_, name, number);
  remove_number(members_, name, number);
  if (const std::uint32_t sequence = sequence_names_.first(name); sequence != none) {
    std::erase(sequences_[sequence], number);
  }
  outline_.declarations[number].name = {};
  ++retired_;
}

bool Index::is_exported_with_members(Key name) const {
  return !entries(export_list(), Listing::WithAllMembers, name).empty();
}

bool Index::is_new_name(const names::Declared& declared) const {
  if (declared.space == Space::Module) return false;
  std::string folded;
  const Key name = key_of(*language_, declared.name.text, folded);
  if (is_exported_with_members(name)) return false;
  const bool is_found_alone = !declared.owner || !declared.needs_owner || declared.visible_from != 0;
  return !is_found_alone || (plain(name).empty() && sequential(name).empty());
}

void Index::append_declarations(const names::Outline& fresh) {
  const std::uint32_t base = size_of(outline_.declarations);
  for (names::Declared declared : fresh.declarations) {
    if (declared.owner) *declared.owner += base;
    if (declared.also_in) *declared.also_in += base;
    outline_.declarations.push_back(declared);
  }
  standings_.resize(outline_.declarations.size());
  by_place_.resize(standings_.size());
  std::iota(by_place_.begin() + base, by_place_.end(), base);
}

/// Members of one name stand in the order of the file, whatever their numbers.
void Index::order_members(Key name) {
  std::vector<std::uint32_t> numbers = numbers_of(members_, name);
  if (numbers.size() < 2) return;
  std::ranges::sort(numbers, {}, [this](std::uint32_t number) { return std::pair(standings_[number].item, number); });
  members_.assign(name, numbers);
}

}  // namespace holly::names_detail
