#pragma once

#include <holly/cst/text.h>

#include <cstdint>
#include <optional>
#include <string_view>

namespace holly::lsp {

/// How well a name fits what the user has typed, in any letter case. The best comes first.
enum class Fit : std::uint8_t { Whole, Start, Scattered };

/// Nothing unless `name` holds the letters of `typed` in their order.
inline std::optional<Fit> fit_of(std::string_view name, std::string_view typed) {
  if (equal_in_any_case(name.substr(0, typed.size()), typed)) {
    return name.size() == typed.size() ? Fit::Whole : Fit::Start;
  }
  for (const char byte : name) {
    if (lower_case(byte) == lower_case(typed.front())) typed.remove_prefix(1);
    if (typed.empty()) return Fit::Scattered;
  }
  return std::nullopt;
}

}  // namespace holly::lsp
