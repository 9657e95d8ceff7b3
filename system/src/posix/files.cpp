#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdlib>
#include <memory>
#include <system_error>

#include "calls.h"

namespace holly::system_detail {
namespace {

/// Whether a call that found `file` busy can be made again. The standard streams may have been left non-blocking.
bool becomes_ready(int file, short event) {
  pollfd request{file, event, 0};
  return errno == EAGAIN && retry(poll, &request, nfds_t{1}, -1) >= 0;
}

/// A named pipe reads as ended both after its last writer and before its first. Only the former is an empty file.
bool has_had_writer(int pipe) {
  pollfd request{pipe, POLLIN, 0};
  return retry(poll, &request, nfds_t{1}, 0) != 0;
}

FileType type_by_mode(mode_t mode) {
  if (S_ISREG(mode)) return FileType::Regular;
  if (S_ISDIR(mode)) return FileType::Directory;
  return S_ISLNK(mode) ? FileType::Link : FileType::Other;
}

/// Most file systems give the type with the name, which saves a system call a file.
FileType type_of_entry(const std::string& directory, const dirent& entry) {
  if (entry.d_type == DT_REG) return FileType::Regular;
  if (entry.d_type == DT_DIR) return FileType::Directory;
  struct stat status{};
  if (retry(lstat, join_path(directory, entry.d_name).c_str(), &status) != 0) return FileType::Missing;
  return type_by_mode(status.st_mode);
}

std::optional<std::uint64_t> regular_size(const struct stat& status) {
  if (!S_ISREG(status.st_mode)) return std::nullopt;
  return static_cast<std::uint64_t>(status.st_size);
}

}  // namespace

Error last_error(std::string_view action) { return failure(action, std::generic_category().message(errno)); }

std::string with_slashes(std::string path) { return path; }

bool is_absolute(std::string_view path) { return path.starts_with('/'); }

std::optional<std::string> resolve(const std::string& path) {
  std::array<char, PATH_MAX> resolved{};
  while (realpath(path.c_str(), resolved.data()) == nullptr) {
    if (errno != EINTR) return std::nullopt;
  }
  return resolved.data();
}

FileStatus status_of(const std::string& path) {
  struct stat status{};
  if (retry(stat, path.c_str(), &status) != 0) return {};
#ifdef __APPLE__
  const timespec written = status.st_mtimespec;
#else
  const timespec written = status.st_mtim;
#endif
  const std::uint64_t nanoseconds =
      static_cast<std::uint64_t>(written.tv_sec) * 1'000'000'000 + static_cast<std::uint64_t>(written.tv_nsec);
  return {type_by_mode(status.st_mode), regular_size(status).value_or(0), nanoseconds};
}

Result<std::vector<DirectoryEntry>> read_directory(const std::string& path) {
  const auto close = [](DIR* stream) { closedir(stream); };
  std::unique_ptr<DIR, decltype(close)> stream;
  while (!stream) {
    stream.reset(opendir(path.c_str()));
    if (!stream && errno != EINTR) return last_error(cannot_list);
  }
  std::vector<DirectoryEntry> entries;
  while (true) {
    errno = 0;
    if (const dirent* const entry = readdir(stream.get())) {
      entries.push_back({entry->d_name, type_of_entry(path, *entry)});
    } else if (errno == 0) {
      return entries;
    } else if (errno != EINTR) {
      return last_error(cannot_list);
    }
  }
}

// The descriptor is gone even where `close` is interrupted, so this one call is not repeated.
Handle::~Handle() {
  if (*this) close(descriptor(*this));
}

Result<InputFile> InputFile::open(const std::string& path) {
  // Without O_NONBLOCK, opening a named pipe would wait for a writer that may never come.
  Handle file(retry(::open, path.c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
  struct stat status{};
  if (!file || retry(fstat, descriptor(file), &status) != 0) return last_error(cannot_read);
  if (S_ISREG(status.st_mode)) return InputFile(std::move(file), regular_size(status));
  if (!S_ISFIFO(status.st_mode)) return not_regular(cannot_read);

  // The writer is often started at the same moment as the reader.
  constexpr int patience_ms = 1000;
  pollfd request{descriptor(file), POLLIN, 0};
  retry(poll, &request, nfds_t{1}, patience_ms);
  InputFile pipe(std::move(file), std::nullopt);
  pipe.is_named_pipe_ = true;
  return pipe;
}

Result<InputFile> InputFile::standard_input() {
  Handle file(retry(dup, STDIN_FILENO));
  struct stat status{};
  if (!file || retry(fstat, descriptor(file), &status) != 0) return last_error(cannot_read);
  return InputFile(std::move(file), regular_size(status));
}

Result<std::size_t> InputFile::read(std::span<char> buffer) {
  const int file = descriptor(handle_);
  while (true) {
    const ssize_t count = retry(::read, file, buffer.data(), buffer.size());
    if (count == 0 && is_named_pipe_ && !has_had_writer(file)) {
      return failure(cannot_read, "it is a pipe that nothing writes to");
    }
    if (count >= 0) return static_cast<std::size_t>(count);
    if (!becomes_ready(file, POLLIN)) return last_error(cannot_read);
  }
}

bool write_all(int file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = retry(write, file, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (!becomes_ready(file, POLLOUT)) {
      return false;
    }
  }
  return true;
}

std::optional<Error> write_file(const std::string& path, std::string_view bytes) {
  const Handle file(retry(open, path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_NOCTTY | O_CLOEXEC, DEFFILEMODE));
  if (!file || !write_all(descriptor(file), bytes)) return last_error(cannot_write);
  return std::nullopt;
}

void remove_file(const std::string& path) { retry(unlink, path.c_str()); }

}  // namespace holly::system_detail
