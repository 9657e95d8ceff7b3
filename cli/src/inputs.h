#pragma once

#include <memory>
#include <string>
#include <vector>

#include "options.h"
#include "report.h"

namespace holly::cli {

/// A file to work on.
struct Input {
  /// For standard input, the name to show.
  std::string path;
  /// Null only for a dump, which names its own language.
  const LanguageSupport* support = nullptr;
  bool is_stdin = false;
  /// Those of the nearest `holly.toml`, or the defaults. Never null in what `find_inputs` gives.
  std::shared_ptr<const settings_detail::Settings> settings{};
  /// Whether it was found as a symbolic link in a directory.
  bool is_link = false;

  [[nodiscard]] const settings_detail::LanguageSettings& language_settings() const { return settings->of(*support); }
};

/// What a command needs of a language. Files in a directory that lack it are passed over.
enum class Need : std::uint8_t { Parser, Style, Lift };

/// The files that `options.paths` stand for, in order and each once; with no path, those of the enclosing project.
/// There are none if the settings of any are wrong.
std::vector<Input> find_inputs(const Options& options, Need need, Report& report);

/// The file of a command that takes exactly one.
std::optional<Input> find_one_input(const Options& options, Need need, Report& report);

/// `holly.toml:LINE: error: message`, with status 2.
void add_settings_error(Report& report, const settings_detail::SettingsError& error);

/// `path` from the working directory where the file is under it, and otherwise nothing.
std::optional<std::string> path_from_here(const std::string& path);

/// The file at `path`, or standard input for `-`, with no language.
Input plain_input(const Options& options, const std::string& path);

}  // namespace holly::cli
