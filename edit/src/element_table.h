#pragma once

#include <holly/cst/tree.h>

#include <array>
#include <cstdint>
#include <unordered_map>

#include "runs.h"

namespace holly::edit_detail {

using namespace detail;

/// A number for each element of any tree, 0 until it is set. Elements that are neighbours in their tree are neighbours
/// here, so a walk reads the table in order. With a hash entry for each, look-ups took a fifth of a large rename.
class ElementTable {
 public:
  [[nodiscard]] std::uint32_t at(const SyntaxElement& element) const {
    const auto found = pages_.find(page_of(element));
    return found == pages_.end() ? 0 : found->second[rank_of(element) % page_size];
  }
  /// The reference stays valid.
  std::uint32_t& operator[](const SyntaxElement& element) {
    return pages_[page_of(element)][rank_of(element) % page_size];
  }

 private:
  static constexpr std::size_t page_size = 128;

  struct PageName {
    const RedTable* tree;
    std::size_t number;
    friend bool operator==(PageName, PageName) = default;
  };
  struct Hash {
    std::size_t operator()(PageName page) const { return std::hash<const void*>{}(page.tree) + page.number; }
  };

  static PageName page_of(const SyntaxElement& element) {
    return {Access::position(element).table, rank_of(element) / page_size};
  }

  std::unordered_map<PageName, std::array<std::uint32_t, page_size>, Hash> pages_;
};

}  // namespace holly::edit_detail
