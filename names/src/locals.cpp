#include "locals.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace holly::names_detail {
namespace {

bool starts_before(const Region& left, const Region& right) {
  return std::tuple(left.range.start, right.range.end, left.scope.start, right.is_opening, left.index) <
         std::tuple(right.range.start, left.range.end, right.scope.start, left.is_opening, right.index);
}

/// The rules give their facts in pre-order, so that most follow the one before, and the others are a few places off.
void sort_nearly_sorted(std::span<std::uint64_t> numbers) {
  constexpr std::size_t farthest_move = 32;
  for (std::size_t next = 1; next < numbers.size(); ++next) {
    for (std::size_t at = next; at > 0 && numbers[at] < numbers[at - 1]; --at) {
      if (next - at == farthest_move) return std::sort(numbers.begin(), numbers.end());
      std::swap(numbers[at], numbers[at - 1]);
    }
  }
}

/// From `region` outward, the first that has not ended by `offset`.
std::uint32_t still_open(const Locals& locals, std::uint32_t region, std::uint32_t offset) {
  while (region != none && locals.regions[region].range.end <= offset) region = locals.regions[region].outer;
  return region;
}

/// A binder that is stated again only adds its `also`.
bool repeats_last_binder(const Locals& locals, const names::Binder& binder, std::uint32_t origin) {
  if (binder.also.empty() || binder.is_implied || locals.mentions.empty()) return false;
  const Mention& last = locals.mentions.back();
  return last.is_binder && last.space == binder.space && last.range == relative(binder.name.range, origin);
}

}  // namespace

std::uint32_t Locals::first_from(std::uint32_t offset) const {
  const auto found = std::ranges::lower_bound(mentions, offset, {}, [](const Mention& m) { return m.range.start; });
  return static_cast<std::uint32_t>(found - mentions.begin());
}

bool Locals::is_hidden(const Region& region, std::uint32_t offset) const {
  const auto after = std::ranges::upper_bound(enclaves, offset, {}, [](const Enclave& e) { return e.range.start; });
  const std::uint32_t latest = static_cast<std::uint32_t>(after - enclaves.begin()) - 1;
  for (std::uint32_t each = latest; each != none; each = enclaves[each].outer) {
    const Enclave& enclave = enclaves[each];
    const TextRange passed_over{enclave.construct_start, enclave.range.start};
    if (enclave.range.contains(offset) && passed_over.contains(region.scope.start)) return true;
  }
  return false;
}

std::uint32_t Locals::binding_at(std::uint32_t offset, Key name, Space space) const {
  for (std::uint32_t index = size_of(regions); index-- > 0;) {
    const Region& region = regions[index];
    if (region.is_opening || !holds_at(region, offset)) continue;
    const Mention& binder = mentions[region.index];
    if (overlap(binder.space, space) && binder.key == name) return index;
  }
  return none;
}

std::uint32_t Locals::opening_at(std::uint32_t offset) const {
  for (std::uint32_t index = openings.empty() ? 0 : size_of(regions); index-- > 0;) {
    if (regions[index].is_opening && holds_at(regions[index], offset)) return index;
  }
  return none;
}

std::uint32_t Locals::binding_from(std::uint32_t region, std::uint32_t offset, Space space) const {
  for (; region != none; region = regions[region].outer) {
    if (holds_at(regions[region], offset) && overlap(mentions[regions[region].index].space, space)) break;
  }
  return region;
}

names::Facts& LocalsBuilder::start(TextRange range, std::uint64_t dialect) {
  facts_.binders.clear();
  facts_.uses.clear();
  facts_.openings.clear();
  facts_.gatherings.clear();
  facts_.extensions.clear();
  facts_.enclaves.clear();
  facts_.texts.clear();
  facts_.range = range;
  facts_.dialect = dialect;
  return facts_;
}

std::unique_ptr<Locals> LocalsBuilder::finish() {
  auto locals = std::make_unique<Locals>();
  Locals& out = *locals;
  order_names();
  out.mentions.reserve(order_.size());
  out.regions.reserve(facts_.binders.size() + facts_.openings.size());
  for (const std::uint64_t entry : order_) {
    const auto index = static_cast<std::uint32_t>(entry);
    if (index < facts_.binders.size()) {
      add_binder(out, facts_.binders[index]);
    } else {
      add_use(out, facts_.uses[index - facts_.binders.size()]);
    }
  }
  for (Mention& mention : out.mentions) {
    if (!mention.owner.range.empty()) mention.owner = link(out, mention.owner.range);
  }
  add_spreads(out);
  if (!facts_.enclaves.empty()) add_enclaves(out);
  if (!out.regions.empty()) sweep(out);
  return locals;
}

