#pragma once

// The new code for one match, as a snippet for the editor. As much of it as can be is the old code itself, with parts
// of that filled anew; the rest is the replacement's, with the old gaps wherever it follows the pattern.

#include <holly/cst/comments.h>
#include <holly/edit/snippet.h>

#include <functional>

#include "matcher.h"
#include "template.h"

namespace holly::patterns_detail {

/// Old code that new code holds.
struct Held {
  TextRange range;
  /// Whether it stands where it stood, in nodes that are all old.
  bool stays = false;
};

struct Instance {
  Snippet snippet;
  std::vector<Held> held;
  /// The comments that go along with a hole to its new place, each with the node that is held there.
  std::vector<Comment> moved_comments = {};
};

/// `replacement` has the shapes that `alignment` was made for, though its names may be spelt otherwise. `is_match`
/// says whether the code in a range may be rewritten too. The error says why there can be no instance.
[[nodiscard]] Result<Instance> instantiate(const Reading& replacement, const Alignment& alignment,
                                           const Binding& binding, Terms& terms,
                                           const std::function<bool(TextRange)>& is_match);

}  // namespace holly::patterns_detail
