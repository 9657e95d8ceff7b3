#pragma once

// What Git ignores, read from its files. Git itself is never run.

#include <holly/settings/detail/patterns.h>

#include <memory>
#include <string>
#include <string_view>

namespace holly::settings_detail {

/// The ignore files that count in one directory: the nearest, and behind it those that it overrides.
struct IgnoreFiles {
  /// Where `patterns` lead from: an absolute path that ends with `/`.
  std::string directory;
  PatternList patterns;
  /// The repository's `core.ignoreCase`.
  bool ignores_case = false;
  std::shared_ptr<const IgnoreFiles> outer;
};

/// Judges an absolute path in the directory of `files`, which may be null. Files above `top` are not asked.
bool is_ignored(const IgnoreFiles* files, std::string_view path, bool is_directory, std::string_view top);

/// Whether `directory` is the top of a work tree.
bool is_repository(const std::string& directory);

/// The user's own ignore file and the repository's `info/exclude`, for the work tree at `directory`.
std::shared_ptr<const IgnoreFiles> repository_ignore_files(const std::string& directory);

/// `outer`, which may be null, with the `.gitignore` of `directory` in front, if it has one.
std::shared_ptr<const IgnoreFiles> with_gitignore(const std::string& directory,
                                                  std::shared_ptr<const IgnoreFiles> outer);

}  // namespace holly::settings_detail
