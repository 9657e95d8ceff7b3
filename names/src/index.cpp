#include "index.h"

#include <holly/syntax-kinds/check.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace holly::names_detail {
namespace {

bool differ_only_in_place(const Entry& left, const Entry& right) {
  const auto traits = [](const Entry& entry) {
    return std::tuple(entry.name, entry.range.empty(), entry.space, entry.owner, entry.also_in, entry.needs_owner,
                      entry.is_exported, entry.lends_members, entry.is_sequential, entry.listed_under);
  };
  return traits(left) == traits(right);
}

void count_from(std::uint32_t start, Entry& entry) {
  entry.range = relative(entry.range, start);
  entry.visible_from = std::max(entry.visible_from, start) - start;
}

}  // namespace

Checkpoint checkpoint_of(const names::Outline& outline) {
  const std::size_t exports = outline.exports ? outline.exports->size() + 1 : 0;
  return {size_of(outline.declarations), outline.state, outline.imports.size() + outline.reexports.size() + exports};
}

Index::Index(Spellings& spellings, names::Outline outline, std::vector<Checkpoint> checkpoints, const Offsets& starts)
    : spellings_(&spellings),
      checkpoints_(std::move(checkpoints)),
      written_imports_(std::move(outline.imports)),
      written_exports_(std::move(outline.exports)) {
  outline.declarations.resize(checkpoints_.back().declarations);
  entries_.reserve(outline.declarations.size());
  append_declarations(outline);
  reserve_tables();
  for (std::uint32_t item = 0; item + 1 < checkpoints_.size(); ++item) {
    checkpoints_[item].end = checkpoints_[item + 1].declarations;
    add_item(item, starts[item]);
  }
  unnamed_members_.resize(written_imports_.size() + 1);
  for (names::Import& import : written_imports_) add_import(import);
  for (const std::string_view qualifier : outline.reexports) reexports_.push_back(spellings.key(qualifier));
  exports_unlisted_imports_ = !reexports_.empty();
  if (written_exports_) add_list(export_list(), *written_exports_);
}

/// Guesses their sizes, since growing them would take longer than filling them.
void Index::reserve_tables() {
  std::size_t plain = 0;
  std::size_t members = 0;
  Key previous = Key::Empty;
  for (const Entry& declared : entries_) {
    if (std::exchange(previous, declared.key) == declared.key) continue;
    plain += declared.needs_owner ? 0 : 1;
    members += declared.owner == none ? 0 : 1;
  }
  plain_.reserve(plain);
  members_.reserve(5 * members / 2);
  std::size_t listed = written_exports_ ? written_exports_->size() : 0;
  for (const names::Import& import : written_imports_) listed += import.list.size();
  list_entries_.reserve(listed);
  lists_.reserve(2 * listed);
  imports_.reserve(written_imports_.size());
  qualifiers_.reserve(written_imports_.size());
}

/// The owners of `declared` count from `base`. Its place still counts from the start of the file.
Entry Index::entry_of(const names::Declared& declared, std::uint32_t base) const {
  const Word name = spellings_->word(declared.name.text);
  return {.name = name,
          .key = spellings_->key(name),
          .range = declared.name.range,
          .space = declared.space,
          .kind = declared.kind,
          .needs_owner = declared.needs_owner,
          .is_exported = declared.is_exported,
          .lends_members = declared.lends_members,
          .is_sequential = declared.visible_from != 0,
          .visible_from = declared.visible_from,
          .owner = declared.owner ? base + *declared.owner : none,
          .also_in = declared.also_in ? base + *declared.also_in : none,
          .listed_under = spellings_->key(declared.listed_under)};
}

void Index::append_declarations(const names::Outline& fresh) {
  const std::uint32_t base = size_of(entries_);
  for (const names::Declared& declared : fresh.declarations) {
    const std::uint32_t position = size_of(entries_) - base;
    HOLLY_REQUIRE(declared.owner.value_or(0) <= position && declared.also_in.value_or(0) <= position,
                  "an owner is declared before its members");
    entries_.push_back(entry_of(declared, base));
  }
  by_place_.resize(entries_.size());
  std::iota(by_place_.begin() + base, by_place_.end(), base);
}

void Index::add_item(std::uint32_t item, std::uint32_t start) {
  for (const std::uint32_t number : in_item(item)) {
    entries_[number].item = item;
    count_from(start, entries_[number]);
    add_declaration(number);
  }
  sort_item(item);
}

/// Points `name` at a copy that outlives its tree.
Word Index::keep(std::string_view& name) {
  const Word word = spellings_->word(name);
  name = (*spellings_)[word];
  return word;
}

void Index::sort_item(std::uint32_t item) {
  const auto numbers = std::ranges::subrange(by_place_.begin() + checkpoints_[item].declarations,
                                             by_place_.begin() + checkpoints_[item].end);
  const auto place = [this](std::uint32_t number) { return std::pair(entries_[number].range.start, number); };
  if (!std::ranges::is_sorted(numbers, {}, place)) std::ranges::sort(numbers, {}, place);
}

std::uint32_t Index::first_part(std::uint32_t number) const { return number == none ? none : entries_[number].first; }

std::uint32_t Index::earlier_part(std::uint32_t number) const {
  const Entry& declared = entries_[number];
  if (declared.is_sequential) return none;
  const std::uint32_t owner = first_part(declared.owner);
  for (const std::uint32_t other : owner == none ? plain(declared.key) : members(owner, declared.key)) {
    if (overlap(entries_[other].space, declared.space) && first_part(entries_[other].owner) == owner) return other;
  }
  return none;
}

