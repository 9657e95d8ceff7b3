#include "code_pages.h"

#include <holly/lexer/decode.h>

#include <algorithm>

namespace holly::dwscript {
namespace {

constexpr ByteSet lead_bytes = ByteSet::range(0x81, 0xFE);
/// The second bytes that the lexer does not take for letters.
constexpr ByteSet misread_trail_bytes("@[\\]^`{|}~\xA0");
constexpr std::string_view code_page_hint =
    "if the file is in a double-byte encoding, such as Shift JIS (CP932), GBK or Big5, save it as UTF-8";

bool ends_in_lead_byte(std::string_view text) {
  return !text.empty() && lead_bytes.contains(text.back()) && !is_valid_utf8(text);
}

/// Where `text` has its first `}`, or before that anything that could open one or hide one.
std::size_t find_brace_or_opener(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view two = text.substr(at, 2);
    const bool may_be_trail = at > 0 && lead_bytes.contains(text[at - 1]);
    if (two[0] == '}' || (two[0] == '{' && !may_be_trail)) return at;
    if (two[0] == '\'' || two[0] == '"' || two == "//" || two == "(*" || two == "/*") return at;
  }
  return text.size();
}

}  // namespace

void skip_to_real_closing_brace(Lexer& in, std::size_t start) {
  const auto before_brace = [&] { return in.text().substr(start, in.text().size() - start - 1); };
  if (!ends_in_lead_byte(before_brace())) return;
  do {
    const std::size_t distance = find_brace_or_opener(in.rest());
    if (!in.rest().substr(distance).starts_with('}')) return in.looked_to(distance + 2);
    in.advance(distance + 1);
  } while (lead_bytes.contains(before_brace().back()));
}

void check_name_is_whole(Lexer& in) {
  if ((in.peek() != '^' && in.peek() != '{') || !ends_in_lead_byte(in.text())) return;
  in.error(std::string("cannot tell whether the `") + in.peek() + "` after this name is half of a character",
           code_page_hint);
}

void blame_code_page(const SyntaxNode& root, Diagnostic& error) {
  constexpr std::uint32_t reach = 80;
  const std::uint32_t start = error.range.start - std::min(error.range.start, reach);
  const std::string nearby = root.text().slice({start, error.range.start + reach});
  std::string_view text = nearby;
  // The slice may start in the middle of a character.
  while (start > 0 && !text.empty() && bytes::non_ascii.contains(text.front())) text.remove_prefix(1);
  while (text.size() > 1) {
    const Utf8Char next = decode_utf8(text);
    if (!next.valid && lead_bytes.contains(text[0]) && misread_trail_bytes.contains(text[1])) break;
    text.remove_prefix(next.size);
  }
  if (text.size() <= 1 || error.hint == code_page_hint) return;
  error.hint.append(error.hint.empty() ? "" : "; ").append(code_page_hint);
}

}  // namespace holly::dwscript
