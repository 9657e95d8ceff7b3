#include "replacement.h"

#include "source.h"

namespace holly::cli {

std::optional<Error> check_unchanged(const std::string& path, std::string_view original) {
  // Time stamps are too coarse to tell, so the bytes are compared.
  const Result<std::string, Diagnostic> current = read_bytes({path});
  if (!current) return Error{current.error().message};
  if (*current != original) return Error{"the file changed on disk since it was read, so it was not overwritten"};
  return std::nullopt;
}

std::optional<Error> replace_file(const std::string& path, std::string_view original, std::string_view bytes) {
  Result<Replacement> replacement = Replacement::prepare(path, bytes);
  if (!replacement) return replacement.error();
  if (auto error = replacement->sync()) return error;
  if (auto error = check_unchanged(replacement->target(), original)) return error;
  if (auto error = replacement->commit()) return error;
  sync_directory(std::string(directory_of(replacement->target())));
  return std::nullopt;
}

}  // namespace holly::cli
