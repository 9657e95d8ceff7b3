// Names that are found through an owner: a type, a module, or a value of unknown type.

#include <algorithm>
#include <set>

#include "resolver.h"

namespace holly::names_detail {
namespace {

bool is_a_type(SymbolKind kind) {
  using enum SymbolKind;
  return kind == Type || kind == Class || kind == Struct || kind == Interface || kind == Enum;
}

TaggedKey as_lent(Key name) { return {name, 0}; }

void add_bases(const Locals& locals, TextRange heir, std::vector<Link>& out) {
  const auto start = [](const Base& base) { return base.heir.start; };
  for (const Base& base : std::ranges::equal_range(locals.bases, heir.start, {}, start)) {
    if (base.heir == heir) out.push_back(base.base);
  }
}

/// A quick test that most values fail.
bool may_have_bases(Resolver& resolver, Entity heir) {
  if (heir.is_module()) return false;
  if (heir.is_local()) {
    const Locals& locals = resolver.enter(heir.file, heir.item).locals;
    return std::ranges::binary_search(locals.bases, locals.mentions[heir.number].range.start, {},
                                      [](const Base& base) { return base.heir.start; });
  }
  const Entry& declared = resolver.files()[heir.file].index()[heir.number];
  return declared.next != none || !resolver.enter(heir.file, declared.item).locals.bases.empty();
}

}  // namespace

const std::vector<Target>& Resolver::bases(Entity heir) {
  static const std::vector<Target> no_bases;
  if (!may_have_bases(*this, heir)) return no_bases;
  // A type that is its own ancestor finds this entry still empty.
  const auto [entry, is_new] = bases_.try_emplace(heir);
  std::vector<Target>& known = entry->second;
  if (!is_new) return known;
  std::vector<Target> found;
  const auto add_part = [&](std::uint32_t item, const auto& range_in) {
    const Within within = enter(heir.file, item);
    std::vector<Link> links;
    add_bases(within.locals, range_in(within), links);
    for (const Link& link : links) found.push_back(follow(within, link));
  };
  if (heir.is_local()) {
    add_part(heir.item, [&](const Within& within) { return within.locals.mentions[heir.number].range; });
  } else {
    const Index& index = files_[heir.file].index();
    for (std::uint32_t part = heir.number; part != none; part = index[part].next) {
      add_part(index[part].item, [&](const Within&) { return index[part].range; });
    }
  }
  return known = std::move(found);
}

std::vector<Target> Resolver::lineage(const Target& owner) {
  std::vector<Target> line;
  std::vector<Target> pending{owner};
  std::set<Entity> seen;
  while (!pending.empty()) {
    const Target next = pending.back();
    pending.pop_back();
    const bool is_declared = next.meaning == Meaning::Declared;
    if (is_declared && !seen.insert(next.entity).second) continue;
    line.push_back(next);
    if (!is_declared) continue;
    const std::vector<Target>& further = bases(next.entity);
    pending.insert(pending.end(), further.rbegin(), further.rend());
  }
  return line;
}

Target Resolver::direct_member(const Target& owner, Key name, Space space, Miss& miss) {
  if (owner.meaning == Meaning::Outside || owner.meaning == Meaning::Unbound) {
    if (!miss.outside) miss.outside = owner;
    return {};
  }
  const Entity holder = owner.entity;
  if (owner.meaning != Meaning::Declared) {
    miss.met_unknown_type = true;
  } else if (holder.is_module()) {
    // A module that no import leads to is the file's own, which sees what it does not export.
    const bool is_own = owner.import == none && !files_[holder.file].module_name().empty();
    return is_own ? modules_.look_up_own(holder.file, none, name, space) : modules_.look_in(owner, name, space);
  } else if (holder.is_local()) {
    miss.met_unknown_type |= bases(holder).empty();
  } else {
    const Index& index = files_[holder.file].index();
    for (const std::uint32_t number : index.members(holder.number, name)) {
      if (overlap(index[number].space, space)) return Target::declared({holder.file, none, number});
    }
    bool has_own = is_a_type(index[holder.number].kind);
    for (auto each = index.members(holder.number); !has_own && !each.empty(); ++each) {
      has_own = overlap(index[*each].space, space) && index[*each].kind != SymbolKind::Parameter;
    }
    miss.met_unknown_type |= !has_own && bases(holder).empty();
  }
  return {};
}

Target Resolver::search(std::span<const Target> owners, Key name, Space space, Miss& miss) {
  // Most owners have one base or none, and such a line is walked without allocating.
  constexpr int longest_plain_line = 32;
  for (int step = 0; owners.size() == 1 && step < longest_plain_line; ++step) {
    const Target found = direct_member(owners.front(), name, space, miss);
    if (found.meaning != Meaning::Unbound || owners.front().meaning != Meaning::Declared) return found;
    owners = bases(owners.front().entity);
  }
  for (const Target& owner : owners) {
    for (const Target& each : lineage(owner)) {
      const Target found = direct_member(each, name, space, miss);
      if (found.meaning != Meaning::Unbound) return found;
    }
  }
  return {};
}

Target Resolver::member(const Target& owner, Key name, Space space) {
  Miss miss;
  return search({&owner, 1}, name, space, miss);
}

std::vector<Entity> Resolver::members(const Target& owner) {
  std::vector<Entity> found;
  for (const Target& each : lineage(owner)) {
    const Entity holder = each.entity;
    if (each.meaning != Meaning::Declared || holder.is_local() || holder.is_module()) continue;
    const Index& index = files_[holder.file].index();
    for (const std::uint32_t number : index.members(holder.number)) {
      if (index[number].kind != SymbolKind::Parameter) found.push_back({holder.file, none, number});
    }
  }
  return found;
}

Target Resolver::resolve_member(const Within& within, const Mention& mention) {
  const Key name = mention.key;
  if (mention.owner.range.empty()) return member_by_spelling(within.file, name, mention.space);
  const Target owner = follow(within, mention.owner);
  // A member of a library's type can be a value of any type, the project's included.
  const bool is_foreign = owner.meaning == Meaning::Outside || owner.meaning == Meaning::Unbound;
  if (is_foreign && !owner.is_under_library && mention.owner.mention != none && mention.role == Role::Use &&
      within.locals.mentions[mention.owner.mention].lookup == Lookup::Member) {
    return member_by_spelling(within.file, name, mention.space);
  }
  const bool skips_owner = mention.lookup == Lookup::Inherited && owner.meaning == Meaning::Declared;
  const std::span<const Target> owners = skips_owner ? std::span(bases(owner.entity)) : std::span(&owner, 1);
  Miss miss;
  Target found = search(owners, name, mention.space, miss);
  if (found.meaning == Meaning::Unbound && mention.fallback != Space::None) {
    found = search(owners, name, mention.fallback, miss);
  }
  if (found.meaning != Meaning::Unbound) return found;

  if (mention.role == Role::Override) {
    if (!miss.outside || miss.outside->meaning == Meaning::Unbound) return {};
  } else if (miss.met_unknown_type) {
    return member_by_spelling(within.file, name, mention.space);
  } else if (const Target lent = lent_member(within.file, name, mention.space); lent.meaning != Meaning::Unbound) {
    return lent;
  }
  if (!miss.outside) return {};
  return {.meaning = Meaning::Outside,
          .is_under_library = miss.outside->is_under_library,
          .import = owner.meaning == Meaning::Outside ? owner.import : none,
          .module = miss.outside->module};
}

void Resolver::note_member(std::uint32_t file, const Index& index, std::uint32_t number) {
  const Entry& member = index[number];
  member_names_.add(member.key, size_of(known_members_));
  if (index[member.owner].lends_members) member_names_.add(as_lent(member.key), size_of(known_members_));
  known_members_.push_back({{file, none, number}, member.space});
}

/// A name that was searched for has a first entry in no namespace, which shows that it was.
void Resolver::note_members_called(Key name) {
  // Asking each file is quicker for a few names or files, and one table of every member for many.
  constexpr std::uint32_t many = 16;
  const bool notes_all = ++searches_ > many && files_.limit() > many;
  if (notes_all) {
    searches_ = none;
    member_names_ = {};
    known_members_.clear();
  } else {
    member_names_.add(name, size_of(known_members_));
    known_members_.push_back({{}, Space::None});
  }
  for (std::uint32_t file = 0; file < files_.limit(); ++file) {
    if (!files_.contains(file)) continue;
    const Index& index = files_[file].index();
    if (!notes_all) {
      for (const std::uint32_t number : index.members(name)) note_member(file, index, number);
      continue;
    }
    for (std::uint32_t number = 0; number < index.declarations().size(); ++number) {
      const Entry& each = index[number];
      if (each.owner != none && each.has_name() && each.first == number && !each.is_sequential)
        note_member(file, index, number);
    }
  }
}

/// Stops where `visit` gives false.
template <class Visit>
void Resolver::for_each_namesake(std::uint32_t file, Key name, Space space, Among among, const Visit& visit) {
  const Index& index = files_[file].index();
  for (const std::uint32_t number : index.members(name)) {
    const bool is_among = among == Among::All || index[index[number].owner].lends_members;
    if (is_among && overlap(index[number].space, space) && !visit({file, none, number})) return;
  }
  const names::Rules& rules = files_.rules();
  if (files_.limit() == 1 || (rules.module_name == nullptr && rules.module_paths == nullptr)) return;
  if (searches_ != none && member_names_[name].empty()) note_members_called(name);
  for (const std::uint32_t number : member_names_[among == Among::All ? name : as_lent(name)]) {
    const KnownMember& each = known_members_[number];
    if (overlap(each.space, space) && each.entity.file != file && !visit(each.entity)) return;
  }
}

std::vector<Entity> Resolver::namesake_members(std::uint32_t file, Key name, Space space) {
  std::vector<Entity> found;
  for_each_namesake(file, name, space, Among::All, [&](Entity each) {
    found.push_back(each);
    return true;
  });
  return found;
}

Entity Resolver::first_namesake(std::uint32_t file, Key name, Space space) {
  Entity first;
  for_each_namesake(file, name, space, Among::All, [&](Entity each) {
    first = each;
    return false;
  });
  return first;
}

Target Resolver::member_by_spelling(std::uint32_t file, Key name, Space space) {
  Entity first;
  int count = 0;
  for_each_namesake(file, name, space, Among::All, [&](Entity each) {
    if (++count == 1) first = each;
    return count == 1;
  });
  if (count == 0) return {.meaning = Meaning::Outside, .is_sure = false};
  const bool is_alone = count == 1 && !files_.library().has_built_in_member(name, space);
  return {.meaning = is_alone ? Meaning::Declared : Meaning::NeedsTypes, .entity = first};
}

Target Resolver::lent_member(std::uint32_t file, Key name, Space space) {
  Target lent;
  for_each_namesake(file, name, space, Among::Lent, [&](Entity each) {
    const bool is_first = !lent.entity.exists();
    lent = is_first ? Target::declared(each) : Target{.meaning = Meaning::NeedsTypes, .entity = lent.entity};
    return is_first;
  });
  return lent;
}

}  // namespace holly::names_detail
