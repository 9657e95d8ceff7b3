#include "file_set.h"

#include <algorithm>

namespace holly::names_detail {
namespace {

/// The folder around `path`, with its last `/`. A path that is itself a folder may end in one.
std::string_view folder_around(std::string_view path) {
  if (path.ends_with('/')) path.remove_suffix(1);
  return path.substr(0, path.rfind('/') + 1);
}

}  // namespace

FileSet::FileSet(const Language& language, const names::Rules& rules)
    : language_(&language),
      rules_(&rules),
      library_(&Library::of(language, rules.library)),
      spellings_(std::make_shared<Spellings>(language, library_->spellings())) {}

void FileSet::list_module(std::uint32_t file) {
  const File& listed = (*this)[file];
  if (!listed.module_name().empty()) modules_[listed.module_key()].emplace(listed.path(), file);
}

void FileSet::unlist_module(Key module, const std::string& path) {
  const auto found = modules_.find(module);
  if (found == modules_.end()) return;
  found->second.erase(path);
  if (found->second.empty()) modules_.erase(found);
}

std::uint32_t FileSet::set(std::string_view path, Parse parse) {
  auto fresh = std::make_shared<File>(std::string(path), std::move(parse), *rules_, *spellings_);
  const auto [place, is_new] = paths_.emplace(path, limit());
  const std::uint32_t file = place->second;
  if (is_new) {
    files_.emplace_back();
  } else {
    unlist_module(files_[file]->module_key(), place->first);
  }
  files_[file] = std::move(fresh);
  list_module(file);
  return file;
}

bool FileSet::update(std::uint32_t file, const Reparse& reparsed) {
  File& edited = (*this)[file];
  if (files_[file].use_count() > 1) {
    set(edited.path(), reparsed.parse);
    return true;
  }
  const std::string_view old_name = edited.module_name();
  const Key old_module = edited.module_key();
  const bool has_new_top_level = edited.update(reparsed);
  if (edited.module_name() == old_name) return has_new_top_level;
  unlist_module(old_module, edited.path());
  list_module(file);
  return true;
}

void FileSet::remove(std::uint32_t file) {
  unlist_module(files_[file]->module_key(), files_[file]->path());
  paths_.erase(files_[file]->path());
  files_[file].reset();
}

std::uint32_t FileSet::find(std::string_view path) const {
  const auto found = paths_.find(path);
  return found == paths_.end() ? none : found->second;
}

std::uint32_t FileSet::find_module(std::uint32_t importer, Word module) const {
  const std::string& from = (*this)[importer].path();
  if (rules_->module_paths != nullptr) {
    for (const std::string& path : rules_->module_paths(spellings()[module], from)) {
      if (const std::uint32_t file = find(path); file != none) return file;
    }
  }
  const auto found = modules_.find(spellings_->key(module));
  if (found == modules_.end()) return none;
  const ByPath& namesakes = found->second;
  if (namesakes.size() == 1) return namesakes.begin()->second == importer ? none : namesakes.begin()->second;

  // In the innermost folder that has any, the least deep of the first few.
  constexpr int most_compared = 32;
  for (std::string_view folder = folder_around(from);; folder = folder_around(folder)) {
    std::pair best{PTRDIFF_MAX, none};
    auto each = namesakes.lower_bound(folder);
    for (int count = 0; count < most_compared && each != namesakes.end(); ++count, ++each) {
      if (!each->first.starts_with(folder)) break;
      if (each->second != importer) best = std::min(best, {std::ranges::count(each->first, '/'), each->second});
    }
    if (best.second != none || folder.empty()) return best.second;
  }
}

}  // namespace holly::names_detail
