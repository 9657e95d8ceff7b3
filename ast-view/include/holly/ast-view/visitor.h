#pragma once

// What is behind each language's `visit` and `fold`, which its generated `ast.h` declares.

#include <holly/ast-view/view.h>
#include <holly/cst/walk.h>

#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace holly {

/// What a visitor's overload may return. One that returns nothing continues.
enum class Visit : std::uint8_t {
  Continue,
  Skip,  ///< Passes over this node's children.
  Stop,  ///< Ends the walk.
};

/// The values that a fold gave for a node's child nodes, in source order. They may be moved from. A `bool`
/// comes as a byte, since a vector of `bool` holds nothing for a span to refer to.
template <class Value>
using Folded = std::span<std::conditional_t<std::is_same_v<Value, bool>, std::uint8_t, Value>>;

namespace view_detail {

/// `Handler` with one more overload, which takes anything and is worse than every other.
template <class Handler>
struct WithLastResort : Handler {
  using Handler::operator();
  void operator()(...) const volatile;
};

/// Whether `Handler` has an overload for these arguments. Two equally good ones must not pass for none.
template <class Handler, class... Arguments>
constexpr bool handles() {
  if constexpr (std::is_invocable_v<Handler&, Arguments...>) {
    return true;
  } else {
    if constexpr (std::is_class_v<Handler> && !std::is_final_v<Handler>) {
      static_assert(std::is_invocable_v<WithLastResort<std::remove_const_t<Handler>>&, Arguments...>,
                    "two overloads suit this node equally well: add one for the node's own view, and take "
                    "`const holly::View&` rather than `SyntaxNode` to catch all other nodes");
    }
    return false;
  }
}

template <class Visitor, class T>
Visit offer(Visitor& visitor, [[maybe_unused]] const T& item) {
  if constexpr (!handles<Visitor, const T&>()) {
    return Visit::Continue;
  } else if constexpr (std::is_void_v<std::invoke_result_t<Visitor&, const T&>>) {
    visitor(item);
    return Visit::Continue;
  } else {
    return visitor(item);
  }
}

struct IgnoreNodes {
  void operator()(const View& /*node*/) const {}
};

template <class Dispatch, class Enter, class Leave>
bool visit(const SyntaxNode& root, Enter& enter, Leave& leave) {
  Preorder walk(root);
  for (const auto [element, leaving] : walk) {
    Visit next = Visit::Continue;
    if (element.is_token()) {
      next = offer(enter, view_of<SyntaxToken>(element));
    } else if (!leaving) {
      next = Dispatch()(view_of<SyntaxNode>(element), [&](const auto& node) { return offer(enter, node); });
      if (next == Visit::Skip) walk.skip_subtree();
    } else if constexpr (!std::is_same_v<Leave, IgnoreNodes>) {
      next = Dispatch()(view_of<SyntaxNode>(element), [&](const auto& node) { return offer(leave, node); });
    }
    if (next == Visit::Stop) return false;
  }
  return true;
}

template <class Dispatch, class Value, class Combine>
Value fold(const SyntaxNode& root, Combine& combine) {
  std::vector<typename Folded<Value>::value_type> values;
  std::vector<std::ptrdiff_t> starts;
  for (const auto [element, leaving] : Preorder(root)) {
    if (element.is_token()) continue;
    if (!leaving) {
      starts.push_back(std::ssize(values));
      continue;
    }
    const Folded<Value> children(values.begin() + starts.back(), values.end());
    Value value =
        Dispatch()(view_of<SyntaxNode>(element), [&](const auto& node) -> Value { return combine(node, children); });
    while (std::ssize(values) > starts.back()) values.pop_back();
    values.push_back(std::move(value));
    starts.pop_back();
  }
  return std::move(values.back());
}

}  // namespace view_detail
}  // namespace holly
