#pragma once

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <string>
#include <string_view>

#include "../common.h"

namespace holly::system_detail {

inline constexpr DWORD share_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

inline HANDLE native(const Handle& handle) { return reinterpret_cast<HANDLE>(handle.get()); }
inline Handle own(HANDLE handle) { return Handle(reinterpret_cast<std::intptr_t>(handle)); }

std::wstring to_utf16(std::string_view text);
std::string to_utf8(std::wstring_view text);
/// A path for the calls whose names end in W, which may be longer than MAX_PATH.
std::wstring native_path(const std::string& path);

/// The text of a call that fills a buffer, or gives the size that it needs. Empty where it fails.
template <class Fill>
std::wstring filled_by(Fill fill) {
  std::wstring text(MAX_PATH, L'\0');
  while (true) {
    const DWORD size = fill(text.data(), static_cast<DWORD>(text.size()));
    const bool did_fit = size < text.size();
    text.resize(did_fit ? size : size + 1);
    if (did_fit) return text;
  }
}

/// What an error code means, in the words of POSIX where it has them.
std::string describe(DWORD code);
/// False, with the last error set, where not all could be written.
bool write_all(HANDLE file, std::string_view bytes);

}  // namespace holly::system_detail
