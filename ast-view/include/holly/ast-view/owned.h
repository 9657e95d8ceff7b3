#pragma once

#include <holly/ast-view/view.h>
#include <holly/cst/result.h>

#include <concepts>
#include <initializer_list>
#include <ranges>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace holly {
namespace view_detail {

/// Whether everything that a `From` can show is also a `To`.
template <class From, class To>
concept Fits = std::is_convertible_v<const From&, To> && std::is_convertible_v<const From&, SyntaxElement>;

/// A tree of which `node` is the root. It shares the node's storage.
Result<SyntaxTree> detach(const SyntaxNode& node);

}  // namespace view_detail

/// A node that owns its tree, as factories and `parse_as` give it, or the reason why it could not be made. A factory
/// that is given a failed child fails with the same error, so only the outermost result needs testing.
template <class T>
class [[nodiscard]] Owned {
 public:
  Owned(view_detail::Unchecked /*tag*/, Result<SyntaxTree> tree) : tree_(std::move(tree)) {}
  /// Keeps a node beyond the life of its tree. It loses its parent and its position.
  template <view_detail::Fits<T> Node>
  Owned(const Node& node) : tree_(view_detail::detach(node)) {}
  template <view_detail::Fits<T> Node>
  Owned(Owned<Node> narrower) : tree_(std::move(narrower.tree_)) {}

  explicit operator bool() const { return static_cast<bool>(tree_); }
  [[nodiscard]] const Error& error() const { return tree_.error(); }

  /// The tree whose root is this node. This and the members below need a node that did not fail.
  [[nodiscard]] const SyntaxTree& tree() const& HOLLY_BORROWED { return *tree_; }
  [[nodiscard]] SyntaxTree tree() && { return *std::move(tree_); }
  [[nodiscard]] std::string text() const { return tree_->text(); }

  /// The view, which is valid while any copy of this or of its tree lives.
  T operator*() const& HOLLY_BORROWED { return view_detail::view_of<T>(tree_->root()); }
  T operator*() const&& = delete;
  auto operator->() const {
    struct Arrow {
      T view;
      const T* operator->() const { return &view; }
    };
    return Arrow{**this};
  }

 private:
  template <class>
  friend class Owned;

  Result<SyntaxTree> tree_;
};

/// A token for a factory, where its text alone does not tell its kind.
struct NewToken {
  SyntaxKind kind;
  std::string_view text;
};

namespace view_detail {

/// A `Child` without its type.
class Piece {
 public:
  Piece() = default;
  explicit Piece(const SyntaxElement& element);
  explicit Piece(const SyntaxTree& tree);
  explicit Piece(Error error);
  /// A token whose kind is `Eof` gets the kind that its text lexes as.
  explicit Piece(NewToken token);
  Piece(const Piece& other);
  Piece(Piece&& other) noexcept;
  Piece& operator=(const Piece& other);
  Piece& operator=(Piece&& other) noexcept;
  ~Piece();

  [[nodiscard]] bool is_absent() const { return state_ == State::Absent; }
  [[nodiscard]] bool has_failed() const { return state_ == State::Failed; }
  [[nodiscard]] const std::optional<SyntaxElement>& element() const { return element_; }
  [[nodiscard]] SyntaxKind kind() const { return kind_; }
  /// A new token's text, or a failure's message.
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  enum class State : std::uint8_t { Absent, Present, Failed };

  State state_ = State::Absent;
  SyntaxKind kind_ = CommonKind::Eof;
  std::optional<SyntaxTree> owner_;
  std::optional<SyntaxElement> element_;
  std::string text_;
};

}  // namespace view_detail

/// What a factory takes for one child: a view from any tree, an `Owned` node, a token's text, an optional of any of
/// these, or `{}` for none. It keeps what it refers to alive.
template <class T>
class Child : public view_detail::Piece {
  static constexpr bool takes_tokens = std::is_base_of_v<T, SyntaxToken>;

 public:
  Child() = default;
  Child(std::nullopt_t /*none*/) {}
  template <view_detail::Fits<T> Element>
  Child(const Element& element) : Piece(SyntaxElement(element)) {}
  template <view_detail::Fits<T> Node>
  Child(const Owned<Node>& node) : Piece(node ? Piece(node.tree()) : Piece(node.error())) {}
  template <std::convertible_to<std::string_view> Text>
    requires takes_tokens
  Child(const Text& text) : Piece(NewToken{CommonKind::Eof, text}) {}
  Child(NewToken token)
    requires takes_tokens
      : Piece(token) {}
  template <class Inner>
    requires std::is_convertible_v<const Inner&, Child>
  Child(const std::optional<Inner>& maybe) : Child(maybe ? Child(*maybe) : Child()) {}
};

/// What a factory takes for a list: `{a, b}`, or any range of what a `Child` takes.
template <class T>
class Children {
 public:
  Children() = default;
  Children(std::initializer_list<Child<T>> children) { append(children); }
  template <std::ranges::input_range Range>
    requires std::is_convertible_v<std::ranges::range_reference_t<Range>, Child<T>>
  Children(Range&& children) {  // NOLINT(bugprone-forwarding-reference-overload): `Children` is no range.
    append(children);
  }

  /// Adds one child at the end. An absent one is left out.
  void push_back(Child<T> child) {
    if (!child.is_absent()) pieces_.push_back(std::move(child));
  }

  [[nodiscard]] const std::vector<view_detail::Piece>& pieces() const { return pieces_; }

 private:
  template <class Range>
  void append(Range& children) {
    for (const auto& child : children) push_back(child);
  }

  std::vector<view_detail::Piece> pieces_;
};

}  // namespace holly
