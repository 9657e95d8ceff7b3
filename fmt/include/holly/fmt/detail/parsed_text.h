#pragma once

#include <holly/fmt/format.h>

namespace holly::fmt_detail {

/// `format_text` for a `text` that is parsed already. It lets go of `parsed` as early as it can, so moving the only
/// copy in lowers the peak of memory.
[[nodiscard]] Result<std::string, Diagnostic> format_parsed_text(Parse parsed, std::string_view text,
                                                                 const Style& style, const FormatOptions& options);

/// The same as the edits of `text` that format it; none for a tidy one.
[[nodiscard]] Result<std::vector<TextEdit>, Diagnostic> formatting_edits(Parse parsed, std::string_view text,
                                                                         const Style& style,
                                                                         const FormatOptions& options);

}  // namespace holly::fmt_detail
