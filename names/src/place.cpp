#include <holly/cst/line_index.h>
#include <holly/names/detail/place.h>

namespace holly::names_detail {

std::string place_of(const names::Project& project, names::FileId file, TextRange range) {
  const LineIndex lines(project.parse(file).tree().text());
  return std::string(project.path(file)) + ':' + std::to_string(lines.position(range.start).line + 1);
}

}  // namespace holly::names_detail
