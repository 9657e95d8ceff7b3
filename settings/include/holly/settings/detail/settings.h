#pragma once

// What one `holly.toml` says.

#include <holly/cst/result.h>
#include <holly/fmt/format.h>
#include <holly/registry/registry.h>
#include <holly/settings/detail/patterns.h>

#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace holly::settings_detail {

inline constexpr std::string_view settings_file_name = "holly.toml";

/// One language's table.
struct LanguageSettings {
  FormatOptions format;
  std::vector<std::string> defines;
  /// Whether formatting is to change more than whitespace. See `Setting::FullFormat`.
  bool full_format = false;

  /// The defines of the table, and then those of the call, which replace any of the same name.
  [[nodiscard]] ParseOptions parse_options(ParseOptions call) const;
  /// The options of the call, and those of the table where the call has none.
  [[nodiscard]] FormatOptions format_options(FormatOptions call) const;
};

struct Settings {
  /// The absolute path of the file. It is empty for the defaults, which apply where there is none.
  std::string path;
  /// From the file's directory.
  PatternList exclude;
  /// The absolute paths of rule files.
  std::vector<std::string> rules;
  /// By the language's name.
  std::map<std::string, LanguageSettings, std::less<>> tables;

  [[nodiscard]] const LanguageSettings& of(const LanguageSupport& support) const;
};

struct SettingsError {
  /// Absolute.
  std::string path;
  /// From 1.
  std::uint32_t line = 1;
  std::string message;
};

/// Reads the `text` of the file at `path`. The error is the one that comes first in it.
Result<Settings, SettingsError> read_settings(std::string_view text, const std::string& path,
                                              std::span<const LanguageSupport> languages);

}  // namespace holly::settings_detail
