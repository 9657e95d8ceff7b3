#include "spelling.h"

#include <holly/cst/text.h>
#include <holly/lexer/unicode.h>
#include <holly/names/project.h>

#include <algorithm>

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

/// FNV-1a, which is as quick as any on texts this short.
std::uint32_t hash_of(std::string_view text) {
  std::uint32_t hash = 2166136261U;
  for (const char byte : text) hash = (hash ^ static_cast<unsigned char>(byte)) * 16777619U;
  return hash ^ (hash >> 15U);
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
