#pragma once

// Where the passage around an error starts and ends: between two declarations that start at the margin, or between two
// entries of a section that are well away from the error.

#include <optional>

#include "green_cursor.h"
#include "parse_data.h"
#include "resume.h"

namespace holly::parser_detail {

inline constexpr std::uint32_t longest_passage = 256 << 10;

/// The start of a passage.
struct Place {
  std::uint32_t offset = 0;
  Resume state{};
  /// Inside a section, the state in which the parser goes on after that.
  Resume root_state{};
};

/// Finds those places around one offset of a text that is not empty.
class Margins {
 public:
  Margins(const SyntaxTree& tree, std::uint32_t offset);

  /// The last one before the offset, unless it is too far off.
  [[nodiscard]] std::optional<Place> before() const;
  /// The first one at or after `offset`.
  [[nodiscard]] std::uint32_t after(std::uint32_t offset) const;

 private:
  [[nodiscard]] std::optional<Place> before_declaration() const;
  [[nodiscard]] std::optional<Place> before_entry() const;
  [[nodiscard]] std::uint32_t after_entry(std::uint32_t offset) const;

  const SyntaxTree& tree_;
  std::uint32_t origin_;
  GreenCursor at_;
};

[[nodiscard]] bool is_inside_section(const SyntaxTree& tree, std::uint32_t offset);

}  // namespace holly::parser_detail
