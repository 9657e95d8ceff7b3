#include "transaction.h"

#include <algorithm>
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

/// Adds a closed replacement for each of `changes`. The disk takes little longer for them all than for one.
bool prepare_together(std::span<const FileChange> changes, std::vector<Replacement>& replacements, Report& report) {
  const std::size_t first = replacements.size();
  for (const FileChange& change : changes) {
    Result<Replacement> replacement = Replacement::prepare(change.path, change.bytes);
    if (!replacement) {
      add_failure(report, change.path, replacement.error().message);
      return false;
    }
    replacements.push_back(*std::move(replacement));
  }
  for (const auto step : {&Replacement::sync, &Replacement::close}) {
    for (std::size_t i = 0; i < changes.size(); ++i) {
      if (const std::optional<Error> error = (replacements[first + i].*step)()) {
        add_failure(report, changes[i].path, error->message);
        return false;
      }
    }
  }
  return true;
}

void replace_each(std::span<const FileChange> changes, Report& report) {
  const auto fail = [&](std::size_t index, const Error& error) {
    add_failure(report, changes[index].path, error.message);
  };

  // Nearly all that can fail does so before the first file is touched.
  constexpr std::size_t most_open_files = 32;
  std::vector<Replacement> replacements;
  while (replacements.size() < changes.size()) {
    const std::span<const FileChange> rest = changes.subspan(replacements.size());
    if (!prepare_together(rest.first(std::min(rest.size(), most_open_files)), replacements, report)) return;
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
