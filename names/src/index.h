#pragma once

#include <holly/names/facts.h>

#include <span>

#include "tables.h"

namespace holly::names_detail {

using names::Space;

/// A `Declared` as the index keeps it.
struct Entry {
  Word name{};
  Key key{};
  /// The top-level item that holds it. `range` and `visible_from` count from there.
  std::uint32_t item = 0;
  TextRange range;
  Space space{};
  SymbolKind kind{};
  bool needs_owner = false;
  bool is_exported = false;
  bool lends_members = false;
  bool is_sequential = false;
  std::uint32_t visible_from = 0;
  std::uint32_t owner = none;
  std::uint32_t also_in = none;
  Key listed_under{};
  /// The first part of its symbol, and the part after this one.
  std::uint32_t first = none;
  std::uint32_t next = none;

  /// False for a type without a name, a name that broken code lacks, and a declaration that an edit removed.
  [[nodiscard]] bool has_name() const { return name != Word::Empty && !range.empty(); }
};

/// A `Listed` as the index keeps it.
struct ListEntry {
  Key name;
  Key qualifier;
  Space space;
  Space member_space;
};

/// What look-ups need of an `Import`.
struct ImportEntry {
  Word module;
  Key qualifier;
  names::Reach plain;
  names::Reach qualified;
};

/// Large enough for the names of some dozens of files.
using ManyNames = NameFilter<16384>;

/// What the outline had reached where an item starts.
struct Checkpoint {
  std::uint32_t declarations = 0;
  std::uint32_t state = 0;
  /// A count that grows with every import and export.
  std::size_t lists = 0;
  /// The number after the item's last declaration. Once items have been replaced, the next need not start there.
  std::uint32_t end = 0;
};

[[nodiscard]] Checkpoint checkpoint_of(const names::Outline& outline);

/// The top level of a file, with tables to look names up in. It refers to a declaration by its number in the outline.
/// A list is known by the number of its import, or as `export_list`.
class Index {
 public:
  /// `checkpoints` has one for each item of `starts`, and one for the end.
  Index(Spellings& spellings, names::Outline outline, std::vector<Checkpoint> checkpoints, const Offsets& starts);

  [[nodiscard]] std::span<const Entry> declarations() const { return entries_; }
  [[nodiscard]] const Entry& operator[](std::uint32_t number) const { return entries_[number]; }
  /// As the rules gave them.
  [[nodiscard]] std::span<const names::Import> written_imports() const { return written_imports_; }
  [[nodiscard]] const std::optional<std::vector<names::Listed>>& written_exports() const { return written_exports_; }
  [[nodiscard]] std::span<const ImportEntry> imports() const { return imports_; }
  [[nodiscard]] std::span<const Key> reexports() const { return reexports_; }
  [[nodiscard]] const Checkpoint& checkpoint(std::uint32_t item) const { return checkpoints_[item]; }
  [[nodiscard]] std::uint32_t item_count() const { return size_of(checkpoints_) - 1; }
  /// The declarations of an item, by place.
  [[nodiscard]] std::span<const std::uint32_t> in_item(std::uint32_t item) const;
  /// The first part of what is declared at `range` of `item`, or `none`.
  [[nodiscard]] std::uint32_t declared_at(std::uint32_t item, TextRange range) const;
  /// The `T` whose `T(..)` covers a declaration.
  [[nodiscard]] Key listed_under(std::uint32_t number) const;
  /// The name in the file's header, or `none`.
  [[nodiscard]] std::uint32_t header() const { return header_; }

  // These give the first part of each symbol.
  [[nodiscard]] NameTable::Values plain(Key name) const { return plain_[name]; }
  [[nodiscard]] std::span<const std::uint32_t> sequential(Key name) const {
    const std::uint32_t sequence = sequence_names_.first(name);
    return sequence == none ? std::span<const std::uint32_t>() : sequences_[sequence];
  }
  [[nodiscard]] NameTable::Values members(std::uint32_t owner) const { return members_[{Key::Empty, owner}]; }
  [[nodiscard]] NameTable::Values members(std::uint32_t owner, Key name) const { return members_[{name, owner}]; }
  [[nodiscard]] NameTable::Values members(Key name) const { return members_[name]; }

