#pragma once

// What the two sides share, and what each gives to the shared code.

#include <holly/system/detail/files.h>

namespace holly::system_detail {

inline constexpr std::string_view cannot_read = "cannot read the file";
inline constexpr std::string_view cannot_write = "cannot write the file";
inline constexpr std::string_view cannot_list = "cannot read the directory";
inline constexpr std::string_view cannot_create = "cannot write in the file's directory";

/// The default differs between systems, and on some is below the 1 MiB that parsing may take.
inline constexpr std::size_t thread_stack_size = std::size_t{8} << 20U;

Error failure(std::string_view action, std::string_view reason);
Error not_regular(std::string_view action);

// Each side defines the rest.

/// `action: ` and why this thread's last system call failed.
Error last_error(std::string_view action);
bool is_absolute(std::string_view path);
/// The absolute path without links, of something that exists.
std::optional<std::string> resolve(const std::string& path);
/// In any order, and with `.` and `..`.
Result<std::vector<DirectoryEntry>> read_directory(const std::string& path);
void remove_file(const std::string& path);

}  // namespace holly::system_detail
