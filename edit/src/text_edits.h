#pragma once

#include <holly/cst/text_range.h>

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace holly::edit_detail {

/// Follows ranges of a text through sorted edits, which must outlive it.
class OffsetMap {
 public:
  explicit OffsetMap(std::span<const TextEdit> edits);

  /// What is inserted at either end of `range` stays outside it.
  [[nodiscard]] TextRange range_after(TextRange range) const;

 private:
  std::span<const TextEdit> edits_;
  /// How much longer the first n edits make the text.
  std::vector<std::int64_t> growth_;
};

/// The edits that do what `first` and then `second` do, which is to give `result`.
[[nodiscard]] std::vector<TextEdit> composed(std::span<const TextEdit> first, std::span<const TextEdit> second,
                                             std::string_view result);

}  // namespace holly::edit_detail
