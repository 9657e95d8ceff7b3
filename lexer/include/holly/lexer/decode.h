#pragma once

#include <holly/cst/encoding.h>

#include <string>
#include <string_view>

namespace holly {

/// A file as the parser takes it.
struct DecodedText {
  std::string text;
  Encoding encoding = Encoding::Utf8;
};

/// Turns UTF-16 with a byte-order mark into UTF-8, mark included, and passes any other bytes through. It cannot fail:
/// what is not valid text is kept, for the parser to report, and `encode` always gives back `bytes`.
[[nodiscard]] DecodedText decode(std::string bytes);

/// The bytes to store for `text`.
[[nodiscard]] std::string encode(std::string text, Encoding encoding);

[[nodiscard]] bool is_valid_utf8(std::string_view text);

}  // namespace holly
