#include <holly/dwscript/dwscript.h>
#include <holly/dwscript/names.h>
#include <holly/elm/elm.h>
#include <holly/elm/names.h>
#include <holly/gruel/gruel.h>
#include <holly/gruel/names.h>
#include <holly/haskell/haskell.h>
#include <holly/haskell/names.h>
#include <holly/lexer/decode.h>
#include <holly/testing/name_laws.h>
#include <holly/testing/properties.h>

#include "support/support.h"

using namespace holly;
using namespace holly::test;

namespace {

using LanguageRules = std::pair<const Language*, const names::Rules*>;

std::vector<LanguageRules> every_language() {
  return {{&gruel::language(), &gruel::name_rules()},
          {&elm::language(), &elm::name_rules()},
          {&dwscript::language(), &dwscript::name_rules()},
          {&haskell::language(), &haskell::name_rules()}};
}

std::vector<std::string> fixtures_of(const Language& language) {
  std::vector<std::string> texts;
  for (const std::string& path : source_files("tests/" + std::string(language.name) + "/fixtures", language)) {
    texts.push_back(read_file(path));
  }
  return texts;
}

struct Tally {
  int done = 0;
  int refused = 0;
};

/// Holds up to `most` declarations of a text, spread over it, to the law of renaming.
void rename_declarations(const LanguageRules& language, const std::string& text, std::size_t most, Tally& tally) {
  names::Project project(*language.first, language.second);
  const names::FileId file = project.set("sample", parse(*language.first, text));
  if (!project.parse(file).ok()) return;
  std::vector<names::Occurrence> declarations = project.occurrences(file);
  std::erase_if(declarations, [](const names::Occurrence& each) { return each.role != names::Role::Declaration; });
  const std::size_t step = declarations.size() / most + 1;
  for (std::size_t index = step / 2; index < declarations.size(); index += step) {
    const Result<bool> result = check_rename(project, file, declarations[index].range.start);
    if (!result) FAIL_CHECK(result.error().message);
    ++(result && *result ? tally.done : tally.refused);
  }
}

}  // namespace

TEST_CASE("every language keeps the laws of names") {
  for (const auto& [language, rules] : every_language())
    CHECK(check_name_properties(*language, rules, fixtures_of(*language)));
}

TEST_CASE("so does a language without rules") {
  CHECK(check_name_properties(gruel::language(), nullptr, fixtures_of(gruel::language())));
}

TEST_CASE("most declarations of the fixtures can be renamed, and back") {
  for (const LanguageRules& language : every_language()) {
    INFO(language.first->name);
    Tally tally;
    for (const std::string& text : fixtures_of(*language.first)) rename_declarations(language, text, 15, tally);
    CHECK(tally.done > tally.refused);
  }
}

TEST_CASE("so can those of the public corpus") {
  constexpr std::size_t most_files = 40;
  for (const LanguageRules& language : every_language()) {
    const std::vector<std::string> paths = corpus_files(std::string(language.first->name) + "/valid", *language.first);
    if (paths.empty()) continue;
    INFO(language.first->name);
    Tally tally;
    for (std::size_t index = 0; index < paths.size(); index += paths.size() / most_files + 1) {
      INFO(paths[index]);
      rename_declarations(language, decode(read_file(paths[index])).text, 3, tally);
    }
    CHECK(tally.done > tally.refused);
  }
}
