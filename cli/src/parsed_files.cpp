#include "parsed_files.h"

#include <holly/lexer/decode.h>
#include <holly/refactor/detail/names.h>

#include <set>

#include "jobs.h"
#include "messages.h"

namespace holly::cli {
namespace {

/// The path by which a project knows a file, so that relative imports and `--at` find it however it was named.
std::string project_path(const std::string& path) {
  return type_of(path) == FileType::Missing ? path : real_path(path);
}

/// Every source file of one language under the paths, whatever is skipped, excluded or ignored.
std::vector<std::string> all_sources(std::span<const std::string> paths, const LanguageSupport& support) {
  std::vector<std::string> sources;
  std::vector<std::string> directories;
  for (const std::string& path : paths) {
    if (path != "-" && type_of(path) == FileType::Directory) directories.push_back(path);
  }
  while (!directories.empty()) {
    const std::string directory = std::move(directories.back());
    directories.pop_back();
    const Result<std::vector<DirectoryEntry>> entries = list_directory(directory);
    if (!entries) continue;
    for (const auto& [name, type] : *entries) {
      if (type == FileType::Regular && language_for_path({&support, 1}, name) != nullptr) {
        sources.push_back(join_path(directory, name));
      } else if (type == FileType::Directory && name != ".git" && name != "node_modules") {
        directories.push_back(join_path(directory, name));
      }
    }
  }
  return sources;
}

/// Adds to `project` the sources that it lacks and that hold `name`, and gives their paths.
std::map<names::FileId, std::string> add_skipped(std::span<const std::string> paths, const ParseOptions& options,
                                                 const LanguageSupport& support, std::string_view name,
                                                 names::Project& project) {
  std::map<names::FileId, std::string> skipped;
  for (std::string& path : all_sources(paths, support)) {
    const std::string identity = project_path(path);
    if (project.find(identity)) continue;
    Result<std::string> bytes = read_file(path, max_text_size);
    if (!bytes) continue;
    const std::string text = decode(*std::move(bytes)).text;
    if (!refactor_detail::find_name(project.language(), text, name)) continue;
    skipped.emplace(project.set(identity, parse(project.language(), text, options)), std::move(path));
  }
  return skipped;
}

}  // namespace

std::set<std::string> skipped_modules(std::span<const std::string> paths, const ParseOptions& options,
                                      const LanguageSupport& support, names::Project project, std::string_view name) {
  const std::map<names::FileId, std::string> skipped = add_skipped(paths, options, support, name, project);
  if (skipped.empty()) return {};
  std::set<std::string> connected;
  for (const names::FileId importer : project.files()) {
    for (const names::Import& import : project.imports(importer)) {
      const std::optional<names::FileId> imported = project.find_module(importer, import.module);
      if (!imported || skipped.contains(importer) == skipped.contains(*imported)) continue;
      connected.insert(skipped.at(skipped.contains(importer) ? importer : *imported));
    }
  }
  return connected;
}

std::optional<ParsedFiles> ParsedFiles::load(const Options& options, std::span<const Input> inputs, Console& console) {
  std::vector<std::optional<File>> files(inputs.size());
  std::vector<std::string> paths(inputs.size());
  run_jobs(inputs.size(), options.jobs, console, [&](std::size_t index) {
    Report report;
    if (std::optional<Source> source = read_source(inputs[index], report)) {
      Parse parse = source->parse(options);
      files[index] = File{*std::move(source), std::move(parse)};
      paths[index] = project_path(inputs[index].path);
    }
    return report;
  });
  if (console.status() != Status::Success) return std::nullopt;

  ParsedFiles loaded;
  for (std::size_t index = 0; index < files.size(); ++index) {
    const LanguageSupport* const support = inputs[index].support;
    names::Project& project = loaded.projects_.try_emplace(support, *support->language, support->names).first->second;
    File& file = loaded.files_.emplace_back(*std::move(files[index]));
    // Standard input may be named as a file that is an input too.
    while (project.find(paths[index])) paths[index] += '-';
    file.id = project.set(paths[index], file.parse);
    loaded.indices_.emplace(std::pair(support, file.id), index);
  }
  return loaded;
}

void ParsedFiles::warn_of_skipped_modules(const Options& options, std::string_view name, Report& report) const {
  for (const auto& [support, project] : projects_) {
    for (const std::string& path : skipped_modules(options.paths, options.parse, *support, project, name)) {
      add_warning(report, path,
                  "this module of the project holds " + refactor_detail::quoted_name(name) +
                      ", but is skipped, excluded or ignored; give its path to take it in");
    }
  }
}

}  // namespace holly::cli
