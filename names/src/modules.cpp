// Which of the supplies of a name is meant. supplies.cpp finds them.

#include "modules.h"

#include <algorithm>

namespace holly::names_detail {
namespace {

/// For a name that only libraries of unknown exports can supply. The imports tell which, if only one can.
Target guess(const Supplies& supplies, Space space) {
  Target target;
  for (const Supply& supply : supplies) {
    if (!overlap(supply.space, space)) continue;
    if (target.meaning == Meaning::Unbound) {
      target = {.meaning = Meaning::Outside, .is_sure = false, .import = supply.import, .module = supply.library};
    }
    if (target.module != supply.library) target.module = Word::Empty;
    if (target.import != supply.import) target.import = none;
  }
  return target;
}

/// Of two supplies, the one with the higher rank hides the other.
std::uint32_t rank_of(const Supply& supply, names::Precedence precedence) {
  switch (precedence) {
    case names::Precedence::OwnFirst: return supply.import == none ? 1 : 0;
    case names::Precedence::LastImport: return supply.import;
    default: return 0;
  }
}

}  // namespace

std::uint32_t Modules::library_module(Word name) const {
  return name == Word::Empty ? none : files_->library().module(files_->spellings().key(name));
}

Modules::Memo& Modules::add_memo(std::uint32_t file) {
  memos_.resize(files_->limit());
  Memo& known = *(memos_[file] = std::make_unique<Memo>());
  const std::span<const ImportEntry> imports = (*files_)[file].index().imports();
  known.sources.reserve(imports.size());
  for (const ImportEntry& import : imports) {
    known.sources.push_back({files_->find_module(file, import.module), library_module(import.module)});
  }
  return known;
}

bool Modules::is_own_name(std::uint32_t file, Key qualifier) const {
  return files_->rules().precedence != names::Precedence::OwnFirst && (*files_)[file].module_key() == qualifier;
}

Target Modules::module_of_import(std::uint32_t file, std::uint32_t import) {
  const std::uint32_t found = memo(file).sources[import].file;
  if (found != none) return {.meaning = Meaning::Declared, .entity = {found}, .import = import};
  const Word module = (*files_)[file].index().imports()[import].module;
  return {.meaning = Meaning::Outside, .is_under_library = true, .import = import, .module = module};
}

Target Modules::module_named(std::uint32_t file, Word name) {
  const std::uint32_t found = files_->find_module(file, name);
  if (found != none) return Target::declared({found});
  return {.meaning = Meaning::Outside, .is_under_library = true, .module = name};
}

Target Modules::qualifier_target(std::uint32_t file, Key name) {
  const Index& index = (*files_)[file].index();
  Entity alias;
  for (const std::uint32_t number : index.plain(name)) {
    if (overlap(index[number].space, Space::Alias)) alias = {file, none, number};
  }
  Target module = is_own_name(file, name) ? Target::declared({file}) : Target();
  std::uint32_t aliased = none;
  for (const std::uint32_t number : index.qualified_imports(name)) {
    const names::Import& import = index.written_imports()[number];
    const bool is_written_alias = !import.range.empty() && import.module != import.qualifier;
    if (alias.exists() && is_written_alias) {
      aliased = std::min(aliased, number);
    } else if (module.meaning == Meaning::Unbound) {
      module = module_of_import(file, number);
    }
  }
  if (aliased == none) return module;
  if (module.meaning != Meaning::Unbound) return {.meaning = Meaning::Ambiguous, .entity = alias};
  return {.meaning = Meaning::Declared, .entity = alias, .import = aliased};
}

Target Modules::choose(const Supplies& supplies, Space space) const {
  const names::Precedence precedence = files_->rules().precedence;
  const Supply* best = nullptr;
  bool is_ambiguous = false;
  for (const Supply& supply : supplies) {
    if (!supply.is_sure || !overlap(supply.space, space)) continue;
    if (best == nullptr || rank_of(supply, precedence) > rank_of(*best, precedence)) {
      best = &supply;
      is_ambiguous = false;
    } else if (rank_of(supply, precedence) == rank_of(*best, precedence) && !same_thing(supply, *best)) {
      if (!best->entity.exists()) best = &supply;
      is_ambiguous = true;
    }
  }
  if (best == nullptr) return guess(supplies, space);
  if (is_ambiguous) return {.meaning = Meaning::Ambiguous, .entity = best->entity};
  return {.meaning = best->entity.exists() ? Meaning::Declared : Meaning::Outside,
          .entity = best->entity,
          .import = best->import,
          .module = best->library};
}

std::uint32_t Modules::sequential_at(std::uint32_t file, std::uint32_t offset, Key name, Space space) const {
  File& source = (*files_)[file];
  const Index& index = source.index();
  const std::span<const std::uint32_t> namesakes = index.sequential(name);
  auto after = std::ranges::upper_bound(namesakes, offset, {}, [&](std::uint32_t number) {
    return source.start_of(index[number].item) + index[number].visible_from;
  });
  while (after != namesakes.begin()) {
    if (overlap(index[*--after].space, space)) return *after;
  }
  return none;
}

Target Modules::look_up(std::uint32_t file, std::uint32_t offset, Key name, Space space, Key qualifier) {
  const bool is_sequential = !(*files_)[file].index().sequential(name).empty();
  if (is_sequential && (qualifier == Key::Empty || is_own_name(file, qualifier))) {
    const std::uint32_t number = sequential_at(file, offset, name, space);
    if (number != none) return Target::declared({file, none, number});
  }
  constexpr std::size_t remembered = 512;
  if (answers_.empty()) answers_.resize(remembered);
  const std::size_t place =
      static_cast<std::size_t>(name) + 61 * static_cast<std::size_t>(qualifier) + 251 * static_cast<std::size_t>(space);
  Answer& answer = answers_[place % remembered];
  if (answer.file != file || answer.name != name || answer.qualifier != qualifier || answer.space != space) {
    answer = {file, name, qualifier, space, find_answer(file, name, space, qualifier)};
  }
  return answer.target;
}

[[gnu::noinline]] Target Modules::find_answer(std::uint32_t file, Key name, Space space, Key qualifier) {
  const bool is_qualifier = (space | Space::Qualifier) == Space::Qualifier;
  return is_qualifier ? qualifier_target(file, name) : choose(gather(file, name, qualifier, scratch_), space);
}

Target Modules::look_up_own(std::uint32_t file, std::uint32_t offset, Key name, Space space) {
  const std::uint32_t number = sequential_at(file, offset, name, space);
  if (number != none) return Target::declared({file, none, number});
  scratch_.clear();
  add_own(file, name, scratch_);
  return choose(scratch_, space);
}

Target Modules::look_in(const Target& module, Key name, Space space) {
  Supplies& exported = scratch_;
  exported.clear();
  if (module.entity.is_module()) {
    add_exported(module.entity.file, name, exported);
  } else {
    add_library(library_module(module.module), module.module, name, exported);
  }
  for (Supply& supply : exported) supply.import = module.import;
  return choose(exported, space);
}

}  // namespace holly::names_detail