void LocalsBuilder::order_names() {
  order_.clear();
  std::uint32_t index = 0;
  const auto add = [&](const names::Name& name) {
    if (!name.range.empty()) order_.push_back(std::uint64_t{name.range.start} << 32U | index);
    ++index;
  };
  for (const names::Binder& binder : facts_.binders) add(binder.name);
  const auto binder_count = std::ssize(order_);
  for (const names::Use& use : facts_.uses) add(use.name);
  const auto first_use = order_.begin() + binder_count;
  sort_nearly_sorted({order_.begin(), first_use});
  sort_nearly_sorted({first_use, order_.end()});
  merged_.resize(order_.size());
  std::merge(order_.begin(), first_use, first_use, order_.end(), merged_.begin());
  order_.swap(merged_);
}

std::vector<Key> LocalsBuilder::keys_of(std::span<const std::string_view> names) const {
  std::vector<Key> keys;
  keys.reserve(names.size());
  for (const std::string_view name : names) keys.push_back(spellings_->key(name));
  return keys;
}

inline Mention& LocalsBuilder::add_mention(Locals& out, const names::Name& name) {
  Mention& mention = out.mentions.emplace_back();
  mention.range = relative(name.range, facts_.range.start);
  mention.name = spellings_->word(name.text);
  mention.key = spellings_->key(mention.name);
  return mention;
}

void LocalsBuilder::add_binder(Locals& out, const names::Binder& binder) {
  if (repeats_last_binder(out, binder, facts_.range.start)) {
    out.regions.push_back({.range = relative(binder.also, facts_.range.start),
                           .scope = relative(binder.scope, facts_.range.start),
                           .index = size_of(out.mentions) - 1,
                           .is_main = false,
                           .unless_bound = binder.unless_bound});
    return;
  }
  const std::uint32_t from = binder.unless_bound ? binder.name.range.start : binder.visible_from;
  const std::uint32_t start = std::max(binder.scope.start, from);
  add_region(out,
             {.range = {start, std::max(start, binder.scope.end)},
              .scope = binder.scope,
              .index = size_of(out.mentions),
              .unless_bound = binder.unless_bound},
             binder.also);
  Mention& mention = add_mention(out, binder.name);
  mention.space = binder.space;
  mention.role = binder.is_implied ? Role::Implied : Role::Declaration;
  mention.kind = binder.kind;
  mention.is_binder = true;
}

void LocalsBuilder::add_use(Locals& out, const names::Use& use) {
  Mention& mention = add_mention(out, use.name);
  mention.qualifier = spellings_->word(use.qualifier);
  mention.owner.range = use.owner;
  mention.space = use.space;
  mention.fallback = use.fallback;
  mention.role = use.role;
  mention.lookup = use.lookup;
  mention.if_found = use.if_found;
}

void LocalsBuilder::add_region(Locals& out, Region region, TextRange also) const {
  region.range = relative(region.range, facts_.range.start);
  region.scope = relative(region.scope, facts_.range.start);
  out.regions.push_back(region);
  if (also.empty()) return;
  region.range = relative(also, facts_.range.start);
  region.is_main = false;
  out.regions.push_back(region);
}

void LocalsBuilder::add_spreads(Locals& out) const {
  const std::uint32_t origin = facts_.range.start;
  for (const names::Opening& opening : facts_.openings) {
    add_region(out,
               {.range = opening.scope, .scope = opening.scope, .index = size_of(out.openings), .is_opening = true},
               opening.also);
    out.openings.push_back(
        {link(out, opening.owner), relative(opening.wildcard, origin), opening.space, keys_of(opening.except)});
  }
  for (const names::Gathering& gathering : facts_.gatherings) {
    out.gatherings.push_back(
        {link(out, gathering.owner), relative(gathering.wildcard, origin), Space::Field, keys_of(gathering.except)});
  }
  for (const names::Extension& extension : facts_.extensions) {
    out.bases.push_back({relative(extension.heir, origin), link(out, extension.base)});
  }
  if (out.bases.size() > 1) std::ranges::stable_sort(out.bases, {}, [](const Base& base) { return base.heir.start; });
}

