#include <fmt/format.h>
#include <holly/cst/utf8.h>
#include <holly/syntax-kinds/check.h>

#include <array>
#include <bit>

namespace holly {
namespace {

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

/// C0 and C1 controls, and the marks that reorder a line on screen.
bool is_control(char32_t c) {
  return c < 0x20 || (c >= 0x7F && c < 0xA0) || (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
}

std::string_view named_escape(char32_t c) {
  switch (c) {
    case '\n': return "\\n";
    case '\r': return "\\r";
    case '\t': return "\\t";
    case '"': return "\\\"";
    case '\\': return "\\\\";
    default: return {};
  }
}

}  // namespace

Utf8Char decode_utf8(std::string_view text) {
  HOLLY_REQUIRE(!text.empty(), "the text must not be empty");
  constexpr Utf8Char invalid{0xFFFD, 1, false};
  constexpr std::array<char32_t, 5> smallest_of_size{0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text.front());
  const auto size = static_cast<std::uint32_t>(std::countl_one(lead));
  if (size == 0) return {lead, 1, true};
  if (size == 1 || size > 4 || size > text.size()) return invalid;

  char32_t code_point = lead & (0x7FU >> size);
  for (const char byte : text.substr(1, size - 1)) {
    if (!is_continuation(byte)) return invalid;
    code_point = code_point << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  const bool is_surrogate = code_point >= 0xD800 && code_point <= 0xDFFF;
  if (code_point < smallest_of_size[size] || code_point > 0x10FFFF || is_surrogate) return invalid;
  return {code_point, size, true};
}

void append_utf8(std::string& out, char32_t code_point) {
  HOLLY_REQUIRE(code_point <= 0x10FFFF, "the code point must be at most U+10FFFF");
  if (code_point < 0x80) {
    out += static_cast<char>(code_point);
    return;
  }
  unsigned trailing = 1U + (code_point >= 0x800 ? 1U : 0U) + (code_point >= 0x10000 ? 1U : 0U);
  out += static_cast<char>((0xFF80U >> trailing) | (code_point >> (6 * trailing)));
  while (trailing-- > 0) out += static_cast<char>(0x80U | ((code_point >> (6 * trailing)) & 0x3FU));
}

std::string escape_text(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const Utf8Char next = decode_utf8(text);
    if (const std::string_view name = named_escape(next.code_point); !name.empty()) {
      escaped += name;
    } else if (!next.valid) {
      escaped += fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
    } else if (is_control(next.code_point) || next.code_point == 0xFEFF) {
      escaped += fmt::format("\\u{{{:x}}}", static_cast<std::uint32_t>(next.code_point));
    } else {
      escaped += text.substr(0, next.size);
    }
    text.remove_prefix(next.size);
  }
  return escaped;
}

std::uint32_t column_after(std::uint32_t column, std::string_view text, std::uint32_t tab_width) {
  HOLLY_REQUIRE(tab_width > 0, "the tab width must not be 0");
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char byte = text[i];
    if (byte == '\n' || byte == '\r') {
      column = 0;
    } else if (byte == '\t') {
      column += tab_width - column % tab_width;
    } else if (static_cast<unsigned char>(byte) < 0x80) {
      ++column;
    } else {
      const Utf8Char wide = decode_utf8(text.substr(i));
      column += wide.code_point == 0xFEFF ? 0 : 1;
      i += wide.size - 1;
    }
  }
  return column;
}

}  // namespace holly
