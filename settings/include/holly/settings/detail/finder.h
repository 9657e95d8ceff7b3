#pragma once

// Which settings apply to a file, and which files a directory stands for.

#include <holly/settings/detail/settings.h>

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace holly::settings_detail {

/// Where Git's ignore files count.
enum class IgnoreMode : std::uint8_t { UnderSettings, Always, Never };

/// What a caller leaves out, besides what the settings do.
struct Selection {
  /// It wins over `Settings::exclude`, and leads from the same directory, or without one from the working directory.
  PatternList exclude{};
  IgnoreMode ignore_mode = IgnoreMode::UnderSettings;
  /// Takes the defaults in place of a `holly.toml` that has an error, so that a walk goes on.
  bool passes_over_wrong_settings = false;
  /// Which directories a walk stays out of, by their names. Null stands for hidden ones and those of build output.
  bool (*skips_directory)(std::string_view name) = nullptr;
};

struct FoundFile {
  /// It starts as the directory that was asked for does.
  std::string path;
  std::string real_path;
  const LanguageSupport* support = nullptr;
  std::shared_ptr<const Settings> settings;
  bool is_link = false;
};

/// Something that was in the way: a directory that could not be read, or else a file that was skipped.
struct Obstacle {
  std::string path;
  std::string message;
  bool is_error = false;
};

struct FoundFiles {
  std::vector<FoundFile> files;
  std::vector<Obstacle> obstacles;
};

/// Gives the language of a file that is wanted, by its name, or null. `under_manifest` tells whether the walk has
/// passed a language's manifest on its way there.
using LanguageOfName = std::function<const LanguageSupport*(std::string_view name, bool under_manifest)>;

/// It reads each file of settings or of patterns once, when it is first needed, so a new one sees what has changed
/// since. Making one costs nothing. For one thread at a time; the settings that it gives are for any.
class Finder {
 public:
  explicit Finder(std::span<const LanguageSupport> languages, Selection selection = {});
  ~Finder();

  /// Those of the nearest `holly.toml` above a file, which need not exist, or else the defaults.
  Result<std::shared_ptr<const Settings>, SettingsError> settings_for(const std::string& path);

  /// Whether patterns leave out a file, which need not exist, or a directory on the way to it.
  Result<bool, SettingsError> is_excluded(const std::string& path);

  /// The wanted files under a directory, in sorted order. The directory itself is never left out. The empty path is
  /// the working directory.
  Result<FoundFiles, SettingsError> walk(const std::string& directory, const LanguageOfName& language_of);

  /// The nearest directory upward with a `holly.toml` or a language's manifest, as a path from the working directory.
  [[nodiscard]] std::optional<std::string> find_project() const;

 private:
  struct Folder;
  class Walk;

  Folder& folder_at(const std::string& real_directory);
  const Result<std::shared_ptr<const Settings>, SettingsError>& settings_in(Folder& folder);
  std::string_view top_for(Folder& folder);
  bool leaves_out(Folder& folder, std::string_view name, bool is_directory, std::string_view top);

  std::span<const LanguageSupport> languages_;
  Selection selection_;
  std::string working_directory_;
  /// By their real paths, each of which ends with `/`.
  std::map<std::string, std::unique_ptr<Folder>, std::less<>> folders_;
};

}  // namespace holly::settings_detail