void LocalsBuilder::add_enclaves(Locals& out) const {
  const std::uint32_t origin = facts_.range.start;
  for (const names::Enclave& enclave : facts_.enclaves) {
    out.enclaves.push_back({relative(enclave.range, origin), std::max(enclave.construct_start, origin) - origin});
  }
  std::ranges::stable_sort(out.enclaves, {}, [](const Enclave& enclave) { return enclave.range.start; });
  for (std::uint32_t index = 1; index < out.enclaves.size(); ++index) {
    Enclave& enclave = out.enclaves[index];
    enclave.outer = index - 1;
    while (enclave.outer != none && out.enclaves[enclave.outer].range.end <= enclave.range.start) {
      enclave.outer = out.enclaves[enclave.outer].outer;
    }
  }
}

Link LocalsBuilder::link(const Locals& out, TextRange range) const {
  range = relative(range, facts_.range.start);
  for (std::uint32_t index = out.first_from(range.start); index < out.mentions.size(); ++index) {
    const Mention& mention = out.mentions[index];
    if (mention.range.start != range.start) break;
    if (mention.range == range && mention.role != Role::Override) return {range, index};
  }
  return {range};
}

/// One pass from left to right, with a stack of regions for each spelling and one for the openings.
void LocalsBuilder::sweep(Locals& out) {
  std::ranges::sort(out.regions, starts_before);
  innermost_.resize(spellings_->limit(), none);
  innermost_opening_ = none;
  std::uint32_t next = 0;
  const auto enter_up_to = [&](std::uint32_t offset) {
    for (; next < out.regions.size() && out.regions[next].range.start <= offset; ++next) {
      Region& region = out.regions[next];
      if (region.is_opening) {
        region.outer = still_open(out, std::exchange(innermost_opening_, next), region.range.start);
      } else {
        enter_binder(out, next);
      }
    }
  };
  for (Mention& mention : out.mentions) {
    const bool sees_locals = mention.lookup == Lookup::Scope || mention.lookup == Lookup::Own;
    if (mention.is_binder || !sees_locals || mention.qualifier != Word::Empty) continue;
    enter_up_to(mention.range.start);
    bind_use(out, mention);
  }
  enter_up_to(none);
  for (const Region& region : out.regions) {
    if (!region.is_opening) innermost(out.mentions[region.index].key) = none;
  }
}

void LocalsBuilder::enter_binder(Locals& out, std::uint32_t index) {
  Region& region = out.regions[index];
  Mention& binder = out.mentions[region.index];
  // An earlier part of the same symbol counts even where its region is empty.
  const auto is_part = [&](std::uint32_t other) {
    const Region& earlier = out.regions[other];
    return region.is_main && earlier.is_main && earlier.scope == region.scope &&
           overlap(out.mentions[earlier.index].space, binder.space);
  };
  std::uint32_t& top = innermost(binder.key);
  while (top != none && out.regions[top].range.end <= region.range.start && !is_part(top)) top = out.regions[top].outer;

  const bool follows_part = top != none && is_part(top);
  const std::uint32_t namesake = follows_part ? top : out.binding_from(top, region.range.start, binder.space);
  if (region.unless_bound && !region.is_main && (namesake != none || !binder.is_binder)) {
    region.range = {};
  } else if (namesake != none && region.unless_bound) {
    binder.is_binder = false;
    binder.role = Role::Use;
    binder.region = namesake;
    region.range = {};
  } else if (namesake != none && is_part(namesake)) {
    binder.region = namesake;
    region.range = {};
  } else {
    if (region.is_main) binder.region = index;
    region.outer = std::exchange(top, index);
  }
}

void LocalsBuilder::bind_use(const Locals& out, Mention& use) {
  const std::uint32_t offset = use.range.start;
  use.opening = innermost_opening_ = still_open(out, innermost_opening_, offset);
  std::uint32_t& top = innermost(use.key);
  if (top == none) return;
  top = still_open(out, top, offset);
  use.region = out.binding_from(top, offset, use.space);
}

}  // namespace holly::names_detail
