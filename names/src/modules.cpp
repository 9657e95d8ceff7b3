// Which of the supplies of a name is meant. supplies.cpp finds them.

#include "modules.h"

#include <holly/names/project.h>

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
    if (target.module != supply.library) target.module = {};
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

const Library& Modules::library() {
  if (library_ == nullptr) library_ = &Library::of(files_->language(), files_->rules().library);
  return *library_;
}

std::uint32_t Modules::library_module(std::string_view name) {
  std::string folded;
  return name.empty() ? none : library().module(key_of(files_->language(), name, folded));
}

Modules::Memo& Modules::memo(std::uint32_t file) {
  if (memos_.size() <= file) memos_.resize(files_->limit());
  if (!memos_[file]) {
    constexpr std::size_t usual_answers = 16;
    memos_[file] = std::make_unique<Memo>();
    memos_[file]->answers.reserve(usual_answers);
  }
  return *memos_[file];
}

Modules::Source Modules::source(std::uint32_t file, std::uint32_t import) {
  const std::vector<names::Import>& imports = (*files_)[file].index().outline().imports;
  std::vector<std::optional<Source>>& sources = memo(file).sources;
  sources.resize(imports.size());
  if (!sources[import]) {
    const std::string_view module = imports[import].module;
    sources[import] = {files_->find_module(file, module), library_module(module)};
  }
  return *sources[import];
}

bool Modules::is_own_name(std::uint32_t file, std::string_view qualifier) const {
  return files_->rules().precedence != names::Precedence::OwnFirst &&
         names::same_name(files_->language(), (*files_)[file].module_name(), qualifier);
}

Target Modules::module_of_import(std::uint32_t file, std::uint32_t import) {
  const std::uint32_t found = source(file, import).file;
  if (found != none) return {.meaning = Meaning::Declared, .entity = {found}, .import = import};
  const std::string_view name = (*files_)[file].index().outline().imports[import].module;
  return {.meaning = Meaning::Outside, .import = import, .module = name};
}

Target Modules::module_named(std::uint32_t file, std::string_view name) {
  const std::uint32_t found = files_->find_module(file, name);
  if (found != none) return Target::declared({found});
  return {.meaning = Meaning::Outside, .module = name};
}

Target Modules::qualifier_target(std::uint32_t file, Key name) {
  const Index& index = (*files_)[file].index();
  Entity alias;
  for (const std::uint32_t number : index.plain(name)) {
    if (overlap(index[number].space, Space::Alias)) alias = {file, none, number};
  }
  Target module = is_own_name(file, name.text) ? Target::declared({file}) : Target();
  std::uint32_t aliased = none;
  for (const std::uint32_t number : index.qualified_imports(name)) {
    const names::Import& import = index.outline().imports[number];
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
    return source.start_of(index.standing(number).item) + index[number].visible_from;
  });
  while (after != namesakes.begin()) {
    if (overlap(index[*--after].space, space)) return *after;
  }
  return none;
}

Target Modules::look_up(std::uint32_t file, std::uint32_t offset, Key name, Space space, std::string_view qualifier) {
  if (qualifier.empty() || is_own_name(file, qualifier)) {
    const std::uint32_t number = sequential_at(file, offset, name, space);
    if (number != none) return Target::declared({file, none, number});
  }
  Memo& known = memo(file);
  for (const std::uint32_t number : known.answered[name]) {
    const Answer& answer = known.answers[number];
    if (answer.space == space && answer.qualifier == qualifier) return answer.target;
  }

  const bool is_qualifier = (space | Space::Qualifier) == Space::Qualifier;
  const Target target =
      is_qualifier ? qualifier_target(file, name) : choose(gather(file, name, qualifier, scratch_), space);
  known.answered.add(known.texts.keep(name), size_of(known.answers));
  known.answers.push_back({known.texts.keep(qualifier), space, target});
  return target;
}

Target Modules::look_up_own(std::uint32_t file, std::uint32_t offset, Key name, Space space) const {
  const std::uint32_t number = sequential_at(file, offset, name, space);
  if (number != none) return Target::declared({file, none, number});
  Supplies own;
  add_own(file, name, own);
  return choose(own, space);
}

Target Modules::look_in(const Target& module, Key name, Space space) {
  Supplies exported;
  if (module.entity.is_module()) {
    add_exported(module.entity.file, name, exported);
  } else {
    add_library(library_module(module.module), module.module, name, exported);
  }
  for (Supply& supply : exported) supply.import = module.import;
  return choose(exported, space);
}

}  // namespace holly::names_detail
