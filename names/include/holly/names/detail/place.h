#pragma once

#include <holly/names/project.h>

namespace holly::names_detail {

/// `path:line`, for a message that names a second place.
[[nodiscard]] std::string place_of(const names::Project& project, names::FileId file, TextRange range);

}  // namespace holly::names_detail
