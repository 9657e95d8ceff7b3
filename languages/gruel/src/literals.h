#pragma once

#include <optional>
#include <string>
#include <string_view>

// What a literal's text means. The lexer checks literals with the functions that decode them.

namespace holly::gruel {

/// These take the text with its quotes.
std::optional<std::string> decode_string(std::string_view text);
std::optional<char32_t> decode_char(std::string_view text);

}  // namespace holly::gruel
