#include <holly/ast-view/owned.h>
#include <holly/cst/builder.h>
#include <holly/edit/detail/snippet_data.h>

namespace holly::view_detail {

Result<SyntaxTree> detach(const SyntaxNode& node) {
  if (!node.parent()) return node.tree();
  TreeBuilder builder(node.language());
  builder.insert(node);
  Result<SyntaxTree> tree = builder.finish();
  if (!tree) return tree;
  // Its lines are still indented for its old place, which whoever uses it must be able to find.
  const Snippet origin = edit_detail::snippet_of(node);
  const edit_detail::SnippetData& data = edit_detail::data_of(origin);
  const bool is_mirror = data.fills.empty() && !data.has_made_gaps && data.model->range().size() == node.range().size();
  return edit_detail::with_lineage(*tree, {origin, is_mirror});
}

Piece::Piece(const SyntaxElement& element)
    : state_(State::Present), kind_(element.kind()), owner_(element.tree()), element_(element) {}
Piece::Piece(const SyntaxTree& tree) : Piece(tree.root()) {}
Piece::Piece(Error error) : state_(State::Failed), text_(std::move(error.message)) {}
Piece::Piece(NewToken token) : state_(State::Present), kind_(token.kind), text_(token.text) {}

// Out of line, so that each call of a factory compiles to little.
Piece::Piece(const Piece& other) = default;
Piece::Piece(Piece&& other) noexcept = default;
Piece& Piece::operator=(const Piece& other) = default;
Piece& Piece::operator=(Piece&& other) noexcept = default;
Piece::~Piece() = default;

}  // namespace holly::view_detail
