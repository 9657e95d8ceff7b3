#include <fmt/format.h>
#include <holly/ast-view/rewriter.h>
#include <holly/cst/builder.h>
#include <holly/cst/language.h>

#include <span>

#include "new_token.h"
#include "rule_checker.h"

namespace holly::view_detail {
namespace {

struct Change {
  SyntaxElement original;
  Piece replacement;
};

/// A token's new text keeps the token's kind if it can, and otherwise takes the kind that it lexes as.
Piece with_kind(const Piece& token, const SyntaxElement& original) {
  std::string following;
  auto next = original.next_token();
  for (int i = 0; i < context_tokens && next; ++i, next = next->next_token()) following += next->text();

  const Language& language = original.language();
  auto kind = kind_of_text(language, token.text(), following, {original.kind()});
  if (!kind) kind = lex_as_one_token(language, token.text(), "");
  if (!kind) return Piece(Error{fmt::format("`{}` is not one token", token.text())});
  return Piece(NewToken{*kind, token.text()});
}

/// A copy of `node` in which some children are replaced. A node that matched its rule must still match it.
Piece rebuild(const SyntaxNode& node, std::span<const Change> changes, const RuleTable& rules) {
  TreeBuilder builder(node.language());
  builder.start_node(node.kind());
  bool kinds_changed = false;
  for (const SyntaxElement child : node.children()) {
    if (changes.empty() || changes.front().original != child) {
      builder.insert(child);
      continue;
    }
    add_piece(builder, changes.front().replacement);
    kinds_changed = kinds_changed || changes.front().replacement.kind() != child.kind();
    changes = changes.subspan(1);
  }
  builder.finish_node();
  const Result<SyntaxTree> tree = builder.finish();
  if (!tree) return Piece(tree.error());
  if (kinds_changed && !find_mismatch(node, rules)) {
    if (const auto mismatch = find_mismatch(tree->root(), rules)) {
      return Piece(Error{fmt::format("a replacement does not fit in {}@{}..{}: {}", node.info().name,
                                     node.range().start, node.range().end, *mismatch)});
    }
  }
  return Piece(*tree);
}

/// What takes the place of `original`, given the changes among its children. Absent if it stays.
Piece outcome(const SyntaxElement& original, std::span<const Change> changes, const RuleTable& rules,
              ElementRewriter& rewriter) {
  Piece rebuilt = changes.empty() ? Piece() : rebuild(view_of<SyntaxNode>(original), changes, rules);
  if (rebuilt.has_failed()) return rebuilt;
  const SyntaxElement current = rebuilt.element().value_or(original);
  Piece replacement = rewriter.replace(current, original);
  if (replacement.is_absent() || replacement.element() == current) return rebuilt;
  return needs_kind(replacement) ? with_kind(replacement, original) : std::move(replacement);
}

}  // namespace

Result<SyntaxTree> rewrite(const SyntaxNode& root, const RuleTable& rules, ElementRewriter& rewriter) {
  // The changes among the children of each open node, and where each node's own begin.
  std::vector<Change> changes;
  std::vector<std::size_t> starts;
  for (const auto [element, leaving] : Preorder(root)) {
    if (!leaving) starts.push_back(changes.size());
    if (!leaving && element.is_node()) continue;

    Piece piece = outcome(element, std::span(changes).subspan(starts.back()), rules, rewriter);
    if (piece.has_failed()) return Error{piece.text()};
    changes.erase(changes.begin() + static_cast<std::ptrdiff_t>(starts.back()), changes.end());
    starts.pop_back();
    if (!piece.is_absent()) changes.push_back({element, std::move(piece)});
  }
  if (changes.empty()) return detach(root);
  const std::optional<SyntaxElement>& result = changes.front().replacement.element();
  if (!result || result->is_token()) return Error{"only a node can replace the root"};
  return detach(view_of<SyntaxNode>(*result));
}

}  // namespace holly::view_detail
