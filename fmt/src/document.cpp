#include <holly/cst/utf8.h>
#include <holly/fmt/detail/document.h>

namespace holly::fmt_detail {

std::uint32_t Document::source_column(std::uint32_t atom) const {
  const std::string_view before = source.substr(0, atoms[atom].offset);
  return column_after(0, before.substr(before.rfind(line_end_byte) + 1), tab_width);
}

}  // namespace holly::fmt_detail
