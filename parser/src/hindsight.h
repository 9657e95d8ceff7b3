#pragma once

#include <vector>

#include "parse_data.h"

namespace holly::parser_detail {

/// The errors of a parse as its user sees them. A parser reports where it noticed a mistake, which can be far from it,
/// and may then report more that follow from it. Where one edit makes the whole declaration parse, all its errors give
/// way to one at that edit. This reads only the finished parse, so a reparse gives the same as a full parse.
[[nodiscard]] std::vector<Diagnostic> errors_with_hindsight(const ParseData& data);

}  // namespace holly::parser_detail
