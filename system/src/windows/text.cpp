// Between Holly's UTF-8 and the system's UTF-16.

#include <algorithm>
#include <system_error>

#include "calls.h"

namespace holly::system_detail {

std::wstring to_utf16(std::string_view text) {
  const int size = static_cast<int>(text.size());
  std::wstring wide(text.size(), L'\0');
  wide.resize(static_cast<std::size_t>(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size)));
  return wide;
}

std::string to_utf8(std::wstring_view text) {
  constexpr std::size_t most_bytes_a_unit = 3;
  std::string narrow(most_bytes_a_unit * text.size(), '\0');
  const int size = WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), narrow.data(),
                                       static_cast<int>(narrow.size()), nullptr, nullptr);
  narrow.resize(static_cast<std::size_t>(size));
  return narrow;
}

std::wstring native_path(const std::string& path) {
  const std::wstring given = to_utf16(path);
  const std::wstring full =
      filled_by([&](wchar_t* buffer, DWORD size) { return GetFullPathNameW(given.c_str(), size, buffer, nullptr); });
  // The prefix lifts the limit, but also hides the names of devices.
  if (full.size() < MAX_PATH || full.starts_with(LR"(\\?\)") || full.starts_with(LR"(\\.\)")) return full;
  return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

std::string with_slashes(std::string path) {
  std::ranges::replace(path, '\\', '/');
  return path;
}

std::string describe(DWORD code) {
  return std::system_category().default_error_condition(static_cast<int>(code)).message();
}

Error last_error(std::string_view action) { return failure(action, describe(GetLastError())); }

}  // namespace holly::system_detail
