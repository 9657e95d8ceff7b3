#pragma once

#include <holly/cst/text_range.h>

#include <span>
#include <string>
#include <string_view>

namespace holly {

/// The unified diff that `patch -p0` applies to the file `path`, which holds `text`, to make `edits`; empty where they
/// change nothing. The edits must be as for `apply_edits`. They say where to look, so the time is linear however much
/// changes.
[[nodiscard]] std::string unified_diff(std::string_view path, std::string_view text, std::span<const TextEdit> edits);

}  // namespace holly
