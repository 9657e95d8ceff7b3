// Comments and strings of several lines that lack their closers.

#include <holly/dwscript/dwscript.h>
#include <holly/elm/elm.h>
#include <holly/haskell/haskell.h>
#include <holly/testing/laws.h>

#include "errors_in.h"

namespace holly::test {
namespace {

/// Makes the edit, checks the reparse against a full parse, and gives how many bytes it read again.
std::uint32_t edit(Parse& file, TextRange range, std::string text) {
  const TextEdit change{range, std::move(text)};
  const Result<Reparse> next = checked_reparse(file, {&change, 1});
  INFO((next ? "" : next.error().message));
  REQUIRE(next);
  file = next->parse;
  return next->changed.front().size();
}

/// The most that one key reads again while `phrase` is typed between two runs of `declaration`.
std::uint32_t most_reparsed(const Language& language, std::string_view declaration, std::string_view phrase) {
  const std::string half = repeat(declaration, 400);
  Parse file = parse(language, half + half);
  auto place = static_cast<std::uint32_t>(half.size() - 2);
  std::uint32_t most = 0;
  for (const char key : phrase) {
    most = std::max(most, edit(file, {place, place}, std::string(1, key)));
    ++place;
  }
  CHECK(file.ok());
  return most;
}

}  // namespace

TEST_CASE("an open comment stops at the first line that is indented no further, with a note at its opener") {
  const Parse file = checked_parse(elm::language(), "a =\n    {- one\n       two\n    1\n\nb =\n    2\n");
  CHECK(messages(file) == Messages{"3:11: expected `-}`"});
  CHECK(file.diagnostics().front().note == Note{{8, 10}, "this comment is never closed"});
  const Parse without_comment = parse(elm::language(), "a = 1\nb = 2");
  CHECK(shape(file.root()) == shape(without_comment.root()));

  CHECK(errors_in(dwscript::language(), "begin\n   A; (* why\n   B;\nend;\n") == Messages{"2:13: expected `*)`"});
  CHECK(errors_in(haskell::language(), "{-# LANGUAGE CPP #-}\n{- why\n#if A\na = 1\n#endif\n") ==
        Messages{"2:7: expected `-}`"});
}

TEST_CASE("an opener that ends its line takes the block below it") {
  CHECK(errors_in(elm::language(), "a =\n    \"\"\"\n    one\n\n    two\n\nb =\n    2\n") ==
        Messages{"5:8: expected `\"\"\"`"});
  CHECK(errors_in(dwscript::language(), "var a := #\"\n   one\n   two\nB;\n") == Messages{"3:7: expected `\"`"});
  CHECK(errors_in(haskell::language(), "{-# LANGUAGE OverloadedLabels #-}\na = #\"\"\"\n  one\nb = 2\n") ==
        Messages{"3:6: expected `\"\"\"`"});
}

TEST_CASE("an open comment's prose at the margin gives no more errors, and a later mistake still does") {
  CHECK(errors_in(elm::language(), "{-| One.\n\nIt's two.\n\nAnd three!\n\na =\n    1\n\nb =\n    2 +\n") ==
        Messages{"5:11: expected `-}`", "11:8: expected an expression, found the end of the file"});
}

TEST_CASE("a comment that takes the closer of the next one is reported where it was meant to stop") {
  const Parse file =
      checked_parse(dwscript::language(),
                    "procedure A;\nbegin\n   B; (* why\nend;\n\nprocedure C;\nbegin\n   D(1, (* two *) 2);\nend;\n");
  CHECK(messages(file) == Messages{"3:13: expected `*)`"});
  CHECK(file.diagnostics().front().note == Note{{25, 27}, "this comment runs on to the end of another"});
}

TEST_CASE("prose that is valid Haskell stays in its open comment") {
  CHECK(
      errors_in(haskell::language(),
                "{-|\nModule : A\n\nThis reads well\n\nand this module too.\nmodule A where\nimport B\n\nimport C\n") ==
      Messages{"6:21: expected `-}`"});
  CHECK(errors_in(haskell::language(), "import A\n\n{- One thing\nand another\n\nimport B\n\nimport C\nx = 1\n") ==
        Messages{"4:12: expected `-}`"});
}

TEST_CASE("a comment in the midst of a line is not taken to hold the code after it") {
  const std::string fields = "type T = class\n  a: Variant {String; // why\n  b: Float;\n";
  CHECK(errors_in(dwscript::language(), fields + "end;\n") == Messages{"2:21: expected `}`"});
  CHECK(errors_in(dwscript::language(), fields + "  procedure P(c: Variant {Float});\nend;\n") ==
        Messages{"2:21: expected `}`"});
}

TEST_CASE("a string that takes the quote of the next one is reported where it was meant to stop") {
  CHECK(errors_in(dwscript::language(), "A('x', 'one, 'two');\n") == Messages{"1:12: expected `'`"});
  CHECK(note_in(elm::language(), "v = [ \"x\", \"one, \"two\", \"y\" ]\n") ==
        "\"one, \"two\", \"y\" ]: this string runs on to the start of another");
  CHECK(errors_in(gruel::language(), "fn f() {\n    g(one\", \"two\");\n}\n") == Messages{"2:7: expected `\"`"});
  CHECK(errors_in(dwscript::language(), "A(\"one);\nB(\"two\");\n\nC(\"three\");\n") == Messages{"1:7: expected `\"`"});
  CHECK(errors_in(elm::language(), "a =\n    \"\"\"\n    one\n\nb =\n    \"\"\"\n    two: 2\n    \"\"\"\n") ==
        Messages{"3:8: expected `\"\"\"`"});
}

TEST_CASE("a string that takes the rest of its line has one error, and those before it are not blamed") {
  CHECK(errors_in(elm::language(), "v =\n    { a = [ \"x\", \"y ]\n    , b = 1\n    , c = 2\n    }\n") ==
        Messages{"2:18: this string is not closed on its line"});
}

TEST_CASE("typing a comment or a string reparses what is near it") {
  CHECK(most_reparsed(elm::language(), "{-| Doc. -}\na =\n    1\n\n", " {- c -} ++ \"\"\"s\"\"\"") < 100);
  CHECK(most_reparsed(haskell::language(), "{- Doc. -}\na = 1\n\n", " {- c {- d -} -}") < 100);
  CHECK(most_reparsed(dwscript::language(), "procedure A;\nbegin\nend;\n\n", " { c } (* d *) B(\"e\");") < 100);
}

TEST_CASE("a comment that takes in a directive is reparsed as far as that has an effect") {
  const std::string routine = "procedure A;\nbegin\n   {$IFDEF X} B; {$ELSE} C; {$ENDIF}\nend;\n\n";
  CHECK(most_reparsed(dwscript::language(), routine, " { c } {$HINTS OFF}") < 200);

  Parse file = parse(dwscript::language(), "{$DEFINE Y}\n" + repeat(routine, 10));
  CHECK(edit(file, {9, 10}, "X") == file.tree().text_size());
}

TEST_CASE("a closer far below closes an open comment, and its removal opens it again") {
  Parse file = parse(elm::language(), "a =\n    1\n\n" + repeat("{- c -}\nb =\n    2 -- d\n\n", 1000));
  edit(file, {10, 10}, "{-");
  CHECK(!file.ok());
  const std::uint32_t in_last_comment = file.tree().text_size() - 2;
  edit(file, {in_last_comment, in_last_comment}, "-");
  edit(file, {in_last_comment + 1, in_last_comment + 1}, "}");
  CHECK(file.ok());
  edit(file, {in_last_comment, in_last_comment + 1}, "");
  CHECK(!file.ok());
}

TEST_CASE("a file of open comments is parsed, and reparsed alike") {
  Parse file = checked_parse(elm::language(), repeat("{- c\na =\n    1\n", 20'000));
  edit(file, {4, 4}, "-}");
  CHECK(file.diagnostics().size() == 8);
}

}  // namespace holly::test
