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

std::string FileSet::module_key(std::string_view module) const {
  std::string folded;
  return std::string(key_of(*language_, module, folded).text);
}

void FileSet::list_module(std::uint32_t file) {
  const File& listed = (*this)[file];
  if (!listed.module_name().empty()) modules_[module_key(listed.module_name())].emplace(listed.path(), file);
}

void FileSet::unlist_module(std::string_view module, const std::string& path) {
  const auto found = modules_.find(module_key(module));
  if (found == modules_.end()) return;
  found->second.erase(path);
  if (found->second.empty()) modules_.erase(found);
}

std::uint32_t FileSet::set(std::string_view path, Parse parse) {
  auto fresh = std::make_shared<File>(std::string(path), std::move(parse), *rules_);
  const auto [place, is_new] = paths_.emplace(path, limit());
  const std::uint32_t file = place->second;
  if (is_new) {
    files_.emplace_back();
  } else {
    unlist_module(files_[file]->module_name(), place->first);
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
  const std::string old_module = edited.module_name();
  const bool has_new_top_level = edited.update(reparsed);
  if (edited.module_name() == old_module) return has_new_top_level;
  unlist_module(old_module, edited.path());
  list_module(file);
  return true;
}

void FileSet::remove(std::uint32_t file) {
  unlist_module(files_[file]->module_name(), files_[file]->path());
  paths_.erase(files_[file]->path());
  files_[file].reset();
}

std::uint32_t FileSet::find(std::string_view path) const {
  const auto found = paths_.find(path);
  return found == paths_.end() ? none : found->second;
}

std::uint32_t FileSet::find_module(std::uint32_t importer, std::string_view module) const {
  const std::string& from = (*this)[importer].path();
  if (rules_->module_paths != nullptr) {
    for (const std::string& path : rules_->module_paths(module, from)) {
      if (const std::uint32_t file = find(path); file != none) return file;
    }
  }
  const auto found = modules_.find(module_key(module));
  if (found == modules_.end()) return none;

  // In the innermost folder that has any, the least deep of the first few.
  constexpr int most_compared = 32;
  const ByPath& namesakes = found->second;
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
