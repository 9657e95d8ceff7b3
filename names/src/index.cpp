#include "index.h"

#include <holly/syntax-kinds/check.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace holly::names_detail {
namespace {

/// Whether `fresh`, whose owners count from `base`, differs from `kept` only in its place.
bool declares_alike(const names::Declared& kept, const names::Declared& fresh, std::uint32_t base) {
  const auto traits = [](const names::Declared& declared, std::uint32_t from) {
    const auto number = [from](std::optional<std::uint32_t> owner) { return owner ? *owner + from : none; };
    return std::tuple(declared.name.text, declared.name.range.empty(), declared.space, number(declared.owner),
                      number(declared.also_in), declared.needs_owner, declared.is_exported, declared.lends_members,
                      declared.listed_under);
  };
  return traits(kept, 0) == traits(fresh, base);
}

}  // namespace

Checkpoint checkpoint_of(const names::Outline& outline) {
  const std::size_t exports = outline.exports ? outline.exports->size() + 1 : 0;
  return {size_of(outline.declarations), outline.state, outline.imports.size() + outline.reexports.size() + exports};
}

Index::Index(const Language& language, names::Outline outline, std::vector<Checkpoint> checkpoints,
             const Offsets& starts)
    : language_(&language), outline_(std::move(outline)), checkpoints_(std::move(checkpoints)) {
  standings_.resize(checkpoints_.back().declarations);
  by_place_.resize(standings_.size());
  std::iota(by_place_.begin(), by_place_.end(), 0);
  for (std::uint32_t item = 0; item + 1 < checkpoints_.size(); ++item) {
    checkpoints_[item].end = checkpoints_[item + 1].declarations;
    add_item(item, starts[item]);
  }
  unnamed_members_.resize(outline_.imports.size() + 1);
  for (std::uint32_t number = 0; number < outline_.imports.size(); ++number) add_import(number);
  for (std::string_view& qualifier : outline_.reexports) qualifier = texts_.keep(qualifier);
  exports_unlisted_imports_ = !outline_.reexports.empty();
  if (outline_.exports) add_list(export_list(), *outline_.exports);
  outline_.texts.clear();
}

void Index::add_item(std::uint32_t item, std::uint32_t start) {
  for (const std::uint32_t number : in_item(item)) {
    standings_[number].item = item;
    standings_[number].is_sequential = (*this)[number].visible_from != 0;
    place(number, (*this)[number], start);
    add_declaration(number);
  }
  sort_item(item);
}

Key Index::keep_key(std::string_view& name) {
  std::string folded;
  name = texts_.keep(name);
  const Key key = key_of(*language_, name, folded);
  return key.text.data() == name.data() ? key : texts_.keep(key);
}

void Index::place(std::uint32_t number, const names::Declared& declared, std::uint32_t start) {
  names::Declared& kept = outline_.declarations[number];
  kept.name.range = relative(declared.name.range, start);
  kept.visible_from = std::max(declared.visible_from, start) - start;
  kept.kind = declared.kind;
}

void Index::sort_item(std::uint32_t item) {
  std::ranges::sort(by_place_.begin() + checkpoints_[item].declarations, by_place_.begin() + checkpoints_[item].end, {},
                    [this](std::uint32_t number) { return std::pair((*this)[number].name.range.start, number); });
}

std::uint32_t Index::first_part(std::optional<std::uint32_t> number) const {
  return number ? standings_[*number].first : none;
}

std::uint32_t Index::earlier_part(std::uint32_t number) const {
  const names::Declared& declared = (*this)[number];
  const Standing& standing = standings_[number];
  if (standing.is_sequential || declared.name.text.empty()) return none;
  const std::uint32_t owner = first_part(declared.owner);
  for (const std::uint32_t other : owner == none ? plain(standing.key) : members(owner, standing.key)) {
    if (overlap((*this)[other].space, declared.space) && first_part((*this)[other].owner) == owner) return other;
  }
  return none;
}

void Index::add_declaration(std::uint32_t number) {
  names::Declared& declared = outline_.declarations[number];
  HOLLY_REQUIRE(declared.owner.value_or(0) <= number && declared.also_in.value_or(0) <= number,
                "an owner is declared before its members");
  Standing& standing = standings_[number];
  standing.key = keep_key(declared.name.text);
  standing.first = number;
  declared.listed_under = texts_.keep(declared.listed_under);
  if (declared.name.range.empty() || declared.name.text.empty()) return;
  if (declared.space == Space::Module) {
    header_ = std::min(header_, number);
    return;
  }

  if (const std::uint32_t earlier = earlier_part(number); earlier != none) {
    standing.first = earlier;
    standing.next = std::exchange(standings_[earlier].next, number);
  } else if (standing.is_sequential) {
    if (sequence_names_[standing.key].empty()) {
      sequence_names_.add(standing.key, size_of(sequences_));
      sequences_.emplace_back();
    }
    sequences_[sequence_names_.first(standing.key)].push_back(number);
  } else {
    if (!declared.needs_owner) plain_.add(standing.key, number);
    if (declared.owner) members_.add(standing.key, number);
  }
  add_member(first_part(declared.owner), standing.first);
  add_member(first_part(declared.also_in), standing.first);
}

