#pragma once

#include <holly/fmt/format.h>

namespace holly::fmt_detail {

/// The edit that turns `was`, at `offset`, into `now`. It leaves their common ends alone, and splits no character and
/// no line end.
TextEdit smallest_edit(std::uint32_t offset, std::string_view was, std::string_view now);

}  // namespace holly::fmt_detail
