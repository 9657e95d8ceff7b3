#include <holly/lexer/numbers.h>
#include <holly/syntax-kinds/check.h>

#include <charconv>
#include <clocale>
#include <cstdlib>
#include <string>

namespace holly {

std::optional<std::uint64_t> integer_value(std::string_view digits, int base) {
  HOLLY_REQUIRE(base >= 2 && base <= 36, "the base must be from 2 to 36");
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  return error == std::errc() && end == digits.data() + digits.size() ? std::optional(value) : std::nullopt;
}

// libc++ 19 has no `from_chars` for doubles, and `strtod` wants the decimal point of the host's locale.
std::optional<double> decimal_value(std::string_view text) {
  if (text.empty() || text.find_first_not_of("0123456789.eE+-") != std::string_view::npos) return std::nullopt;
  std::string local(text);
  if (const std::size_t point = local.find('.'); point != std::string::npos) {
    local.replace(point, 1, std::localeconv()->decimal_point);
  }
  char* end = nullptr;
  const double value = std::strtod(local.c_str(), &end);
  return *end == '\0' ? std::optional(value) : std::nullopt;
}

}  // namespace holly
