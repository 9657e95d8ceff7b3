// The resolver's answers in their public form.

#include <algorithm>
#include <set>

#include "resolver.h"

namespace holly::names_detail {

using names::FileId;
using names::Occurrence;

namespace {

names::Symbol local_symbol(const Within& within, std::uint32_t number) {
  const Mention& binder = within.locals.mentions[number];
  return {within.locals[binder.name],
          FileId{within.file},
          shifted(binder.range, within.start),
          binder.kind,
          binder.space,
          true};
}

}  // namespace

names::Symbol Resolver::symbol(Entity entity) {
  File& source = files_[entity.file];
  const FileId file{entity.file};
  if (entity.is_local()) return local_symbol(enter(entity.file, entity.item), entity.number);
  const Index& index = source.index();
  const std::uint32_t number = entity.is_module() ? index.header() : entity.number;
  if (number == none) {
    const std::string& name = source.module_name().empty() ? source.path() : source.module_name();
    return {name, file, {}, SymbolKind::Module, Space::Module};
  }
  const names::Declared& declared = index[number];
  const TextRange range = shifted(declared.name.range, source.start_of(index.standing(number).item));
  return {declared.name.text, file, range, declared.kind, declared.space};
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
    if (mention.is_binder && locals[mention.name] == symbol.name) return {file, item, number};
  }
  return {};
}

names::Resolution Resolver::resolution(const Target& target) {
  names::Resolution result{.meaning = target.meaning, .module = target.module};
  if (target.import != none) result.import = target.import;
  if (!target.wildcard.empty()) result.wildcard = target.wildcard;
  if (!target.entity.exists()) return result;
  result.symbol = symbol(target.entity);
  if (target.meaning == Meaning::Declared && !target.entity.is_local()) {
    result.module = files_[target.entity.file].module_name();
  }
  return result;
}

void Resolver::add_occurrences(std::uint32_t file, std::uint32_t item, TextRange range, const Key* name,
                               std::vector<Occurrence>& out) {
  const Index& index = files_[file].index();
  const Within within = enter(file, item);
  const Locals& locals = within.locals;
  const TextRange wanted = relative(range, within.start);
  const std::size_t first = out.size();

  const auto start = [&](std::uint32_t number) { return index[number].name.range.start; };
  const std::span<const std::uint32_t> declarations = index.in_item(item);
  auto next = std::ranges::lower_bound(declarations, wanted.start, {}, start);
  const auto add_declarations_before = [&](std::uint32_t end) {
    for (; next != declarations.end() && start(*next) < end; ++next) {
      const names::Declared& declared = index[*next];
      const Standing& standing = index.standing(*next);
      if (declared.name.text.empty() || declared.name.range.empty()) continue;
      if (name != nullptr && standing.key != *name) continue;
      out.push_back({declared.name.text,
                     {},
                     FileId{file},
                     shifted(declared.name.range, within.start),
                     declared.space,
                     Role::Declaration,
                     resolution(Target::declared({file, none, standing.first}))});
    }
  };
  for (const Mention& mention : std::span(locals.mentions).subspan(locals.first_from(wanted.start))) {
    if (mention.range.start >= wanted.end) break;
    if (name != nullptr && locals.key(mention) != *name) continue;
    add_declarations_before(mention.range.start + 1);
    const names::Resolution meant =
        mention.is_plainly_local()
            ? names::Resolution{Meaning::Declared, local_symbol(within, locals.binder_of(mention.region))}
            : resolution(resolve(within, mention));
    if (mention.if_found && !meant.symbol) continue;
    out.push_back({locals[mention.name], locals[mention.qualifier], FileId{file}, shifted(mention.range, within.start),
                   mention.space, mention.role, meant});
  }
  add_declarations_before(wanted.end);

  if (locals.gatherings.empty()) return;
  for (const Spread& gathering : locals.gatherings) {
    if (wanted.contains(gathering.wildcard.start)) add_gathered(within, gathering, name, out);
  }
  std::ranges::stable_sort(std::span(out).subspan(first), {}, [](const Occurrence& each) { return each.range.start; });
}

/// An unknown record may have any field, so it may use every local value.
void Resolver::add_gathered(const Within& within, const Spread& gathering, const Key* name,
                            std::vector<Occurrence>& out) {
  const TextRange wildcard = shifted(gathering.wildcard, within.start);
  const Target owner = follow(within, gathering.owner);
  const bool is_known = owner.meaning == Meaning::Declared;
  std::set<std::string_view> spellings;
  if (is_known) {
    for (const Entity field : members(owner)) spellings.insert(symbol(field).name);
  } else {
    for (const auto& [spelling, space] : local_names(within, gathering.wildcard.start)) spellings.insert(spelling);
  }

  std::string folded;
  for (const std::string_view spelling : spellings) {
    const Key key = key_of(files_.language(), spelling, folded);
    if ((name != nullptr && key != *name) || leaves_out(gathering, key)) continue;
    Target value = look_up(within.file, wildcard.start, key, Space::Value, {});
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
