#pragma once

#include <array>
#include <string_view>

namespace holly::json_detail {

/// Indexed by `Encoding`.
inline constexpr std::array<std::string_view, 3> encoding_names{"utf-8", "utf-16le", "utf-16be"};

}  // namespace holly::json_detail
