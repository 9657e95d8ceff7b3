#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace holly {

/// The most bytes that Holly takes as one file.
inline constexpr std::size_t max_text_size = std::size_t{256} << 20U;

/// A half-open range of byte offsets into a tree's text.
struct TextRange {
  std::uint32_t start = 0;
  std::uint32_t end = 0;

  [[nodiscard]] constexpr std::uint32_t size() const { return end - start; }
  [[nodiscard]] constexpr bool empty() const { return start == end; }
  [[nodiscard]] constexpr bool contains(std::uint32_t offset) const { return start <= offset && offset < end; }
  [[nodiscard]] constexpr bool contains(TextRange other) const { return start <= other.start && other.end <= end; }
  /// Whether the two ranges share a byte or an end.
  [[nodiscard]] constexpr bool touches(TextRange other) const { return start <= other.end && other.start <= end; }

  friend constexpr bool operator==(TextRange, TextRange) = default;
};

/// Replaces `range` of the old text with `text`. In a batch, all ranges refer to the old text.
struct TextEdit {
  TextRange range;
  std::string text;

  friend bool operator==(const TextEdit&, const TextEdit&) = default;
};

/// `text` after `edits`, which must be sorted, must not overlap and must lie inside it.
[[nodiscard]] std::string apply_edits(std::string_view text, std::span<const TextEdit> edits);

}  // namespace holly
