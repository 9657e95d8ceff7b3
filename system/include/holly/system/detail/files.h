#pragma once

// Files and directories, the same on POSIX systems and on Windows. A path is UTF-8, and its separator is `/`. An
// error's message says what failed and why, but not the path.

#include <holly/cst/result.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace holly::system_detail {

/// A path as a user wrote it, with `/` for whatever else separates names on this system.
std::string with_slashes(std::string path);
std::string join_path(std::string_view directory, std::string_view name);
/// Where `path` leads if it is written in a file in `directory`. It may be absolute.
std::string path_from(std::string_view directory, std::string_view path);
/// The directory of `path`, with its last `/`. It is empty for a bare name and for the top of a file system.
std::string_view directory_of(std::string_view path);
/// The absolute path without links or dots. The part of it that does not exist is taken as it is spelt.
std::string real_path(const std::string& path);

enum class FileType : std::uint8_t { Regular, Directory, Link, Other, Missing };

struct FileStatus {
  FileType type = FileType::Missing;
  std::uint64_t size = 0;
  /// When it was last written, in the system's own unit. It is only good for comparing.
  std::uint64_t modified = 0;

  bool operator==(const FileStatus&) const = default;
};

/// Both follow links.
FileStatus status_of(const std::string& path);
inline FileType type_of(const std::string& path) { return status_of(path).type; }

struct DirectoryEntry {
  std::string name;
  FileType type;
};

/// Sorted by name, and without `.` and `..`. The empty path is the working directory.
Result<std::vector<DirectoryEntry>> list_directory(const std::string& path);

/// Owns a file descriptor, or on Windows a handle.
class Handle {
 public:
  explicit Handle(std::intptr_t number = none) : number_(number) {}
  Handle(Handle&& other) noexcept : number_(std::exchange(other.number_, none)) {}
  Handle& operator=(Handle&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Handle();

  explicit operator bool() const { return number_ != none; }
  [[nodiscard]] std::intptr_t get() const { return number_; }

 private:
  static constexpr std::intptr_t none = -1;
  std::intptr_t number_;
};

/// A file that is open for reading. Its bytes come as they are.
class InputFile {
 public:
  /// Takes a regular file or a pipe, and refuses anything else. It does not hang on a pipe that has no writer.
  static Result<InputFile> open(const std::string& path);
  static Result<InputFile> standard_input();

  /// Nothing unless it is a regular file.
  [[nodiscard]] std::optional<std::uint64_t> size() const { return size_; }
  /// Waits for some bytes, and gives their number, which is 0 at the end.
  Result<std::size_t> read(std::span<char> buffer);
  /// Reads to the end, or until it has `most` bytes.
  Result<std::string> read_up_to(std::size_t most);

 private:
  InputFile(Handle handle, std::optional<std::uint64_t> size) : handle_(std::move(handle)), size_(size) {}

  Handle handle_;
  std::optional<std::uint64_t> size_;
  bool is_named_pipe_ = false;
};

/// All of a regular file, which must have at most `limit` bytes.
Result<std::string> read_file(const std::string& path, std::size_t limit);
/// Creates a file or overwrites it in place. `Replacement` is for one whose old contents matter.
[[nodiscard]] std::optional<Error> write_file(const std::string& path, std::string_view bytes);

/// A file's new contents, written beside it and one atomic step from taking its place. Until `commit`
/// succeeds the file is untouched, and dropping this leaves nothing behind.
class Replacement {
 public:
  /// Writes `bytes` with the permissions and attributes of the file at `path`, or of the one that it links to.
  static Result<Replacement> prepare(const std::string& path, std::string_view bytes);

  Replacement(Replacement&& other) noexcept;
  Replacement& operator=(Replacement&&) = delete;
  ~Replacement();

  /// The real path of the file to replace.
  [[nodiscard]] const std::string& target() const { return target_; }
  /// Waits for the disk, and must come before the two below: some file systems report a full disk only now, and a
  /// power cut must not find the name on an empty file.
  [[nodiscard]] std::optional<Error> sync();
  /// Gives up the open file, so that any number of replacements can wait. From here on the new file has a name, and
  /// would be left behind if the process were killed.
  [[nodiscard]] std::optional<Error> close();
  /// A power cut can still bring the old file back, until `sync_directory`.
  [[nodiscard]] std::optional<Error> commit();

 private:
  explicit Replacement(std::string target) : target_(std::move(target)) {}

  /// A path beside the target that this process has not used before.
  [[nodiscard]] std::string fresh_name() const;
  /// False where the system refuses, with its last error set.
  bool create();

  std::string target_;
  Handle file_;
  /// Empty while the new file has no name, and once it has taken the target's.
  std::string temporary_;
};

/// Waits until the names in a directory are on disk, as far as its file system can tell.
void sync_directory(const std::string& path);

}  // namespace holly::system_detail
