#pragma once

#include <holly/parser/parse.h>

namespace holly::parser_detail {

/// Every error where the parser noticed it. `Parse::diagnostics` tells a person the causes, and may leave a damaged
/// node without an error; these tell a tool which parts of the tree are damaged, and cost nothing.
[[nodiscard]] std::span<const Diagnostic> noticed_errors(const Parse& parse);

}  // namespace holly::parser_detail