void Index::add_member(std::uint32_t owner, std::uint32_t member) {
  if (owner == none) return;
  for (const std::uint32_t known : members(owner, standings_[member].key)) {
    if (known == member) return;
  }
  members_.add(tagged(standings_[member].key, owner), member);
  members_.add(tagged({}, owner), member);
}

void Index::add_import(std::uint32_t number) {
  names::Import& import = outline_.imports[number];
  import.module = texts_.keep(import.module);
  const Key qualifier = keep_key(import.qualifier);
  if (!qualifier.text.empty()) qualifiers_.add(qualifier, number);
  add_list(number, import.list);

  if (import.plain == names::Reach::Nothing) return;
  if (import.plain != names::Reach::Listed || unnamed_members_[number] != Space::None) {
    return open_imports_.push_back(number);
  }
  for (names::Listed& listed : import.list) {
    lists_.add(keep_key(listed.name), number);
    for (std::string_view& member : listed.members) lists_.add(keep_key(member), number);
  }
}

void Index::add_list(std::uint32_t list, std::span<names::Listed> listed) {
  for (std::uint32_t position = 0; position < listed.size(); ++position) {
    const auto add = [&](Key name, Listing how) {
      lists_.add(tagged(name, list * 3 + static_cast<std::uint32_t>(how)), position);
    };
    names::Listed& each = listed[position];
    const Key name = keep_key(each.name);
    each.qualifier = texts_.keep(each.qualifier);
    add(name, Listing::ByName);
    for (std::string_view& member : each.members) add(keep_key(member), Listing::AsMember);
    if (!each.all_members) continue;
    add(name, Listing::WithAllMembers);
    unnamed_members_[list] = unnamed_members_[list] | each.member_space;
    if (list == export_list() && (plain(name).empty() || !each.qualifier.empty())) exports_unlisted_imports_ = true;
  }
}

std::span<const std::uint32_t> Index::in_item(std::uint32_t item) const {
  const std::uint32_t first = checkpoints_[item].declarations;
  return std::span(by_place_).subspan(first, checkpoints_[item].end - first);
}

std::uint32_t Index::declared_at(std::uint32_t item, TextRange range) const {
  const auto start = [this](std::uint32_t number) { return (*this)[number].name.range.start; };
  for (const std::uint32_t number : std::ranges::equal_range(in_item(item), range.start, {}, start)) {
    if ((*this)[number].name.range == range && !range.empty()) return standings_[number].first;
  }
  return none;
}

std::string_view Index::listed_under(std::uint32_t number) const {
  const names::Declared& declared = (*this)[number];
  return declared.listed_under.empty() && declared.owner ? (*this)[*declared.owner].name.text : declared.listed_under;
}

std::span<const std::uint32_t> Index::sequential(Key name) const {
  const std::uint32_t sequence = sequence_names_.first(name);
  return sequence == none ? std::span<const std::uint32_t>() : sequences_[sequence];
}

const names::Listed& Index::entry(std::uint32_t list, std::uint32_t position) const {
  return (list == export_list() ? *outline_.exports : outline_.imports[list].list)[position];
}

bool Index::follow(std::uint32_t item, std::uint32_t start, const names::Outline& fresh) {
  const Checkpoint& before = checkpoints_[item];
  const Checkpoint& after = checkpoints_[item + 1];
  const Checkpoint reached = checkpoint_of(fresh);
  if (reached.lists != 0 || after.lists != before.lists || reached.state != after.state) return false;
  if (reached.declarations != before.end - before.declarations) return false;
  for (std::uint32_t position = 0; position < reached.declarations; ++position) {
    const std::uint32_t number = before.declarations + position;
    const names::Declared& declared = fresh.declarations[position];
    if (!declares_alike((*this)[number], declared, before.declarations)) return false;
    if (standings_[number].is_sequential != (declared.visible_from != 0)) return false;
    place(number, declared, start);
  }
  sort_item(item);
  return true;
}

void Index::shift_imports(std::uint32_t from, std::uint32_t delta) {
  for (names::Import& import : outline_.imports) {
    if (!import.range.empty() && import.range.start >= from) import.range = shifted(import.range, delta);
  }
}

}  // namespace holly::names_detail
