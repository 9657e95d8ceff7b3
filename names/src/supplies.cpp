// How a name passes through export lists and imports.

#include <algorithm>
#include <tuple>

#include "modules.h"

namespace holly::names_detail {
namespace {

using Listing = Index::Listing;
using names::Reach;

/// A longer chain of re-exports is taken to end in a library, so that following it cannot overflow the stack.
constexpr std::uint32_t max_reexport_depth = 200;

/// Stands for each name that a file, the files behind it and the library never mention, since all those fare alike.
constexpr Key unmentioned{none - 1};

Space common(Space left, Space right) {
  return static_cast<Space>(static_cast<unsigned>(left) & static_cast<unsigned>(right));
}

Space without(Space space, Space removed) {
  return static_cast<Space>(static_cast<unsigned>(space) & ~static_cast<unsigned>(removed));
}

/// Asks one import or export list about one name.
class ListQuery {
 public:
  ListQuery(const Index& index, std::uint32_t list, Key name) : index_(&index), list_(list), name_(name) {}

  /// Adds what the list lets through of `supply`.
  void admit(Supply supply, Supplies& out) const {
    if (!supply.is_sure) return admit_unknown(supply, out);
    if (const ListEntry* owner = listed_with(supply)) {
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
  [[nodiscard]] const ListEntry* listed_with(const Supply& supply) const {
    for (const std::uint32_t listed : index_->entries(list_, Listing::AsMember, name_)) {
      const ListEntry& entry = index_->list_entry(listed);
      if (supply.owner != Key::Empty || overlap(entry.member_space, supply.space)) return &entry;
    }
    if (supply.owner == Key::Empty) return nullptr;
    const auto whole = index_->entries(list_, Listing::WithAllMembers, supply.owner);
    return whole.empty() ? nullptr : &index_->list_entry(*whole);
  }

  [[nodiscard]] Space named_spaces() const {
    Space spaces = Space::None;
    for (const std::uint32_t listed : index_->entries(list_, Listing::ByName, name_)) {
      spaces = spaces | index_->list_entry(listed).space;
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
    const ListEntry* owner = listed_with(supply);
    add(owner != nullptr ? named | owner->member_space : named, true);
    add(index_->unnamed_members(list_) | (overlap(named, Space::Type) ? Space::Constructor : Space::None), false);
  }

  const Index* index_;
  std::uint32_t list_;
  Key name_;
};

/// Drops what another supply of `supplies` already says.
void drop_repeats(Supplies& supplies, const Spellings& spellings) {
  const auto traits = [](const Supply& each) {
    return std::tuple(each.entity, each.library, each.space, each.is_sure);
  };
  // The numbers of spellings depend on what was read first, and an answer must not.
  std::ranges::sort(supplies, [&](const Supply& left, const Supply& right) {
    const bool is_by_text = left.entity == right.entity && left.library != right.library;
    return is_by_text ? spellings[left.library] < spellings[right.library] : traits(left) < traits(right);
  });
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

void Modules::add_library(std::uint32_t number, Word module, Key name, Supplies& out) const {
  if (number == none) return out.push_back({.library = module, .is_sure = false});
  const Library& library = files_->library();
  for (const std::uint32_t each : library.names(number, name)) {
    out.push_back({.library = module, .owner = library[each].owner, .space = library[each].space});
  }
}

void Modules::add_imported(std::uint32_t file, std::uint32_t import, Reach reach, Key name, Supplies& out) {
  if (reach == Reach::Nothing) return;
  const Index& index = (*files_)[file].index();
  const Source from = memo(file).sources[import];
  const std::size_t first = out.size();
  if (from.file != none) {
    add_exported(from.file, name, out);
  } else {
    add_library(from.library, index.imports()[import].module, name, out);
  }
  if (reach != Reach::All) {
    const ListQuery list(index, import, name);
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

Supplies Modules::supplies(std::uint32_t file, Key name, Key qualifier) {
  Supplies found;
  gather(file, name, qualifier, found);
  return found;
}

const Supplies& Modules::gather(std::uint32_t file, Key name, Key qualifier, Supplies& found) {
  const Index& index = (*files_)[file].index();
  const std::span<const ImportEntry> imports = index.imports();
  found.clear();
  if (qualifier == Key::Empty || is_own_name(file, qualifier)) add_own(file, name, found);
  if (qualifier == Key::Empty) {
    for (const std::uint32_t each : index.listing_imports(name)) add_imported(file, each, Reach::Listed, name, found);
    for (const std::uint32_t each : index.open_imports()) add_imported(file, each, imports[each].plain, name, found);
    return found;
  }
  for (const std::uint32_t each : index.qualified_imports(qualifier)) {
    add_imported(file, each, imports[each].qualified, name, found);
  }
  return found;
}

void Modules::add_exported(std::uint32_t file, Key name, Supplies& out) {
  const Index& index = (*files_)[file].index();
  const ListQuery list(index, index.export_list(), name);
  const auto is_own = [&](Key qualifier) { return is_own_name(file, qualifier); };
  // `M.name` in the list is not the file's own `name`.
  const auto lists_unqualified = [&](Space space) {
    for (const std::uint32_t listed : index.entries(index.export_list(), Listing::ByName, name)) {
      const ListEntry& entry = index.list_entry(listed);
      if (overlap(entry.space, space) && (entry.qualifier == Key::Empty || is_own(entry.qualifier))) return true;
    }
    return false;
  };
  Space own_spaces = Space::None;
  const auto add = [&](std::uint32_t number) {
    if (index[number].space == Space::Alias) return;
    own_spaces = own_spaces | index[number].space;
    if (index.written_exports() && std::ranges::none_of(index.reexports(), is_own)) {
      const Supply own = own_supply(file, index, number);
      const ListEntry* owner = list.listed_with(own);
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
  for (const std::uint32_t listed : index.entries(index.export_list(), Listing::ByName, name)) {
    const ListEntry& entry = index.list_entry(listed);
    may_be_imported |= entry.qualifier != Key::Empty || !overlap(entry.space, own_spaces);
  }
  if (may_be_imported) add_reexported(file, name, out);
}

/// Whether the type that `entry` of an export list means is the owner of `member`, and not only spelt as that is.
bool Modules::covers(std::uint32_t file, const ListEntry& entry, const Supply& member) {
  if (!member.entity.exists()) return true;
  const Index& index = (*files_)[member.entity.file].index();
  const std::uint32_t owner = index[member.entity.number].owner;
  if (owner == none || (member.entity.file == file && entry.qualifier == Key::Empty)) return true;
  const Supplies types = supplies(file, entry.name, entry.qualifier);
  return choose(types, entry.space).entity == Entity{member.entity.file, none, index[owner].first};
}

/// The names of every file that a look-up among the exports of `file` can come to.
const ManyNames& Modules::mentioned_behind(std::uint32_t file) {
  Memo& known = memo(file);
  if (known.mentioned) return *known.mentioned;
  // A cycle of imports finds the filter still full, and ends.
  known.mentioned = std::make_unique<ManyNames>();
  known.mentioned->add_all();
  if (depth_ == max_reexport_depth) return *known.mentioned;

  const auto names = std::make_unique<ManyNames>();
  (*files_)[file].index().add_names(*names);
  ++depth_;
  for (const Source& source : known.sources) {
    if (source.file == none) continue;
    const Index& index = (*files_)[source.file].index();
    if (index.exports_unlisted_imports()) {
      names->add(mentioned_behind(source.file));
    } else {
      index.add_names(*names);
    }
  }
  --depth_;
  return *known.mentioned = *names;
}

void Modules::add_reexported(std::uint32_t file, Key name, Supplies& out) {
  const bool is_listed = !(*files_)[file].index().exports_unlisted_imports();
  if (!is_listed && !files_->library().has_name(name) && !mentioned_behind(file).may_hold(name)) name = unmentioned;
  Memo& known = memo(file);
  std::uint32_t number = known.export_names.first(name);
  if (number == none) {
    if (depth_ == max_reexport_depth) return out.push_back({.is_sure = false});
    // A cycle of imports finds this entry still empty, and ends.
    number = size_of(known.exports);
    known.export_names.add(name, number);
    known.exports.emplace_back();

    Supplies found;
    ++depth_;
    add_listed_imports(file, name, found);
    add_whole_modules(file, name, found);
    --depth_;
    drop_repeats(found, files_->spellings());
    known.exports[number] = std::move(found);
  }
  out.insert(out.end(), known.exports[number].begin(), known.exports[number].end());
}

/// Adds the imported things that the export list holds by name, or as members.
void Modules::add_listed_imports(std::uint32_t file, Key name, Supplies& out) {
  const Index& index = (*files_)[file].index();
  const std::uint32_t exports = index.export_list();
  for (const std::uint32_t listed : index.entries(exports, Listing::ByName, name)) {
    const ListEntry& entry = index.list_entry(listed);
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
    add_imported(file, import, index.imports()[import].qualified, name, imported);
  }
  const ListQuery list(index, exports, name);
  for (Supply& supply : imported) {
    const ListEntry* owner = list.listed_with(supply);
    if (owner != nullptr && !covers(file, *owner, supply)) continue;
    if (owner != nullptr) supply.owner = owner->name;
    const Space members = owner != nullptr ? owner->member_space : index.unnamed_members(exports);
    if (!supply.is_sure) supply.space = common(supply.space, members);
    if (owner != nullptr || !supply.is_sure) out.push_back(supply);
  }
}

/// Adds the imported things that a `module M` of the export list holds.
void Modules::add_whole_modules(std::uint32_t file, Key name, Supplies& out) {
  const std::span<const Key> reexports = (*files_)[file].index().reexports();
  if (reexports.empty()) return;
  const Supplies alone = supplies(file, name, {});
  for (const Key qualifier : reexports) {
    for (const Supply& supply : supplies(file, name, qualifier)) {
      const auto is_same = [&](const Supply& other) {
        return same_thing(supply, other) && supply.library == other.library;
      };
      if (supply.import != none && std::ranges::any_of(alone, is_same)) out.push_back(supply);
    }
  }
}

}  // namespace holly::names_detail
