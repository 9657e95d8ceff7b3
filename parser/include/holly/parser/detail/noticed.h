#pragma once

#include <holly/parser/parse.h>

namespace holly::parser_detail {

/// Every error where the parser noticed it. `Parse::diagnostics` tells a person the causes, and may leave a damaged
/// node without an error; these tell a tool which parts of the tree are damaged, and cost nothing.
[[nodiscard]] std::span<const Diagnostic> noticed_errors(const Parse& parse);

/// Where the first comment or string starts that nothing closes, or else `UINT32_MAX`. What parses as code below it may
/// be meant as its inside.
[[nodiscard]] std::uint32_t first_open_token(const Parse& parse);

/// The same, but earlier where a string may have taken the next one's opener for its closer, and so on down to the open
/// one. That can take a walk over the file.
[[nodiscard]] std::uint32_t first_doubtful_token(const Parse& parse);

}  // namespace holly::parser_detail
