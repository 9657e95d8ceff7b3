#include "source.h"

#include <fcntl.h>
#include <holly/lexer/decode.h>
#include <sys/stat.h>
#include <unistd.h>

#include "messages.h"

namespace holly::cli {
namespace {

Diagnostic unreadable(const Error& error) { return {.code = "io", .message = error.message}; }

Diagnostic too_large() {
  return {.code = "limit",
          .message = "the file is larger than the limit of " + std::to_string(max_text_size >> 20U) + " MiB"};
}

Result<std::string, Diagnostic> read_to_end(int descriptor, std::size_t expected_size) {
  // The spare byte lets a file of the expected size be seen to end without growing the buffer.
  std::string bytes(expected_size + 1, '\0');
  std::size_t size = 0;
  while (size <= max_text_size) {
    if (size == bytes.size()) bytes.resize(std::min(2 * size, max_text_size + 1));
    const std::optional<std::size_t> count = read_some(descriptor, bytes.data() + size, bytes.size() - size);
    if (!count) return unreadable(system_error("cannot read the file"));
    if (*count == 0) {
      bytes.resize(size);
      return bytes;
    }
    size += *count;
  }
  return too_large();
}

struct OpenFile {
  Descriptor descriptor;
  struct stat status;
};

Result<OpenFile> open_file(const Input& input) {
  // Without O_NONBLOCK, opening a named pipe would wait for a writer that may never come.
  OpenFile file{Descriptor(input.is_stdin ? dup(STDIN_FILENO)
                                          : open(input.path.c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC))};
  if (!file.descriptor || fstat(file.descriptor.get(), &file.status) != 0) return system_error("cannot read the file");
  if (!input.is_stdin && !S_ISREG(file.status.st_mode) && !S_ISFIFO(file.status.st_mode)) {
    return Error{"cannot read the file: it is not a regular file"};
  }
  return file;
}

}  // namespace

Result<Descriptor> open_input(const Input& input) {
  Result<OpenFile> file = open_file(input);
  if (!file) return file.error();
  return std::move(file->descriptor);
}

Result<std::string, Diagnostic> read_bytes(const Input& input) {
  constexpr std::size_t first_guess = std::size_t{16} << 10U;
  const Result<OpenFile> file = open_file(input);
  if (!file) return unreadable(file.error());
  const bool is_regular = S_ISREG(file->status.st_mode);
  const std::size_t size = is_regular ? static_cast<std::size_t>(file->status.st_size) : first_guess;
  if (size > max_text_size) return too_large();
  Result<std::string, Diagnostic> bytes = read_to_end(file->descriptor.get(), size);
  if (bytes && bytes->empty() && !is_regular && !input.is_stdin) {
    return unreadable({"cannot read the file: it is a pipe that nothing writes to"});
  }
  return bytes;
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
