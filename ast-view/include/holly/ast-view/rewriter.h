#pragma once

// What is behind each language's `rewrite`, which its generated `make.h` declares.

#include <holly/ast-view/owned.h>
#include <holly/ast-view/visitor.h>

namespace holly {

/// What a rewriter's overload returns: a view, an `Owned` node, a token's new text, or `{}` to keep what is there.
using Replacement = Child<SyntaxElement>;

namespace view_detail {

class ElementRewriter {
 public:
  virtual Replacement replace(const SyntaxElement& current, const SyntaxElement& original) = 0;

 protected:
  ~ElementRewriter() = default;
};

Result<SyntaxTree> rewrite(const SyntaxNode& root, const RuleTable& rules, ElementRewriter& rewriter);

template <class Dispatch, class Handler>
class TypedRewriter final : public ElementRewriter {
 public:
  explicit TypedRewriter(Handler& handler) : handler_(handler) {}

  Replacement replace(const SyntaxElement& current, const SyntaxElement& original) override {
    if (current.is_token()) return call(view_of<SyntaxToken>(current), original);
    return Dispatch()(view_of<SyntaxNode>(current), [&](const auto& node) { return this->call(node, original); });
  }

 private:
  template <class T>
  Replacement call([[maybe_unused]] const T& current, [[maybe_unused]] const SyntaxElement& original) {
    if constexpr (handles<Handler, const T&, const T&>()) {
      return handler_(current, view_of<T>(original));
    } else if constexpr (handles<Handler, const T&>()) {
      return handler_(current);
    } else {
      return {};
    }
  }

  Handler& handler_;
};

}  // namespace view_detail
}  // namespace holly
