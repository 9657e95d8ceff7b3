#pragma once

#include <cerrno>
#include <string_view>

#include "../common.h"

namespace holly::system_detail {

/// Makes a system call again for as long as a signal interrupts it.
template <class Call, class... Arguments>
auto retry(Call call, Arguments... arguments) {
  while (true) {
    const auto result = call(arguments...);
    if (result != -1 || errno != EINTR) return result;
  }
}

inline int descriptor(const Handle& handle) { return static_cast<int>(handle.get()); }

/// False, with `errno` set, where not all could be written.
bool write_all(int file, std::string_view bytes);

}  // namespace holly::system_detail
