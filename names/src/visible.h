#pragma once

#include "resolver.h"

namespace holly::names_detail {

/// See `Project::in_scope`.
[[nodiscard]] std::vector<names::Visible> visible_names(Resolver& resolver, std::uint32_t file, std::uint32_t offset,
                                                        std::string_view qualifier);

}  // namespace holly::names_detail
