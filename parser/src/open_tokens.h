#pragma once

// Where the closer of an open comment or string belongs. The lexer ended the token by its indentation alone, and what
// it left out was read as code.

#include <vector>

#include "margins.h"
#include "trial.h"

namespace holly::parser_detail {

struct Closing {
  std::uint32_t place;
  /// The errors up to here follow from the missing closer.
  std::uint32_t explains_to;
  /// Whether the place is the lexer's.
  bool is_by_indentation;
};

/// The first place after which the text parses as code, or else the lexer's. `trial` is null where the declaration is
/// too long to try.
[[nodiscard]] Closing find_closing(const ParseData& data, const OpenToken& open, const Margins& margins, Trial* trial);

/// The error to report in place of `at_opener`, which is the lexer's.
[[nodiscard]] Diagnostic missing_closer(const OpenToken& open, const Closing& closing, const Diagnostic& at_opener);

/// The places in `range`, on its first line, at which a comment or string may have been meant to end: the ends of its
/// last words, and then those of other marks.
[[nodiscard]] std::vector<std::uint32_t> ends_within_line(std::string_view text, TextRange range);

inline constexpr std::string_view code_follows_hint = "what follows reads as code";

}  // namespace holly::parser_detail
