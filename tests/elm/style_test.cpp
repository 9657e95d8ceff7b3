#include <holly/elm/elm.h>
#include <holly/elm/style.h>
#include <holly/testing/properties.h>

#include "support/support.h"

namespace holly::test {
namespace {

std::string formatted(std::string_view text) {
  if (const auto breach = check_formatting(elm::language(), elm::style(), text)) FAIL_CHECK(breach->message);
  const auto result = format_text(text, elm::style());
  return result ? *result : result.error().message;
}

std::vector<std::string> texts_of(const std::vector<std::string>& paths) {
  std::vector<std::string> texts;
  texts.reserve(paths.size());
  for (const std::string& path : paths) texts.push_back(read_file(path));
  return texts;
}

std::vector<std::string> fixtures() { return texts_of(source_files("tests/elm/fixtures", elm::language())); }

/// The same lines with each run of spaces doubled, and a blank line after each.
std::string spread_out(const std::string& text) {
  const Parse parsed = parse(elm::language(), text);
  std::string spread;
  for (const SyntaxToken token : parsed.root().tokens()) {
    for (const char byte : token.text()) spread.append(token.kind() == CommonKind::Whitespace ? 2 : 1, byte);
  }
  return spread;
}

void check_tidy(const std::vector<std::string>& texts) {
  for (const std::string& text : texts) {
    CHECK(formatted(text) == text);
    CHECK(formatted(spread_out(text)) == text);
  }
}

}  // namespace

TEST_CASE("Elm keeps every law") { CHECK(check_properties(elm::language(), &elm::style(), fixtures())); }

TEST_CASE("tidy files stay as they are, and are reached from other spacing") { check_tidy(fixtures()); }

TEST_CASE("so do those of the public corpus") { check_tidy(texts_of(corpus_files("elm/valid", elm::language()))); }

TEST_CASE("the author's line ends choose among a call's three forms") {
  CHECK(formatted("a=f x(y)z") == "a =\n    f x (y) z\n");
  CHECK(formatted("a=f x y\n z") == "a =\n    f x\n        y\n        z\n");
  CHECK(formatted("a=f\n x y") == "a =\n    f\n        x\n        y\n");
  CHECK(formatted("a=f \"\"\"x\n\"\"\" y") == "a =\n    f \"\"\"x\n\"\"\" y\n");
}

TEST_CASE("some line ends mean nothing") {
  CHECK(formatted("a\n :\n T\na\n (x,\n y)=(\n x\n )") == "a : T\na ( x, y ) =\n    (x)\n");
  CHECK(formatted("type T=A\n B\n C") == "type T\n    = A B C\n");
  CHECK(formatted("a=if\n b\n then c else d") == "a =\n    if b then\n        c\n\n    else\n        d\n");
}

TEST_CASE("a chain breaks at every operator, and after a left pipe") {
  CHECK(formatted("a=b+c*d\n +e") == "a =\n    b\n        + c\n        * d\n        + e\n");
  CHECK(formatted("a=f<|g<|\n x") == "a =\n    f <|\n        g <|\n            x\n");
  CHECK(formatted("a=b+c+(case d of e->f)") ==
        "a =\n    b\n        + c\n        + (case d of\n            e ->\n                f\n          )\n");
}

TEST_CASE("exports follow the module's @docs lines, in the author's order") {
  const std::string docs = "\n\n{-| Text.\n\n@docs a, b\n@docs (+)\n\n    @docs c\n\n-}\n";
  CHECK(formatted("module M exposing (b,a,(+),c,d)" + docs) ==
        "module M exposing\n    ( b, a\n    , (+)\n    , c, d\n    )" + docs);
  CHECK(formatted("module M exposing (a,\n b)" + docs) == "module M exposing (a, b)" + docs);
  CHECK(formatted("module M exposing (a,\n b)") == "module M exposing\n    ( a\n    , b\n    )\n");
  CHECK(formatted("module M exposing (\n a)") == "module M exposing (a)\n");
}

TEST_CASE("an import breaks at the first clause that takes several lines") {
  CHECK(formatted("import A as B exposing (c,\n d)") ==
        "import A as B\n    exposing\n        ( c\n        , d\n        )\n");
  CHECK(formatted("import A as -- b\n B") == "import\n    A\n        as\n            -- b\n            B\n");
}

TEST_CASE("comments that elm-format would move past a token stay between their tokens") {
  CHECK(formatted("import B -- b\n-- a\nimport A\n") == "import B -- b\n-- a\nimport A\n");
  CHECK(formatted("f x {- c -} = \\y {- d -} -> y") == "f x {- c -} =\n    \\y {- d -} -> y\n");
}

TEST_CASE("a broken declaration stays as it is, with the lines that fell out of it") {
  const auto result = format_text("a=1\nb  =\n1  +\n   2\nc=3\nd=4", elm::style(), {.allow_errors = true});
  REQUIRE(result);
  CHECK(*result == "a =\n    1\nb  =\n1  +\n   2\nc =\n    3\n\n\nd =\n    4\n");
}

TEST_CASE("with errors allowed, only what is surely whole code is formatted") {
  const auto lenient = [](std::string_view text) {
    const auto result = format_text(text, elm::style(), {.allow_errors = true});
    return result ? *result : result.error().message;
  };
  for (const std::string open :
       {"b = \"\"\"\n\nc = \"\"\"\nd=1\ne=2\nf=3\n\"\"\"\n", "b = 1 {- c\n\nd=1\ne=2\nf=3\n"}) {
    CHECK(lenient("a=1\n" + open).ends_with(open.substr(open.find("d=1"))));
    CHECK(lenient("a=1\n" + open).starts_with("a =\n    1\n"));
  }
  CHECK(lenient("a=1\nb =\n( 1, 2 )\n") == "a =\n    1\nb =\n( 1, 2 )\n");
  CHECK(lenient("a=1\nb=case c of\n            D->0\n         (") ==
        "a =\n    1\nb=case c of\n            D->0\n         (");
}

TEST_CASE("a column limit breaks lists from the outside in, and the code around them follows") {
  const auto narrow = [](std::string_view text, std::uint32_t width) {
    const auto result = format_text(text, elm::style(), {.max_width = width});
    return result ? *result : result.error().message;
  };
  const std::string broken = "a =\n    div [ b ]\n        [ f ( c, d )\n        , { e = 1 }\n        ]\n";
  CHECK(narrow("a = div [b] [f (c,d), {e=1}]", 20) == broken);
  CHECK(narrow(broken, 20) == broken);
  CHECK(narrow("a = [1,2]", 12) == "a =\n    [ 1, 2 ]\n");
  CHECK(narrow("a = [1,2]", 11) == "a =\n    [ 1\n    , 2\n    ]\n");
  CHECK(std::ranges::count(narrow("a = " + repeat("[", 900) + "1" + repeat("]", 900), 1), '\n') == 902);
}

TEST_CASE("a long pattern stays right of its own column") {
  CHECK(
      formatted("a = let (b, -- c\n         d) = e in b") ==
      "a =\n    let\n        ( b\n          , -- c\n            d\n          )\n            =\n            e\n    in\n"
      "    b\n");
}

TEST_CASE("a line comment loses the blanks after it, and a block comment keeps its text") {
  CHECK(formatted("a = -- b  \n {-c  \n-} 1") == "a =\n    -- b\n    {-c  \n-}\n    1\n");
}

}  // namespace holly::test
