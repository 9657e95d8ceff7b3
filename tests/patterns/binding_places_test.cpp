#include <holly/haskell/names.h>
#include <holly/names/project.h>

#include <algorithm>

#include "helpers.h"

namespace holly::patterns {

TEST_CASE("Haskell's binding places hold every local and field of the corpus") {
  const Syntax& syntax = haskell::pattern_syntax();
  const auto is_binding_place = [&](const SyntaxNode& node) { return syntax.binding_places.contains(node.kind()); };
  for (const std::string& path : test::corpus_files("haskell", *syntax.language)) {
    const Parse file = parse(*syntax.language, test::read_file(path));
    names::Project project(*syntax.language, syntax.names);
    for (const names::Occurrence& name : project.occurrences(project.set(path, file))) {
      if (name.role != names::Role::Declaration) continue;
      if (!name.resolution.is_local() && name.space != names::Space::Field) continue;
      if (!std::ranges::any_of(file.root().token_at(name.range.start)->ancestors(), is_binding_place)) {
        FAIL_CHECK(path << ": " << name.name << " at " << name.range.start);
      }
    }
  }
}

}  // namespace holly::patterns
