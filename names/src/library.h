#pragma once

#include <holly/names/rules.h>

#include "tables.h"

namespace holly::names_detail {

/// A language's `Rules::library`, with tables. A module is known by the number of its first entry.
class Library {
 public:
  struct Name {
    Word spelling;
    /// The `T` whose `T(..)` covers it.
    Key owner;
    names::Space space;
  };

  /// Builds the tables once for the whole process, since they cost as much as resolving a small file.
  [[nodiscard]] static const Library& of(const Language& language, std::span<const names::LibraryNames> entries);

  /// A project's spellings start from these, so that its keys are those of the tables here.
  [[nodiscard]] const Spellings& spellings() const { return spellings_; }
  [[nodiscard]] bool has_name(Key name) const { return static_cast<std::size_t>(name) < spellings_.limit(); }
  /// `none` where the rules do not know it.
  [[nodiscard]] std::uint32_t module(Key name) const { return modules_.first(name); }
  [[nodiscard]] const Name& operator[](std::uint32_t number) const { return names_[number]; }
  [[nodiscard]] NameTable::Values names(std::uint32_t module) const { return table_[{Key::Empty, module}]; }
  [[nodiscard]] NameTable::Values names(std::uint32_t module, Key name) const {
    return has_name(name) ? table_[{name, module}] : NameTable::Values();
  }
  [[nodiscard]] bool has_built_in_member(Key name, names::Space space) const;

 private:
  Library(const Language& language, std::span<const names::LibraryNames> entries);

  const names::LibraryNames* entries_;
  std::size_t entry_count_;
  bool ignores_case_;
  std::string name_escape_;
  /// The one that was built before this.
  const Library* earlier_ = nullptr;
  std::vector<Name> names_;
  Spellings spellings_;
  NameTable modules_;
  NameTable table_;
  std::uint32_t built_in_ = none;
};

}  // namespace holly::names_detail
