// How an index follows an edit that changes what some items declare. Numbers are never used again: the old
// declarations are retired, and the new ones go at the end.

#include <algorithm>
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
  if (retired_ > entries_.size() / 2 + harmless_waste || !retire_items(first, end)) return false;
  const std::uint32_t base = size_of(entries_);
  append_declarations(fresh);
  const auto is_new = [this](const Entry& each) { return is_new_name(each); };
  if (!std::ranges::all_of(declarations().subspan(base), is_new)) return false;

  const std::uint32_t count = size_of(checkpoints) - 1;
  if (const std::uint32_t more = count - (end - first); more != 0) {
    for (Entry& entry : entries_) entry.item += entry.item >= end ? more : 0;
  }
  for (std::uint32_t i = 0; i < count; ++i) {
    checkpoints[i] = {base + checkpoints[i].declarations, checkpoints[i].state, lists,
                      base + checkpoints[i + 1].declarations};
  }
  checkpoints.pop_back();
  splice(checkpoints_, first, end, std::move(checkpoints));

  for (std::uint32_t item = first; item < first + count; ++item) add_item(item, starts[item]);
  for (std::uint32_t number = base; number < entries_.size(); ++number) order_members(entries_[number].key);
  return true;
}

bool Index::retire_items(std::uint32_t first, std::uint32_t end) {
  const auto is_elsewhere = [&](std::uint32_t part) {
    return part != none && (entries_[part].item < first || entries_[part].item >= end);
  };
  for (std::uint32_t item = first; item < end; ++item) {
    for (const std::uint32_t number : in_item(item)) {
      const Entry& declared = entries_[number];
      if (number == header_ || is_exported_with_members(declared.key)) return false;
      if (is_elsewhere(declared.first) || is_elsewhere(declared.next)) return false;
      retire(number);
    }
  }
  return true;
}

/// What is filed under an owner's number goes unread with the owner.
void Index::retire(std::uint32_t number) {
  const Key name = entries_[number].key;
  remove_number(plain_, name, number);
  remove_number(members_, name, number);
  if (const std::uint32_t sequence = sequence_names_.first(name); sequence != none) {
    std::erase(sequences_[sequence], number);
  }
  entries_[number].name = Word::Empty;
  entries_[number].range = {};
  ++retired_;
}

bool Index::is_exported_with_members(Key name) const {
  return !entries(export_list(), Listing::WithAllMembers, name).empty();
}

bool Index::is_new_name(const Entry& declared) const {
  if (declared.space == Space::Module || is_exported_with_members(declared.key)) return false;
  const bool is_found_alone = declared.owner == none || !declared.needs_owner || declared.is_sequential;
  return !is_found_alone || (plain(declared.key).empty() && sequential(declared.key).empty());
}

/// Members of one name stand in the order of the file, whatever their numbers.
void Index::order_members(Key name) {
  std::vector<std::uint32_t> numbers = numbers_of(members_, name);
  if (numbers.size() < 2) return;
  std::ranges::sort(numbers, {}, [this](std::uint32_t number) { return std::pair(entries_[number].item, number); });
  members_.assign(name, numbers);
}

}  // namespace holly::names_detail
