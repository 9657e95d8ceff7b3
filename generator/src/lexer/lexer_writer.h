#pragma once

#include "lexicon.h"

namespace holly::grammar {

/// The definitions of `lex` and `comment_body`, for the namespace `syntax` of a language.
[[nodiscard]] std::string lexer_code(const Lexicon& lexicon);

/// The declarations of `comment_body`, and of the functions that the lexer calls and the user defines.
[[nodiscard]] std::string lexer_declarations(const Lexicon& lexicon);

/// The statements that tell `language` of its lexer.
[[nodiscard]] std::string lexer_settings(const Lexicon& lexicon);

}  // namespace holly::grammar
