#include "resolver.h"

#include <algorithm>
#include <ranges>

namespace holly::names_detail {
namespace {

/// Links that depend on each other more deeply than this need types, so that following them cannot overflow the stack.
constexpr std::uint32_t max_link_depth = 64;

Target local_target(const Within& within, std::uint32_t region) {
  return Target::declared({within.file, within.item, within.locals.binder_of(region)});
}

/// Whether an import of `file` brings in `wanted`, alone or with a qualifier.
bool is_imported(Resolver& resolver, std::uint32_t file, Key name, Entity wanted) {
  const auto supplies_it = [&](Key qualifier) {
    const Supplies supplies = resolver.modules().supplies(file, name, qualifier);
    return std::ranges::find(supplies, wanted, &Supply::entity) != supplies.end();
  };
  return supplies_it(Key::Empty) ||
         std::ranges::any_of(resolver.files()[file].index().imports(), supplies_it, &ImportEntry::qualifier);
}

}  // namespace

void Resolver::forget(bool top_levels_too) {
  // To clear a hash table takes as long as its greatest size, and this runs for every keystroke.
  followed_ = decltype(followed_)();
  bases_ = decltype(bases_)();
  if (!top_levels_too) return;
  modules_.forget();
  member_names_ = {};
  known_members_.clear();
  searches_ = 0;
}

Within Resolver::enter(std::uint32_t file, std::uint32_t item) {
  File& source = files_[file];
  return {file, item, source.start_of(item), source.locals(item, builder_)};
}

Target Resolver::resolve(const Within& within, const Mention& mention) {
  if (mention.is_plainly_local()) return local_target(within, mention.region);
  switch (mention.lookup) {
    case Lookup::Scope:
    case Lookup::Own:
      if (mention.space == Space::Module) return modules_.module_named(within.file, mention.name);
      return resolve_in_scope(within, mention);
    case Lookup::Export: {
      const Target module = modules_.module_named(within.file, mention.qualifier);
      return modules_.look_in(module, mention.key, mention.space);
    }
    case Lookup::Member:
    case Lookup::Inherited: {
      Target found = resolve_member(within, mention);
      if (found.meaning == Meaning::Unbound && mention.fallback != Space::None) {
        Mention other = mention;
        other.space = mention.fallback;
        found = resolve_member(within, other);
      }
      if (mention.role != Role::Listing || found.meaning == Meaning::Declared) return found;
      const Target in_scope = resolve_in_scope(within, mention);
      return in_scope.meaning == Meaning::Declared ? in_scope : found;
    }
    case Lookup::Typed: break;
  }
  return {.meaning = Meaning::NeedsTypes, .entity = first_namesake(within.file, mention.key, mention.space)};
}

Target Resolver::resolve_in_scope(const Within& within, const Mention& mention) {
  const Query query{.name = mention.key,
                    .space = mention.space,
                    .qualifier = spellings().key(mention.qualifier),
                    .offset = mention.range.start,
                    .region = mention.region,
                    .opening = mention.opening,
                    .skips_imports = mention.lookup == Lookup::Own};
  Target target = in_scope(within, query);
  if (mention.fallback == Space::None) return target;
  // A qualifier is sure where a library's name is only possible.
  if (target.meaning == Meaning::Unbound || (!target.is_sure && overlap(mention.fallback, Space::Qualifier))) {
    Query second = query;
    second.space = mention.fallback;
    if (const Target other = in_scope(within, second); other.meaning != Meaning::Unbound) target = other;
  }
  return target;
}

Target Resolver::look_up(std::uint32_t file, std::uint32_t offset, Key name, Space space, Key qualifier) {
  File& source = files_[file];
  static_cast<void>(source.index());
  const std::uint32_t item = source.item_at(offset);
  if (item == none || qualifier != Key::Empty) return modules_.look_up(file, offset, name, space, qualifier);
  const Within within = enter(file, item);
  const std::uint32_t inner = offset - within.start;
  return in_scope(within, {.name = name,
                           .space = space,
                           .offset = inner,
                           .region = within.locals.binding_at(inner, name, space),
                           .opening = within.locals.opening_at(inner)});
}

inline Target Resolver::in_scope(const Within& within, const Query& query) {
  return query.opening == none ? past_openings(within, query) : through_openings(within, query);
}

inline Target Resolver::past_openings(const Within& within, const Query& query) {
  if (query.region != none) return local_target(within, query.region);
  const std::uint32_t offset = within.start + query.offset;
  if (query.skips_imports) return modules_.look_up_own(within.file, offset, query.name, query.space);
  return modules_.look_up(within.file, offset, query.name, query.space, query.qualifier);
}

Target Resolver::through_openings(const Within& within, const Query& query) {
  const Locals& locals = within.locals;
  TextRange doubt;
  for (std::uint32_t each = query.opening; each != none; each = locals.regions[each].outer) {
    if (query.region != none && each < query.region) break;
    if (!locals.holds_at(locals.regions[each], query.offset)) continue;
    const Target target = opened(within, locals.openings[locals.regions[each].index], query.name, query.space);
    if (target.meaning == Meaning::NeedsTypes && doubt.empty()) doubt = target.wildcard;
    if (target.meaning != Meaning::Declared) continue;
    return doubt.empty() ? target : Target{.meaning = Meaning::NeedsTypes, .entity = target.entity, .wildcard = doubt};
  }
  const Target target = past_openings(within, query);
  return doubt.empty() ? target : Target{.meaning = Meaning::NeedsTypes, .entity = target.entity, .wildcard = doubt};
}

Target Resolver::opened(const Within& within, const Spread& opening, Key name, Space space) {
  if (!overlap(opening.space, space) || opening.leaves_out(name)) return {};
  const Target owner = follow(within, opening.owner);
  if (opening.wildcard.empty()) return member(owner, name, space);
  const bool is_known = owner.meaning == Meaning::Declared;
  Target field = is_known ? member(owner, name, Space::Field) : Target{.meaning = Meaning::NeedsTypes};
  // A wildcard binds only the fields that are in scope.
  const bool is_foreign = field.meaning == Meaning::Declared && field.entity.file != within.file;
  if (is_foreign && !is_imported(*this, within.file, name, field.entity)) return {};
  field.wildcard = shifted(opening.wildcard, within.start);
  return field;
}

Target Resolver::follow(const Within& within, const Link& link) {
  if (link.mention == none) {
    const std::uint32_t number = files_[within.file].index().declared_at(within.item, link.range);
    return number == none ? Target{.meaning = Meaning::NeedsTypes} : Target::declared({within.file, none, number});
  }
  // A name that depends on no other link is quicker to resolve than to remember.
  const Mention& named = within.locals.mentions[link.mention];
  if (named.owner.range.empty() && named.opening == none) return resolve(within, named);
  // So is one that depends only on openings, if the links that those lead to are remembered.
  if (named.owner.range.empty() && depth_ == 0) {
    ++depth_;
    const Target target = resolve(within, named);
    --depth_;
    return target;
  }
  const auto place = [&](std::uint32_t mention) { return Entity{within.file, within.item, mention}; };
  if (const auto known = followed_.find(place(link.mention)); known != followed_.end()) return known->second;
  if (depth_ == max_link_depth) return {.meaning = Meaning::NeedsTypes};

  // `a.b.c` is resolved from the left, in a loop. A link that leads back to itself finds its first entry, and ends.
  std::vector<std::uint32_t> chain;
  for (std::uint32_t each = link.mention; each != none; each = within.locals.mentions[each].owner.mention) {
    if (!followed_.emplace(place(each), Target{.meaning = Meaning::NeedsTypes}).second) break;
    chain.push_back(each);
  }
  ++depth_;
  for (const std::uint32_t each : std::views::reverse(chain)) {
    const Target target = resolve(within, within.locals.mentions[each]);
    followed_[place(each)] = target;
  }
  --depth_;
  return followed_[place(link.mention)];
}

std::vector<std::pair<std::string_view, Space>> Resolver::local_names(const Within& within, std::uint32_t offset) {
  const Locals& locals = within.locals;
  std::vector<std::pair<std::string_view, Space>> found;
  for (const Region& region : std::views::reverse(locals.regions)) {
    if (!locals.holds_at(region, offset)) continue;
    if (!region.is_opening) {
      found.emplace_back(spellings()[locals.mentions[region.index].name], locals.mentions[region.index].space);
      continue;
    }
    const Spread& opening = locals.openings[region.index];
    for (const Entity each : members(follow(within, opening.owner))) {
      const names::Symbol opened = symbol(each);
      found.emplace_back(opened.name, opening.wildcard.empty() ? opened.space : opening.space);
    }
  }
  return found;
}

}  // namespace holly::names_detail
