#pragma once

#include <holly/cst/tree.h>

#include <string>

namespace holly {

/// The subtree as an indented `Kind@start..end "text"` a line. Past 100 levels a line gives its depth as `[depth]`
/// and is indented no further, so that the size stays linear.
[[nodiscard]] std::string dump_text(const SyntaxElement& element);

}  // namespace holly
