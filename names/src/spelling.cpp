#include "spelling.h"

#include <holly/cst/text.h>
#include <holly/lexer/unicode.h>
#include <holly/names/project.h>

#include <algorithm>
#include <cstring>

namespace holly::names_detail {
namespace {

void fold_into(std::string& buffer, std::string_view name) {
#ifdef HOLLY_HAS_UNICODE
  if (std::ranges::any_of(name, [](char byte) { return static_cast<unsigned char>(byte) >= 0x80; })) {
    buffer = fold_case(name);
    return;
  }
#endif
  buffer.assign(name);
  for (char& byte : buffer) byte = lower_case(byte);
}

template <class Word>
std::uint64_t load(const char* bytes) {
  Word word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

/// Reads whole words, of which the last may overlap the one before.
std::uint32_t hash_of(std::string_view text) {
  const char* const bytes = text.data();
  const std::size_t size = text.size();
  std::uint64_t hash = size;
  const auto mix = [&hash](std::uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    hash ^= hash >> 32U;
  };
  if (size >= 8) {
    for (std::size_t at = 0; at + 8 < size; at += 8) mix(load<std::uint64_t>(bytes + at));
    mix(load<std::uint64_t>(bytes + size - 8));
  } else if (size >= 4) {
    mix(load<std::uint32_t>(bytes) << 32U | load<std::uint32_t>(bytes + size - 4));
  } else if (size > 0) {
    mix(load<std::uint8_t>(bytes) << 24U | load<std::uint8_t>(bytes + size / 2) << 16U |
        load<std::uint8_t>(bytes + size - 1) << 8U);
  }
  mix(0);
  return static_cast<std::uint32_t>(hash);
}

}  // namespace

Key key_of(const Language& language, std::string_view name, std::string& buffer) {
  const std::string_view escape = language.name_escape;
  if (!escape.empty() && name.size() > escape.size() && name.starts_with(escape)) name.remove_prefix(escape.size());
  if (language.ignores_case) {
    fold_into(buffer, name);
    name = buffer;
  }
  return {name, hash_of(name)};
}

}  // namespace holly::names_detail

bool holly::names::same_name(const Language& language, std::string_view left, std::string_view right) {
  std::string left_buffer;
  std::string right_buffer;
  return names_detail::key_of(language, left, left_buffer) == names_detail::key_of(language, right, right_buffer);
}
