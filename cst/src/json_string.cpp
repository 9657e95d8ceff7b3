#include <holly/cst/detail/json_string.h>
#include <holly/cst/utf8.h>

#include <algorithm>

namespace holly::detail {
namespace {

bool stands_for_itself(char byte) { return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\'; }

void append_escaped(std::string& out, char32_t code_point) {
  constexpr char32_t first_after_controls = 0xA0;
  switch (code_point) {
    case '\n': out += "\\n"; return;
    case '\r': out += "\\r"; return;
    case '\t': out += "\\t"; return;
    case '"': out += "\\\""; return;
    case '\\': out += "\\\\"; return;
    default: break;
  }
  if (code_point >= first_after_controls) return append_utf8(out, code_point);
  constexpr std::string_view digits = "0123456789abcdef";
  out.append("\\u00").append({digits[code_point >> 4U], digits[code_point & 0xFU]});
}

}  // namespace

bool append_json_string(std::string& out, std::string_view text) {
  bool valid = true;
  out += '"';
  while (true) {
    const auto plain = static_cast<std::size_t>(std::ranges::find_if_not(text, stands_for_itself) - text.begin());
    out += text.substr(0, plain);
    if (plain == text.size()) break;
    const Utf8Char next = decode_utf8(text.substr(plain));
    append_escaped(out, next.code_point);
    valid = valid && next.valid;
    text.remove_prefix(plain + next.size);
  }
  out += '"';
  return valid;
}

}  // namespace holly::detail
