// `holly elm-format`: elm-format's arguments, output and failures.

#include "sandbox.h"

namespace holly::test {
namespace {

constexpr const char* untidy_elm = "import B\nimport A\na=(1)";
constexpr const char* tidy_elm = "module Main exposing (a)\n\nimport A\nimport B\n\n\na =\n    1\n";

}  // namespace

TEST_CASE_METHOD(Sandbox, "elm-format asks before it changes files") {
  put("src/A.elm", untidy_elm);
  CHECK_THAT(ok("holly elm-format src", "n\n"), Catch::Matchers::ContainsSubstring("\n    src/A.elm\n"));
  fails("holly elm-format src", 1, "pass --yes");
  CHECK(get("src/A.elm") == untidy_elm);
  CHECK_THAT(ok("holly elm-format src", "yes\ny\n"),
             Catch::Matchers::EndsWith("Must type 'y' for yes or 'n' for no: Processing file src/A.elm\n"));
  CHECK(get("src/A.elm") == tidy_elm);
}

TEST_CASE_METHOD(Sandbox, "elm-format walks the directories that elm-format does, and goes on after a bad file") {
  for (const char* path : {".hidden/A.elm", "target/A.elm", "elm-stuff/A.elm", "node_modules/A.elm"})
    put(path, untidy_elm);
  put("Bad.elm", "a = 1\nb = )");
  CHECK_THAT(fails("holly elm-format --yes .", 1, "Bad.elm:2:5: error"),
             Catch::Matchers::ContainsSubstring("Unable to parse file ./Bad.elm:2:5 "));
  CHECK(get(".hidden/A.elm") == tidy_elm);
  CHECK(get("target/A.elm") == tidy_elm);
  CHECK(get("elm-stuff/A.elm") == untidy_elm);
  CHECK(get("node_modules/A.elm") == untidy_elm);
}

TEST_CASE_METHOD(Sandbox, "elm-format --validate lists files as JSON") {
  put("A.elm", untidy_elm);
  put("B.elm", tidy_elm);
  put("C.elm", "a = (");
  CHECK(ok("holly elm-format --validate B.elm") == "[]\n");
  CHECK(fails("holly elm-format --validate A.elm B.elm C.elm", 1, "C.elm:1:6") ==
        R"([{"path":"A.elm","message":"File is not formatted with elm-format-0.8.8 --elm-version=0.19"}
,{"path":"C.elm","message":"Error parsing the file"}
]
)");
  CHECK_THAT(run("holly elm-format --stdin --validate", untidy_elm).out,
             Catch::Matchers::StartsWith(R"([{"path":"<STDIN>")"));
  CHECK(get("A.elm") == untidy_elm);
}

TEST_CASE_METHOD(Sandbox, "elm-format reads standard input and writes to --output") {
  put("A.txt", untidy_elm);
  CHECK(ok("holly elm-format --stdin --elm-version=0.19 --yes", untidy_elm) == tidy_elm);
  CHECK(ok("holly elm-format -", tidy_elm) == tidy_elm);
  CHECK(ok("holly elm-format --stdin --output B.elm", untidy_elm).empty());
  CHECK(ok("holly elm-format A.txt --output C.elm") == "Processing file A.txt\n");
  CHECK(get("A.txt") == untidy_elm);
  CHECK(get("B.elm") == tidy_elm);
  CHECK(get("C.elm") == tidy_elm);
  CHECK(fails("holly elm-format --stdin", 1, "<stdin>:1:6", "a = (").empty());
}

TEST_CASE_METHOD(Sandbox, "a wrong call of elm-format changes nothing") {
  put("A.elm", untidy_elm);
  put("B.elm", untidy_elm);
  put("empty/notes.txt", "");
  fails("holly elm-format --yes A.elm Missing.elm", 1, "Missing.elm: error: no such file");
  fails("holly elm-format --yes A.elm empty", 1, "empty: error: no source files");
  fails("holly elm-format A.elm B.elm --output C.elm", 2, "one file only");
  fails("holly elm-format A.elm --validate --output C.elm", 2, "--validate excludes --output");
  fails("holly elm-format --stdin A.elm", 2, "--stdin excludes paths");
  fails("holly elm-format --yes --elm-version 0.18 A.elm", 2, "only Elm 0.19");
  fails("touch elm-package.json; holly elm-format --yes A.elm", 2, "only Elm 0.19");
  CHECK(get("A.elm") == untidy_elm);
}

TEST_CASE_METHOD(Sandbox, "a link named elm-format stands in for it", "[posix]") {
  CHECK(ok("ln -s \"$(command -v holly)\" elm-format; ./elm-format --stdin", untidy_elm) == tidy_elm);
  CHECK_THAT(ok("./elm-format"), Catch::Matchers::StartsWith("elm-format 0.8.8\n"));
}

}  // namespace holly::test
