#include <fmt/format.h>
#include <holly/cst/dump.h>
#include <holly/cst/utf8.h>
#include <holly/cst/walk.h>

#include <algorithm>

namespace holly {

std::string dump_text(const SyntaxElement& element) {
  constexpr std::size_t deepest_indent = 100;
  std::string text;
  std::size_t depth = 0;
  for (const auto [current, leaving] : Preorder(element)) {
    if (leaving) {
      --depth;
      continue;
    }
    text.append(2 * std::min(depth, deepest_indent), ' ');
    if (depth > deepest_indent) text += fmt::format("[{}] ", depth);
    text.append(current.info().name).append("@").append(fmt::format_int(current.range().start).c_str());
    text.append("..").append(fmt::format_int(current.range().end).c_str());
    if (const auto token = current.as_token()) {
      text.append(" \"").append(escape_text(token->text())).append("\"");
    } else {
      ++depth;
    }
    text += '\n';
  }
  return text;
}

}  // namespace holly
