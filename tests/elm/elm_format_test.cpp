#include <fmt/format.h>
#include <holly/elm/elm.h>
#include <holly/elm/elm_format.h>

#include "../../languages/elm/elm-format/rewrites.h"
#include "support/support.h"

namespace holly::test {
namespace {

using Catch::Matchers::ContainsSubstring;
using Catch::Matchers::StartsWith;

constexpr std::string_view header = "module A exposing (..)\n\nimport B\n\n\n";

std::string rewritten(std::string_view text, const FormatOptions& options = {}) {
  const auto result = elm::elm_format(parse(elm::language(), text), options);
  return result ? result->text() : "error: " + result.error().message;
}

/// The same for declarations under a tidy heading, which is left out again.
std::string rewritten_body(std::string_view declarations) {
  const std::string text = rewritten(std::string(header) + std::string(declarations));
  return text.starts_with(header) ? text.substr(header.size()) : text;
}

std::string documented(const std::string& markdown) { return "{-| " + markdown + "\n-}\na =\n    1\n"; }

}  // namespace

// Each `.tidy` file is what elm-format 0.8.8 gives for the file beside it.
TEST_CASE("elm_format gives what elm-format does") {
  const std::vector<std::string> paths = source_files("tests/elm/untidy", elm::language());
  REQUIRE(paths.size() == 6);
  for (const std::string& path : paths) {
    INFO(path);
    CHECK(rewritten(read_file(path)) == read_file(path + ".tidy"));
  }
}

TEST_CASE("elm_format mends the public corpus in one run") {
  for (const std::string& path : corpus_files("elm/untidy", elm::language())) {
    INFO(path);
    const std::string once = rewritten(read_file(path));
    CHECK(parse(elm::language(), once).ok());
    // The first run takes the `(..)` out of a `@docs` line, and only the second then finds the name.
    if (!path.ends_with("AtDocs.elm")) CHECK(rewritten(once) == once);
  }
}

TEST_CASE("a file that needs no rewrite gives back its own tree") {
  for (const char* name : {"Heading", "Literals", "Comments", "Markdown"}) {
    const Parse file = parse(elm::language(), read_file(source_path("tests/elm/untidy/") + name + ".elm.tidy"));
    const auto result = elm::elm_format(file);
    INFO(name);
    REQUIRE(result);
    CHECK(result->root().green() == file.root().green());
  }
}

TEST_CASE("what elm_format repairs is still a syntax error") {
  for (const char* text : {"a = { x : 1 }", "type alias A = { x = Int }", "a = [\n1\n]", "a = \\x => x", "import A (b)",
                           "a = case b then\n C -> 1", "module A", "import A exposing b", "a = [1..2]"}) {
    INFO(text);
    CHECK_FALSE(parse(elm::language(), text).ok());
    CHECK(parse(elm::language(), rewritten(text)).ok());
  }
}

TEST_CASE("elm_format refuses what elm-format refuses, and names the mistake that it cannot repair") {
  CHECK_THAT(rewritten("a = { x : 1 }\nb = (1"), ContainsSubstring("error: expected `,` or `)`"));
  CHECK_THAT(rewritten("a = [ 1, 2, ]"), ContainsSubstring("error: expected an expression"));
  CHECK_THAT(rewritten("a =\n {-| why -}\n 1"), ContainsSubstring("error: a doc comment can only"));
  CHECK_THAT(rewritten("import A\n{-| why -}\nimport B\n"), ContainsSubstring("error: a doc comment can only"));
}

TEST_CASE("like elm-format, elm_format repairs no stray comma") {
  struct List {
    std::string before;
    std::string entry;
    std::string after;
  };
  for (const auto& [before, entry, after] :
       {List{"a = [", "b", "]"}, List{"a = (", "b", ")"}, List{"a = {", "b = 1", "}"}, List{"a [", "b", "] = 1"},
        List{"type alias A = {", "b : B", "}"}, List{"module A exposing (", "b", ")"},
        List{"import A exposing (", "b", ")"}}) {
    for (const char* form : {"{0},{1}{2}", "{0}{1},,{1}{2}", "{0}{1},{1},{2}"}) {
      const std::string text = fmt::format(fmt::runtime(form), before, entry, after);
      INFO(text);
      CHECK_THAT(rewritten(text), StartsWith("error: "));
    }
  }
}

TEST_CASE("a decimal keeps the digits that its value needs") {
  CHECK(rewritten_body("a = [0.0, 10.0, 0.05, 1.50, 2.00, 0.1234567890123, 0.10000000000000001]") ==
        "a =\n    [ 0.0, 10.0, 0.05, 1.5, 2.0, 0.1234567890123, 0.1 ]\n");
}

TEST_CASE("the check before a file is written finds each kind of loss") {
  const auto loss = [](std::string_view before, std::string_view after) {
    const auto found =
        elm::rewrites::find_loss(parse(elm::language(), before).tree(), parse(elm::language(), after).tree());
    return found ? std::to_string(found->range.start) + ": " + found->message : "none";
  };
  CHECK(loss("import B\nimport A as A\na {-c-} = (f 0xa) (b)", "import A\nimport B\na = {- c -} f 0x0A b") == "none");
  CHECK_THAT(loss("a = f (g x)", "a = f g x"), StartsWith("7: formatting would change this code"));
  CHECK_THAT(loss("a = (b + c) * d", "a = b + c * d"), ContainsSubstring("change this code"));
  CHECK_THAT(loss("a = 1.5", "a = 1.6"), ContainsSubstring("change this code"));
  CHECK_THAT(loss("a = 1", "a = 1\nb = 2"), ContainsSubstring("change this code"));
  CHECK_THAT(loss("a = 1 -- b\n-- b", "a = 1 -- b"), StartsWith("11: formatting would lose this comment"));
  CHECK_THAT(loss("import A exposing (B(..))", "import A exposing (B)"), ContainsSubstring("imported or exposed"));
  CHECK_THAT(loss("import A as B\nimport A\na = B.c", "import A\na = B.c"), ContainsSubstring("imported or exposed"));
  CHECK_THAT(loss("module A exposing (a)", "module A exposing (..)"), ContainsSubstring("imported or exposed"));
}

TEST_CASE("elm_format keeps the meaning where elm-format would not") {
  for (const char* code : {"-(-b)", "(Just).x", "(-b).x", "-0", "1.0e400", "99999999999999999999"}) {
    const std::string declaration = "a =\n    " + std::string(code) + "\n";
    CHECK(rewritten_body(declaration) == declaration);
  }
  CHECK(rewritten_body("import C as D\nimport C as E\na = D.x") ==
        "module A exposing (..)\n\nimport B\nimport C as D\nimport C as E\n\n\na =\n    D.x\n");
}

TEST_CASE("elm_format keeps the comments that elm-format loses") {
  CHECK(rewritten("module A exposing ({- all -} ..)\nimport B as {- same -} B exposing ({- one -} b, b)\n") ==
        "module A exposing ({- all -} ..)\n\n{- same -}\n\nimport B exposing ({- one -} b)\n");
  CHECK(rewritten_body(documented("*a*\n\n[b]: is no address")) == documented("_a_\n\n[b]: is no address\n"));
  // Without its backslash, the dash would close the comment.
  CHECK(rewritten_body(documented("*a* -\\}")) == documented("*a* -\\}"));
}

TEST_CASE("an example without a header keeps its first comments apart from those of its imports") {
  const std::string tidy =
      documented("A\n\n    -- one\n    -- two\n\n\n    -- three\n\n    import C\n    import D\n\n    b =\n        1\n");
  CHECK(rewritten_body(
            documented("A\n\n    -- one\n\n    -- two\n    import D\n    -- three\n    import C\n    b = 1")) == tidy);
}

TEST_CASE("elm_format respells a character of Elm 0.18, with any number of digits") {
  CHECK(rewritten_body(R"(a = [ '\x4', '\x41', '\x0041', '\x2028', '\x00001F33F' ])") ==
        "a =\n    [ '\\u{0004}', 'A', 'A', '\\u{2028}', '🌿' ]\n");
  CHECK_FALSE(parse(elm::language(), R"(a = '\x0041')").ok());
  for (const char* text : {R"(a = '\x')", R"(a = '\x110000')", R"(a = '\x41g')"}) {
    CHECK_THAT(rewritten(text), StartsWith("error: "));
  }
}

TEST_CASE("elm_format ends lines with LF") {
  CHECK(rewritten("module A exposing (..)\r\n\r\n{-| a\r\n-}\r\n\r\n\r\na =\r\n    \"\"\"b\r\n\"\"\"\r\n") ==
        "module A exposing (..)\n\n{-| a\n-}\n\n\na =\n    \"\"\"b\n\"\"\"\n");
}

TEST_CASE("elm_format heeds fences and options") {
  CHECK(rewritten_body("a = (1)\n-- holly: off\nb = (0xa)\n-- holly: on\nc = (0xa)\n") ==
        "a =\n    1\n\n\n\n-- holly: off\nb = (0xa)\n-- holly: on\n\n\nc =\n    0x0A\n");
  CHECK(rewritten("a=(1)\nb=(2)\n", {.lines = LineRange{1, 1}}) == "a =\n    (1)\nb=(2)\n");
  CHECK(rewritten("a=[(1),2]", {.max_width = 8}) == "module Main exposing (a)\n\n\na =\n    [ 1\n    , 2\n    ]\n");
}

TEST_CASE("Markdown is rewritten up to its limit of nesting, and past it is left as it is") {
  on_small_stack([] {
    CHECK(rewritten_body(documented(repeat(">", 64) + "*a*")) ==
          "{-|\n\n" + repeat("> ", 64) + "_a_\n\n-}\na =\n    1\n");
    const std::string brackets = repeat("![", 63) + "*a*" + repeat("](b)", 63);
    CHECK(rewritten_body(documented(brackets)) == documented(repeat("![", 63) + "_a_" + repeat("](b)", 63)));
    for (const char* opener : {">", "- ", "1. ", "[", "*a _b ", "<a b='", "[a](("}) {
      const std::string deep = documented(repeat(opener, 20'000) + "*a*");
      CHECK(rewritten_body(deep).size() == deep.size());
    }
  });
}

TEST_CASE("elm_format refuses code that its parentheses would nest too deep") {
  on_small_stack([] {
    const auto result = elm::elm_format(parse(elm::language(), "a = " + repeat("b |> \\c -> ", 600) + "d"));
    CHECK((!result && result.error().code == "limit" && result.error().range.empty()));
  });
}

TEST_CASE("elm_format takes deep and long code") {
  on_small_stack([] {
    CHECK(rewritten_body("a = " + repeat("(", 1000) + "b" + repeat(")", 1000)) == "a =\n    b\n");
    CHECK(rewritten_body("a = " + repeat("(f) <| ", 10'000) + "(\\b -> b)") ==
          "a =\n    " + repeat("f <| ", 10'000) + "\\b -> b\n");
    const std::string example = repeat("(", 1000) + "b" + repeat(")", 1000);
    CHECK(rewritten_body(documented("A\n\n    " + example)) == documented("A\n\n    b\n"));
  });
}

}  // namespace holly::test
