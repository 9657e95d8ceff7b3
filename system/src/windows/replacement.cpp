#include <vector>

#include "calls.h"

namespace holly::system_detail {
namespace {

/// The access control list of a file, as a security descriptor. Empty on a file system that has none.
std::vector<std::byte> permissions_of(const std::wstring& path) {
  DWORD size = 0;
  GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
  std::vector<std::byte> permissions(size);
  if (!GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, permissions.data(), size, &size)) return {};
  return permissions;
}

/// Waits for the disk. A file system that cannot do that has not failed to write.
bool sync_file(HANDLE file) {
  return FlushFileBuffers(file) || GetLastError() == ERROR_INVALID_FUNCTION || GetLastError() == ERROR_NOT_SUPPORTED;
}

/// Virus scanners and indexers open each new file for a moment, and it cannot be moved or replaced meanwhile.
bool move_when_free(const std::wstring& from, const std::wstring& to) {
  constexpr DWORD longest_wait_ms = 512;
  for (DWORD wait_ms = 1;; wait_ms *= 2) {
    if (MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH)) return true;
    const bool is_in_use = GetLastError() == ERROR_SHARING_VIOLATION || GetLastError() == ERROR_ACCESS_DENIED;
    if (!is_in_use || wait_ms > longest_wait_ms) return false;
    Sleep(wait_ms);
  }
}

}  // namespace

/// `ReplaceFileW` would carry over the permissions by itself, but leaves a moment in which there is no file.
bool Replacement::create() {
  constexpr DWORD kept_attributes =
      FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM | FILE_ATTRIBUTE_ENCRYPTED | FILE_ATTRIBUTE_NOT_CONTENT_INDEXED;
  const std::wstring target = native_path(target_);
  const DWORD attributes = GetFileAttributesW(target.c_str()) & kept_attributes;
  std::vector<std::byte> permissions = permissions_of(target);
  SECURITY_ATTRIBUTES security{sizeof security, permissions.empty() ? nullptr : permissions.data(), FALSE};
  while (!file_) {
    std::string name = fresh_name();
    file_ = own(CreateFileW(native_path(name).c_str(), GENERIC_WRITE, 0, &security, CREATE_NEW, attributes, nullptr));
    if (file_) temporary_ = std::move(name);
    if (!file_ && GetLastError() != ERROR_FILE_EXISTS) return false;
  }
  return true;
}

Result<Replacement> Replacement::prepare(const std::string& path, std::string_view bytes) {
  Replacement replacement(resolve(path).value_or(path));
  const std::wstring target = native_path(replacement.target_);
  const DWORD attributes = GetFileAttributesW(target.c_str());
  if (attributes == INVALID_FILE_ATTRIBUTES) return last_error(cannot_write);
  if (type_of(replacement.target_) != FileType::Regular) return not_regular(cannot_write);
  if ((attributes & FILE_ATTRIBUTE_READONLY) != 0) return failure(cannot_write, describe(ERROR_ACCESS_DENIED));
  // The directory's permission may be enough to move a file over one that this user cannot write.
  if (!own(CreateFileW(target.c_str(), GENERIC_WRITE, share_all, nullptr, OPEN_EXISTING, 0, nullptr))) {
    return last_error(cannot_write);
  }
  if (!replacement.create()) return last_error(cannot_create);
  if (!write_all(native(replacement.file_), bytes)) return last_error(cannot_write);
  return replacement;
}

std::optional<Error> Replacement::sync() {
  return sync_file(native(file_)) ? std::nullopt : std::optional(last_error(cannot_write));
}

std::optional<Error> Replacement::close() {
  file_ = Handle();
  return std::nullopt;
}

std::optional<Error> Replacement::commit() {
  file_ = Handle();
  if (!move_when_free(native_path(temporary_), native_path(target_))) return last_error(cannot_write);
  temporary_.clear();
  return std::nullopt;
}

// `commit` has written its move through already.
void sync_directory(const std::string& /*path*/) {}

}  // namespace holly::system_detail
