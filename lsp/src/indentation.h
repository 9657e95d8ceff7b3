#pragma once

// How the author indents, read from the lines near a place.

#include <holly/cst/tree.h>

#include <optional>
#include <string>

#include "lines.h"

namespace holly::lsp {

/// What the lines up to `last_line` most often add to the indentation of the line before, if any does. Lines
/// inside a comment, a string or disabled text do not count.
std::optional<std::string> indentation_step(const Lines& lines, const SyntaxNode& root, std::uint32_t last_line);

/// The indentation that the code around it gives to `statement`, which begins a line. That is its own where the code
/// does not tell.
std::string indentation_among(const Lines& lines, const SyntaxNode& statement, const KindSet& statements,
                              std::string_view step);

}  // namespace holly::lsp
