#pragma once

#include <holly/cst/result.h>

#include <functional>
#include <string_view>

namespace holly::rule_files_detail {

/// A test of whether `expression` matches anywhere in a text, in time linear in that text.
[[nodiscard]] Result<std::function<bool(std::string_view)>> compile_regex(std::string_view expression);

}  // namespace holly::rule_files_detail
