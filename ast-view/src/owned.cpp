#include <holly/ast-view/owned.h>
#include <holly/cst/builder.h>

namespace holly::view_detail {

Result<SyntaxTree> detach(const SyntaxNode& node) {
  if (!node.parent()) return node.tree();
  TreeBuilder builder(node.language());
  builder.insert(node);
  return builder.finish();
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
