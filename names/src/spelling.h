#pragma once

#include <holly/cst/language.h>

#include <string>
#include <string_view>

namespace holly::names_detail {

/// A name in the one form that all its spellings share, with its hash.
struct Key {
  std::string_view text;
  std::uint32_t hash = 0;

  friend bool operator==(const Key& left, const Key& right) {
    return left.hash == right.hash && left.text == right.text;
  }
};

/// The key of `name`. Its text views `name`, or `buffer` if letters had to be folded.
[[nodiscard]] Key key_of(const Language& language, std::string_view name, std::string& buffer);

}  // namespace holly::names_detail
