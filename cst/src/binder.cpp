#include <holly/cst/detail/binder.h>
#include <holly/cst/text.h>

namespace holly::detail {
namespace {

SyntaxNode nearest_of_kind(const SyntaxNode& node, SyntaxKind kind) {
  for (std::optional<SyntaxNode> around = node; around; around = around->parent()) {
    if (around->kind() == kind) return *around;
  }
  return node;
}

/// Broken code may lack the token.
std::uint32_t end_of_token_near(const SyntaxNode& node, SyntaxKind kind) {
  for (const SyntaxElement child : node.children()) {
    if (child.kind() == kind) return child.range().end;
  }
  for (auto later = node.next_sibling(); later; later = later->next_sibling()) {
    if (later->kind() == kind) return later->range().end;
  }
  return node.range().end;
}

/// The first line of `node`, with the rest of any parentheses that open there, and without a `{` at its end.
TextRange heading_of(const SyntaxNode& node) {
  constexpr int most_tokens = 64;
  TextRange heading{node.range().start, node.range().start};
  int depth = 0;
  int count = 0;
  for (const SyntaxToken token : node.tokens()) {
    const std::string_view text = token.text();
    if (++count > most_tokens || (token.is_trivia() && depth == 0 && has_line_end(text))) break;
    depth += text == "(" ? 1 : text == ")" ? -1 : 0;
    if (!token.is_trivia() && text != "{") heading.end = token.range().end;
  }
  return heading;
}

}  // namespace

std::optional<Declaration> declared_by(const SyntaxNode& node, const std::optional<SyntaxToken>& name, SymbolKind kind,
                                       SyntaxKind after) {
  if (!name) return std::nullopt;
  if (after == CommonKind::Eof) return Declaration{*name, kind, heading_of(node)};
  if (!node.language().kinds[after].is_node()) {
    return Declaration{*name, kind, heading_of(node), end_of_token_near(node, after)};
  }
  const SyntaxNode statement = nearest_of_kind(node, after);
  return Declaration{*name, kind, heading_of(statement), statement.range().end};
}

}  // namespace holly::detail