  /// The imports that can supply a name without a qualifier: those that list it, and those that need not.
  [[nodiscard]] NameTable::Values listing_imports(Key name) const { return lists_[name]; }
  [[nodiscard]] std::span<const std::uint32_t> open_imports() const { return open_imports_; }
  [[nodiscard]] NameTable::Values qualified_imports(Key qualifier) const { return qualifiers_[qualifier]; }

  enum class Listing : std::uint8_t { ByName, AsMember, WithAllMembers };
  [[nodiscard]] std::uint32_t export_list() const { return size_of(imports_); }
  [[nodiscard]] const ListEntry& list_entry(std::uint32_t number) const { return list_entries_[number]; }
  /// The numbers of the entries of a list that hold `name` in this way.
  [[nodiscard]] NameTable::Values entries(std::uint32_t list, Listing how, Key name) const {
    return lists_[list_key(list, how, name)];
  }
  /// The namespaces of what the `T(..)` entries of a list can hold.
  [[nodiscard]] Space unnamed_members(std::uint32_t list) const { return unnamed_members_[list]; }
  /// Whether the file can export an imported name that its export list does not spell.
  [[nodiscard]] bool exports_unlisted_imports() const { return exports_unlisted_imports_; }

  /// Adds the names that it declares or lists.
  void add_names(ManyNames& out) const;

  /// Takes over the places in `fresh`, the outline of an item that now starts at `start`, and fails if it differs in
  /// anything else.
  [[nodiscard]] bool follow(std::uint32_t item, std::uint32_t start, const names::Outline& fresh);
  /// Puts the items of `fresh` in place of those from `first` up to `end`, at a cost that depends on them alone.
  /// `starts` are those of the new items and all others. It fails, and leaves the index unusable, where the order of
  /// the whole file may count: with imports and exports, and with a name that another item declares too.
  [[nodiscard]] bool replace(std::uint32_t first, std::uint32_t end, const names::Outline& fresh,
                             std::vector<Checkpoint> checkpoints, const Offsets& starts);
  void shift_imports(std::uint32_t from, std::uint32_t delta);

 private:
  [[nodiscard]] static TaggedKey list_key(std::uint32_t list, Listing how, Key name) {
    return {name, list * 3 + static_cast<std::uint32_t>(how)};
  }
  [[nodiscard]] Word keep(std::string_view& name);
  [[nodiscard]] Entry entry_of(const names::Declared& declared, std::uint32_t base) const;
  void reserve_tables();
  void add_item(std::uint32_t item, std::uint32_t start);
  [[nodiscard]] bool retire_items(std::uint32_t first, std::uint32_t end);
  void retire(std::uint32_t number);
  [[nodiscard]] bool is_new_name(const Entry& declared) const;
  [[nodiscard]] bool is_exported_with_members(Key name) const;
  void append_declarations(const names::Outline& fresh);
  void order_members(Key name);
  void sort_item(std::uint32_t item);
  void add_declaration(std::uint32_t number);
  [[nodiscard]] std::uint32_t first_part(std::uint32_t number) const;
  [[nodiscard]] std::uint32_t earlier_part(std::uint32_t number) const;
  void add_member(std::uint32_t owner, std::uint32_t member);
  void add_import(names::Import& import);
  void add_list(std::uint32_t list, std::span<names::Listed> listed);

  Spellings* spellings_;
  std::vector<Checkpoint> checkpoints_;
  std::vector<Entry> entries_;
  std::vector<std::uint32_t> by_place_;
  std::uint32_t header_ = none;
  /// How many declarations are of items that have been replaced. They have no name, and are in no table.
  std::uint32_t retired_ = 0;
  NameTable plain_;
  NameTable members_;
  NameTable sequence_names_;
  std::vector<std::vector<std::uint32_t>> sequences_;
  std::vector<names::Import> written_imports_;
  std::optional<std::vector<names::Listed>> written_exports_;
  std::vector<ImportEntry> imports_;
  std::vector<Key> reexports_;
  std::vector<ListEntry> list_entries_;
  NameTable lists_;
  NameTable qualifiers_;
  std::vector<std::uint32_t> open_imports_;
  std::vector<Space> unnamed_members_;
  bool exports_unlisted_imports_ = false;
};

}  // namespace holly::names_detail
