#include "inputs.h"

#include <fmt/core.h>

#include <array>
#include <unordered_set>

#include "messages.h"
#include "system.h"

namespace holly::cli {
namespace {

bool is_skipped_directory(std::string_view name) {
  constexpr std::array<std::string_view, 4> build_output{"target", "elm-stuff", "node_modules", "dist-newstyle"};
  return name.starts_with('.') || std::ranges::find(build_output, name) != build_output.end();
}

/// What `support` lacks to meet `need`, if anything.
std::string_view lack(const LanguageSupport& support, Need need) {
  if (need == Need::Style && support.style == nullptr) return "there is no formatter for";
  if (need == Need::Lift && support.lift == nullptr) return "lift does not work for";
  return {};
}

/// The nearest directory upward that holds one of `manifests`, as a path from the working directory.
std::optional<std::string> find_project(std::span<const std::string_view> manifests) {
  const auto depth = std::ranges::count(real_path("."), '/');
  std::string directory;
  for (std::ptrdiff_t level = 0; level <= depth; ++level, directory += "../") {
    const auto is_here = [&](std::string_view name) {
      return type_of(join_path(directory, name)) == FileType::Regular;
    };
    if (std::ranges::any_of(manifests, is_here)) return directory;
  }
  return std::nullopt;
}

class Finder {
 public:
  Finder(const Options& options, Need need, Report& report) : options_(options), need_(need), report_(report) {}

  void add_project() {
    std::vector<std::string_view> manifests;
    for (const LanguageSupport& support : options_.languages) {
      if (!support.manifest.empty()) manifests.push_back(support.manifest);
    }
    if (const std::optional<std::string> directory = find_project(manifests)) return add_directory(*directory);
    const std::string message = manifests.empty()
                                    ? "no path was given"
                                    : "no " + alternatives(manifests) + " in this directory or any above it";
    add_wrong_call(report_, options_.program, message, "give a path, as in `" + options_.program + " fmt .`");
  }

  void add_path(const std::string& path) {
    if (path == "-") return add_named(plain_input(options_, path), path);
    switch (type_of(path)) {
      case FileType::Missing: return add_missing(path);
      case FileType::Directory: return add_directory(path);
      default: return add_named({path}, real_path(path));
    }
  }

  std::vector<Input> take() { return std::move(inputs_); }

 private:
  void add(Input input, std::string identity) {
    if (seen_.insert(std::move(identity)).second) inputs_.push_back(std::move(input));
  }

  /// Reading it will fail and say why, in its turn and in the command's own format.
  void add_missing(const std::string& path) { add({path, options_.languages.data()}, path); }

  [[nodiscard]] const LanguageSupport* language_of(const Input& input) const {
    if (options_.language != nullptr) return options_.language;
    if (input.is_stdin && options_.stdin_filename.empty()) return options_.languages.data();
    return language_for_path(options_.languages, input.path);
  }

  void add_named(Input input, std::string identity) {
    input.support = language_of(input);
    if (input.support == nullptr) {
      add_wrong_call(report_, input.path, "cannot tell the language from the file's name",
                     "pass --lang with " + language_names(options_.languages));
    } else if (const std::string_view lacking = lack(*input.support, need_); !lacking.empty()) {
      add_wrong_call(report_, input.path, fmt::format("{} {}", lacking, input.support->language->name));
    } else {
      add(std::move(input), std::move(identity));
    }
  }

  void add_directory(const std::string& path) {
    if (options_.language != nullptr && !lack(*options_.language, need_).empty()) return add_named({path}, path);
    const std::size_t found_before = found_;
    walk(path, real_path(path.empty() ? "." : path));
    if (found_ == found_before) add_warning(report_, path.empty() ? "." : path, "no source files to work on");
  }

  /// The recursion ends where paths pass the system's limit on their length.
  void walk(const std::string& directory, const std::string& real_directory) {
    const Result<std::vector<DirectoryEntry>> entries = list_directory(directory);
    if (!entries) return add_failure(report_, directory, entries.error().message);
    for (const DirectoryEntry& entry : *entries) {
      if (entry.type != FileType::Directory) {
        add_entry(directory, real_directory, entry);
      } else if (!is_skipped_directory(entry.name)) {
        walk(join_path(directory, entry.name), join_path(real_directory, entry.name));
      }
    }
  }

  void add_entry(const std::string& directory, const std::string& real_directory, const DirectoryEntry& entry) {
    const auto languages = options_.language != nullptr ? std::span(options_.language, 1) : options_.languages;
    const LanguageSupport* const support = language_for_path(languages, entry.name);
    if (support == nullptr || !lack(*support, need_).empty()) return;
    const std::string path = join_path(directory, entry.name);
    const bool is_link = entry.type == FileType::Link;
    const FileType type = is_link ? type_of(path) : entry.type;
    if (type == FileType::Directory) return;
    if (type == FileType::Other) return add_warning(report_, path, "skipped, as it is not a regular file");
    if (type == FileType::Missing && is_link) return add_warning(report_, path, "skipped, as it links to nothing");
    ++found_;
    add({path, support}, is_link ? real_path(path) : join_path(real_directory, entry.name));
  }

  const Options& options_;
  Need need_;
  Report& report_;
  std::vector<Input> inputs_;
  /// Real paths, so that no file is worked on twice.
  std::unordered_set<std::string> seen_;
  /// How many source files the directories held, repeats included.
  std::size_t found_ = 0;
};

}  // namespace

std::vector<Input> find_inputs(const Options& options, Need need, Report& report) {
  Finder finder(options, need, report);
  if (options.paths.empty()) finder.add_project();
  for (const std::string& path : options.paths) finder.add_path(path);
  return finder.take();
}

std::optional<Input> find_one_input(const Options& options, Need need, Report& report) {
  const std::string& path = options.paths.front();
  if (path != "-" && type_of(path) == FileType::Directory) {
    add_wrong_call(report, path, "this command takes one file, not a directory");
    return std::nullopt;
  }
  std::vector<Input> inputs = find_inputs(options, need, report);
  return inputs.empty() ? std::nullopt : std::optional(std::move(inputs.front()));
}

Input plain_input(const Options& options, const std::string& path) {
  if (path != "-") return {path};
  return {.path = options.stdin_filename.empty() ? "<stdin>" : options.stdin_filename, .is_stdin = true};
}

}  // namespace holly::cli
