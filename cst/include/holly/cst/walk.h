#pragma once

#include <holly/cst/tree.h>

namespace holly {

/// One step of a walk. A node is entered and later left; a token is only entered.
struct WalkEvent {
  SyntaxElement element;
  bool leaving;
};

/// A pre-order walk of a subtree, as an input range that allocates nothing and uses no stack.
///
///     Preorder walk(root);
///     for (const auto [element, leaving] : walk) {
///       if (!leaving && is_dull(element)) walk.skip_subtree();
///     }
class Preorder {
 public:
  class Iterator {
   public:
    using value_type = WalkEvent;
    using difference_type = std::ptrdiff_t;

    explicit Iterator(Preorder& walk) : walk_(&walk) {}
    WalkEvent operator*() const { return {detail::Access::view<SyntaxElement>(walk_->position_), walk_->leaving_}; }
    Iterator& operator++() {
      walk_->advance();
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t /*end*/) const { return walk_->root_ == nullptr; }

   private:
    Preorder* walk_;
  };

  explicit Preorder(const SyntaxElement& root) : position_(detail::Access::position(root)), root_(position_.slot) {}

  [[nodiscard]] Iterator begin() { return Iterator(*this); }
  [[nodiscard]] static std::default_sentinel_t end() { return {}; }

  /// Passes over the children of the node just entered. The event that leaves it still comes.
  void skip_subtree() { skipping_ = true; }

 private:
  void advance() {
    HOLLY_COSTLY_REQUIRE(root_ != nullptr, "the walk must not be at its end");
    if (!leaving_ && position_.slot->is_node()) {
      leaving_ = skipping_ || !position_.to_first_child();
    } else if (position_.slot == root_) {
      root_ = nullptr;
    } else {
      leaving_ = !position_.to_next_sibling();
    }
    skipping_ = false;
  }

  detail::Position position_;
  const detail::Slot* root_;
  bool leaving_ = false;
  bool skipping_ = false;
};

}  // namespace holly
