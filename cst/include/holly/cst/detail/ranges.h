#pragma once

#include <holly/cst/detail/position.h>
#include <holly/syntax-kinds/check.h>

#include <iterator>

namespace holly::detail {

/// The one door between views and their positions.
struct Access {
  template <class View>
  static View view(const Position& position) {
    return View(position);
  }
  template <class View>
  static const Position& position(const View& view) {
    return view.position_;
  }
  template <class View>
  static bool accepts(const Slot& slot) {
    return View::accepts(slot);
  }
  template <class Tree>
  static const TreeData& data(const Tree& tree) {
    HOLLY_REQUIRE(tree.data_ != nullptr, "the tree must not have been moved from");
    return *tree.data_;
  }
};

enum class Route : std::uint8_t { Siblings, Ancestors, Subtree };

/// The views of one type along a route: a forward range that allocates nothing. Its iterators outlive it.
template <class View, Route Way>
class Range {
 public:
  class Iterator {
   public:
    using value_type = View;
    using difference_type = std::ptrdiff_t;
    using iterator_concept = std::forward_iterator_tag;

    Iterator() = default;
    explicit Iterator(const Position& start) : position_(start), root_(start.slot) {
      if (start.slot != nullptr && !Access::accepts<View>(*start.slot)) ++*this;
    }

    View operator*() const {
      HOLLY_COSTLY_REQUIRE(position_.slot != nullptr, "the iterator must not be at the end");
      return Access::view<View>(position_);
    }
    Iterator& operator++() {
      HOLLY_COSTLY_REQUIRE(position_.slot != nullptr, "the iterator must not be at the end");
      do {
        if (!step()) {
          position_ = {};
          break;
        }
      } while (!Access::accepts<View>(*position_.slot));
      return *this;
    }
    Iterator operator++(int) {
      Iterator before = *this;
      ++*this;
      return before;
    }
    friend bool operator==(const Iterator& left, const Iterator& right) { return left.position_ == right.position_; }
    bool operator==(std::default_sentinel_t /*end*/) const { return position_.slot == nullptr; }

   private:
    bool step() {
      if constexpr (Way == Route::Siblings) return position_.to_next_sibling();
      if constexpr (Way == Route::Ancestors) return position_.to_parent();
      return position_.to_next_within(root_);
    }

    Position position_;
    const Slot* root_ = nullptr;
  };

  Range() = default;
  explicit Range(const Position& start) : start_(start) {}

  [[nodiscard]] Iterator begin() const { return Iterator(start_); }
  [[nodiscard]] std::default_sentinel_t end() const { return {}; }
  [[nodiscard]] bool empty() const { return begin() == end(); }

 private:
  Position start_;
};

}  // namespace holly::detail
