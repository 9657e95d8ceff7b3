#pragma once

// What must hold of any language's name rules. Each law describes the first breach that it finds.

#include <holly/names/project.h>

namespace holly {

/// Renames the name at `offset` to a fresh one, and says whether that was done or refused. If it was done, every name
/// in the project resolves as before, and renaming back gives the same tokens, but for a pun that was written out.
[[nodiscard]] Result<bool> check_rename(const names::Project& project, names::FileId file, std::uint32_t offset);

/// `project`, which has followed edits, says of every name in `file` what one that has just read the files does.
[[nodiscard]] std::optional<Error> check_updated(const names::Project& project, names::FileId file);

}  // namespace holly
