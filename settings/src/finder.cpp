#include <holly/lexer/decode.h>
#include <holly/settings/detail/finder.h>
#include <holly/system/detail/files.h>

#include <algorithm>
#include <array>

#include "git.h"

namespace holly::settings_detail {

using namespace system_detail;

namespace {

using FoundSettings = Result<std::shared_ptr<const Settings>, SettingsError>;

std::string real_directory(const std::string& path) { return join_path(real_path(path), ""); }

/// Empty for the top of a file system, or of a network share.
std::string_view parent_of(std::string_view directory) {
  const bool is_share = directory.starts_with("//") && std::ranges::count(directory, '/') <= 4;
  return is_share ? "" : directory_of(directory);
}

bool has_file(std::string_view directory, std::string_view name) {
  return type_of(join_path(directory, name)) == FileType::Regular;
}

bool is_manifest(std::span<const LanguageSupport> languages, std::string_view name) {
  return std::ranges::find(languages, name, &LanguageSupport::manifest) != languages.end();
}

bool is_skipped_directory(std::string_view name) {
  constexpr std::array<std::string_view, 4> build_output{"target", "elm-stuff", "node_modules", "dist-newstyle"};
  return name.starts_with('.') || std::ranges::find(build_output, name) != build_output.end();
}

FoundSettings load_settings(const std::string& path, std::span<const LanguageSupport> languages) {
  constexpr std::size_t size_limit = std::size_t{1} << 20U;
  Result<std::string> bytes = read_file(path, size_limit);
  if (!bytes) return SettingsError{.path = path, .message = bytes.error().message};
  Result<Settings, SettingsError> settings = read_settings(decode(*std::move(bytes)).text, path, languages);
  if (!settings) return settings.error();
  return std::make_shared<const Settings>(*std::move(settings));
}

}  // namespace

/// What is known of one directory. Most of it follows from its parent, and is worked out when first asked for.
struct Finder::Folder {
  std::string path;
  Folder* parent = nullptr;
  /// This folder or the nearest above it that has a `holly.toml`.
  Folder* project = nullptr;
  /// Only a `project` has them.
  std::optional<FoundSettings> settings{};

  bool knows_ignore_files = false;
  bool is_in_repository = false;
  std::shared_ptr<const IgnoreFiles> ignore_files{};

  void learn_ignore_files() {
    std::vector<Folder*> unknown;
    for (Folder* folder = this; folder != nullptr && !folder->knows_ignore_files; folder = folder->parent) {
      unknown.push_back(folder);
    }
    for (; !unknown.empty(); unknown.pop_back()) unknown.back()->learn_from_parent();
  }

  void learn_from_parent() {
    if (is_repository(path)) {
      is_in_repository = true;
      ignore_files = repository_ignore_files(path);
    } else if (parent != nullptr) {
      is_in_repository = parent->is_in_repository;
      ignore_files = parent->ignore_files;
    }
    ignore_files = with_gitignore(path, ignore_files);
    knows_ignore_files = true;
  }
};

class Finder::Walk {
 public:
  Walk(Finder& finder, const LanguageOfName& language_of) : finder_(finder), language_of_(language_of) {}

  Result<FoundFiles, SettingsError> from(const std::string& directory) && {
    Folder& folder = finder_.folder_at(real_directory(directory));
    top_ = finder_.top_for(folder);
    visit(directory, folder, false);
    if (error_) return *std::move(error_);
    return std::move(found_);
  }

 private:
  /// The recursion ends where paths pass the system's limit on their length.
  void visit(const std::string& directory, Folder& folder, bool under_manifest) {
    if (!holds(finder_.settings_in(folder))) return;
    const Result<std::vector<DirectoryEntry>> entries = list_directory(directory);
    if (!entries) return found_.obstacles.push_back({directory, entries.error().message, true});
    const auto marks_project = [this](const DirectoryEntry& entry) {
      return is_manifest(finder_.languages_, entry.name);
    };
    under_manifest = under_manifest || std::ranges::any_of(*entries, marks_project);

    for (const DirectoryEntry& entry : *entries) {
      if (entry.type == FileType::Directory) {
        const auto skips = finder_.selection_.skips_directory;
        if ((skips != nullptr ? skips : is_skipped_directory)(entry.name) ||
            finder_.leaves_out(folder, entry.name, true, top_))
          continue;
        visit(join_path(directory, entry.name), finder_.folder_at(folder.path + entry.name + "/"), under_manifest);
      } else if (const LanguageSupport* const support = language_of_(entry.name, under_manifest)) {
        if (finder_.leaves_out(folder, entry.name, false, top_)) continue;
        add({join_path(directory, entry.name), folder.path + entry.name, support, *finder_.settings_in(folder)},
            entry.type);
      }
    }
  }

  void add(FoundFile file, FileType type) {
    if (type == FileType::Link) {
      type = type_of(file.path);
      if (type == FileType::Missing) return found_.obstacles.push_back({file.path, "skipped, as it links to nothing"});
      if (type == FileType::Directory || (type == FileType::Regular && !follow_link(file))) return;
    }
    if (type == FileType::Other) return found_.obstacles.push_back({file.path, "skipped, as it is not a regular file"});
    found_.files.push_back(std::move(file));
  }

