#include <fmt/format.h>
#include <holly/cst/utf8.h>
#include <holly/json/detail/write.h>

#include <algorithm>

namespace holly::json_detail {
namespace {

bool stands_for_itself(char byte) { return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\'; }

void append_hex(std::string& out, unsigned char byte) {
  constexpr std::string_view digits = "0123456789abcdef";
  out += digits[byte >> 4U];
  out += digits[byte & 0xFU];
}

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
  out += "\\u00";
  append_hex(out, static_cast<unsigned char>(code_point));
}

}  // namespace

bool append_string(std::string& out, std::string_view text) {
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

void append_number(std::string& out, std::uint32_t number) {
  const fmt::format_int digits(number);
  out.append(digits.data(), digits.size());
}

void append_range(std::string& out, TextRange range) {
  out += R"("range":[)";
  append_number(out, range.start);
  out += ',';
  append_number(out, range.end);
  out += ']';
}

void append_text(std::string& out, std::string_view text) {
  const std::size_t start = out.size();
  out += R"("text":)";
  if (append_string(out, text)) return;
  out.resize(start);
  out += R"("hex":")";
  for (const char byte : text) append_hex(out, static_cast<unsigned char>(byte));
  out += '"';
}

void append_kind_and_range(std::string& out, const SyntaxElement& element) {
  out += R"("kind":)";
  append_string(out, element.info().name);
  out += ',';
  append_range(out, element.range());
}

void append_diagnostic(std::string& out, const Diagnostic& diagnostic) {
  out += diagnostic.severity == Severity::Error ? R"("severity":"error")" : R"("severity":"warning")";
  out += R"(,"code":)";
  append_string(out, diagnostic.code);
  out += R"(,"message":)";
  append_string(out, diagnostic.message);
  out += R"(,"hint":)";
  append_string(out, diagnostic.hint);
  out += ',';
  append_range(out, diagnostic.range);
}

}  // namespace holly::json_detail
