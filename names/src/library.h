#pragma once

#include <holly/names/rules.h>

#include "tables.h"

namespace holly::names_detail {

/// A language's `Rules::library`, with tables. A module is known by the number of its first entry.
class Library {
 public:
  struct Name {
    std::string_view text;
    const names::LibraryNames* entry;
  };

  /// Builds the tables once for the whole process, since they cost as much as resolving a small file.
  [[nodiscard]] static const Library& of(const Language& language, std::span<const names::LibraryNames> entries);

  /// `none` where the rules do not know it.
  [[nodiscard]] std::uint32_t module(Key name) const { return modules_.first(name); }
  [[nodiscard]] const Name& operator[](std::uint32_t number) const { return names_[number]; }
  [[nodiscard]] NameTable::Values names(std::uint32_t module) const { return table_[tagged({}, module)]; }
  [[nodiscard]] NameTable::Values names(std::uint32_t module, Key name) const { return table_[tagged(name, module)]; }
  [[nodiscard]] bool has_built_in_member(Key name, names::Space space) const;

 private:
  Library(const Language& language, std::span<const names::LibraryNames> entries);

  const names::LibraryNames* entries_;
  std::size_t entry_count_;
  bool ignores_case_;
  /// The one that was built before this.
  const Library* earlier_ = nullptr;
  std::vector<Name> names_;
  TextStore texts_;
  NameTable modules_;
  NameTable table_;
  std::uint32_t built_in_ = none;
};

}  // namespace holly::names_detail
