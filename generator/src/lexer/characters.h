#pragma once

#include <vector>

#include "pattern.h"

namespace holly::grammar {

inline constexpr char32_t last_code_point = 0x10FFFF;

/// Code points, with both ends included.
struct CharacterRange {
  char32_t first;
  char32_t last;
};

/// A set of code points. The ranges may overlap, and come in any order.
using Characters = std::vector<CharacterRange>;

[[nodiscard]] Characters complement(Characters characters);

/// The pattern for the UTF-8 of one of `characters`, NUL aside. With `in_a_run` it will be repeated, so a set that has
/// all that is beyond ASCII can take those bytes one at a time.
[[nodiscard]] Pattern utf8_pattern(const Characters& characters, bool in_a_run);

}  // namespace holly::grammar
