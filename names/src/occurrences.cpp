// The resolver's answers in their public form.

#include <algorithm>
#include <set>

#include "resolver.h"

namespace holly::names_detail {

using names::FileId;
using names::Occurrence;

namespace {

void fill_local(names::Symbol& blank, const Spellings& spellings, const Within& within, std::uint32_t number) {
  const Mention& binder = within.locals.mentions[number];
  blank = {spellings[binder.name],
           FileId{within.file},
           shifted(binder.range, within.start),
           binder.kind,
           binder.space,
           true};
}

/// It starts as a copy, which is quicker than to clear so large a struct.
Occurrence& add_occurrence(const Within& within, std::string_view name, TextRange range, std::vector<Occurrence>& out) {
  static constexpr Occurrence blank{.range = {none, none}};
  Occurrence& added = out.emplace_back(blank);
  added.name = name;
  added.file = FileId{within.file};
  added.range = shifted(range, within.start);
  return added;
}

}  // namespace

names::Symbol Resolver::symbol(Entity entity) {
  names::Symbol result;
  fill(result, entity);
  return result;
}

void Resolver::fill(names::Symbol& blank, const Entity& entity) {
  if (entity.is_local()) return fill_local(blank, spellings(), enter(entity.file, entity.item), entity.number);
  File& source = files_[entity.file];
  const FileId file{entity.file};
  const Index& index = source.index();
  const std::uint32_t number = entity.is_module() ? index.header() : entity.number;
  if (number == none) {
    const std::string_view name = source.module_name().empty() ? source.path() : source.module_name();
    blank = {name, file, {}, SymbolKind::Module, Space::Module};
    return;
  }
  const Entry& declared = index[number];
  blank = {spellings()[declared.name], file, shifted(declared.range, source.start_of(declared.item)), declared.kind,
           declared.space};
}

Entity Resolver::entity(const names::Symbol& symbol) {
  const auto file = static_cast<std::uint32_t>(symbol.file);
  if (symbol.space == Space::Module) return {file};
  const Index& index = files_[file].index();
  const std::uint32_t item = files_[file].item_at(symbol.range.start);
  if (item == none) return {};
  const TextRange range = relative(symbol.range, files_[file].start_of(item));
  if (!symbol.is_local) {
    const std::uint32_t number = index.declared_at(item, range);
    return number == none ? Entity() : Entity{file, none, number};
  }
  const Locals& locals = enter(file, item).locals;
  for (std::uint32_t number = locals.first_from(range.start); number < locals.mentions.size(); ++number) {
    const Mention& mention = locals.mentions[number];
    if (mention.range.start != range.start) break;
    if (mention.is_binder && spellings()[mention.name] == symbol.name) return {file, item, number};
  }
  return {};
}

names::Resolution Resolver::resolution(const Target& target) {
  names::Resolution result;
  fill(result, target);
  return result;
}

inline void Resolver::fill(names::Resolution& blank, const Target& target) {
  blank.meaning = target.meaning;
  blank.module = spellings()[target.module];
  if (target.import != none) blank.import = target.import;
  if (!target.wildcard.empty()) blank.wildcard = target.wildcard;
  if (!target.entity.exists()) return;
  fill(blank.symbol.emplace(), target.entity);
  if (target.meaning == Meaning::Declared && !target.entity.is_local())
    blank.module = files_[target.entity.file].module_name();
}

void Resolver::add_mention(const Within& within, const Mention& mention, std::vector<Occurrence>& out) {
  Occurrence& added = add_occurrence(within, spellings()[mention.name], mention.range, out);
  added.qualifier = spellings()[mention.qualifier];
  added.space = mention.space;
  added.role = mention.role;
  if (mention.is_plainly_local()) {
    added.resolution.meaning = Meaning::Declared;
    fill_local(added.resolution.symbol.emplace(), spellings(), within, within.locals.binder_of(mention.region));
    return;
  }
  fill(added.resolution, resolve(within, mention));
  if (mention.if_found && !added.resolution.symbol) out.pop_back();
}

void Resolver::add_occurrences(std::uint32_t file, std::uint32_t item, TextRange range, std::optional<Key> name,
                               std::vector<Occurrence>& out) {
  const Index& index = files_[file].index();
  const Within within = enter(file, item);
  const Locals& locals = within.locals;
  const TextRange wanted = relative(range, within.start);
  const std::size_t first = out.size();

  const auto start = [&](std::uint32_t number) { return index[number].range.start; };
  const std::span<const std::uint32_t> declarations = index.in_item(item);
  auto next = std::ranges::lower_bound(declarations, wanted.start, {}, start);
  const auto add_declarations_before = [&](std::uint32_t end) {
    for (; next != declarations.end() && start(*next) < end; ++next) {
      const Entry& declared = index[*next];
      if (!declared.has_name() || (name && declared.key != name)) continue;
      Occurrence& added = add_occurrence(within, spellings()[declared.name], declared.range, out);
      added.space = declared.space;
      added.role = Role::Declaration;
      fill(added.resolution, Target::declared({file, none, declared.first}));
    }
  };
  for (const Mention& mention : std::span(locals.mentions).subspan(locals.first_from(wanted.start))) {
    if (mention.range.start >= wanted.end) break;
    if (name && mention.key != name) continue;
    add_declarations_before(mention.range.start + 1);
    add_mention(within, mention, out);
  }
  add_declarations_before(wanted.end);

  if (locals.gatherings.empty()) return;
  for (const Spread& gathering : locals.gatherings) {
    if (wanted.contains(gathering.wildcard.start)) add_gathered(within, gathering, name, out);
  }
  std::ranges::stable_sort(std::span(out).subspan(first), {}, [](const Occurrence& each) { return each.range.start; });
}

/// An unknown record may have any field, so it may use every local value.
void Resolver::add_gathered(const Within& within, const Spread& gathering, std::optional<Key> name,
                            std::vector<Occurrence>& out) {
  const TextRange wildcard = shifted(gathering.wildcard, within.start);
  const Target owner = follow(within, gathering.owner);
  const bool is_known = owner.meaning == Meaning::Declared;
  std::set<std::string_view> fields;
  if (is_known) {
    for (const Entity field : members(owner)) fields.insert(symbol(field).name);
  } else {
    for (const auto& [spelling, space] : local_names(within, gathering.wildcard.start)) fields.insert(spelling);
  }

  for (const std::string_view spelling : fields) {
    const Key key = spellings().key(spelling);
    if ((name && key != name) || gathering.leaves_out(key)) continue;
    Target value = look_up(within.file, wildcard.start, key, Space::Value, Key::Empty);
    if (!value.entity.is_local() && value.wildcard.empty()) continue;
    const auto add = [&](Space space, const Target& target) {
      out.push_back({spelling, {}, FileId{within.file}, wildcard, space, Role::Implied, resolution(target)});
    };
    if (is_known) {
      add(Space::Field, member(owner, key, Space::Field));
    } else {
      value = {.meaning = Meaning::NeedsTypes, .entity = value.entity, .wildcard = wildcard};
    }
    add(Space::Value, value);
  }
}

}  // namespace holly::names_detail
