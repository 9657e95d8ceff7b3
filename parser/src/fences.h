#pragma once

// Keeping an unclosed construct from swallowing the declarations below it.
//
// A *fence* is a token at the margin, at least two lines below the token before it, that starts a declaration or
// follows a closing word or a separator at the margin. In a section only the first kind counts, as the second is its
// next entry. A top-level item that runs over a fence and has an error is parsed again as if the text ended there: it
// is *cut*. A valid file has no error, so it is never cut, however it is indented.

#include <holly/parser/grammar.h>

#include "green_cursor.h"
#include "parse_data.h"
#include "resume.h"

namespace holly::parser_detail {

/// Finding that an item must be cut can take a parse to the end of the text, so a file has only this many cuts.
inline constexpr std::size_t most_cuts = 8;

/// The first fence in a top-level node of the kind `item`, among the tokens from `first` up to `end`, or null. `first`
/// is not the buffer's first token.
[[nodiscard]] const Token* find_fence(const Language& language, const TokenBuffer& buffer, SyntaxKind item,
                                      const Token* first, const Token* end);

/// A top-level item up to its fence, and all that is needed to parse it again.
struct OpenItem {
  std::string_view text;
  Resume state;
  TextAbove above;
};

/// Whether `item` runs on into the children of the root of `parse` after `rest` and has an error. False also where that
/// is not sure. Of each run of whole declarations it reads only the first and the last, as those between them cannot
/// close what is open.
[[nodiscard]] bool fails_past_fence(const ParseData& parse, const OpenItem& item, const GreenCursor& rest);

/// Whether it is sure that `cut`, one of the cuts of `parse`, is called for by the text that is below it now.
[[nodiscard]] bool still_holds(const ParseData& parse, TextRange cut);

}  // namespace holly::parser_detail
