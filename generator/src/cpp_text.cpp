#include "cpp_text.h"

#include <fmt/format.h>

namespace holly::grammar {

std::string string_literal(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\' || c == '?') result += '\\';
    result += c >= ' ' && c <= '~' ? std::string(1, c) : fmt::format("\\{:03o}", static_cast<unsigned char>(c));
  }
  return result + '"';
}

std::string indented(std::string_view lines) {
  std::string result;
  for (const char c : lines) {
    if (c != '\n' && (result.empty() || result.back() == '\n')) result += "  ";
    result += c;
  }
  return result;
}

// The closing backquote keeps a rule that ends in a backslash from continuing the comment.
std::string doc_comment(std::string_view source) { return fmt::format("/// `{}`\n", source); }

std::string listed_kinds(const Grammar& grammar, const KindSet& kinds) {
  std::string list;
  for (std::size_t i = 0; i < grammar.kinds.size(); ++i) {
    if (!kinds.contains(static_cast<SyntaxKind>(i))) continue;
    list += fmt::format("{}Kind::{}", list.empty() ? "" : ", ", grammar.kinds[i].name);
  }
  return '{' + list + '}';
}

}  // namespace holly::grammar
