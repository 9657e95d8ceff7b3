#include "transaction.h"

#include <set>
#include <vector>

#include "messages.h"
#include "replacement.h"

namespace holly::cli {
namespace {

void restore(std::span<const FileChange> changes, Report& report) {
  for (const FileChange& change : changes) {
    if (const auto error = replace_file(change.path, change.bytes, change.original)) {
      add_failure(report, change.path, "the change could not be taken back: " + error->message);
    }
  }
}

/// Once for each, and after the last rename, so that the renames follow each other closely.
void sync_directories(std::span<const Replacement> replacements) {
  std::set<std::string> directories;
  for (const Replacement& replacement : replacements) directories.emplace(directory_of(replacement.target()));
  for (const std::string& directory : directories) sync_directory(directory);
}

void replace_each(std::span<const FileChange> changes, Report& report) {
  const auto fail = [&](std::size_t index, const Error& error) {
    add_failure(report, changes[index].path, error.message);
  };

  // Nearly all that can fail does so before the first file is touched.
  std::vector<Replacement> replacements;
  for (std::size_t i = 0; i < changes.size(); ++i) {
    Result<Replacement> replacement = Replacement::prepare(changes[i].path, changes[i].bytes);
    if (!replacement) return fail(i, replacement.error());
    if (const auto error = replacement->close()) return fail(i, *error);
    replacements.push_back(*std::move(replacement));
  }
  for (std::size_t i = 0; i < changes.size(); ++i) {
    if (const auto error = check_unchanged(replacements[i].target(), changes[i].original)) return fail(i, *error);
  }
  for (std::size_t i = 0; i < changes.size(); ++i) {
    if (const auto error = replacements[i].commit()) {
      fail(i, *error);
      return restore(changes.first(i), report);
    }
  }
  sync_directories(replacements);
}

}  // namespace

void replace_all(std::span<const FileChange> changes, Report& report) {
  run_uninterrupted([&] { replace_each(changes, report); });
}

}  // namespace holly::cli
