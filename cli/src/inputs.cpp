#include "inputs.h"

#include <fmt/format.h>
#include <holly/cst/text.h>

#include <algorithm>
#include <unordered_set>

#include "messages.h"
#include "system.h"

namespace holly::cli {
namespace {

using settings_detail::FoundFile;
using settings_detail::FoundFiles;
using settings_detail::SettingsError;

/// What `support` lacks to meet `need`, if anything.
std::string_view lack(const LanguageSupport& support, Need need) {
  if (need == Need::Style && support.style == nullptr) return "there is no formatter for";
  if (need == Need::Lift && support.lift == nullptr) return "lift does not work for";
  return {};
}

bool has_shared_extension(const LanguageSupport& support, std::string_view name) {
  const auto ends_name = [lower = lower_case(name)](std::string_view extension) { return lower.ends_with(extension); };
  return std::ranges::any_of(support.shared_extensions, ends_name);
}

/// What a shell would have made of the `*` and `?` in the last name of `path`.
std::vector<std::string> expand_wildcards(const std::string& path) {
  const std::string directory(directory_of(path));
  if (!gets_wildcards() || path.find_first_of("*?", directory.size()) == std::string::npos) return {path};
  std::string pattern = "/";
  for (const char byte : path.substr(directory.size())) pattern += byte == '[' ? "\\[" : std::string(1, byte);
  settings_detail::PatternList wanted(/*ignores_case=*/true);
  const Result<std::vector<DirectoryEntry>> entries = list_directory(directory);
  if (!entries || !wanted.add(pattern)) return {path};
  std::vector<std::string> paths;
  for (const auto& [name, type] : *entries) {
    if (!name.starts_with('.') && wanted.excludes(name, type == FileType::Directory)) paths.push_back(directory + name);
  }
  return paths.empty() ? std::vector{path} : paths;
}

class InputList {
 public:
  InputList(const Options& options, Need need, Report& report)
      : options_(options),
        need_(need),
        report_(report),
        finder_(options.languages, options.selection.value_or(settings_detail::Selection{})) {}

  void add_project() {
    if (const std::optional<std::string> directory = finder_.find_project()) return add_directory(*directory);
    std::vector<std::string_view> manifests;
    for (const LanguageSupport& support : options_.languages) {
      if (!support.manifest.empty()) manifests.push_back(support.manifest);
    }
    const std::string message = manifests.empty()
                                    ? "no path was given"
                                    : "no " + alternatives(manifests) + " in this directory or any above it";
    add_wrong_call(report_, options_.program, message,
                   fmt::format("give a path, as in `{} fmt .`, or mark the project with a {}", options_.program,
                               settings_detail::settings_file_name));
  }

  void add_path(const std::string& path) {
    if (path == "-") return add_named(plain_input(options_, path), path);
    switch (type_of(path)) {
      case FileType::Missing: return add_missing(path);
      case FileType::Directory: return add_directory(path);
      default: return add_named({path}, real_path(path));
    }
  }

  std::vector<Input> take() {
    if (!settings_error_) return std::move(inputs_);
    add_settings_error(report_, *settings_error_);
    return {};
  }

 private:
  template <class Value>
  bool holds(const Result<Value, SettingsError>& result) {
    if (!result && !settings_error_) settings_error_ = result.error();
    return static_cast<bool>(result);
  }

  void add(Input input, std::string identity) {
    if (!seen_.insert(std::move(identity)).second) return;
    if (!input.settings) {
      const auto settings = finder_.settings_for(input.path);
      if (!holds(settings)) return;
      input.settings = *settings;
    }
    inputs_.push_back(std::move(input));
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
    Result<FoundFiles, SettingsError> found = finder_.walk(
        path, [this](std::string_view name, bool under_manifest) { return wanted_language(name, under_manifest); });
    if (!holds(found)) return;
    for (const auto& [where, message, is_error] : found->obstacles) {
      is_error ? add_failure(report_, where, message) : add_warning(report_, where, message);
    }
    if (found->files.empty() && options_.needs_files) return add_failure(report_, path, "no source files to work on");
    if (found->files.empty()) add_warning(report_, path.empty() ? "." : path, "no source files to work on");
    for (FoundFile& file : found->files) {
      add({std::move(file.path), file.support, false, std::move(file.settings), file.is_link},
          std::move(file.real_path));
    }
  }

  [[nodiscard]] const LanguageSupport* wanted_language(std::string_view name, bool under_manifest) const {
    const auto languages = options_.language != nullptr ? std::span(options_.language, 1) : options_.languages;
    const LanguageSupport* const support = language_for_path(languages, name);
    if (support == nullptr || !lack(*support, need_).empty()) return nullptr;
    const bool is_unasked = under_manifest && options_.paths.empty() && options_.language == nullptr;
    return is_unasked && has_shared_extension(*support, name) ? nullptr : support;
  }

  const Options& options_;
  Need need_;
  Report& report_;
  settings_detail::Finder finder_;
  std::optional<SettingsError> settings_error_;
  std::vector<Input> inputs_;
  /// Real paths, so that no file is worked on twice.
  std::unordered_set<std::string> seen_;
};

}  // namespace

std::vector<Input> find_inputs(const Options& options, Need need, Report& report) {
  InputList inputs(options, need, report);
  if (options.paths.empty()) inputs.add_project();
  for (const std::string& given : options.paths) {
    for (const std::string& path : options.selection ? expand_wildcards(given) : std::vector{given})
      inputs.add_path(path);
  }
  return inputs.take();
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

void add_settings_error(Report& report, const SettingsError& error) {
  const std::string path = path_from_here(error.path).value_or(error.path);
  add_wrong_call(report, fmt::format("{}:{}", path, error.line), error.message);
}

std::optional<std::string> path_from_here(const std::string& path) {
  static const std::string here = join_path(real_path("."), "");
  const std::string real = real_path(path);
  if (!join_path(real, "").starts_with(here)) return std::nullopt;
  return real.substr(std::min(here.size(), real.size()));
}

Input plain_input(const Options& options, const std::string& path) {
  if (path != "-") return {path};
  return {.path = options.stdin_filename.empty() ? "<stdin>" : options.stdin_filename, .is_stdin = true};
}

}  // namespace holly::cli
