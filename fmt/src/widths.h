#pragma once

// Whether what is still to be measured will fit within the column limit.

#include <holly/cst/utf8.h>
#include <holly/fmt/detail/document.h>

#include <cstdint>

namespace holly::fmt_detail {

/// Most tokens are a few plain characters, held in the slot itself.
inline bool is_short_and_plain(const Slot& token) {
  constexpr std::uint64_t ones = 0x0101'0101'0101'0101;
  const std::uint64_t padded = token.payload() | ones * ' ' << 8 * (token.length() & 7U);
  return token.is_inline() && ((padded | (padded - ones * ' ')) & ones * 0x80) == 0;
}

std::uint32_t column_after_text(std::uint32_t column, std::string_view text, std::uint32_t tab_width);

inline std::uint32_t column_after_token(std::uint32_t column, const Slot& token, std::uint32_t tab_width) {
  return is_short_and_plain(token) ? column + token.length() : column_after_text(column, token.text(), tab_width);
}

/// The atoms of a group from its first gap on.
struct GroupSpan {
  std::uint32_t first;
  std::uint32_t last;
};

/// Whether a group, and what follows it up to the next place where the line can end, fit on the line from `column` on.
/// Comments at the end of a line do not count. It looks at no more atoms than the line has columns.
bool fits_flat(const Document& document, GroupSpan group, std::uint32_t column, std::uint32_t limit);

/// Whether all of that can be made to fit once the group has broken, with its first line end leading to `indent`.
bool fits_broken(const Document& document, GroupSpan group, std::uint32_t indent, std::uint32_t limit);

}  // namespace holly::fmt_detail
