#pragma once

#include <holly/cst/text_range.h>

#include <string_view>
#include <vector>

namespace holly::patterns_detail {

/// A hole as it is written in a pattern, a replacement or a message.
struct WrittenHole {
  TextRange range;
  /// Empty for `$_` and `$$$`.
  std::string_view name;
  bool is_run = false;
};

/// Everything in `text` that is spelt as a hole, in order.
[[nodiscard]] std::vector<WrittenHole> find_holes(std::string_view text);

}  // namespace holly::patterns_detail
