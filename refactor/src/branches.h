#pragma once

#include <holly/names/rules.h>

#include <map>

namespace holly::refactor_detail {

/// A branch of a conditional that holds disabled text and no code.
struct DeadBranch {
  /// Between its two directives.
  TextRange body;
  /// From the first directive of the conditional to the last.
  TextRange conditional;
};

/// The outermost dead branches of a file, by the text of the directives that lead to them. Those with one text are
/// live in the same builds.
using DeadBranches = std::map<std::string, std::vector<DeadBranch>>;

[[nodiscard]] DeadBranches dead_branches(const Parse& file, const names::Rules& rules);

/// `file` with `branches` made live. The rest of their conditionals is blanked, so no offset, line or column moves.
[[nodiscard]] Parse reveal(const Parse& file, std::span<const DeadBranch> branches);

/// The indented disabled text that may belong to a layout block which moves when the names at `sites` are respelt.
[[nodiscard]] std::vector<TextRange> text_in_moved_blocks(const Parse& file, std::span<const TextRange> sites,
                                                          std::string_view old_name, std::string_view new_name);

inline constexpr std::string_view stuck_disabled_text =
    "a layout block would move, and this disabled text cannot move with it";

}  // namespace holly::refactor_detail
