#pragma once

#include <string_view>

namespace holly::parser_detail {

/// Whether the two differ by one letter that is added, dropped or changed, or by two neighbours that are swapped.
[[nodiscard]] bool is_one_slip_from(std::string_view word, std::string_view keyword);

}  // namespace holly::parser_detail
