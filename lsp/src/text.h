#pragma once

#include <holly/cst/text.h>

#include <algorithm>
#include <string>
#include <string_view>

namespace holly::lsp {

inline constexpr std::string_view blanks = " \t\r\n";

inline std::string_view trim(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

}  // namespace holly::lsp
