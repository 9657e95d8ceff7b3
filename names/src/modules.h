#pragma once

#include <memory>

#include "file_set.h"
#include "library.h"
#include "target.h"

namespace holly::names_detail {

/// One way in which a name reaches the top level of a file.
struct Supply {
  /// Does not exist for a library's name.
  Entity entity{};
  std::string_view library{};
  /// The `T` whose `T(..)` covers it.
  std::string_view owner{};
  Space space = Space::Any;
  /// False where a library whose exports are unknown may or may not have it.
  bool is_sure = true;
  /// `none` for the file's own.
  std::uint32_t import = none;
};

using Supplies = std::vector<Supply>;

/// What a file's top level has under a name: its own declarations, and what imports bring from other files' exports.
class Modules {
 public:
  explicit Modules(const FileSet& files) : files_(&files) {}

  /// Drops every answer, for after a change to the files or to a top level.
  void forget() { memos_.clear(); }

  /// What `name` means at `offset`, if nothing local binds it.
  [[nodiscard]] Target look_up(std::uint32_t file, std::uint32_t offset, Key name, Space space,
                               std::string_view qualifier);
  /// The same, leaving out imports.
  [[nodiscard]] Target look_up_own(std::uint32_t file, std::uint32_t offset, Key name, Space space) const;
  /// What `name` means among the exports of `module`, which is a project's or a library's.
  [[nodiscard]] Target look_in(const Target& module, Key name, Space space);
  [[nodiscard]] Target module_named(std::uint32_t file, std::string_view name);
  [[nodiscard]] Target module_of_import(std::uint32_t file, std::uint32_t import);

  [[nodiscard]] Supplies supplies(std::uint32_t file, Key name, std::string_view qualifier);
  void add_exported(std::uint32_t file, Key name, Supplies& out);

  [[nodiscard]] const Library& library();
  /// The number of a module in the library, or `none`.
  [[nodiscard]] std::uint32_t library_module(std::string_view name);

 private:
  /// What an import leads to: a file, a module of the library, or neither.
  struct Source {
    std::uint32_t file;
    std::uint32_t library;
  };
  struct Answer {
    std::string_view qualifier;
    Space space;
    Target target;
  };
  /// The answers for one file.
  struct Memo {
    TextStore texts;
    std::vector<std::optional<Source>> sources;
    NameTable answered;
    std::vector<Answer> answers;
    NameTable export_names;
    std::vector<Supplies> exports;
  };

  [[nodiscard]] Memo& memo(std::uint32_t file);
  [[nodiscard]] Source source(std::uint32_t file, std::uint32_t import);
  [[nodiscard]] bool is_own_name(std::uint32_t file, std::string_view qualifier) const;
  [[nodiscard]] Target qualifier_target(std::uint32_t file, Key name);
  [[nodiscard]] Target choose(const Supplies& supplies, Space space) const;
  [[nodiscard]] std::uint32_t sequential_at(std::uint32_t file, std::uint32_t offset, Key name, Space space) const;

  /// `supplies` into a buffer, which it gives back.
  const Supplies& gather(std::uint32_t file, Key name, std::string_view qualifier, Supplies& found);
  void add_own(std::uint32_t file, Key name, Supplies& out) const;
  void add_library(std::uint32_t number, std::string_view module, Key name, Supplies& out);
  void add_imported(std::uint32_t file, std::uint32_t import, names::Reach reach, Key name, Supplies& out);
  [[nodiscard]] bool covers(std::uint32_t file, const names::Listed& entry, const Supply& member);
  [[nodiscard]] Supplies reexported(std::uint32_t file, Key name);
  void add_listed_imports(std::uint32_t file, Key name, Supplies& out);
  void add_whole_modules(std::uint32_t file, Key name, Supplies& out);

  const FileSet* files_;
  const Library* library_ = nullptr;
  /// Only for `look_up`, which nothing here calls again.
  Supplies scratch_;
  std::vector<std::unique_ptr<Memo>> memos_;
  /// How many re-exports are being followed, one inside another.
  std::uint32_t depth_ = 0;
};

/// Whether the two are one thing. Two names from libraries may be, so they count as one.
[[nodiscard]] inline bool same_thing(const Supply& left, const Supply& right) { return left.entity == right.entity; }

}  // namespace holly::names_detail