void Index::add_declaration(std::uint32_t number) {
  Entry& declared = entries_[number];
  declared.first = number;
  if (!declared.has_name()) return;
  if (declared.space == Space::Module) {
    header_ = std::min(header_, number);
    return;
  }

  if (const std::uint32_t earlier = earlier_part(number); earlier != none) {
    declared.first = earlier;
    declared.next = std::exchange(entries_[earlier].next, number);
  } else if (declared.is_sequential) {
    if (sequence_names_[declared.key].empty()) {
      sequence_names_.add(declared.key, size_of(sequences_));
      sequences_.emplace_back();
    }
    sequences_[sequence_names_.first(declared.key)].push_back(number);
  } else {
    if (!declared.needs_owner) plain_.add(declared.key, number);
    if (declared.owner != none) members_.add(declared.key, number);
  }
  if (declared.owner != none) add_member(first_part(declared.owner), declared.first);
  if (declared.also_in != none) add_member(first_part(declared.also_in), declared.first);
}

void Index::add_member(std::uint32_t owner, std::uint32_t member) {
  const Key name = entries_[member].key;
  for (const std::uint32_t known : members(owner, name)) {
    if (known == member) return;
  }
  members_.add({name, owner}, member);
  members_.add({Key::Empty, owner}, member);
}

void Index::add_import(names::Import& import) {
  const std::uint32_t number = size_of(imports_);
  const Key qualifier = spellings_->key(keep(import.qualifier));
  imports_.push_back({keep(import.module), qualifier, import.plain, import.qualified});
  if (qualifier != Key::Empty) qualifiers_.add(qualifier, number);
  const std::size_t first_entry = list_entries_.size();
  add_list(number, import.list);

  if (import.plain == names::Reach::Nothing) return;
  if (import.plain != names::Reach::Listed || unnamed_members_[number] != Space::None) {
    return open_imports_.push_back(number);
  }
  for (std::size_t position = 0; position < import.list.size(); ++position) {
    lists_.add(list_entries_[first_entry + position].name, number);
    for (const std::string_view member : import.list[position].members) lists_.add(spellings_->key(member), number);
  }
}

void Index::add_list(std::uint32_t list, std::span<names::Listed> listed) {
  for (names::Listed& each : listed) {
    const std::uint32_t number = size_of(list_entries_);
    const Key name = spellings_->key(keep(each.name));
    list_entries_.push_back({name, spellings_->key(keep(each.qualifier)), each.space, each.member_space});
    lists_.add(list_key(list, Listing::ByName, name), number);
    for (std::string_view& member : each.members) {
      lists_.add(list_key(list, Listing::AsMember, spellings_->key(keep(member))), number);
    }
    if (!each.all_members) continue;
    lists_.add(list_key(list, Listing::WithAllMembers, name), number);
    unnamed_members_[list] = unnamed_members_[list] | each.member_space;
    if (list == written_imports_.size() && (plain(name).empty() || !each.qualifier.empty()))
      exports_unlisted_imports_ = true;
  }
}

std::span<const std::uint32_t> Index::in_item(std::uint32_t item) const {
  const std::uint32_t first = checkpoints_[item].declarations;
  return std::span(by_place_).subspan(first, checkpoints_[item].end - first);
}

std::uint32_t Index::declared_at(std::uint32_t item, TextRange range) const {
  const auto start = [this](std::uint32_t number) { return entries_[number].range.start; };
  for (const std::uint32_t number : std::ranges::equal_range(in_item(item), range.start, {}, start)) {
    if (entries_[number].range == range && !range.empty()) return entries_[number].first;
  }
  return none;
}

Key Index::listed_under(std::uint32_t number) const {
  const Entry& declared = entries_[number];
  const bool is_under_owner = declared.listed_under == Key::Empty && declared.owner != none;
  return is_under_owner ? entries_[declared.owner].key : declared.listed_under;
}

void Index::add_names(ManyNames& out) const {
  for (const Entry& declared : entries_) out.add(declared.key);
  lists_.for_each_name([&out](Key name) { out.add(name); });
}

bool Index::follow(std::uint32_t item, std::uint32_t start, const names::Outline& fresh) {
  const Checkpoint& before = checkpoints_[item];
  const Checkpoint& after = checkpoints_[item + 1];
  const Checkpoint reached = checkpoint_of(fresh);
  if (reached.lists != 0 || after.lists != before.lists || reached.state != after.state) return false;
  if (reached.declarations != before.end - before.declarations) return false;
  for (std::uint32_t position = 0; position < reached.declarations; ++position) {
    Entry& kept = entries_[before.declarations + position];
    Entry declared = entry_of(fresh.declarations[position], before.declarations);
    count_from(start, declared);
    if (!differ_only_in_place(kept, declared)) return false;
    kept.range = declared.range;
    kept.visible_from = declared.visible_from;
    kept.kind = declared.kind;
  }
  sort_item(item);
  return true;
}

void Index::shift_imports(std::uint32_t from, std::uint32_t delta) {
  for (names::Import& import : written_imports_) {
    if (!import.range.empty() && import.range.start >= from) import.range = shifted(import.range, delta);
  }
}

}  // namespace holly::names_detail
