#pragma once

#include <map>
#include <memory>
#include <unordered_map>

#include "file.h"
#include "library.h"

namespace holly::names_detail {

/// The files of a project, by number, path and module. A copy shares them until it changes one.
class FileSet {
 public:
  FileSet(const Language& language, const names::Rules& rules);

  [[nodiscard]] const Language& language() const { return *language_; }
  [[nodiscard]] const names::Rules& rules() const { return *rules_; }
  [[nodiscard]] const Library& library() const { return *library_; }
  [[nodiscard]] Spellings& spellings() const { return *spellings_; }
  /// Every number is below this.
  [[nodiscard]] std::uint32_t limit() const { return size_of(files_); }
  [[nodiscard]] bool contains(std::uint32_t file) const { return file < limit() && files_[file] != nullptr; }
  [[nodiscard]] File& operator[](std::uint32_t file) const { return *files_[file]; }

  std::uint32_t set(std::string_view path, Parse parse);
  /// Says whether what other declarations and files see of it may now be different.
  [[nodiscard]] bool update(std::uint32_t file, const Reparse& reparsed);
  void remove(std::uint32_t file);

  /// These give `none` where there is no such file.
  [[nodiscard]] std::uint32_t find(std::string_view path) const;
  [[nodiscard]] std::uint32_t find_module(std::uint32_t importer, Word module) const;

 private:
  using ByPath = std::map<std::string, std::uint32_t, std::less<>>;

  void list_module(std::uint32_t file);
  void unlist_module(Key module, const std::string& path);

  const Language* language_;
  const names::Rules* rules_;
  const Library* library_;
  std::shared_ptr<Spellings> spellings_;
  std::vector<std::shared_ptr<File>> files_;
  ByPath paths_;
  std::unordered_map<Key, ByPath> modules_;
};

}  // namespace holly::names_detail
