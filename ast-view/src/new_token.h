#pragma once

#include <holly/ast-view/owned.h>

// Tokens that a caller gives as text alone.
namespace holly::view_detail {

/// How many of the following tokens a lexer is shown, since `Html` in `Html.text` may have a kind of its own.
inline constexpr int context_tokens = 2;

inline bool needs_kind(const Piece& piece) {
  return !piece.is_absent() && !piece.has_failed() && piece.kind() == CommonKind::Eof;
}

/// The kind of `text` where `following` comes after it, if it is exactly one valid token there.
std::optional<SyntaxKind> lex_as_one_token(const Language& language, std::string_view text, std::string_view following);

/// The one of `allowed` that a parser could have stored `text` as.
std::optional<SyntaxKind> kind_of_text(const Language& language, std::string_view text, std::string_view following,
                                       const KindSet& allowed);

}  // namespace holly::view_detail
