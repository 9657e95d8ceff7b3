#include <holly/cst/comments.h>
#include <holly/names/project.h>

#include <algorithm>

#include "analysis.h"
#include "text.h"

namespace holly::lsp {
namespace {

constexpr std::uint32_t max_signature_lines = 24;
constexpr std::uint32_t max_signature_size = 2000;

/// The signature's text, moved to the left margin, with LF line ends, and cut short if it is very long.
std::string signature_text(const Lines& lines, TextRange signature) {
  const std::uint32_t cut = lines.offset(lines.position(std::min(signature.end, signature.start + max_signature_size)));
  const std::uint32_t first = lines.line_of(signature.start);
  const std::uint32_t last = std::min(lines.line_of(cut), first + max_signature_lines - 1);
  const std::size_t margin = lines.indentation(first).size();

  std::string text = lines.slice({signature.start, std::min(cut, lines.line_range(first).end)});
  for (std::uint32_t line = first + 1; line <= last; ++line) {
    const std::string_view part = lines.line_text(line).substr(0, cut - lines.line_range(line).start);
    text.append("\n").append(part.substr(std::min({margin, part.find_first_not_of(blanks), part.size()})));
  }
  if (std::min(cut, lines.line_range(last).end) < signature.end) text += " …";
  return text;
}

}  // namespace

std::vector<names::Symbol> declarations_of(const Document& document, const names::Occurrence& name) {
  const names::Resolution& resolution = name.resolution;
  if (resolution.meaning == names::Meaning::Declared && resolution.symbol) return {*resolution.symbol};
  const bool is_in_doubt =
      resolution.meaning == names::Meaning::NeedsTypes || resolution.meaning == names::Meaning::Ambiguous;
  return is_in_doubt ? document.project().candidates(name) : std::vector<names::Symbol>{};
}

Hover hover(const Document& home, const names::Symbol& symbol) {
  // What the language implies, as it does `Self`, has only the place of the token that implies it.
  if (symbol.is_local && home.lines().slice(symbol.range) != symbol.name) return {std::string(symbol.name), ""};
  const names::Summary summary = home.project().summary(symbol);
  std::optional<std::string> docs = symbol.kind == SymbolKind::Module ? module_docs(home.parse().tree()) : std::nullopt;
  if (!docs) docs = declaration_docs(summary.node);
  return {signature_text(home.lines(), summary.signature), docs.value_or("")};
}

}  // namespace holly::lsp
