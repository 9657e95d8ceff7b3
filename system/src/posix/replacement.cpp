#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <linux/limits.h>
#include <sys/xattr.h>
#endif

#include <cstdio>
#include <cstring>

#include "calls.h"

namespace holly::system_detail {
namespace {

constexpr mode_t owner_only = S_IRUSR | S_IWUSR;

/// Carries over access control lists, security labels and the like, as far as this user may set them.
void copy_attributes([[maybe_unused]] const std::string& from, [[maybe_unused]] int to) {
#ifdef __linux__
  // The new file may have inherited a list from its directory that the old one does not have.
  retry(fremovexattr, to, "system.posix_acl_access");
  if (retry(listxattr, from.c_str(), nullptr, std::size_t{0}) <= 0) return;
  std::string names(XATTR_LIST_MAX, '\0');
  std::string value(XATTR_SIZE_MAX, '\0');
  const ssize_t names_size = retry(listxattr, from.c_str(), names.data(), names.size());
  for (const char* name = names.c_str(); name - names.c_str() < names_size; name += std::strlen(name) + 1) {
    const ssize_t size = retry(getxattr, from.c_str(), name, value.data(), value.size());
    if (size >= 0) retry(fsetxattr, to, name, value.data(), static_cast<std::size_t>(size), 0);
  }
#endif
}

// A file system without owners or modes refuses to set them, but gives every file the same.

bool copy_owner(const struct stat& from, int to) {
  struct stat own{};
  if (retry(fstat, to, &own) != 0) return false;
  return (own.st_uid == from.st_uid && own.st_gid == from.st_gid) || retry(fchown, to, from.st_uid, from.st_gid) == 0;
}

bool copy_mode(const struct stat& from, int to) {
  struct stat own{};
  if (retry(fstat, to, &own) != 0) return false;
  return own.st_mode == from.st_mode || retry(fchmod, to, from.st_mode & ALLPERMS) == 0;
}

/// Sends a file on its way to the disk, so that several can be waited for at the cost of one.
void start_sync([[maybe_unused]] int file) {
#ifdef SYNC_FILE_RANGE_WRITE
  retry(sync_file_range, file, off_t{0}, off_t{0}, unsigned{SYNC_FILE_RANGE_WRITE});
#endif
}

/// Waits for the disk. A file system that cannot do that has not failed to write.
bool sync_file(int file) { return retry(fsync, file) == 0 || errno == EINVAL || errno == ENOTSUP || errno == ENOSYS; }

}  // namespace

/// Where it can, makes a file without a name, of which a killed process leaves nothing.
bool Replacement::create() {
#ifdef O_TMPFILE
  static const bool can_name_later = access("/proc/self/fd", X_OK) == 0;
  if (can_name_later) {
    const std::string directory(directory_of(target_));
    file_ = Handle(retry(open, directory.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, owner_only));
  }
#endif
  while (!file_) {
    std::string name = fresh_name();
    file_ = Handle(retry(open, name.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, owner_only));
    if (file_) temporary_ = std::move(name);
    if (!file_ && errno != EEXIST) return false;
  }
  return true;
}

Result<Replacement> Replacement::prepare(const std::string& path, std::string_view bytes) {
  Replacement replacement(resolve(path).value_or(path));
  const std::string& target = replacement.target_;
  struct stat status{};
  if (retry(stat, target.c_str(), &status) != 0) return last_error(cannot_write);
  if (!S_ISREG(status.st_mode)) return not_regular(cannot_write);
  // Renaming asks only the directory's permission, and would go over a read-only file.
  if (retry(access, target.c_str(), W_OK) != 0) return last_error(cannot_write);
  if (!replacement.create()) return last_error(cannot_create);

  const int file = descriptor(replacement.file_);
  if (!write_all(file, bytes)) return last_error(cannot_write);
  // A change of owner clears the set-ID bits, so the mode comes after it.
  if (!copy_owner(status, file)) return last_error("cannot replace the file and keep its owner");
  copy_attributes(target, file);
  if (!copy_mode(status, file)) return last_error("cannot replace the file and keep its mode");
  start_sync(file);
  return replacement;
}

std::optional<Error> Replacement::sync() {
  return sync_file(descriptor(file_)) ? std::nullopt : std::optional(last_error(cannot_write));
}

std::optional<Error> Replacement::close() {
  while (temporary_.empty()) {
    const std::string unnamed = "/proc/self/fd/" + std::to_string(descriptor(file_));
    std::string name = fresh_name();
    if (retry(linkat, AT_FDCWD, unnamed.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0) {
      temporary_ = std::move(name);
    } else if (errno != EEXIST) {
      return last_error(cannot_write);
    }
  }
  file_ = Handle();
  return std::nullopt;
}

std::optional<Error> Replacement::commit() {
  if (auto error = close()) return error;
  if (retry(::rename, temporary_.c_str(), target_.c_str()) != 0) return last_error(cannot_write);
  temporary_.clear();
  return std::nullopt;
}

void sync_directory(const std::string& path) {
  const Handle directory(retry(open, path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (directory) sync_file(descriptor(directory));
}

}  // namespace holly::system_detail
