#include "gap.h"

#include <holly/cst/detail/trivia.h>

#include <algorithm>
#include <utility>

namespace holly::edit_detail {
namespace {

using detail::count_line_ends;
using detail::last_line;

/// What a comment or directive beside a hole demands, whatever the removal asked for.
Keep keep_beside_trivia(Keep asked, const Space& before, const Space& after, const GapSides& sides) {
  const bool breaks_before = has_line_end(before.text);
  const bool breaks_after = has_line_end(after.text);
  if (sides.before_fixed_text && breaks_after && !breaks_before) return Keep::After;
  // A comment that had a line to itself does not join the code before the hole.
  if (sides.before_trivia && breaks_before && !breaks_after) return Keep::Before;
  if (sides.after_line_comment && asked != Keep::Column && !(breaks_before && breaks_after)) {
    return breaks_after ? Keep::After : Keep::Before;
  }
  if (sides.ends_file || (asked == Keep::Neither && (sides.after_comment || sides.before_trivia))) return Keep::After;
  return asked;
}

/// The most line ends of the two, with the indentation of what follows.
Space wider_of(Space before, Space after, bool before_trivia) {
  const std::uint32_t ends_before = count_line_ends(before.text);
  const std::uint32_t ends_after = count_line_ends(after.text);
  if (ends_before == 0 && ends_after == 0) {
    return before_trivia || after.text.size() < before.text.size() ? std::move(after) : std::move(before);
  }
  if (ends_after == 0) return before;
  if (ends_after >= ends_before) return after;
  before.text.resize(before.text.size() - last_line(before.text).size());
  return Space::made(before.text.append(last_line(after.text)));
}

}  // namespace

void Gap::reset_to(Space space) {
  *this = {};
  before_ = std::move(space);
  is_seam_ = true;
}

void Gap::add_hole(Keep keep) {
  hole_ = std::max(keep, hole_.value_or(keep));
  after_ = {};
  is_seam_ = true;
}

Space Gap::take(const GapSides& sides) {
  is_seam_ = false;
  if (!hole_) return std::exchange(before_, {});
  Gap gap = std::exchange(*this, {});
  if (sides.starts_file) return std::move(gap.before_);
  switch (keep_beside_trivia(*gap.hole_, gap.before_, gap.after_, sides)) {
    case Keep::Wider: return wider_of(std::move(gap.before_), std::move(gap.after_), sides.before_trivia);
    case Keep::Column: return Space::made(gap.before_.text + ' ' + gap.after_.text);
    case Keep::Before:
    case Keep::Start: return std::move(gap.before_);
    case Keep::After: return std::move(gap.after_);
    case Keep::Neither: break;
  }
  return {};
}

}  // namespace holly::edit_detail
