#include "changes.h"

#include <holly/cst/builder.h>
#include <holly/cst/walk.h>
#include <holly/elm/kinds.h>

#include <vector>

namespace holly::elm::rewrites {

class Changes::Copier {
 public:
  Copier(const Changes& changes, TreeBuilder& builder)
      : next_(changes.changes_.lower_bound({changes.start_size_, INT64_MIN, false})),
        end_(changes.changes_.end()),
        builder_(builder) {}

  void copy(const SyntaxElement& top) {
    Preorder walk(top);
    for (const auto [element, leaving] : walk) {
      if (leaving) {
        leave();
      } else if (!enter(element)) {
        walk.skip_subtree();
      }
    }
  }

 private:
  /// What is left to do at the end of a node.
  struct Open {
    bool has_node;
    bool has_parentheses;
  };

  /// Gives whether there are changes further in.
  bool enter(const SyntaxElement& element) {
    static const Change unchanged;
    const Change& change = next_ != end_ && next_->first == place_of(element) ? (next_++)->second : unchanged;
    if (change.inserted) builder_.insert(*change.inserted);
    if (change.parentheses) {
      builder_.start_node(*change.parentheses);
      builder_.token(Kind::LParen, "(");
    }
    const bool is_opened = change.dissolves || (next_ != end_ && std::get<0>(next_->first) < element.range().end);
    if (element.is_node()) open_.push_back({is_opened && !change.dissolves, change.parentheses.has_value()});

    if (change.replacement) {
      if (!change.replacement->text.empty()) builder_.token(change.replacement->kind, change.replacement->text);
    } else if (!is_opened) {
      builder_.insert(element);
    } else if (!change.dissolves) {
      builder_.start_node(element.kind());
    }
    return is_opened;
  }

  void leave() {
    const Open node = open_.back();
    open_.pop_back();
    if (node.has_node) builder_.finish_node();
    if (node.has_parentheses) {
      builder_.token(Kind::RParen, ")");
      builder_.finish_node();
    }
  }

  std::map<Place, Change>::const_iterator next_;
  std::map<Place, Change>::const_iterator end_;
  TreeBuilder& builder_;
  std::vector<Open> open_;
};

void Changes::move_before(const SyntaxElement& anchor, const SyntaxToken& token) {
  remove(token);
  insert_before(anchor, token);
}

void Changes::replace_start(std::uint32_t end, SyntaxTree replacement) {
  start_ = std::move(replacement);
  start_size_ = end;
}

SyntaxTree Changes::apply() const {
  if (empty()) return tree_;
  TreeBuilder builder(tree_.language());
  builder.start_node(Kind::SourceFile);
  if (start_) {
    for (const SyntaxElement child : start_->root().children()) builder.insert(child);
  }
  Copier copier(*this, builder);
  for (const SyntaxElement child : tree_.root().children()) {
    if (child.range().start >= start_size_) copier.copy(child);
  }
  builder.finish_node();
  return *builder.finish();
}

}  // namespace holly::elm::rewrites
