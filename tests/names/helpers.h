#pragma once

#include <holly/refactor/rename.h>

#include <map>

#include "support/marked_project.h"
#include "support/support.h"

namespace holly::test {

/// What renaming the first marked name gives: the texts with `---` between them, and then each warning. For a refusal,
/// the rest of the line from the place in the way, and the reason.
inline std::string renamed(const MarkedProject& marked, std::string_view new_name) {
  const names::Project& project = marked.project;
  const ProjectResult result = rename(project, marked.marks.front().first, marked.marks.front().second, new_name);
  if (!result) {
    const ProjectRefusal& refusal = result.error();
    REQUIRE(refusal.range);
    const std::string rest = project.parse(refusal.file).tree().text().substr(refusal.range->start);
    return "refused at «" + rest.substr(0, rest.find('\n')) + "»: " +
           refusal.message.substr(refusal.message.find("`: ") == std::string::npos ? 0
                                                                                   : refusal.message.find("`: ") + 3);
  }
  std::map<names::FileId, std::string> texts;
  std::string warnings;
  for (const names::FileId file : project.files()) texts[file] = project.parse(file).tree().text();
  for (const auto& [file, refactoring] : *result) {
    texts[file] = apply_edits(texts[file], refactoring.edits);
    CHECK(refactoring.parse.tree().text() == texts[file]);
    for (const Diagnostic& warning : refactoring.warnings) warnings += "\nwarning: " + warning.message;
  }
  std::string all;
  for (const auto& [file, text] : texts) all += (all.empty() ? "" : "\n---\n") + text;
  return all + warnings;
}

}  // namespace holly::test
