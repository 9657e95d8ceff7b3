#pragma once

#include <holly/cst/tree.h>

#include <map>
#include <optional>
#include <string>
#include <tuple>

namespace holly::elm::rewrites {

/// Changes to one tree, made all at once. Unlike the `Editor`, this mends no whitespace and keeps no columns. The
/// formatter is about to set them all, and it reads the author's line ends, which must reach it as they were.
class Changes {
 public:
  explicit Changes(const SyntaxTree& tree) : tree_(tree) {}

  void respell(const SyntaxToken& token, std::string text) { replace(token, token.kind(), std::move(text)); }
  void replace(const SyntaxToken& token, SyntaxKind kind, std::string text) {
    change_of(token).replacement = {kind, std::move(text)};
  }
  void remove(const SyntaxToken& token) { respell(token, ""); }
  /// The tree of `element` must outlive this.
  void insert_before(const SyntaxElement& anchor, const SyntaxElement& element) {
    change_of(anchor).inserted = element;
  }
  /// Moves `token` within its node, to just before `anchor`.
  void move_before(const SyntaxElement& anchor, const SyntaxToken& token);
  /// Puts the children of `node` in its place.
  void dissolve(const SyntaxNode& node) { change_of(node).dissolves = true; }
  /// Puts `node` in parentheses, which make a node of `kind`.
  void parenthesize(const SyntaxNode& node, SyntaxKind kind) { change_of(node).parentheses = kind; }
  /// Puts the children of the root of `replacement` in place of all before `end`, whatever else is changed there.
  void replace_start(std::uint32_t end, SyntaxTree replacement);

  [[nodiscard]] bool empty() const { return changes_.empty() && !start_; }
  /// The new tree, which shares all that did not change. Its text need not parse before it has been formatted.
  [[nodiscard]] SyntaxTree apply() const;

 private:
  class Copier;

  struct NewToken {
    SyntaxKind kind;
    std::string text;
  };

  struct Change {
    std::optional<SyntaxElement> inserted;
    std::optional<NewToken> replacement;
    std::optional<SyntaxKind> parentheses;
    bool dissolves = false;
  };

  /// Orders elements as a walk meets them.
  using Place = std::tuple<std::uint32_t, std::int64_t, bool>;
  static Place place_of(const SyntaxElement& element) {
    return {element.range().start, -std::int64_t{element.range().end}, element.is_token()};
  }
  Change& change_of(const SyntaxElement& element) { return changes_[place_of(element)]; }

  SyntaxTree tree_;
  std::map<Place, Change> changes_;
  std::optional<SyntaxTree> start_;
  std::uint32_t start_size_ = 0;
};

}  // namespace holly::elm::rewrites
