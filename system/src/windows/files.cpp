#include <algorithm>

#include "calls.h"

namespace holly::system_detail {
namespace {

/// The size of one read or write is 32 bits, and a pipe or a network share may refuse a large one.
constexpr std::size_t most_at_once = std::size_t{1} << 20U;

/// A file or directory, or what it links to, open only to be asked about.
Handle open_to_ask(const std::string& path) {
  return own(CreateFileW(native_path(path).c_str(), 0, share_all, nullptr, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS,
                         nullptr));
}

FileType type_by_attributes(DWORD attributes) {
  return (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileType::Directory : FileType::Regular;
}

/// Junctions count as links. Other reparse points, such as the files of a cloud drive, are what they seem.
FileType type_of_entry(const WIN32_FIND_DATAW& entry) {
  const bool is_reparse_point = (entry.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0;
  if (is_reparse_point && IsReparseTagNameSurrogate(entry.dwReserved0)) return FileType::Link;
  return type_by_attributes(entry.dwFileAttributes);
}

std::optional<std::uint64_t> regular_size(const Handle& file) {
  LARGE_INTEGER size{};
  if (GetFileType(native(file)) != FILE_TYPE_DISK || !GetFileSizeEx(native(file), &size)) return std::nullopt;
  return static_cast<std::uint64_t>(size.QuadPart);
}

}  // namespace

bool is_absolute(std::string_view path) { return path.starts_with('/') || path.find(':') == 1; }

std::optional<std::string> resolve(const std::string& path) {
  const Handle file = open_to_ask(path);
  if (!file) return std::nullopt;
  std::wstring real = filled_by([&](wchar_t* buffer, DWORD size) {
    return GetFinalPathNameByHandleW(native(file), buffer, size, FILE_NAME_NORMALIZED);
  });
  // Some virtual drives cannot answer.
  if (real.empty()) real = native_path(path);
  const std::string text = with_slashes(to_utf8(real));
  constexpr std::string_view share_prefix = "//?/UNC/";
  constexpr std::string_view drive_prefix = "//?/";
  if (text.starts_with(share_prefix)) return "//" + text.substr(share_prefix.size());
  return text.starts_with(drive_prefix) ? text.substr(drive_prefix.size()) : text;
}

FileStatus status_of(const std::string& path) {
  const Handle file = open_to_ask(path);
  if (!file) return {};
  BY_HANDLE_FILE_INFORMATION about{};
  if (GetFileType(native(file)) != FILE_TYPE_DISK || !GetFileInformationByHandle(native(file), &about)) {
    return {FileType::Other};
  }
  const auto join = [](std::uint64_t high, std::uint64_t low) { return high << 32U | low; };
  return {type_by_attributes(about.dwFileAttributes), join(about.nFileSizeHigh, about.nFileSizeLow),
          join(about.ftLastWriteTime.dwHighDateTime, about.ftLastWriteTime.dwLowDateTime)};
}

Result<std::vector<DirectoryEntry>> read_directory(const std::string& path) {
  std::vector<DirectoryEntry> entries;
  WIN32_FIND_DATAW entry{};
  const HANDLE search = FindFirstFileW(native_path(join_path(path, "*")).c_str(), &entry);
  if (search == INVALID_HANDLE_VALUE) {
    // The top of an empty drive has not even `.`.
    if (GetLastError() == ERROR_FILE_NOT_FOUND) return entries;
    return last_error(cannot_list);
  }
  do {
    entries.push_back({to_utf8(entry.cFileName), type_of_entry(entry)});
  } while (FindNextFileW(search, &entry));
  const DWORD end = GetLastError();
  FindClose(search);
  if (end != ERROR_NO_MORE_FILES) return failure(cannot_list, describe(end));
  return entries;
}

Handle::~Handle() {
  if (*this) CloseHandle(native(*this));
}

Result<InputFile> InputFile::open(const std::string& path) {
  Handle file = own(CreateFileW(native_path(path).c_str(), GENERIC_READ, share_all, nullptr, OPEN_EXISTING,
                                FILE_FLAG_SEQUENTIAL_SCAN, nullptr));
  if (!file) return last_error(cannot_read);
  const std::optional<std::uint64_t> size = regular_size(file);
  if (!size && GetFileType(native(file)) != FILE_TYPE_PIPE) return not_regular(cannot_read);
  return InputFile(std::move(file), size);
}

Result<InputFile> InputFile::standard_input() {
  const HANDLE process = GetCurrentProcess();
  HANDLE copy = nullptr;
  if (!DuplicateHandle(process, GetStdHandle(STD_INPUT_HANDLE), process, &copy, 0, FALSE, DUPLICATE_SAME_ACCESS)) {
    return last_error(cannot_read);
  }
  Handle file = own(copy);
  const std::optional<std::uint64_t> size = regular_size(file);
  return InputFile(std::move(file), size);
}

Result<std::size_t> InputFile::read(std::span<char> buffer) {
  DWORD count = 0;
  const auto wanted = static_cast<DWORD>(std::min(buffer.size(), most_at_once));
  // A pipe ends with an error.
  if (!ReadFile(native(handle_), buffer.data(), wanted, &count, nullptr) && GetLastError() != ERROR_BROKEN_PIPE) {
    return last_error(cannot_read);
  }
  return std::size_t{count};
}

bool write_all(HANDLE file, std::string_view bytes) {
  while (!bytes.empty()) {
    DWORD written = 0;
    const auto offered = static_cast<DWORD>(std::min(bytes.size(), most_at_once));
    if (!WriteFile(file, bytes.data(), offered, &written, nullptr)) return false;
    bytes.remove_prefix(written);
  }
  return true;
}

std::optional<Error> write_file(const std::string& path, std::string_view bytes) {
  const Handle file = own(CreateFileW(native_path(path).c_str(), GENERIC_WRITE, share_all, nullptr, CREATE_ALWAYS,
                                      FILE_ATTRIBUTE_NORMAL, nullptr));
  if (!file || !write_all(native(file), bytes)) return last_error(cannot_write);
  return std::nullopt;
}

void remove_file(const std::string& path) { DeleteFileW(native_path(path).c_str()); }

}  // namespace holly::system_detail
