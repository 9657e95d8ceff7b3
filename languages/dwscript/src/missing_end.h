#pragma once

#include <holly/cst/diagnostic.h>
#include <holly/cst/tree.h>

namespace holly::dwscript {

/// What the parser says, at its first word, of a block that is never closed.
inline constexpr std::string_view no_end_message = "this block has no `end`";

/// Moves that error to where the `end` was left out, if the indentation shows it. A block that lacks its `end` takes
/// that of the one around it, so the parser blames the outermost, which may be far away.
void locate_missing_end(const SyntaxNode& root, Diagnostic& error);

}  // namespace holly::dwscript
