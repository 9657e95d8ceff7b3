#include <holly/cst/utf8.h>
#include <holly/lexer/decode.h>
#include <holly/lexer/detail/scan.h>

// A lone surrogate is kept as the three bytes that UTF-8 would give it. They are not valid, so the parser reports
// them, and they encode back to the same unit.

namespace holly {
namespace {

constexpr char32_t first_high_surrogate = 0xD800;
constexpr char32_t first_low_surrogate = 0xDC00;
constexpr char32_t first_supplementary = 0x10000;

bool is_surrogate(char32_t unit, char32_t first) { return unit >= first && unit < first + 0x400; }

std::string from_utf16(std::string_view bytes, Encoding encoding) {
  const std::size_t low = encoding == Encoding::Utf16Le ? 0 : 1;
  const auto unit_at = [&](std::size_t at) {
    return static_cast<char32_t>(static_cast<unsigned char>(bytes[at + low]) |
                                 static_cast<unsigned char>(bytes[at + 1 - low]) << 8U);
  };
  std::string text;
  text.reserve(bytes.size() / 2);
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    char32_t code_point = unit_at(at);
    if (is_surrogate(code_point, first_high_surrogate) && at + 2 < bytes.size() &&
        is_surrogate(unit_at(at + 2), first_low_surrogate)) {
      at += 2;
      code_point =
          first_supplementary + ((code_point - first_high_surrogate) << 10U) + (unit_at(at) - first_low_surrogate);
    }
    append_utf8(text, code_point);
  }
  return text;
}

Utf8Char decode_char_or_surrogate(std::string_view text) {
  const Utf8Char next = decode_utf8(text);
  if (next.valid || text.size() < 3 || text.front() != '\xED') return next;
  const auto bits = [&](std::size_t at) { return static_cast<char32_t>(text[at]) & 0x3FU; };
  return {0xD000U | bits(1) << 6U | bits(2), 3, false};
}

std::string to_utf16(std::string_view text, Encoding encoding) {
  std::string bytes;
  bytes.reserve(text.size() * 2);
  const unsigned first_shift = encoding == Encoding::Utf16Le ? 0 : 8;
  const auto append_unit = [&](char32_t unit) {
    bytes += static_cast<char>(unit >> first_shift);
    bytes += static_cast<char>(unit >> (8 - first_shift));
  };
  while (!text.empty()) {
    const Utf8Char next = decode_char_or_surrogate(text);
    if (next.code_point < first_supplementary) {
      append_unit(next.code_point);
    } else {
      append_unit(first_high_surrogate + ((next.code_point - first_supplementary) >> 10U));
      append_unit(first_low_surrogate + (next.code_point & 0x3FFU));
    }
    text.remove_prefix(next.size);
  }
  return bytes;
}

}  // namespace

DecodedText decode(std::string bytes) {
  if (bytes.size() % 2 == 0) {
    if (bytes.starts_with("\xFF\xFE")) return {from_utf16(bytes, Encoding::Utf16Le), Encoding::Utf16Le};
    if (bytes.starts_with("\xFE\xFF")) return {from_utf16(bytes, Encoding::Utf16Be), Encoding::Utf16Be};
  }
  return {std::move(bytes), Encoding::Utf8};
}

std::string encode(std::string text, Encoding encoding) {
  if (encoding == Encoding::Utf8) return text;
  return to_utf16(text, encoding);
}

bool is_valid_utf8(std::string_view text) { return lexer_detail::scan::find_invalid_utf8(text) == text.size(); }

}  // namespace holly
