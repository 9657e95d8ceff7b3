#pragma once

#include <memory>

#include "file_set.h"
#include "target.h"

namespace holly::names_detail {

/// One way in which a name reaches the top level of a file.
struct Supply {
  /// Does not exist for a library's name.
  Entity entity{};
  Word library{};
  /// The `T` whose `T(..)` covers it.
  Key owner{};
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
  void forget() {
    memos_.clear();
    answers_.clear();
  }

  /// What `name` means at `offset`, if nothing local binds it.
  [[nodiscard]] Target look_up(std::uint32_t file, std::uint32_t offset, Key name, Space space, Key qualifier);
  /// The same, leaving out imports.
  [[nodiscard]] Target look_up_own(std::uint32_t file, std::uint32_t offset, Key name, Space space);
  /// What `name` means among the exports of `module`, which is a project's or a library's.
  [[nodiscard]] Target look_in(const Target& module, Key name, Space space);
  [[nodiscard]] Target module_named(std::uint32_t file, Word name);
  [[nodiscard]] Target module_of_import(std::uint32_t file, std::uint32_t import);

  [[nodiscard]] Supplies supplies(std::uint32_t file, Key name, Key qualifier);
  void add_exported(std::uint32_t file, Key name, Supplies& out);

  /// The number of a module in the library, or `none`.
  [[nodiscard]] std::uint32_t library_module(Word name) const;

 private:
  /// What an import leads to: a file, a module of the library, or neither.
  struct Source {
    std::uint32_t file;
    std::uint32_t library;
  };
  struct Answer {
    std::uint32_t file = none;
    Key name{};
    Key qualifier{};
    Space space{};
    Target target;
  };
  /// What is known of one file.
  struct Memo {
    /// One for each import.
    std::vector<Source> sources;
    /// Made when the file is first asked what it re-exports.
    std::unique_ptr<ManyNames> mentioned;
    NameTable export_names;
    std::vector<Supplies> exports;
  };

  [[nodiscard]] Memo& memo(std::uint32_t file) {
    return file < memos_.size() && memos_[file] ? *memos_[file] : add_memo(file);
  }
  [[nodiscard]] Memo& add_memo(std::uint32_t file);
  [[nodiscard]] bool is_own_name(std::uint32_t file, Key qualifier) const;
  [[nodiscard]] Target find_answer(std::uint32_t file, Key name, Space space, Key qualifier);
  [[nodiscard]] Target qualifier_target(std::uint32_t file, Key name);
  [[nodiscard]] Target choose(const Supplies& supplies, Space space) const;
  [[nodiscard]] std::uint32_t sequential_at(std::uint32_t file, std::uint32_t offset, Key name, Space space) const;

  /// `supplies` into a buffer, which it gives back.
  const Supplies& gather(std::uint32_t file, Key name, Key qualifier, Supplies& found);
  void add_own(std::uint32_t file, Key name, Supplies& out) const;
  void add_library(std::uint32_t number, Word module, Key name, Supplies& out) const;
  void add_imported(std::uint32_t file, std::uint32_t import, names::Reach reach, Key name, Supplies& out);
  [[nodiscard]] bool covers(std::uint32_t file, const ListEntry& entry, const Supply& member);
  [[nodiscard]] const ManyNames& mentioned_behind(std::uint32_t file);
  void add_reexported(std::uint32_t file, Key name, Supplies& out);
  void add_listed_imports(std::uint32_t file, Key name, Supplies& out);
  void add_whole_modules(std::uint32_t file, Key name, Supplies& out);

  const FileSet* files_;
  /// Only for the functions that give a `Target`, which gathering never calls.
  Supplies scratch_;
  std::vector<std::unique_ptr<Memo>> memos_;
  /// Recent answers, each at a place that its question gives. A file asks most of its questions many times, and a
  /// table this small stays in the processor's cache.
  std::vector<Answer> answers_;
  /// How many re-exports are being followed, one inside another.
  std::uint32_t depth_ = 0;
};

/// Whether the two are one thing. Two names from libraries may be, so they count as one.
[[nodiscard]] inline bool same_thing(const Supply& left, const Supply& right) { return left.entity == right.entity; }

}  // namespace holly::names_detail
