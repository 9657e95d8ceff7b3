#pragma once

#include <cstdint>

namespace holly {

/// How a file's bytes map to a tree's text. `Utf8` is the identity, so it also keeps a legacy code page's bytes.
enum class Encoding : std::uint8_t { Utf8, Utf16Le, Utf16Be };

}  // namespace holly
