#pragma once

#include <holly/cst/tree.h>
#include <holly/syntax-kinds/rule_table.h>

#include <cstddef>
#include <iterator>
#include <optional>
#include <ranges>
#include <type_traits>

namespace holly {
namespace view_detail {

using namespace detail;
using namespace kinds_detail;

/// Marks the making of a view whose kind the caller has already checked.
struct Unchecked {};

/// Whether `node` can have the views of the grammar with these `rules`. Languages number their kinds apart, so a kind
/// alone does not tell. Null stands for any grammar.
bool belongs_to(const SyntaxNode& node, const RuleTable* rules);

inline void require_grammar(const SyntaxNode& node, const RuleTable& rules) {
  HOLLY_REQUIRE(belongs_to(node, &rules), "the node must be of the language whose views are asked for");
}

}  // namespace view_detail

/// The base of every typed view. A view is a `SyntaxNode` whose kind is known: it is as cheap to copy, any thread
/// may use it, and it is valid as long as its tree lives.
class View {
 public:
  View(view_detail::Unchecked /*tag*/, const SyntaxNode& node) : node_(node) {}

  /// The untyped node, which has the range, the text, the parent and all the children.
  [[nodiscard]] SyntaxNode syntax() const { return node_; }
  operator SyntaxNode() const { return node_; }

  /// Whether the node is a `T`, which is a node's view or a union.
  template <class T>
  [[nodiscard]] bool is() const {
    return T::cast(node_).has_value();
  }
  /// The node as a `T`, if it is one.
  template <class T>
  [[nodiscard]] std::optional<T> as() const {
    return T::cast(node_);
  }

 private:
  SyntaxNode node_;
};

/// The base of the generated view of one kind of node.
template <class Self, SyntaxKind own_kind, const RuleTable* rules = nullptr>
class NodeView : public View {  // NOLINT(bugprone-crtp-constructor-accessibility): it has no default constructor.
 public:
  using View::View;

  static constexpr SyntaxKind view_kind = own_kind;
  /// The kinds that this view can show.
  static constexpr KindSet view_kinds() { return {own_kind}; }
  static constexpr bool can_cast(SyntaxKind kind) { return kind == own_kind; }
  /// The view of `node`, if it is of this language and kind.
  static std::optional<Self> cast(const SyntaxNode& node) {
    if (!can_cast(node.kind()) || !view_detail::belongs_to(node, rules)) return std::nullopt;
    return Self(view_detail::Unchecked{}, node);
  }
};

/// A view that shows only nodes which the view `Wider` shows too.
template <class T, class Wider>
concept NarrowerView = std::is_base_of_v<View, T> && (T::view_kinds() - Wider::view_kinds() == KindSet{});

/// The base of the generated view of a union. Each member converts to it.
template <class Self, const KindSet& members, const RuleTable* rules = nullptr>
class UnionView : public View {
 public:
  using View::View;
  template <NarrowerView<UnionView> Member>
  UnionView(const Member& member) : View(member) {}

  /// The kinds that this view can show.
  static constexpr KindSet view_kinds() { return members; }
  static constexpr bool can_cast(SyntaxKind kind) { return members.contains(kind); }
  /// The view of `node`, if it is of this language and a member.
  static std::optional<Self> cast(const SyntaxNode& node) {
    if (!can_cast(node.kind()) || !view_detail::belongs_to(node, rules)) return std::nullopt;
    return Self(view_detail::Unchecked{}, node);
  }
};

/// Tokens that the parser skipped. No accessor gives one; `dispatch`, visitors and rewriters do.
class ErrorNode : public NodeView<ErrorNode, CommonKind::Error> {
 public:
  using NodeView::NodeView;
};

/// Joins lambdas into one function object, for `dispatch`, `visit`, `rewrite` and `fold`.
template <class... Functions>
struct Overloaded : Functions... {
  using Functions::operator()...;
};
template <class... Functions>
Overloaded(Functions...) -> Overloaded<Functions...>;

namespace view_detail {

struct FieldRef {
  const RuleTable* table;
  std::uint16_t index;
};

/// Steps through the children of one node that belong to one field.
class FieldCursor {
 public:
  FieldCursor() = default;
  FieldCursor(const SyntaxNode& parent, FieldRef field);

  [[nodiscard]] bool at_end() const { return child_.slot == nullptr; }
  [[nodiscard]] const Position& child() const { return child_; }
  void advance();

 private:
  bool seek();

  Position child_;
  FieldRef field_{};
  const PositionInfo* positions_ = nullptr;
  Positions expected_ = 0;
};

/// A red or typed view of what the caller knows to be a `T`.
template <class T>
T view_at(const Position& position) {
  if constexpr (std::is_base_of_v<View, T>) {
    return T(Unchecked{}, Access::view<SyntaxNode>(position));
  } else {
    return Access::view<T>(position);
  }
}

template <class T>
T view_of(const SyntaxElement& element) {
  return view_at<T>(Access::position(element));
}

template <class T>
std::optional<T> child(const SyntaxNode& parent, FieldRef field) {
  const FieldCursor cursor(parent, field);
  if (cursor.at_end()) return std::nullopt;
  return view_at<T>(cursor.child());
}

}  // namespace view_detail

/// The children behind an accessor that repeats: a forward range that finds them as it goes and allocates nothing.
/// It and its iterators are valid as long as the tree lives.
template <class T>
class ChildList {
 public:
  class Iterator {
   public:
    using value_type = T;
    using difference_type = std::ptrdiff_t;
    using iterator_concept = std::forward_iterator_tag;
    using iterator_category = std::input_iterator_tag;

    Iterator() = default;
    explicit Iterator(const view_detail::FieldCursor& cursor) : cursor_(cursor) {}

    T operator*() const {
      HOLLY_REQUIRE(!cursor_.at_end(), "the iterator must not be at the end");
      return view_detail::view_at<T>(cursor_.child());
    }
    Iterator& operator++() {
      HOLLY_REQUIRE(!cursor_.at_end(), "the iterator must not be at the end");
      cursor_.advance();
      return *this;
    }
    Iterator operator++(int) {
      const Iterator before = *this;
      ++*this;
      return before;
    }
    bool operator==(const Iterator& other) const { return cursor_.child() == other.cursor_.child(); }

   private:
    view_detail::FieldCursor cursor_;
  };

  ChildList(const SyntaxNode& parent, view_detail::FieldRef field) : first_(parent, field) {}

  [[nodiscard]] Iterator begin() const { return Iterator(first_); }
  [[nodiscard]] Iterator end() const { return {}; }
  [[nodiscard]] bool empty() const { return first_.at_end(); }

  /// Linear in the number of the parent's children, as are `nth` and `last`.
  [[nodiscard]] std::size_t count() const {
    std::size_t total = 0;
    for (Iterator each = begin(); each != end(); ++each) ++total;
    return total;
  }
  [[nodiscard]] std::optional<T> first() const { return nth(0); }
  /// Counted from 0.
  [[nodiscard]] std::optional<T> nth(std::size_t index) const {
    for (const T& item : *this) {
      if (index-- == 0) return item;
    }
    return std::nullopt;
  }
  [[nodiscard]] std::optional<T> last() const {
    std::optional<T> latest;
    for (const T& item : *this) latest = item;
    return latest;
  }

 private:
  view_detail::FieldCursor first_;
};

}  // namespace holly

template <class T>
inline constexpr bool std::ranges::enable_borrowed_range<holly::ChildList<T>> = true;
