#include "pattern.h"

#include <algorithm>

#include "../names.h"

namespace holly::grammar {
namespace {

/// The byte of `bytes` that reads best in an example.
char plainest(const Bytes& bytes) {
  for (const char byte : std::string_view("xa1AE_=#")) {
    if (bytes[static_cast<unsigned char>(byte)]) return byte;
  }
  std::size_t byte = '!';
  while (byte != ' ' && !bytes[byte]) byte = (byte + 1) % bytes.size();
  return static_cast<char>(byte);
}

}  // namespace

Bytes bytes_of(std::string_view listed) {
  Bytes bytes;
  for (const char byte : listed) bytes.set(static_cast<unsigned char>(byte));
  return bytes;
}

Bytes word_bytes() {
  Bytes bytes;
  for (std::size_t byte = 0; byte < bytes.size(); ++byte) bytes[byte] = is_name_character(static_cast<char>(byte));
  return bytes;
}

bool Pattern::can_be_empty() const {
  if (optional || form == Form::Byte) return optional;
  return form == Form::Choice ? std::ranges::any_of(parts, &Pattern::can_be_empty)
                              : std::ranges::all_of(parts, &Pattern::can_be_empty);
}

Bytes Pattern::first_bytes() const {
  Bytes first = bytes;
  for (const Pattern& part : parts) {
    first |= part.first_bytes();
    if (form == Form::Sequence && !part.can_be_empty()) break;
  }
  return first;
}

std::size_t Pattern::size() const {
  std::size_t count = form == Form::Byte ? 1 : 0;
  for (const Pattern& part : parts) count += part.size();
  return count;
}

std::string Pattern::example() const {
  if (form == Form::Byte) return {plainest(bytes)};
  std::string text;
  for (const Pattern& part : parts) {
    if (form == Form::Choice || !part.can_be_empty()) text += part.example();
    if (form == Form::Choice) break;
  }
  return text.empty() && !parts.empty() && form == Form::Sequence ? parts.front().example() : text;
}

Pattern literal_pattern(std::string_view text, bool in_any_case) {
  constexpr unsigned char case_bit = 'a' ^ 'A';
  Pattern pattern;
  for (const char byte : text) {
    Bytes bytes = bytes_of({&byte, 1});
    if (in_any_case && (is_lower(byte) || is_upper(byte))) bytes.set(static_cast<unsigned char>(byte) ^ case_bit);
    pattern.parts.push_back({.form = Pattern::Form::Byte, .bytes = bytes});
  }
  return pattern;
}

}  // namespace holly::grammar
