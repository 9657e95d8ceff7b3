#include <holly/cst/comments.h>

#include <algorithm>

#include "analysis.h"
#include "navigation.h"
#include "text.h"

namespace holly::lsp {
namespace {

constexpr std::uint32_t max_signature_lines = 24;
constexpr std::uint32_t max_signature_size = 2000;

/// The signature's text, moved to the left margin, with LF line ends, and cut short if it is very long.
std::string signature_text(const Document& document, TextRange signature) {
  const LineIndex& lines = document.lines();
  const std::uint32_t cut =
      document.offset(document.position(std::min(signature.end, signature.start + max_signature_size)));
  const std::uint32_t first = document.line_of(signature.start);
  const std::uint32_t last = std::min(document.line_of(cut), first + max_signature_lines - 1);
  const std::size_t margin = document.text(lines.line_range(first)).find_first_not_of(blanks);

  std::string text(document.text({signature.start, std::min(cut, lines.line_range(first).end)}));
  for (std::uint32_t line = first + 1; line <= last; ++line) {
    const TextRange range = lines.line_range(line);
    const std::string_view part = document.text({range.start, std::min(cut, range.end)});
    text.append("\n").append(part.substr(std::min({margin, part.find_first_not_of(blanks), part.size()})));
  }
  if (std::min(cut, lines.line_range(last).end) < signature.end) text += " …";
  return text;
}

std::optional<std::string> docs_of(const Document& document, const Symbol& symbol) {
  if (symbol.kind == SymbolKind::Module) {
    if (auto docs = module_docs(document.parse().tree())) return docs;
  }
  return declaration_docs(symbol.node);
}

}  // namespace

std::optional<Hover> hover(const Document& document, std::uint32_t offset) {
  const std::optional<SyntaxToken> token = token_at_cursor(document.parse().root(), offset);
  if (!token || token->is_trivia()) return std::nullopt;
  const Symbol* symbol = document.symbols().resolve(*token);
  if (symbol == nullptr) return std::nullopt;
  return Hover{token->range(), signature_text(document, symbol->signature), docs_of(document, *symbol).value_or("")};
}

}  // namespace holly::lsp
