#include "source.h"

#include <holly/lexer/decode.h>

#include "messages.h"

namespace holly::cli {
namespace {

Diagnostic unreadable(const Error& error) { return {.code = "io", .message = error.message}; }

Diagnostic too_large() {
  return {.code = "limit",
          .message = "the file is larger than the limit of " + std::to_string(max_text_size >> 20U) + " MiB"};
}

}  // namespace

Result<InputFile> open_input(const Input& input) {
  return input.is_stdin ? InputFile::standard_input() : InputFile::open(input.path);
}

Result<std::string, Diagnostic> read_bytes(const Input& input) {
  Result<InputFile> file = open_input(input);
  if (!file) return unreadable(file.error());
  if (file->size() > max_text_size) return too_large();
  Result<std::string> bytes = file->read_up_to(max_text_size + 1);
  if (!bytes) return unreadable(bytes.error());
  if (bytes->size() > max_text_size) return too_large();
  return *std::move(bytes);
}

Result<Source, Diagnostic> read_source(const Input& input) {
  Result<std::string, Diagnostic> bytes = read_bytes(input);
  if (!bytes) return bytes.error();
  DecodedText decoded = decode(*std::move(bytes));
  if (decoded.text.size() > max_text_size) return too_large();
  return Source{&input, std::move(decoded.text), decoded.encoding};
}

std::optional<Source> read_source(const Input& input, Report& report) {
  Result<Source, Diagnostic> source = read_source(input);
  if (source) return *std::move(source);
  add_failure(report, input.path, source.error().message);
  return std::nullopt;
}

}  // namespace holly::cli
