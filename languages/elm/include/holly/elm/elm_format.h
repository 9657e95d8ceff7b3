#pragma once

#include <holly/fmt/format.h>

namespace holly::elm {

/// All that elm-format 0.8.8 does to a file: it rewrites the tree, then formats it. A tidy file gives back its own
/// root. Any other result has been parsed again, and found to have the same meaning and every comment.
///
/// It repairs the syntax errors that elm-format repairs. The error is the first of any others, or has the code "format"
/// where the check fails. With `lines` or `range`, or with errors that `allow_errors` lets pass, this is `format` with
/// Elm's style, and changes only whitespace.
[[nodiscard]] Result<SyntaxTree, Diagnostic> elm_format(const Parse& file, const FormatOptions& options = {});

}  // namespace holly::elm
