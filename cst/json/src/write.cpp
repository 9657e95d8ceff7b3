#include <fmt/format.h>
#include <holly/cst/detail/json_string.h>
#include <holly/json/detail/write.h>

namespace holly::json_detail {

bool append_string(std::string& out, std::string_view text) { return detail::append_json_string(out, text); }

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
  for (const char byte : text) out += fmt::format("{:02x}", static_cast<unsigned char>(byte));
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
  if (!diagnostic.note) return;
  out += R"(,"note":{"message":)";
  append_string(out, diagnostic.note->message);
  out += ',';
  append_range(out, diagnostic.note->range);
  out += '}';
}

}  // namespace holly::json_detail
