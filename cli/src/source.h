#pragma once

#include <holly/cst/encoding.h>

#include "inputs.h"
#include "system.h"

namespace holly::cli {

/// A file as it was read.
struct Source {
  const Input* input;
  std::string text;
  Encoding encoding;

  [[nodiscard]] const std::string& path() const { return input->path; }
  [[nodiscard]] Parse parse(const Options& options) const {
    return holly::parse(*input->support->language, text, input->language_settings().parse_options(options.parse));
  }
};

/// Opens a regular file or a pipe, and refuses anything else.
Result<InputFile> open_input(const Input& input);

/// All the bytes of a file, up to the limit on their number. The error's code is "limit" or "io".
Result<std::string, Diagnostic> read_bytes(const Input& input);

/// Reads and decodes a file. `input` must outlive the result.
Result<Source, Diagnostic> read_source(const Input& input);
/// The same, with a failure added to `report`.
std::optional<Source> read_source(const Input& input, Report& report);

}  // namespace holly::cli
