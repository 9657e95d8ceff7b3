#pragma once

#include <holly/cst/detail/ranges.h>
#include <holly/cst/text_range.h>
#include <holly/syntax-kinds/kind_table.h>

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace holly {

struct Language;
class SyntaxNode;
class SyntaxText;
class SyntaxToken;
class SyntaxTree;

/// A red view of a node or token: a 32-byte value that knows its range and its parent. A view does not own its tree,
/// and is valid while any copy of the `SyntaxTree` lives. Views can be used from, and passed between, any threads.
class SyntaxElement {
 public:
  [[nodiscard]] SyntaxKind kind() const { return position_.slot->kind(); }
  /// The name and category of the kind.
  [[nodiscard]] const KindInfo& info() const;
  [[nodiscard]] TextRange range() const { return {position_.offset, position_.offset + position_.slot->length()}; }
  [[nodiscard]] SyntaxText text() const;

  [[nodiscard]] bool is_node() const { return position_.slot->is_node(); }
  [[nodiscard]] bool is_token() const { return !is_node(); }
  /// Whether this is whitespace, a comment, a directive or other text that the grammar does not see.
  [[nodiscard]] bool is_trivia() const { return position_.slot->is_trivia(); }
  [[nodiscard]] std::optional<SyntaxNode> as_node() const;
  [[nodiscard]] std::optional<SyntaxToken> as_token() const;

  /// Constant time, as are the siblings.
  [[nodiscard]] std::optional<SyntaxNode> parent() const;
  [[nodiscard]] std::optional<SyntaxElement> next_sibling() const { return after(&Position::to_next_sibling); }
  [[nodiscard]] std::optional<SyntaxElement> previous_sibling() const { return after(&Position::to_previous_sibling); }
  /// The nodes from the parent up to the root.
  [[nodiscard]] auto ancestors() const {
    return detail::Range<SyntaxNode, detail::Route::Ancestors>(moved(&Position::to_parent));
  }

  /// The first and last token inside, trivia included; a token is its own.
  [[nodiscard]] std::optional<SyntaxToken> first_token() const;
  [[nodiscard]] std::optional<SyntaxToken> last_token() const;
  /// The nearest token after or before this element, trivia included.
  [[nodiscard]] std::optional<SyntaxToken> next_token() const;
  [[nodiscard]] std::optional<SyntaxToken> previous_token() const;

  [[nodiscard]] const Language& language() const;
  /// Another owner of this view's tree.
  [[nodiscard]] SyntaxTree tree() const;

  /// Whether both view the same place in the same tree. To compare contents, see <holly/cst/compare.h>.
  friend bool operator==(const SyntaxElement& left, const SyntaxElement& right) {
    return left.position_ == right.position_;
  }

 private:
  using Position = detail::Position;
  friend struct detail::Access;
  friend class SyntaxNode;
  friend class SyntaxToken;

  explicit SyntaxElement(const Position& position) : position_(position) {}
  static bool accepts(const detail::Slot& /*slot*/) { return true; }

  /// Where `move` leads, or no position.
  [[nodiscard]] Position moved(bool (Position::*move)()) const {
    Position position = position_;
    return (position.*move)() ? position : Position{};
  }
  [[nodiscard]] std::optional<SyntaxElement> after(bool (Position::*move)()) const {
    Position position = position_;
    return (position.*move)() ? std::optional(SyntaxElement(position)) : std::nullopt;
  }

  Position position_;
};

/// A red view of a token.
class SyntaxToken : public SyntaxElement {
 public:
  /// Valid while the tree lives.
  [[nodiscard]] std::string_view text() const { return position_.slot->text(); }

 private:
  friend struct detail::Access;
  explicit SyntaxToken(const Position& position) : SyntaxElement(position) {}
  static bool accepts(const detail::Slot& slot) { return !slot.is_node(); }
};

/// The identity of a node's immutable storage, which knows no position or parent. Two are equal where the storage is
/// shared, within a tree or between versions of it. It means something only while the trees live.
class GreenNode {
 public:
  friend bool operator==(GreenNode, GreenNode) = default;
  [[nodiscard]] std::size_t hash() const { return static_cast<std::size_t>(bits_ >> 2U); }

 private:
  friend class SyntaxNode;
  explicit GreenNode(std::uint64_t bits) : bits_(bits) {}
  std::uint64_t bits_;
};

/// A red view of a node. The ranges that it gives are forward ranges in source order, and allocate nothing. In a
/// parsed tree every node but the root begins and ends with a token that is not trivia.
class SyntaxNode : public SyntaxElement {
 public:
  [[nodiscard]] std::optional<SyntaxElement> first_child() const { return after(&Position::to_first_child); }
  [[nodiscard]] std::optional<SyntaxElement> last_child() const { return after(&Position::to_last_child); }

  /// Nodes and tokens, trivia included.
  [[nodiscard]] auto children() const {
    return detail::Range<SyntaxElement, detail::Route::Siblings>(moved(&Position::to_first_child));
  }
  [[nodiscard]] auto child_nodes() const {
    return detail::Range<SyntaxNode, detail::Route::Siblings>(moved(&Position::to_first_child));
  }
  /// This node and every node under it, in pre-order. <holly/cst/walk.h> has a walk that also reports leaving.
  [[nodiscard]] auto descendants() const { return detail::Range<SyntaxNode, detail::Route::Subtree>(position_); }
  /// This node and every node and token under it, in pre-order.
  [[nodiscard]] auto elements() const { return detail::Range<SyntaxElement, detail::Route::Subtree>(position_); }
  /// Every token under this node, trivia included.
  [[nodiscard]] auto tokens() const { return detail::Range<SyntaxToken, detail::Route::Subtree>(position_); }

  /// The token that holds the byte at `offset`; at the node's end, its last token. Logarithmic in each level's width.
  [[nodiscard]] std::optional<SyntaxToken> token_at(std::uint32_t offset) const;
  /// The deepest element that holds all of `range`, or this node where no child does.
  [[nodiscard]] SyntaxElement covering_element(TextRange range) const;

  [[nodiscard]] GreenNode green() const { return GreenNode(position_.slot->bits()); }

 private:
  friend struct detail::Access;
  explicit SyntaxNode(const Position& position) : SyntaxElement(position) {}
  static bool accepts(const detail::Slot& slot) { return slot.is_node(); }
};

/// The text of an element, read in place from its tokens.
class SyntaxText {
 public:
  explicit SyntaxText(const SyntaxElement& element) : element_(element) {}

  [[nodiscard]] std::size_t size() const { return element_.range().size(); }
  [[nodiscard]] std::string to_string() const;
  /// A copy of one part, given in offsets of the whole tree and cut to this text.
  [[nodiscard]] std::string slice(TextRange range) const;
  bool operator==(std::string_view other) const;

 private:
  SyntaxElement element_;
};

/// An immutable tree. Copies are cheap and share everything; any thread may read, copy or drop one.
class SyntaxTree {
 public:
  /// The first call on a tree reserves the one table that all its red views share.
  [[nodiscard]] SyntaxNode root() const& HOLLY_BORROWED;
  /// A view of a temporary tree would dangle.
  [[nodiscard]] SyntaxNode root() const&& = delete;

  [[nodiscard]] const Language& language() const;
  /// Every byte that the tree was made from.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::uint32_t text_size() const;
  /// The bytes of green storage that this tree keeps alive, text and garbage from earlier versions included.
  [[nodiscard]] std::size_t memory_usage() const;

  /// A tree with `replacement`, from any tree of this language, in place of `target`, which must be in this one. All
  /// that is off the path to `target` is shared. Only a node can replace the root. To make several changes, use
  /// an `Editor`: the result is another tree, in which the views of this one are no targets.
  [[nodiscard]] SyntaxTree replace(const SyntaxElement& target, const SyntaxElement& replacement) const;

  explicit SyntaxTree(std::shared_ptr<const detail::TreeData> data) : data_(std::move(data)) {}

 private:
  friend struct detail::Access;
  std::shared_ptr<const detail::TreeData> data_;
};

inline SyntaxText SyntaxElement::text() const { return SyntaxText(*this); }

inline std::optional<SyntaxNode> SyntaxElement::as_node() const {
  return is_node() ? std::optional(detail::Access::view<SyntaxNode>(position_)) : std::nullopt;
}

inline std::optional<SyntaxToken> SyntaxElement::as_token() const {
  return is_token() ? std::optional(detail::Access::view<SyntaxToken>(position_)) : std::nullopt;
}

inline std::optional<SyntaxNode> SyntaxElement::parent() const {
  Position position = position_;
  return position.to_parent() ? std::optional(detail::Access::view<SyntaxNode>(position)) : std::nullopt;
}

static_assert(sizeof(SyntaxNode) <= 32 && std::is_trivially_copyable_v<SyntaxNode>);

}  // namespace holly

template <class View, holly::detail::Route Way>
inline constexpr bool std::ranges::enable_borrowed_range<holly::detail::Range<View, Way>> = true;
