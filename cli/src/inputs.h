#pragma once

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
};

/// What a command needs of a language. Files in a directory that lack it are passed over.
enum class Need : std::uint8_t { Parser, Style, Lift };

/// The files that `options.paths` stand for, in order and each once; with no path, those of the enclosing project.
std::vector<Input> find_inputs(const Options& options, Need need, Report& report);

/// The file of a command that takes exactly one.
std::optional<Input> find_one_input(const Options& options, Need need, Report& report);

/// The file at `path`, or standard input for `-`, with no language.
Input plain_input(const Options& options, const std::string& path);

}  // namespace holly::cli
