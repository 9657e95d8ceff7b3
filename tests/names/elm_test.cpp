#include <holly/elm/elm.h>
#include <holly/elm/names.h>

#include "helpers.h"

using namespace holly;
using namespace holly::test;
using names::Meaning;
using names::Space;

namespace {

template <class... Texts>
MarkedProject in_elm(Texts... texts) {
  return {elm::language(), elm::name_rules(), {texts...}};
}

std::string with_import(const std::string& text, std::string_view module) {
  const TextEdit edit = elm::name_rules().add_import(parse(elm::language(), text), module);
  return apply_edits(text, {&edit, 1});
}

}  // namespace

TEST_CASE("Elm's binders reach as far as they should") {
  in_elm("f §x = §x\ng x = x").check_one_symbol();
  in_elm("f = let\n      a = §b\n      §b : Int\n      §b = 1\n    in §b\ng = b").check_one_symbol();
  in_elm("f = let (§a, b) = (1, §a) in §a").check_one_symbol();
  in_elm("f v = case v of\n    Just ((a, _) as §x) -> §x\n    x -> x").check_one_symbol();
  in_elm("f = (\\§x -> { §x | x = §x.x }) x").check_one_symbol();
  in_elm("f : §a -> §a\nf x = let\n        y : §a\n        y = x\n    in y\ng : a\ng = g").check_one_symbol();
  in_elm("type T §a = T §a\ntype alias U a = { a | a : a }").check_one_symbol();
}

TEST_CASE("Elm keeps its namespaces apart") {
  in_elm("type §Id = Id Int\nf : §Id\nf = Id 1").check_one_symbol();
  in_elm("type Id = §Id Int\nf : Id -> Id\nf (§Id n) = §Id n").check_one_symbol();
  in_elm("type alias §U = { id : Int }\nf : §U\nf = §U 1").check_one_symbol();
  in_elm("type alias §U = Int\ntype V = U\nf : §U\nf = U").check_one_symbol();
  in_elm("import Html as §H\ntype H = H\nf = §H.text H").check_one_symbol();
  CHECK(in_elm("type alias R = { text : String }\nf = §text \"a\"").first_marked().meaning == Meaning::Unbound);
  CHECK(in_elm("type alias R = { text : String }\nf r = r.§text").first_marked().meaning == Meaning::NeedsTypes);
}

TEST_CASE("Elm's imports bring in what is exposed") {
  in_elm("module A.B exposing (§f)\n{-| @docs g,\n  §f -}\n§f = 1\ng = 2",
         "import A.B as C exposing (§f)\nx = §f + C.§f + A.B.f", "import A.B exposing (..)\nx = §f + A.B.§f",
         "import A.B\nx = f", "import A.B exposing (..)\nf = f")
      .check_one_symbol();
  in_elm("module A exposing (T)\ntype T = §T", "import A exposing (..)\nx = T").check_one_symbol();
  in_elm("module A exposing (T(..))\ntype T = §C", "import A exposing (T)\nx = (C, A.§C)",
         "import A exposing (T(..))\nx = §C")
      .check_one_symbol();
  in_elm("module A exposing (§R)\ntype alias §R = { a : Int }", "import A exposing (§R)\nx = §R 1").check_one_symbol();
  in_elm("module A exposing (..)\n§f = 1", "module B exposing (..)\ng = 1",
         "import A as M\nimport B as M\nx = M.§f M.g")
      .check_one_symbol();
  in_elm("module §A.B exposing (..)\nf = 1", "import §A.B\nx = §A.B.f").check_one_symbol();
}

TEST_CASE("a name from outside has its module, where the imports tell") {
  const auto origin = [](std::string_view text) {
    const MarkedProject marked = in_elm(text);
    const names::Resolution resolution = marked.first_marked();
    return resolution.meaning == Meaning::Outside ? std::string(resolution.module) : "not outside";
  };
  CHECK(origin("x = §max") == "Basics");
  CHECK(origin("x = §Just") == "Maybe");
  CHECK(origin("x = Cmd.§none") == "Platform.Cmd");
  CHECK(origin("import Json.Decode as D\nx = D.§int") == "Json.Decode");
  CHECK(origin("import Html exposing (..)\nimport Svg exposing (text)\nx = §text") == "Svg");
  CHECK(origin("import Html exposing (..)\nimport Http exposing (Error(..))\nx = §div") == "Html");
  CHECK(origin("import Html exposing (..)\nimport Svg exposing (..)\nx = §text").empty());
  CHECK(origin("import List.Extra as List\nx = List.§map") == "List");
  CHECK(origin("import List.Extra as List\nx = List.§find") == "List.Extra");
  CHECK(origin("max = 1\nx = §max") == "not outside");
}

