#pragma once

// Whether what is still to be measured will fit within the column limit.

#include <holly/cst/utf8.h>
#include <holly/fmt/detail/document.h>

#include <cstdint>

namespace holly::fmt_detail {

inline std::uint32_t column_after_atom(const Document& document, std::uint32_t column, std::uint32_t index) {
  const Atom& atom = document.atoms[index];
  if (!atom.has_odd_bytes) return column + atom.length();
  const std::string_view text = document.text(index);
  const std::size_t last_line = text.rfind('\n') + 1;
  return column_after(last_line == 0 ? column : 0, text.substr(last_line), document.tab_width);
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
