// How a name passes through export lists and imports.

#include <holly/names/project.h>

#include <algorithm>
#include <tuple>

#include "modules.h"

namespace holly::names_detail {
namespace {

using Listing = Index::Listing;
using names::Reach;

/// A longer chain of re-exports is taken to end in a library, so that following it cannot overflow the stack.
constexpr std::uint32_t max_reexport_depth = 200;

Space common(Space left, Space right) {
  return static_cast<Space>(static_cast<unsigned>(left) & static_cast<unsigned>(right));
}

Space without(Space space, Space removed) {
  return static_cast<Space>(static_cast<unsigned>(space) & ~static_cast<unsigned>(removed));
}

/// Asks one import or export list about one name.
class ListQuery {
 public:
  ListQuery(const Language& language, const Index& index, std::uint32_t list, Key name)
      : language_(&language), index_(&index), list_(list), name_(name) {}

  /// Adds what the list lets through of `supply`.
  void admit(Supply supply, Supplies& out) const {
    if (!supply.is_sure) return admit_unknown(supply, out);
    if (const names::Listed* owner = listed_with(supply)) {
      supply.owner = owner->name;
      out.push_back(supply);
    } else if (overlap(named_spaces(), supply.space)) {
      out.push_back(supply);
    }
  }

  /// Adds what is left of `supply` if the list says what to hide.
  void hide(Supply supply, Supplies& out) const {
    if (!supply.is_sure) supply.space = without(supply.space, named_spaces());
    if (!overlap(named_spaces(), supply.space) && listed_with(supply) == nullptr) out.push_back(supply);
  }

  /// The entry `T(A)` or `T(..)` that covers `supply`, or null.
  [[nodiscard]] const names::Listed* listed_with(const Supply& supply) const {
    for (const std::uint32_t position : index_->entries(list_, Listing::AsMember, name_)) {
      const names::Listed& entry = index_->entry(list_, position);
      if (!supply.owner.empty() || overlap(entry.member_space, supply.space)) return &entry;
    }
    if (supply.owner.empty()) return nullptr;
    std::string folded;
    const auto whole = index_->entries(list_, Listing::WithAllMembers, key_of(*language_, supply.owner, folded));
    return whole.empty() ? nullptr : &index_->entry(list_, *whole);
  }

  [[nodiscard]] Space named_spaces() const {
    Space spaces = Space::None;
    for (const std::uint32_t position : index_->entries(list_, Listing::ByName, name_)) {
      spaces = spaces | index_->entry(list_, position).space;
    }
    return spaces;
  }

 private:
  /// A library has what a list asks of it by name, and may have what a `T(..)` or a type's own name can stand for.
  void admit_unknown(const Supply& supply, Supplies& out) const {
    const auto add = [&](Space space, bool is_sure) {
      if (!overlap(space, supply.space)) return;
      out.push_back({.library = supply.library, .space = common(space, supply.space), .is_sure = is_sure});
    };
    const Space named = named_spaces();
    const names::Listed* owner = listed_with(supply);
    add(owner != nullptr ? named | owner->member_space : named, true);
    add(index_->unnamed_members(list_) | (overlap(named, Space::Type) ? Space::Constructor : Space::None), false);
  }

