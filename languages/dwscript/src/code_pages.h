#pragma once

// A file that is not UTF-8 does not say which code page it is in. In a double-byte one, the second byte of a character
// can be that of `{`, `}`, `[` or another mark, so text that reads one way in Europe reads another way in East Asia.

#include <holly/cst/diagnostic.h>
#include <holly/cst/tree.h>
#include <holly/lexer/lexer.h>

namespace holly::dwscript {

/// Just after the `}` that seems to end a comment or directive, which starts at `start` in the token. If that may be
/// half a character, and another `}` would otherwise be left with nothing to close, moves past that one.
void skip_to_real_closing_brace(Lexer& in, std::size_t start);

/// Just after a name. Reports a mark that may be half of its last character, and yet could parse as code.
void check_name_is_whole(Lexer& in);

/// Names the encoding as a likely cause of an error that is near such a byte.
void blame_code_page(const SyntaxNode& root, Diagnostic& error);

}  // namespace holly::dwscript
