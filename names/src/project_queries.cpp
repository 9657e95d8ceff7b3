// The questions that a project answers about one name.

#include <algorithm>

#include "plain_rules.h"
#include "project_access.h"
#include "visible.h"

namespace holly::names {

using namespace names_detail;

namespace {

bool declares_name_at(const SyntaxNode& node, const Declaration& declaration, const Symbol& symbol) {
  for (std::optional<SyntaxToken> name = declaration.name; name; name = next_declared_name(*name, node)) {
    if (symbol.range.contains(name->range()) || same_name(node.language(), name->text(), symbol.name)) return true;
  }
  return false;
}

/// What a local binder may not hide, or the field that a wildcard binds beside it.
Entity local_conflict(Resolver& resolver, Entity local) {
  const Within within = resolver.enter(local.file, local.item);
  const Locals& locals = within.locals;
  const Mention& binder = locals.mentions[local.number];
  const Region& own = locals.regions[binder.region];
  for (const Region& region : locals.openings.empty() ? std::span<const Region>() : locals.regions) {
    if (!region.is_opening || region.scope != own.scope || locals.openings[region.index].wildcard.empty()) continue;
    const Target field = resolver.opened(within, locals.openings[region.index], binder.key, binder.space);
    if (field.meaning == Meaning::Declared) return field.entity;
  }
  if (!resolver.files().rules().forbids_shadowing || !overlap(binder.space, Space::Value)) return {};
  const std::uint32_t hidden = locals.binding_from(own.outer, own.range.start, Space::Value);
  if (hidden != none) return {local.file, local.item, locals.binder_of(hidden)};
  return resolver.modules().look_up_own(local.file, within.start, binder.key, Space::Value).entity;
}

/// A namesake at the same top level, or one that some module exports together with it.
Entity top_level_conflict(Resolver& resolver, Entity entity) {
  FileSet& files = resolver.files();
  const Index& index = files[entity.file].index();
  const Entry& declared = index[entity.number];
  const Key name = declared.key;
  if (declared.needs_owner) return {};
  const auto clashes = [&](std::uint32_t other) {
    return other != entity.number && overlap(index[other].space, declared.space);
  };
  for (const std::uint32_t other : index.plain(name)) {
    if (clashes(other)) return {entity.file, none, other};
  }
  const std::span<const std::uint32_t> sequence = index.sequential(name);
  if (const auto other = std::ranges::find_if(sequence, clashes); other != sequence.end()) {
    return {entity.file, none, *other};
  }

  for (std::uint32_t file = 0; file < files.limit(); ++file) {
    if (!files.contains(file) || !files[file].index().written_exports()) continue;
    Supplies exported;
    resolver.modules().add_exported(file, name, exported);
    if (std::ranges::find(exported, entity, &Supply::entity) == exported.end()) continue;
    for (const Supply& other : exported) {
      if (other.entity.exists() && other.entity != entity && overlap(other.space, declared.space)) return other.entity;
    }
  }
  return {};
}

}  // namespace

Resolution Project::look_up(FileId file, std::uint32_t offset, std::string_view name, Space space,
                            std::string_view qualifier) const {
  const std::uint32_t number = number_of(*resolver_, file);
  Spellings& spellings = resolver_->spellings();
  if (space == Space::Module)
    return resolver_->resolution(resolver_->modules().module_named(number, spellings.word(name)));
  return resolver_->resolution(
      resolver_->look_up(number, offset, spellings.key(name), space, spellings.key(qualifier)));
}

std::vector<Visible> Project::in_scope(FileId file, std::uint32_t offset, std::string_view qualifier) const {
  HOLLY_REQUIRE(offset <= parse(file).tree().text_size(), "the offset is in the file");
  return visible_names(*resolver_, number_of(*resolver_, file), offset, qualifier);
}

std::vector<Symbol> Project::candidates(const Occurrence& occurrence) const {
  const std::uint32_t file = number_of(*resolver_, occurrence.file);
  const Resolution& resolution = occurrence.resolution;
  const Key name = resolver_->spellings().key(occurrence.name);
  const Key qualifier = resolver_->spellings().key(occurrence.qualifier);
  std::vector<Entity> found;
  if (resolution.meaning == Meaning::NeedsTypes && !resolution.wildcard) {
    found = resolver_->namesake_members(file, name, occurrence.space);
  } else if (resolution.meaning == Meaning::Ambiguous) {
    const Space space = occurrence.space | (resolution.symbol ? resolution.symbol->space : Space::None);
    for (const Supply& supply : resolver_->modules().supplies(file, name, qualifier)) {
      const bool is_new = supply.entity.exists() && std::ranges::find(found, supply.entity) == found.end();
      if (is_new && overlap(supply.space, space)) found.push_back(supply.entity);
    }
  }
  std::vector<Symbol> symbols;
  symbols.reserve(found.size());
  for (const Entity each : found) symbols.push_back(resolver_->symbol(each));
  if (symbols.empty() && resolution.symbol) symbols.push_back(*resolution.symbol);
  return symbols;
}

std::vector<std::string_view> Project::origins(const Occurrence& occurrence) const {
  const std::uint32_t file = number_of(*resolver_, occurrence.file);
  const Resolution& resolution = occurrence.resolution;
  std::vector<std::string_view> modules;
  const auto add = [&](std::string_view module) {
    if (!module.empty() && std::ranges::find(modules, module) == modules.end()) modules.push_back(module);
  };
  if (resolution.is_local() || resolution.meaning == Meaning::NeedsTypes) return modules;
  add(resolution.module);
  if (overlap(occurrence.space, Space::Qualifier)) return modules;
  Spellings& spellings = resolver_->spellings();
  Supplies supplies =
      resolver_->modules().supplies(file, spellings.key(occurrence.name), spellings.key(occurrence.qualifier));
  std::erase_if(supplies, [&](const Supply& each) { return !overlap(each.space, occurrence.space); });
  const bool is_declared = resolution.meaning == Meaning::Declared;
  // A library that surely has the name leaves no room for another in a program that compiles, unless it is the same.
  const bool any_is_sure = std::ranges::any_of(supplies, &Supply::is_sure);
  for (const Supply& supply : supplies) {
    if (supply.import == none || (any_is_sure && !supply.is_sure)) continue;
    if (is_declared && (!supply.entity.exists() || resolver_->symbol(supply.entity) != resolution.symbol)) continue;
    add(imports(occurrence.file)[supply.import].module);
    add(spellings[supply.library]);
  }
  return modules;
}

std::optional<std::string_view> Project::qualifier_for(FileId file, std::uint32_t offset, std::string_view module,
                                                       std::string_view name, Space space) const {
  const std::uint32_t number = number_of(*resolver_, file);
  const Key key = resolver_->spellings().key(name);
  const auto reaches = [&](std::string_view written) {
    const Key qualifier = resolver_->spellings().key(written);
    const Target target = resolver_->look_up(number, offset, key, space, qualifier);
    if (target.entity.is_local() || !target.wildcard.empty() || target.meaning == Meaning::Ambiguous) return false;
    if (target.entity.exists() && resolver_->files()[target.entity.file].module_name() == module) return true;
    const Supplies supplies = resolver_->modules().supplies(number, key, qualifier);
    // Two libraries may well mean different things by one name.
    const auto is_rival = [&](const Supply& supply) {
      return supply.is_sure && overlap(supply.space, space) && !supply.entity.exists() && supply.import != none &&
             !same_name(language(), imports(file)[supply.import].module, module);
    };
    if (std::ranges::any_of(supplies, is_rival)) return false;
    return std::ranges::any_of(supplies, [&](const Supply& supply) {
      if (supply.import == none || !overlap(supply.space, space) || supply.entity != target.entity) return false;
      const Import& import = imports(file)[supply.import];
      const bool is_open = (written.empty() ? import.plain : import.qualified) != Reach::Listed;
      return same_name(language(), import.module, module) && (supply.is_sure || (is_open && !target.is_sure));
    });
  };
  if (reaches({})) return std::string_view();
  for (const Import& import : imports(file)) {
    if (same_name(language(), import.module, module) && reaches(import.qualifier)) return import.qualifier;
  }
  if (module == module_name(file) && reaches(module)) return module_name(file);
  return std::nullopt;
}

Summary Project::summary(const Symbol& symbol) const {
  const SyntaxNode root = parse(symbol.file).root();
  const std::optional<SyntaxToken> name = symbol.range.empty() ? std::nullopt : root.token_at(symbol.range.start);
  if (!name) return {root, {}};
  constexpr int most_levels = 4;
  std::optional<SyntaxNode> node = name->parent();
  for (int level = 0; node && level < most_levels && language().declaration != nullptr;
       ++level, node = node->parent()) {
    const std::optional<Declaration> declaration = language().declaration(*node);
    if (declaration && declares_name_at(*node, *declaration, symbol)) return {*node, declaration->signature};
  }
  return {*name->parent(), symbol.is_local ? symbol.range : name->parent()->range()};
}

std::optional<Symbol> Project::conflict(const Symbol& symbol) const {
  const Entity entity = entity_of(*resolver_, symbol);
  if (entity.is_module()) return std::nullopt;
  const Entity other = entity.is_local() ? local_conflict(*resolver_, entity) : top_level_conflict(*resolver_, entity);
  return other.exists() ? std::optional(resolver_->symbol(other)) : std::nullopt;
}

}  // namespace holly::names