  const Language* language_;
  const Index* index_;
  std::uint32_t list_;
  Key name_;
};

/// Drops what another supply of `supplies` already says.
void drop_repeats(Supplies& supplies) {
  const auto traits = [](const Supply& each) {
    return std::tuple(each.entity, each.library, each.space, each.is_sure);
  };
  std::ranges::sort(supplies, {}, traits);
  supplies.erase(std::ranges::unique(supplies, {}, traits).begin(), supplies.end());
}

Supply own_supply(std::uint32_t file, const Index& index, std::uint32_t number) {
  return {.entity = {file, none, number}, .owner = index.listed_under(number), .space = index[number].space};
}

}  // namespace

void Modules::add_own(std::uint32_t file, Key name, Supplies& out) const {
  const Index& index = (*files_)[file].index();
  for (const std::uint32_t number : index.plain(name)) {
    if (index[number].space != Space::Alias) out.push_back(own_supply(file, index, number));
  }
}

void Modules::add_library(std::uint32_t number, std::string_view module, Key name, Supplies& out) {
  if (number == none) return out.push_back({.library = module, .is_sure = false});
  for (const std::uint32_t each : library().names(number, name)) {
    const names::LibraryNames& entry = *library()[each].entry;
    out.push_back({.library = module, .owner = entry.owner, .space = entry.space});
  }
}

void Modules::add_imported(std::uint32_t file, std::uint32_t import, Reach reach, Key name, Supplies& out) {
  if (reach == Reach::Nothing) return;
  const Index& index = (*files_)[file].index();
  const Source from = source(file, import);
  const std::size_t first = out.size();
  if (from.file != none) {
    add_exported(from.file, name, out);
  } else {
    add_library(from.library, index.outline().imports[import].module, name, out);
  }
  if (reach != Reach::All) {
    const ListQuery list(files_->language(), index, import, name);
    const std::size_t end = out.size();
    // To list a name shows that a library has it, unless the module is known to export one of its own.
    const bool is_known = std::ranges::any_of(std::span(out).subspan(first), [&list](const Supply& supply) {
      return supply.is_sure && (overlap(list.named_spaces(), supply.space) || list.listed_with(supply) != nullptr);
    });
    for (std::size_t each = first; each < end; ++each) {
      if (reach != Reach::Listed) {
        list.hide(out[each], out);
      } else if (out[each].is_sure || !is_known) {
        list.admit(out[each], out);
      }
    }
    out.erase(out.begin() + static_cast<std::ptrdiff_t>(first), out.begin() + static_cast<std::ptrdiff_t>(end));
  }
  for (Supply& supply : std::span(out).subspan(first)) supply.import = import;
}

Supplies Modules::supplies(std::uint32_t file, Key name, std::string_view qualifier) {
  Supplies found;
  gather(file, name, qualifier, found);
  return found;
}

const Supplies& Modules::gather(std::uint32_t file, Key name, std::string_view qualifier, Supplies& found) {
  const Index& index = (*files_)[file].index();
  const std::vector<names::Import>& imports = index.outline().imports;
  found.clear();
  if (qualifier.empty() || is_own_name(file, qualifier)) add_own(file, name, found);
  if (qualifier.empty()) {
    for (const std::uint32_t each : index.listing_imports(name)) add_imported(file, each, Reach::Listed, name, found);
    for (const std::uint32_t each : index.open_imports()) add_imported(file, each, imports[each].plain, name, found);
    return found;
  }
  std::string folded;
  for (const std::uint32_t each : index.qualified_imports(key_of(files_->language(), qualifier, folded))) {
    add_imported(file, each, imports[each].qualified, name, found);
  }
  return found;
}

void Modules::add_exported(std::uint32_t file, Key name, Supplies& out) {
  const Index& index = (*files_)[file].index();
  const names::Outline& outline = index.outline();
  const ListQuery list(files_->language(), index, index.export_list(), name);
  const auto is_own = [&](std::string_view qualifier) { return is_own_name(file, qualifier); };
  // `M.name` in the list is not the file's own `name`.
  const auto lists_unqualified = [&](Space space) {
    for (const std::uint32_t position : index.entries(index.export_list(), Listing::ByName, name)) {
      const names::Listed& entry = index.entry(index.export_list(), position);
      if (overlap(entry.space, space) && (entry.qualifier.empty() || is_own(entry.qualifier))) return true;
    }
    return false;
  };
  Space own_spaces = Space::None;
  const auto add = [&](std::uint32_t number) {
    if (index[number].space == Space::Alias) return;
    own_spaces = own_spaces | index[number].space;
    if (outline.exports && std::ranges::none_of(outline.reexports, is_own)) {
      const Supply own = own_supply(file, index, number);
      const names::Listed* owner = list.listed_with(own);
      const bool is_meant = owner != nullptr ? covers(file, *owner, own) : lists_unqualified(own.space);
      if (is_meant) list.admit(own, out);
    } else if (index[number].is_exported) {
      out.push_back(own_supply(file, index, number));
    }
  };
  for (const std::uint32_t number : index.plain(name)) add(number);
  if (const auto sequence = index.sequential(name); !sequence.empty()) add(sequence.back());

  bool may_be_imported = index.exports_unlisted_imports();
  may_be_imported |= own_spaces == Space::None && !index.entries(index.export_list(), Listing::AsMember, name).empty();
  for (const std::uint32_t position : index.entries(index.export_list(), Listing::ByName, name)) {
    const names::Listed& entry = index.entry(index.export_list(), position);
    may_be_imported |= !entry.qualifier.empty() || !overlap(entry.space, own_spaces);
  }
  if (!may_be_imported) return;
  const Supplies imported = reexported(file, name);
  out.insert(out.end(), imported.begin(), imported.end());
}

/// Whether the type that `entry` of an export list means is the owner of `member`, and not only spelt as that is.
bool Modules::covers(std::uint32_t file, const names::Listed& entry, const Supply& member) {
  if (!member.entity.exists()) return true;
  const Index& index = (*files_)[member.entity.file].index();
  const std::optional<std::uint32_t> owner = index[member.entity.number].owner;
  if (!owner || (member.entity.file == file && entry.qualifier.empty())) return true;
  std::string folded;
  const Supplies types = supplies(file, key_of(files_->language(), entry.name, folded), entry.qualifier);
  return choose(types, entry.space).entity == Entity{member.entity.file, none, index.standing(*owner).first};
}

Supplies Modules::reexported(std::uint32_t file, Key name) {
  Memo& known = memo(file);
  if (const std::uint32_t number = known.export_names.first(name); number != none) return known.exports[number];
  if (depth_ == max_reexport_depth) return {{.is_sure = false}};
  // A cycle of imports finds this entry still empty, and ends.
  const std::uint32_t number = size_of(known.exports);
  known.export_names.add(known.texts.keep(name), number);
  known.exports.emplace_back();

  Supplies found;
  ++depth_;
  add_listed_imports(file, name, found);
  add_whole_modules(file, name, found);
  --depth_;
  drop_repeats(found);
  return known.exports[number] = found;
}

/// Adds the imported things that the export list holds by name, or as members.
void Modules::add_listed_imports(std::uint32_t file, Key name, Supplies& out) {
  const Index& index = (*files_)[file].index();
  const std::uint32_t exports = index.export_list();
  for (const std::uint32_t position : index.entries(exports, Listing::ByName, name)) {
    const names::Listed& entry = index.entry(exports, position);
    const Supplies in_scope = supplies(file, name, entry.qualifier);
    const Target target = choose(in_scope, entry.space);
    for (const Supply& supply : in_scope) {
      if (supply.is_sure && supply.import != none && overlap(supply.space, entry.space)) out.push_back(supply);
    }
    if (!target.is_sure) out.push_back({.library = target.module, .space = entry.space});
  }
  if (index.unnamed_members(exports) == Space::None && index.entries(exports, Listing::AsMember, name).empty()) return;

  // A member is exported with its owner, whatever qualifier it is in scope with.
  Supplies imported;
  for (std::uint32_t import = 0; import < exports; ++import) {
    add_imported(file, import, index.outline().imports[import].qualified, name, imported);
  }
  const ListQuery list(files_->language(), index, exports, name);
  for (Supply& supply : imported) {
    const names::Listed* owner = list.listed_with(supply);
    if (owner != nullptr && !covers(file, *owner, supply)) continue;
    if (owner != nullptr) supply.owner = owner->name;
    const Space members = owner != nullptr ? owner->member_space : index.unnamed_members(exports);
    if (!supply.is_sure) supply.space = common(supply.space, members);
    if (owner != nullptr || !supply.is_sure) out.push_back(supply);
  }
}

/// Adds the imported things that a `module M` of the export list holds.
void Modules::add_whole_modules(std::uint32_t file, Key name, Supplies& out) {
  const names::Outline& outline = (*files_)[file].index().outline();
  if (outline.reexports.empty()) return;
  const Supplies alone = supplies(file, name, {});
  for (const std::string_view qualifier : outline.reexports) {
    for (const Supply& supply : supplies(file, name, qualifier)) {
      const auto is_same = [&](const Supply& other) {
        return same_thing(supply, other) && supply.library == other.library;
      };
      if (supply.import != none && std::ranges::any_of(alone, is_same)) out.push_back(supply);
    }
  }
}

}  // namespace holly::names_detail
