#pragma once

#include <optional>

#include "directives.h"
#include "driver.h"
#include "green_cursor.h"
#include "patch.h"

namespace holly::parser_detail {

/// A place between two items of the old tree: a bookmark, or with none the edge of the file.
struct Boundary {
  std::uint32_t offset = 0;
  Resume state{};
  std::optional<GreenCursor> bookmark{};

  static Boundary at(const GreenCursor& bookmark) {
    return {bookmark.range().start, Resume::of(bookmark.slot()), bookmark};
  }
};

/// The items that `driver` parsed from `buffer`, which take the place of those from `start` to `end`.
struct Replacement {
  const Boundary& start;
  const Boundary& end;
  const TokenBuffer& buffer;
  Driver& driver;
  const DirectiveChange& directives;
};

/// The old parse with the replacement in it.
[[nodiscard]] Patch merge(const ParseData& old, const TextEdit& edit, const Replacement& replacement);

}  // namespace holly::parser_detail
