#pragma once

#include <holly/fmt/format.h>
#include <holly/parser/parse.h>
#include <holly/registry/registry.h>
#include <holly/settings/detail/finder.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace holly::cli {

enum class Command : std::uint8_t {
  Fmt,
  Check,
  Dump,
  Print,
  Comments,
  Rename,
  Lift,
  Search,
  Rewrite,
  Lint,
  Lsp,
  ElmFormat
};

/// `[FILE:]LINE[:COLUMN]`. Both numbers count from 1.
struct Place {
  std::string file;
  std::uint32_t line = 0;
  std::optional<std::uint32_t> column;
};

/// What the command line asks for. A command reads only its own members.
struct Options {
  std::span<const LanguageSupport> languages;
  /// The name that the program was called by.
  std::string program;
  Command command = Command::Fmt;

  std::vector<std::string> paths;
  /// From `--lang`.
  const LanguageSupport* language = nullptr;
  std::string stdin_filename;
  /// From `--define`. A file's settings may add to it.
  ParseOptions parse;
  /// From `--exclude` and `--no-ignore`. Nothing for a command that takes one file.
  std::optional<settings_detail::Selection> selection;
  /// Whether a directory without source files is an error.
  bool needs_files = false;
  /// 0 is one for each processor.
  std::uint32_t jobs = 0;

  bool json = false;
  bool deny_warnings = false;

  /// Whether the command gives its input back, changed.
  bool changes_text = false;
  bool check = false;
  bool emit_stdout = false;
  FormatOptions format;

  /// elm-format's `--output`, `--yes` and `--elm-version`. Its `--validate` is `check`.
  std::string output;
  bool assumes_yes = false;
  std::string language_version;

  /// What to rename or lift.
  std::string name;
  std::string new_name;
  std::optional<std::uint32_t> at_line;
  std::optional<Place> at;

  std::string pattern;
  std::string replacement;
  /// From `--as`.
  std::optional<patterns::Sort> sort;
  std::vector<std::string> rule_files;
  bool test_rules = false;
};

}  // namespace holly::cli
