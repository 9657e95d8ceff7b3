#pragma once

#include <holly/cst/text_range.h>

namespace holly::lexer_detail {

/// Where the comment or string that starts with `opener` was meant to end. If the opener ends its line, it takes the
/// lines that are indented as far as the first below it. Otherwise it takes those indented further than it, if it
/// starts its line, and else none.
[[nodiscard]] std::uint32_t meant_end(std::string_view text, TextRange opener, bool text_starts_line);

}  // namespace holly::lexer_detail
