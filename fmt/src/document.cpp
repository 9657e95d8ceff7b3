#include <holly/cst/utf8.h>
#include <holly/fmt/detail/document.h>

namespace holly::fmt_detail {
namespace {

/// Most gaps can be measured without the text.
std::uint32_t column_after_source_gap(const Document& document, std::uint32_t column, std::uint32_t index) {
  const Atom& atom = document.atoms[index];
  const std::uint32_t size = atom.offset - document.atoms[index - 1].end();
  switch (atom.spelling) {
    case Spelling::Spaces: return column + size;
    case Spelling::Lf: return size - document.line_ends_before(index);
    case Spelling::CrLf: return size - 2 * document.line_ends_before(index);
    case Spelling::Other: break;
  }
  return column_after(column, document.source_gap(index), document.tab_width);
}

}  // namespace

std::string_view Document::source() const {
  if (text.empty()) text = tree->text();
  return text;
}

std::string_view Document::source_gap(std::uint32_t atom) const {
  const std::uint32_t start = atoms[atom - 1].end();
  return source().substr(start, atoms[atom].offset - start);
}

std::uint32_t Document::source_column(std::uint32_t atom) const {
  std::uint32_t first = atom;
  while (!starts_source_line(first) && !takes_lines(first - 1)) --first;
  std::uint32_t column = 0;
  for (std::uint32_t i = first; i <= atom; ++i) {
    if (!starts_source_line(i)) column = column_after(column, atoms[i - 1].text(), tab_width);
    column = column_after_source_gap(*this, column, i);
  }
  return column;
}

}  // namespace holly::fmt_detail
