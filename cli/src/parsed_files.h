#pragma once

#include <holly/names/project.h>

#include <map>
#include <set>

#include "console.h"
#include "source.h"

namespace holly::cli {

/// The files of a refactoring, parsed, with a project for each of their languages.
class ParsedFiles {
 public:
  struct File {
    Source source;
    Parse parse;
    names::FileId id{};
  };

  /// Gives nothing if a file cannot be read, which it has then reported. `inputs` must outlive the result.
  static std::optional<ParsedFiles> load(const Options& options, std::span<const Input> inputs, Console& console);

  /// In the order of the inputs.
  [[nodiscard]] std::span<const File> files() const { return files_; }
  [[nodiscard]] const names::Project& project_of(const File& file) const {
    return projects_.at(file.source.input->support);
  }
  /// The file that `id` is in the project of `neighbour`.
  [[nodiscard]] std::size_t index_of(names::FileId id, const File& neighbour) const {
    return indices_.at({neighbour.source.input->support, id});
  }

  /// Warns of the files under the paths that were left out, yet hold `name` and import or are imported by the others.
  void warn_of_skipped_modules(const Options& options, std::string_view name, Report& report) const;

 private:
  std::vector<File> files_;
  std::map<const LanguageSupport*, names::Project> projects_;
  std::map<std::pair<const LanguageSupport*, names::FileId>, std::size_t> indices_;
};

/// The files under `paths` that `project` lacks, though they hold `name` and import or are imported by one of its own.
std::set<std::string> skipped_modules(std::span<const std::string> paths, const ParseOptions& options,
                                      const LanguageSupport& support, names::Project project, std::string_view name);

}  // namespace holly::cli
