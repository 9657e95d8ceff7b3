#pragma once

#include <holly/parser/parse.h>
#include <holly/registry/registry.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace holly::cli {

enum class Command : std::uint8_t { Fmt, Check, Dump, Print, Comments, Rename, Lift, Lsp };

/// Both count from 1, and both are included.
struct LineSpan {
  std::uint32_t first = 0;
  std::uint32_t last = 0;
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
  ParseOptions parse;
  /// 0 is one for each processor.
  std::uint32_t jobs = 0;

  bool json = false;
  bool deny_warnings = false;

  bool check = false;
  bool emit_stdout = false;

  std::optional<LineSpan> lines;
  std::optional<std::uint32_t> max_width;
  bool allow_errors = false;
  bool all_trailing_commas = false;

  /// What to rename or lift.
  std::string name;
  std::string new_name;
  std::optional<std::uint32_t> at_line;
};

}  // namespace holly::cli
