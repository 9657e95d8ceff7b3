#pragma once

// Link holly::unicode for these. Its tables are generated from utf8proc during the build.

#include <cstdint>
#include <string>
#include <string_view>

namespace holly {

/// Unicode's general categories, as coarsely as lexers need them.
enum class CharClass : std::uint8_t {
  Other,
  Upper,        ///< Lu, Lt
  Lower,        ///< Ll
  OtherLetter,  ///< Lo
  Modifier,     ///< Lm
  Mark,         ///< Mn, Mc, Me
  Digit,        ///< Nd, Nl, No
  Symbol,       ///< Sm, Sc, Sk, So, Pc, Pd, Po
  Bracket,      ///< Ps, Pe, Pi, Pf
  Space,        ///< Zs
};

[[nodiscard]] CharClass char_class(char32_t code_point);

/// `text` with each letter in its one-character lower case, so that names which differ only in case become equal. Bytes
/// that are not UTF-8 stay.
[[nodiscard]] std::string fold_case(std::string_view text);

/// How many terminal cells `text` fills.
[[nodiscard]] std::size_t display_width(std::string_view text);

}  // namespace holly
