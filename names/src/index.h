#pragma once

#include <holly/names/facts.h>

#include <span>

#include "tables.h"

namespace holly::names_detail {

using names::Space;

/// What the index adds to a declaration of the outline.
struct Standing {
  Key key;
  /// The top-level item that holds it. Its ranges count from there.
  std::uint32_t item = 0;
  /// The first part of its symbol, and the part after this one.
  std::uint32_t first = none;
  std::uint32_t next = none;
  bool is_sequential = false;
};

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

/// The top level of a file, with tables to look names up in. It owns its texts, and refers to a declaration by its
/// number in the outline. A list is known by the number of its import, or as `export_list`.
class Index {
 public:
  /// `checkpoints` has one for each item of `starts`, and one for the end.
  Index(const Language& language, names::Outline outline, std::vector<Checkpoint> checkpoints, const Offsets& starts);

  [[nodiscard]] const names::Outline& outline() const { return outline_; }
  [[nodiscard]] const names::Declared& operator[](std::uint32_t number) const { return outline_.declarations[number]; }
  [[nodiscard]] const Standing& standing(std::uint32_t number) const { return standings_[number]; }
  [[nodiscard]] const Checkpoint& checkpoint(std::uint32_t item) const { return checkpoints_[item]; }
  /// The declarations of an item, by place.
  [[nodiscard]] std::span<const std::uint32_t> in_item(std::uint32_t item) const;
  /// The first part of what is declared at `range` of `item`, or `none`.
  [[nodiscard]] std::uint32_t declared_at(std::uint32_t item, TextRange range) const;
  /// The `T` whose `T(..)` covers a declaration.
  [[nodiscard]] std::string_view listed_under(std::uint32_t number) const;
  /// The name in the file's header, or `none`.
  [[nodiscard]] std::uint32_t header() const { return header_; }

  // These give the first part of each symbol.
  [[nodiscard]] NameTable::Values plain(Key name) const { return plain_[name]; }
  [[nodiscard]] std::span<const std::uint32_t> sequential(Key name) const;
  [[nodiscard]] NameTable::Values members(std::uint32_t owner) const { return members_[tagged({}, owner)]; }
  [[nodiscard]] NameTable::Values members(std::uint32_t owner, Key name) const { return members_[tagged(name, owner)]; }
  [[nodiscard]] NameTable::Values members(Key name) const { return members_[name]; }
  template <class Visit>
  void for_each_member(const Visit& visit) const {
    for (std::uint32_t number = 0; number < standings_.size(); ++number) {
      const names::Declared& declared = (*this)[number];
      if (!declared.owner || declared.name.text.empty() || declared.name.range.empty()) continue;
      if (standings_[number].first == number && !standings_[number].is_sequential) visit(number);
    }
  }

  /// The imports that can supply a name without a qualifier: those that list it, and those that need not.
  [[nodiscard]] NameTable::Values listing_imports(Key name) const { return lists_[name]; }
  [[nodiscard]] std::span<const std::uint32_t> open_imports() const { return open_imports_; }
  [[nodiscard]] NameTable::Values qualified_imports(Key qualifier) const { return qualifiers_[qualifier]; }

  enum class Listing : std::uint8_t { ByName, AsMember, WithAllMembers };
  [[nodiscard]] std::uint32_t export_list() const { return size_of(outline_.imports); }
  [[nodiscard]] const names::Listed& entry(std::uint32_t list, std::uint32_t position) const;
  /// The positions of the entries of a list that hold `name` in this way.
  [[nodiscard]] NameTable::Values entries(std::uint32_t list, Listing how, Key name) const {
    return lists_[tagged(name, list * 3 + static_cast<std::uint32_t>(how))];
  }
  /// The namespaces of what the `T(..)` entries of a list can hold.
  [[nodiscard]] Space unnamed_members(std::uint32_t list) const { return unnamed_members_[list]; }
  /// Whether the file can export an imported name that its export list does not spell.
  [[nodiscard]] bool exports_unlisted_imports() const { return exports_unlisted_imports_; }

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
  [[nodiscard]] Key keep_key(std::string_view& name);
  void place(std::uint32_t number, const names::Declared& declared, std::uint32_t start);
  void add_item(std::uint32_t item, std::uint32_t start);
  [[nodiscard]] bool retire_items(std::uint32_t first, std::uint32_t end);
  void retire(std::uint32_t number);
  [[nodiscard]] bool is_new_name(const names::Declared& declared) const;
  [[nodiscard]] bool is_exported_with_members(Key name) const;
  void append_declarations(const names::Outline& fresh);
  void order_members(Key name);
  void sort_item(std::uint32_t item);
  void add_declaration(std::uint32_t number);
  [[nodiscard]] std::uint32_t first_part(std::optional<std::uint32_t> number) const;
  [[nodiscard]] std::uint32_t earlier_part(std::uint32_t number) const;
  void add_member(std::uint32_t owner, std::uint32_t member);
  void add_import(std::uint32_t number);
  void add_list(std::uint32_t list, std::span<names::Listed> listed);

  const Language* language_;
  names::Outline outline_;
  std::vector<Checkpoint> checkpoints_;
  std::vector<Standing> standings_;
  std::vector<std::uint32_t> by_place_;
  std::uint32_t header_ = none;
  /// How many declarations are of items that have been replaced. They have no name, and are in no table.
  std::uint32_t retired_ = 0;
  TextStore texts_;
  NameTable plain_;
  NameTable members_;
  NameTable sequence_names_;
  std::vector<std::vector<std::uint32_t>> sequences_;
  NameTable lists_;
  NameTable qualifiers_;
  std::vector<std::uint32_t> open_imports_;
  std::vector<Space> unnamed_members_;
  bool exports_unlisted_imports_ = false;
};

}  // namespace holly::names_detail
