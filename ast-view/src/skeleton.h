#pragma once

#include <span>
#include <string_view>

#include "arrangement.h"

namespace holly::view_detail {

/// The text of the first token of `piece`, and of its last.
std::string_view first_text(const Piece& piece);
std::string_view last_text(const Piece& piece);

/// Whether a factory parts two tokens with these texts, where its language says nothing else.
bool needs_space(std::string_view left, std::string_view right);

/// A node of `kind` with `children`, which all have their kinds. It is written by the editor, from a skeleton that has
/// the new tokens, the whitespace, and a hole for each child from another tree.
Result<SyntaxTree> build_node(const Language& language, SyntaxKind kind, std::span<const Placed> children);

}  // namespace holly::view_detail
