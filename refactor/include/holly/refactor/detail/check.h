#pragma once

#include <holly/refactor/refactor.h>

namespace holly::refactor_detail {

/// `commit_and_check` for a caller that has the file's text, which spares reading it out of a tree. It may be empty.
[[nodiscard]] RefactorResult commit_and_check_text(const Parse& file, std::string_view text, const Editor& editor);

}  // namespace holly::refactor_detail
