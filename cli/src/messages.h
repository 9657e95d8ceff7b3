#pragma once

// How problems are worded and laid out.

#include <holly/cst/diagnostic.h>
#include <holly/cst/line_index.h>
#include <holly/registry/registry.h>

#include <span>
#include <string>
#include <string_view>

#include "report.h"

namespace holly::cli {

/// A place as it is shown. `line` and `column` count from 1.
struct ShownPlace {
  std::uint32_t line;
  std::uint32_t column;
  TextRange line_range;
};

ShownPlace place_of(std::uint32_t offset, std::string_view text, const LineIndex& lines);

/// `subject: error: message`, with status 1. The subject is a path or the program's name.
void add_failure(Report& report, std::string_view subject, std::string_view message, std::string_view hint = {});
/// The same with status 2.
void add_wrong_call(Report& report, std::string_view subject, std::string_view message, std::string_view hint = {});
void add_warning(Report& report, std::string_view subject, std::string_view message);

/// Adds the diagnostics of one file, which must be in order, each with its source line. An error gives status 1.
void add_diagnostics(Report& report, std::string_view path, std::string_view text,
                     std::span<const Diagnostic> diagnostics);
/// The same as lines of JSON on standard output.
void add_json_diagnostics(Report& report, std::string_view path, std::string_view text,
                          std::span<const Diagnostic> diagnostics);

/// `a, b or c`
std::string alternatives(std::span<const std::string_view> words);
std::string language_names(std::span<const LanguageSupport> languages);

}  // namespace holly::cli
