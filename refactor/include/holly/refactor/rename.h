#pragma once

#include <holly/names/project.h>
#include <holly/refactor/refactor.h>

namespace holly {

/// What a refactoring does to one file of a project. It may have warnings and no edits.
struct FileRefactoring {
  names::FileId file{};
  Refactoring refactoring;
};

/// Why a refactoring of a project was not done, and the file that holds the place in the way.
struct ProjectRefusal : Refusal {
  names::FileId file{};
};

using ProjectResult = Result<std::vector<FileRefactoring>, ProjectRefusal>;

/// The name at `offset`, if it is one that can be renamed at all: the project declares it, and no type is needed.
[[nodiscard]] Result<names::Occurrence, ProjectRefusal> prepare_rename(const names::Project& project,
                                                                       names::FileId file, std::uint32_t offset);

/// Renames the declaration that the name at `offset` means, with every use of it in the project, which is left as it
/// is. The new texts are parsed and resolved again, and it is refused unless every name means what it meant before.
[[nodiscard]] ProjectResult rename(const names::Project& project, names::FileId file, std::uint32_t offset,
                                   std::string_view new_name);

}  // namespace holly
