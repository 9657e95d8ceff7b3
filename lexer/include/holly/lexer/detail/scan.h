#pragma once

#include <cstddef>
#include <string_view>

namespace holly::lexer_detail {

// Each scan gives the index of the first byte that it looks for, or the size of the text. None reads outside the text.

/// The vectorised scans.
namespace scan {
std::size_t find_any(std::string_view text, char a, char b, char c, char d);
std::size_t find_non_space(std::string_view text);
std::size_t find_non_word(std::string_view text);
std::size_t find_invalid_utf8(std::string_view text);
}  // namespace scan

/// The same, a byte at a time: for short tails, and for targets without vectors.
namespace scalar_scan {
std::size_t find_any(std::string_view text, char a, char b, char c, char d);
std::size_t find_non_space(std::string_view text);
std::size_t find_non_word(std::string_view text);
std::size_t find_invalid_utf8(std::string_view text);
}  // namespace scalar_scan

}  // namespace holly::lexer_detail
