#include <holly/cst/text.h>
#include <holly/parser/detail/noticed.h>

#include "parse_data.h"

namespace holly::parser_detail {
namespace {

/// The first token of several lines that starts with `opener`, up to the one at `limit`.
std::uint32_t first_long_string(const SyntaxNode& root, std::string_view opener, std::uint32_t limit) {
  for (const SyntaxToken token : root.tokens()) {
    if (token.range().start >= limit) break;
    if (token.text().starts_with(opener) && has_line_end(token.text())) return token.range().start;
  }
  return limit;
}

}  // namespace

std::span<const Diagnostic> noticed_errors(const Parse& parse) { return data_of(parse).diagnostics; }

std::uint32_t first_open_token(const Parse& parse) {
  const std::vector<OpenToken>& open = data_of(parse).open_tokens;
  return open.empty() ? UINT32_MAX : open.front().range.start;
}

std::uint32_t first_doubtful_token(const Parse& parse) {
  std::uint32_t first = first_open_token(parse);
  for (const OpenToken& open : data_of(parse).open_tokens) {
    const Enclosure& quotes = open.enclosure;
    if (quotes.opener.ends_with(quotes.closer)) first = first_long_string(parse.root(), quotes.closer, first);
  }
  return first;
}

}  // namespace holly::parser_detail
