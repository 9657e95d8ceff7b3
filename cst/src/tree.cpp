#include <holly/cst/detail/green_builder.h>
#include <holly/cst/detail/splice.h>
#include <holly/cst/language.h>
#include <holly/cst/tree.h>

#include <algorithm>

#include "tree_data.h"

namespace holly {

using detail::Access;
using detail::Position;

namespace {

using Move = bool (Position::*)();

/// Moves on in one direction, up and then sideways. False at the edge of the subtree at `limit`, or of the tree.
bool move_past(Position& position, Move to_sibling, const detail::Slot* limit) {
  while (position.slot != limit && !position.is_root()) {
    if ((position.*to_sibling)()) return true;
  }
  return false;
}

/// The first token met from `position` on, in the direction of the two moves.
std::optional<SyntaxToken> find_token(Position position, Move to_child, Move to_sibling, const detail::Slot* limit) {
  while (position.slot->is_node()) {
    if (!(position.*to_child)() && !move_past(position, to_sibling, limit)) return std::nullopt;
  }
  return Access::view<SyntaxToken>(position);
}

}  // namespace

const Language& SyntaxElement::language() const { return *position_.table->tree->language; }

const KindInfo& SyntaxElement::info() const { return language().kinds[kind()]; }

SyntaxTree SyntaxElement::tree() const { return SyntaxTree(position_.table->tree->shared_from_this()); }

std::optional<SyntaxToken> SyntaxElement::first_token() const {
  return find_token(position_, &Position::to_first_child, &Position::to_next_sibling, position_.slot);
}

std::optional<SyntaxToken> SyntaxElement::last_token() const {
  return find_token(position_, &Position::to_last_child, &Position::to_previous_sibling, position_.slot);
}

std::optional<SyntaxToken> SyntaxElement::next_token() const {
  Position position = position_;
  if (!move_past(position, &Position::to_next_sibling, nullptr)) return std::nullopt;
  return find_token(position, &Position::to_first_child, &Position::to_next_sibling, nullptr);
}

std::optional<SyntaxToken> SyntaxElement::previous_token() const {
  Position position = position_;
  if (!move_past(position, &Position::to_previous_sibling, nullptr)) return std::nullopt;
  return find_token(position, &Position::to_last_child, &Position::to_previous_sibling, nullptr);
}

std::optional<SyntaxToken> SyntaxNode::token_at(std::uint32_t offset) const {
  if (offset == range().end) return last_token();
  if (!range().contains(offset)) return std::nullopt;
  Position position = position_;
  while (position.slot->is_node()) position.to_child_at(offset);
  return Access::view<SyntaxToken>(position);
}

SyntaxElement SyntaxNode::covering_element(TextRange range) const {
  SyntaxElement covering = *this;
  while (covering.is_node() && covering.range().contains(range.start)) {
    SyntaxElement child = covering;
    child.position_.to_child_at(range.start);
    if (!child.range().contains(range)) break;
    covering = child;
  }
  return covering;
}

SyntaxNode SyntaxTree::root() const& {
  detail::RedTable* table = Access::data(*this).table.load(std::memory_order_acquire);
  if (table == nullptr) {
    const std::size_t size = sizeof(detail::RedTable) + data_->root.node_count() * sizeof(detail::Trail);
    auto* fresh = new (detail::allocate_sparse_block(size)) detail::RedTable{data_.get()};
    if (data_->table.compare_exchange_strong(table, fresh, std::memory_order_acq_rel)) {
      table = fresh;
    } else {
      detail::free_block(fresh);
    }
  }
  Position position;
  position.table = table;
  position.slot = &data_->root;
  return Access::view<SyntaxNode>(position);
}

const Language& SyntaxTree::language() const { return *Access::data(*this).language; }

std::uint32_t SyntaxTree::text_size() const { return Access::data(*this).root.length(); }

std::string SyntaxTree::text() const {
  std::string text;
  detail::append_text(detail::root_slot(*this), {0, text_size()}, text);
  return text;
}

std::size_t SyntaxTree::memory_usage() const {
  return sizeof(detail::TreeData) + Access::data(*this).arena->count_retained_bytes();
}

SyntaxTree SyntaxTree::replace(const SyntaxElement& target, const SyntaxElement& replacement) const {
  Position position = Access::position(target);
  HOLLY_REQUIRE(position.table->tree == data_.get(),
                "the target must be in this tree; an `Editor` makes several edits");
  HOLLY_REQUIRE(&replacement.language() == &language(), "the replacement must be of this tree's language");
  HOLLY_REQUIRE(!position.is_root() || replacement.is_node(), "only a node can replace the root");
  detail::GreenBuilder builder(0);
  builder.share(target.tree());
  builder.share(replacement.tree());
  builder.push(*Access::position(replacement).slot);
  for (std::uint32_t index = position.index; position.leave(); index = position.index) {
    builder.push_with_child(*position.slot, index, builder.pop());
  }
  return builder.finish(language());
}

const detail::Slot& detail::root_slot(const SyntaxTree& tree) { return Access::data(tree).root; }

}  // namespace holly
