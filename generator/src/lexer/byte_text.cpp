#include "byte_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "../cpp_text.h"

namespace holly::grammar {
namespace {

/// `ByteSet::range('a', 'z') | ByteSet("_")`
std::string set_expression(const Bytes& bytes) {
  constexpr std::size_t shortest_range = 5;
  std::vector<std::string> parts;
  std::string others;
  for (std::size_t first = 0, end = 0; first < bytes.size(); first = end + 1) {
    for (end = first; end < bytes.size() && bytes[end];) ++end;
    if (end - first >= shortest_range) {
      parts.push_back(fmt::format("ByteSet::range({}, {})", char_literal(static_cast<char>(first)),
                                  char_literal(static_cast<char>(end - 1))));
    } else {
      for (std::size_t byte = first; byte < end; ++byte) others += static_cast<char>(byte);
    }
  }
  if (!others.empty() || parts.empty()) parts.push_back(fmt::format("ByteSet({})", string_literal(others)));
  return fmt::format("{}", fmt::join(parts, " | "));
}

}  // namespace

std::string ByteText::set(const Bytes& bytes) {
  const Bytes digits = bytes_of("0123456789");
  if (bytes == digits) return "bytes::digit";
  if (bytes == (digits | bytes_of("abcdefABCDEF"))) return "bytes::hex_digit";
  if (bytes == word_bytes()) return "bytes::word";
  if (bytes == (word_bytes() & ~digits)) return "bytes::word_start";
  const auto index = static_cast<std::size_t>(std::ranges::find(sets_, bytes) - sets_.begin());
  if (index == sets_.size()) sets_.push_back(bytes);
  return fmt::format("set_{}", index + 1);
}

std::string ByteText::eat(const Bytes& bytes) {
  const std::string each = listed(bytes);
  if (each.size() == 1) return fmt::format("in.eat({})", char_literal(each[0]));
  if (each.size() == 2) return fmt::format("in.eat({}) || in.eat({})", char_literal(each[0]), char_literal(each[1]));
  return fmt::format("eat(in, {})", set(bytes));
}

std::string ByteText::at(const Bytes& bytes) {
  if (bytes.count() == 1) return "in.peek() == " + char_literal(listed(bytes)[0]);
  return set(bytes) + ".contains(in.peek())";
}

std::string ByteText::definitions() const {
  std::string text;
  for (std::size_t i = 0; i < sets_.size(); ++i) {
    text += fmt::format("constexpr ByteSet set_{} = {};\n", i + 1, set_expression(sets_[i]));
  }
  return text.empty() ? text : text + '\n';
}

std::string listed(const Bytes& bytes) {
  std::string each;
  for (std::size_t byte = 0; byte < bytes.size(); ++byte) {
    if (bytes[byte]) each += static_cast<char>(byte);
  }
  return each;
}

std::string char_literal(char byte) {
  if (byte == '\n' || byte == '\r') return byte == '\n' ? "'\\n'" : "'\\r'";
  if (byte < ' ' || byte > '~') return fmt::format("'\\x{:02X}'", static_cast<unsigned char>(byte));
  return fmt::format("'{}{}'", byte == '\'' || byte == '\\' ? "\\" : "", byte);
}

std::string text_literal(std::string_view text) {
  return text.size() == 1 ? char_literal(text[0]) : string_literal(text);
}

}  // namespace holly::grammar