  /// A file has the same settings however it is reached. False where they leave it out.
  bool follow_link(FoundFile& file) {
    const FoundSettings settings = finder_.settings_for(file.path);
    const Result<bool, SettingsError> is_excluded = finder_.is_excluded(file.path);
    if (!holds(settings) || !holds(is_excluded)) return false;
    file.real_path = real_path(file.path);
    file.settings = *settings;
    file.is_link = true;
    return !*is_excluded;
  }

  template <class Value>
  bool holds(const Result<Value, SettingsError>& result) {
    if (!result && !error_) error_ = result.error();
    return !error_;
  }

  Finder& finder_;
  const LanguageOfName& language_of_;
  std::string_view top_;
  FoundFiles found_;
  std::optional<SettingsError> error_;
};

Finder::Finder(std::span<const LanguageSupport> languages, Selection selection)
    : languages_(languages), selection_(std::move(selection)) {}

Finder::~Finder() = default;

Finder::Folder& Finder::folder_at(const std::string& real_directory) {
  std::vector<std::string_view> unknown;
  std::string_view path = real_directory;
  for (; !path.empty() && !folders_.contains(path); path = parent_of(path)) unknown.push_back(path);
  // The path is empty only where the working directory has been deleted.
  if (real_directory.empty() && !folders_.contains(path)) unknown.push_back(path);

  const auto known = folders_.find(path);
  Folder* folder = known == folders_.end() ? nullptr : known->second.get();
  for (; !unknown.empty(); unknown.pop_back()) {
    auto child = std::make_unique<Folder>(Folder{.path = std::string(unknown.back()), .parent = folder});
    if (folder != nullptr) child->project = folder->project;
    if (has_file(child->path, settings_file_name)) child->project = child.get();
    folder = folders_.emplace(unknown.back(), std::move(child)).first->second.get();
  }
  return *folder;
}

const FoundSettings& Finder::settings_in(Folder& folder) {
  static const FoundSettings defaults = std::make_shared<const Settings>();
  if (folder.project == nullptr) return defaults;
  std::optional<FoundSettings>& settings = folder.project->settings;
  if (!settings) settings = load_settings(join_path(folder.project->path, settings_file_name), languages_);
  return !*settings && selection_.passes_over_wrong_settings ? defaults : *settings;
}

/// Where the caller's patterns lead from, for what is in `folder`. Outside a repository, Git's also start there.
std::string_view Finder::top_for(Folder& folder) {
  if (folder.project != nullptr) return folder.project->path;
  if (working_directory_.empty()) working_directory_ = real_directory(".");
  return folder.path.starts_with(working_directory_) ? working_directory_ : folder.path;
}

/// Judges one entry of a folder whose settings have been read without an error.
bool Finder::leaves_out(Folder& folder, std::string_view name, bool is_directory, std::string_view top) {
  const std::string path = join_path(folder.path, name);
  const auto from = [&path](std::string_view directory) { return std::string_view(path).substr(directory.size()); };
  std::optional<bool> verdict = selection_.exclude.excludes(from(top), is_directory);
  if (!verdict && folder.project != nullptr) {
    verdict = (*settings_in(folder))->exclude.excludes(from(folder.project->path), is_directory);
  }
  if (verdict) return *verdict;

  const IgnoreMode mode = selection_.ignore_mode;
  if (mode == IgnoreMode::Never || (mode == IgnoreMode::UnderSettings && folder.project == nullptr)) return false;
  folder.learn_ignore_files();
  return is_ignored(folder.ignore_files.get(), path, is_directory, folder.is_in_repository ? "" : top);
}

FoundSettings Finder::settings_for(const std::string& path) {
  Folder& home = folder_at(std::string(directory_of(real_path(path))));
  // A link that leads out of every project takes the settings of its own place.
  return settings_in(home.project != nullptr ? home : folder_at(real_directory(std::string(directory_of(path)))));
}

Result<bool, SettingsError> Finder::is_excluded(const std::string& path) {
  const std::string real = real_path(path);
  Folder* folder = &folder_at(std::string(directory_of(real)));
  if (const FoundSettings& settings = settings_in(*folder); !settings) return settings.error();
  const std::string_view top = top_for(*folder);
  if (leaves_out(*folder, std::string_view(real).substr(folder->path.size()), false, top)) return true;
  for (; folder->path.size() > top.size() && folder->parent != nullptr; folder = folder->parent) {
    std::string_view name = std::string_view(folder->path).substr(folder->parent->path.size());
    name.remove_suffix(1);
    if (leaves_out(*folder->parent, name, true, top)) return true;
  }
  return false;
}

Result<FoundFiles, SettingsError> Finder::walk(const std::string& directory, const LanguageOfName& language_of) {
  return Walk(*this, language_of).from(directory);
}

std::optional<std::string> Finder::find_project() const {
  const std::string here = real_directory(".");
  std::string way_up;
  for (std::string_view directory = here; !directory.empty(); directory = parent_of(directory), way_up += "../") {
    const auto has_manifest = [directory](const LanguageSupport& support) {
      return !support.manifest.empty() && has_file(directory, support.manifest);
    };
    if (has_file(directory, settings_file_name) || std::ranges::any_of(languages_, has_manifest)) return way_up;
  }
  return std::nullopt;
}

}  // namespace holly::settings_detail
