#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace holly {

/// The value of `digits`, with no sign or prefix; nothing where it has other characters or does not fit.
[[nodiscard]] std::optional<std::uint64_t> integer_value(std::string_view digits, int base = 10);

/// The nearest double to a number such as `1.5e-3`, whatever the locale; nothing where `text` is not one.
[[nodiscard]] std::optional<double> decimal_value(std::string_view text);

}  // namespace holly
