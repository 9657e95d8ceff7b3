#include "analysis.h"
#include "navigation.h"

namespace holly::lsp {

std::vector<TextRange> selections(const Document& document, std::uint32_t offset) {
  const SyntaxNode root = document.parse().root();
  std::vector<TextRange> ranges;
  const auto add = [&ranges](TextRange range) {
    if (ranges.empty() || ranges.back() != range) ranges.push_back(range);
  };
  if (const std::optional<SyntaxToken> token = token_at_cursor(root, offset)) {
    if (token->kind() != CommonKind::Whitespace) add(token->range());
    for (const SyntaxNode node : token->ancestors()) {
      if (ranges.size() + 1 == max_answer_depth) break;
      add(node.range());
    }
  }
  add(root.range());
  return ranges;
}

}  // namespace holly::lsp
