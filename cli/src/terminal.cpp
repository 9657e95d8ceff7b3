#include "terminal.h"

#include <holly/cst/utf8.h>

#include <array>

namespace holly::cli {

std::string paint(Stream stream, Colour colour, std::string_view text) {
  if (!is_terminal(stream) || !environment("NO_COLOR").empty()) return std::string(text);
  constexpr std::array<std::string_view, 6> codes{"1", "31", "32", "33", "34", "36"};
  return std::string("\x1b[")
      .append(codes[static_cast<std::size_t>(colour)])
      .append("m")
      .append(text)
      .append("\x1b[0m");
}

std::string printable(std::string_view text) {
  std::string shown;
  while (true) {
    // These two are harmless, and `escape_text` would put a backslash before them.
    const std::size_t kept = text.find_first_of("\"\\");
    shown += escape_text(text.substr(0, kept));
    if (kept == std::string_view::npos) return shown;
    shown += text[kept];
    text.remove_prefix(kept + 1);
  }
}

std::string printable_line(std::string_view line) {
  std::string expanded;
  for (const char& byte : line) expanded += byte == '\t' ? "    " : std::string_view(&byte, 1);
  return printable(expanded);
}

}  // namespace holly::cli
