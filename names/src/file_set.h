#pragma once

#include <map>
#include <memory>
#include <unordered_map>

#include "file.h"

namespace holly::names_detail {

/// The files of a project, by number, path and module. A copy shares them until it changes one.
class FileSet {
 public:
  FileSet(const Language& language, const names::Rules& rules) : language_(&language), rules_(&rules) {}

  [[nodiscard]] const Language& language() const { return *language_; }
  [[nodiscard]] const names::Rules& rules() const { return *rules_; }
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
  [[nodiscard]] std::uint32_t find_module(std::uint32_t importer, std::string_view module) const;

 private:
  using ByPath = std::map<std::string, std::uint32_t, std::less<>>;

  [[nodiscard]] std::string module_key(std::string_view module) const;
  void list_module(std::uint32_t file);
  void unlist_module(std::string_view module, const std::string& path);

  const Language* language_;
  const names::Rules* rules_;
  std::vector<std::shared_ptr<File>> files_;
  ByPath paths_;
  std::unordered_map<std::string, ByPath> modules_;
};

}  // namespace holly::names_detail
