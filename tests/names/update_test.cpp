// Edits that change what a file declares, which the resolver follows without reading its top level again.

#include <holly/dwscript/dwscript.h>
#include <holly/dwscript/names.h>
#include <holly/elm/elm.h>
#include <holly/elm/names.h>
#include <holly/gruel/gruel.h>
#include <holly/gruel/names.h>
#include <holly/haskell/haskell.h>
#include <holly/haskell/names.h>
#include <holly/testing/name_laws.h>

#include <random>

#include "support/support.h"

namespace holly::test {
namespace {

/// Each `#` in a line stands for one of a few digits, so that names meet often.
struct LineRecipe {
  const Language& language;
  const names::Rules& rules;
  std::string header;
  std::vector<std::string> lines;
};

void edit_lines(const LineRecipe& recipe, std::mt19937& random) {
  names::Project project(recipe.language, &recipe.rules);
  const names::FileId file = project.set("sample", parse(recipe.language, recipe.header));
  std::vector<std::string> lines;
  for (int step = 0; step < 30; ++step) {
    std::string line = recipe.lines[random() % recipe.lines.size()] + "\n";
    for (char& byte : line) byte = byte == '#' ? static_cast<char>('0' + random() % 5) : byte;
    const std::size_t place = random() % (lines.size() + 1);
    auto start = static_cast<std::uint32_t>(recipe.header.size());
    for (std::size_t i = 0; i < place; ++i) start += static_cast<std::uint32_t>(lines[i].size());
    if (place == lines.size() || random() % 2 == 0) lines.emplace(lines.begin() + static_cast<std::ptrdiff_t>(place));
    if (random() % 4 == 0) line = "\n";

    const TextEdit edit{{start, start + static_cast<std::uint32_t>(lines[place].size())}, line};
    lines[place] = line;
    INFO(project.parse(file).tree().text() << "\nat " << start << ": " << line);
    project.update(file, *reparse(project.parse(file), edit));
    check_no(check_updated(project, file));
  }
}

TEST_CASE("declarations that come, go and change resolve as in a fresh file") {
  const std::vector<LineRecipe> recipes{
      {gruel::language(),
       gruel::name_rules(),
       "const c = 1;\n",
       {"fn f#(s: S#) { f#(g().x#, S#::m#, E#::A#) }", "struct S# { x#: i32, fn m#(self) { self.x# } }",
        "enum E# { A#, B# }"}},
      {elm::language(),
       elm::name_rules(),
       "module M exposing (T0(..), f1)\n",
       {"f# = f# A# T#", "f# : T#", "type T# = A# | B# T#", "type alias T# = { x# : T# }"}},
      {dwscript::language(),
       dwscript::name_rules(),
       "var first := 1;\n",
       {"var v# := v# + F#;", "function F#: T#; forward;", "function F#: T#; begin G().x#; end;",
        "type T# = class (T#) x#: T#; procedure M#; end;", "procedure T#.M#; begin x# := v#; end;"}},
      {haskell::language(),
       haskell::name_rules(),
       "module M (T0 (..), f1) where\n",
       {"f# = f# A# x#", "f#, f# :: T#", "data T# = A# { x# :: T# } | B#", "class C# a where m# :: a",
        "instance C# T# where m# = f#"}},
  };
  std::mt19937 random(1);
  for (const LineRecipe& recipe : recipes) {
    for (int round = 0; round < 5; ++round) edit_lines(recipe, random);
  }
}

}  // namespace
}  // namespace holly::test
