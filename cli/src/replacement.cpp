#include "replacement.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <linux/limits.h>
#include <sys/xattr.h>
#endif

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "source.h"

namespace holly::cli {
namespace {

constexpr mode_t owner_only = S_IRUSR | S_IWUSR;
constexpr std::string_view cannot_write = "cannot write the file";

/// Carries over access control lists, security labels and the like, as far as this user may set them.
void copy_attributes([[maybe_unused]] const std::string& from, [[maybe_unused]] int to) {
#ifdef __linux__
  // The new file may have inherited a list from its directory that the old one does not have.
  fremovexattr(to, "system.posix_acl_access");
  if (listxattr(from.c_str(), nullptr, 0) <= 0) return;
  std::string names(XATTR_LIST_MAX, '\0');
  std::string value(XATTR_SIZE_MAX, '\0');
  const ssize_t names_size = listxattr(from.c_str(), names.data(), names.size());
  for (const char* name = names.c_str(); name - names.c_str() < names_size; name += std::strlen(name) + 1) {
    const ssize_t size = getxattr(from.c_str(), name, value.data(), value.size());
    if (size >= 0) fsetxattr(to, name, value.data(), static_cast<std::size_t>(size), 0);
  }
#endif
}

bool copy_owner(const struct stat& from, int to) {
  struct stat own{};
  if (fstat(to, &own) != 0) return false;
  return (own.st_uid == from.st_uid && own.st_gid == from.st_gid) || fchown(to, from.st_uid, from.st_gid) == 0;
}

}  // namespace

Replacement::Replacement(Replacement&& other) noexcept
    : target_(std::move(other.target_)),
      file_(std::move(other.file_)),
      temporary_(std::exchange(other.temporary_, {})) {}

Replacement::~Replacement() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

/// Offers `claim` one name after another, as long as it fails because a file has the name.
template <class Claim>
bool Replacement::take_temporary_name(Claim claim) {
  static std::atomic<unsigned> serial{0};
  while (true) {
    std::string name = fmt::format("{}.holly-{}-{}.tmp", directory(), getpid(), serial++);
    if (claim(name.c_str())) {
      temporary_ = std::move(name);
      return true;
    }
    if (errno != EEXIST) return false;
  }
}

/// Where it can, makes a file without a name, of which a killed process leaves nothing.
bool Replacement::create() {
#ifdef O_TMPFILE
  static const bool can_name_later = access("/proc/self/fd", X_OK) == 0;
  if (can_name_later) file_ = Descriptor(open(directory().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, owner_only));
  if (file_) return true;
#endif
  return take_temporary_name([this](const char* name) {
    file_ = Descriptor(open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, owner_only));
    return static_cast<bool>(file_);
  });
}

Result<Replacement> Replacement::prepare(const std::string& path, std::string_view bytes) {
  Replacement replacement(real_path(path));
  const std::string& target = replacement.target_;
  struct stat status{};
  if (stat(target.c_str(), &status) != 0) return system_error(cannot_write);
  if (!S_ISREG(status.st_mode)) return Error{fmt::format("{}: it is not a regular file", cannot_write)};
  // Renaming asks only the directory's permission, and would go over a read-only file.
  if (access(target.c_str(), W_OK) != 0) return system_error(cannot_write);
  if (!replacement.create()) return system_error("cannot write in the file's directory");

  const int file = replacement.file_.get();
  if (!write_all(file, bytes)) return system_error(cannot_write);
  // A change of owner clears the set-ID bits, so the mode comes after it.
  if (!copy_owner(status, file)) return system_error("cannot replace the file and keep its owner");
  copy_attributes(target, file);
  if (fchmod(file, status.st_mode & ALLPERMS) != 0) return system_error("cannot replace the file and keep its mode");
  // Some file systems report a full disk only now, and a power cut must not find the name on an empty file.
  if (fsync(file) != 0) return system_error(cannot_write);
  return replacement;
}

std::optional<Error> Replacement::close() {
  const auto link_to = [this](const char* name) {
    const std::string unnamed = fmt::format("/proc/self/fd/{}", file_.get());
    return linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
  };
  if (temporary_.empty() && !take_temporary_name(link_to)) return system_error(cannot_write);
  file_ = Descriptor();
  return std::nullopt;
}

std::optional<Error> Replacement::check_unchanged(std::string_view original) const {
  // Time stamps are too coarse to tell, so the bytes are compared.
  const Result<std::string, Diagnostic> current = read_bytes({target_});
  if (!current) return Error{current.error().message};
  if (*current != original) return Error{"the file changed on disk since it was read, so it was not overwritten"};
  return std::nullopt;
}

std::optional<Error> Replacement::commit() {
  if (auto error = close()) return error;
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) return system_error(cannot_write);
  temporary_.clear();
  return std::nullopt;
}

std::optional<Error> replace_file(const std::string& path, std::string_view original, std::string_view bytes) {
  Result<Replacement> replacement = Replacement::prepare(path, bytes);
  if (!replacement) return replacement.error();
  if (auto error = replacement->check_unchanged(original)) return error;
  return replacement->commit();
}

}  // namespace holly::cli
