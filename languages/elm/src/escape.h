#pragma once

#include <cstddef>
#include <string_view>

namespace holly::elm {

/// An escape in a string or character, such as `\n` or `\u{1F33F}`.
struct Escape {
  std::size_t size;
  char32_t code_point = 0;
  /// What is wrong with it, and how to mend that; both empty if nothing is.
  std::string_view problem{};
  std::string_view hint{};
};

/// `text` starts with a backslash.
Escape read_escape(std::string_view text);

}  // namespace holly::elm