TEST_CASE("an Elm rename is refused with the place in the way") {
  CHECK(renamed(in_elm("f §a = a\nlimit = 1"), "limit") == "refused at «limit = 1»: it would clash with this `limit`");
  CHECK(renamed(in_elm("§f = 1\ng n = 2"), "n") == "refused at «n = 2»: it would clash with this `n`");
  CHECK(renamed(in_elm("f §a b = 1"), "b") == "refused at «b = 1»: it would clash with this `b`");
  CHECK(renamed(in_elm("type A = §X\ntype B = Y"), "Y") == "refused at «Y»: it would clash with this `Y`");
  CHECK(renamed(in_elm("§f = 1\ng = max 1 2"), "max") ==
        "refused at «max 1 2»: this `max` would come to mean something else");
  CHECK(renamed(in_elm("module A exposing (f)\n§f = 1", "import A exposing (f)\ng = f 1"), "max") ==
        "refused at «f 1»: `max` would be ambiguous here");
  CHECK(renamed(in_elm("f { §id } = id"), "key") == "refused at «id } = id»: here it also names a record's field");
  CHECK(renamed(in_elm("f = List.§map"), "m") ==
        "refused at «map»: none of the files declares it: it comes from `List`");
  CHECK(renamed(in_elm("§f = 1"), "F") == "refused at «f = 1»: `F` is a capitalized name, but `f` is a name");
  CHECK_THAT(renamed(in_elm("type alias R = { §a : Int }"), "b"), Catch::Matchers::ContainsSubstring("record's field"));
  CHECK_THAT(renamed(in_elm("f : §a -> a\nf x = x"), "number"), Catch::Matchers::ContainsSubstring("which types"));
  CHECK_THAT(renamed(in_elm("port §send : Int -> Cmd msg"), "out"), Catch::Matchers::ContainsSubstring("JavaScript"));
  CHECK_THAT(renamed(in_elm("import List.Extra as §List\nx = List.map"), "L"),
             Catch::Matchers::ContainsSubstring("ambiguous"));
  CHECK_THAT(renamed(in_elm("module §A exposing (..)\nx = 1"), "B"), Catch::Matchers::ContainsSubstring("its file"));
}

TEST_CASE("an Elm rename shifts blocks, and may take a name that is out of reach") {
  CHECK(renamed(in_elm("f §a = let b = a\n          c = 2 in b\ng long = 1"), "long") ==
        "f long = let b = long\n             c = 2 in b\ng long = 1");
  CHECK(renamed(in_elm("import Url\n§toString u = Url.toString u"), "toText") ==
        "import Url\ntoText u = Url.toString u");
  CHECK(renamed(in_elm("module A exposing (f)\n{-| @docs f\n\nf is a word. @docs f -}\n§f = 1"), "go") ==
        "module A exposing (go)\n{-| @docs go\n\nf is a word. @docs go -}\ngo = 1");
}

TEST_CASE("a file says how it spells a module's name") {
  const MarkedProject marked = in_elm("import Json.Decode as D\nimport Html exposing (text, div)\nf div = §1");
  const auto [file, offset] = marked.marks.front();
  const auto qualifier = [&, file = file, offset = offset](std::string_view module, std::string_view name) {
    return marked.project.qualifier_for(file, offset, module, name, Space::Value).value_or("no import");
  };
  CHECK(qualifier("Json.Decode", "int") == "D");
  CHECK(qualifier("Html", "text").empty());
  CHECK(qualifier("Html", "div") == "Html");
  CHECK(qualifier("Html", "span") == "Html");
  CHECK(qualifier("List", "map") == "List");
  CHECK(qualifier("Dict", "get") == "no import");
}

TEST_CASE("an import is added in its sorted place") {
  CHECK(with_import("import A -- a\nimport C\nx = 1\n", "B") == "import A -- a\nimport B\nimport C\nx = 1\n");
  CHECK(with_import("import B\r\nx = 1\r\n", "A") == "import A\r\nimport B\r\nx = 1\r\n");
  CHECK(with_import("module M exposing (x)\n\n{-| M. -}\n\n\nx = 1\n", "A") ==
        "module M exposing (x)\n\n{-| M. -}\n\nimport A\n\n\nx = 1\n");
  CHECK(with_import("x = 1\n", "A") == "import A\n\n\nx = 1\n");
}
