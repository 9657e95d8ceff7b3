#include "sandbox.h"

using namespace holly::test;
using Catch::Matchers::ContainsSubstring;

TEST_CASE_METHOD(Sandbox, "--at picks the declaration to rename") {
  const std::string source = "f x = \"é\" ++ x\ng x = List.map x\nmap = 1\n";
  const auto renamed = [&](const std::string& arguments) {
    return ok("holly refactor rename " + arguments + " --lang elm -", source);
  };
  CHECK(renamed("x y --at 2") == "f x = \"é\" ++ x\ng y = List.map y\nmap = 1\n");
  CHECK(renamed("x y --at 1:14") == "f y = \"é\" ++ y\ng x = List.map x\nmap = 1\n");
  CHECK(renamed("map all --at=-:3:2") == "f x = \"é\" ++ x\ng x = List.map x\nall = 1\n");

  const std::string call = "holly refactor rename --lang elm ";
  fails(call + "map all - --at 2:7", 1, "<stdin>:2:12: error: cannot rename `map`: none of the files declares it",
        source);
  fails(call + "x map - --at 1", 1, "<stdin>:3:1: error: cannot rename `x` to `map`", source);
  fails(call + "x y - --at 3", 1, "there is no name `x` on this line", source);
  fails(call + "x y - --at 1:8", 1, "there is no name `x` here", source);
  fails(call + "x y - --at 9", 1, "past the end", source);
  const std::string call_at = call + "x y - --at ";
  for (const char* place : {"0", "1:0", "A.elm", "1:"}) fails(call_at + place, 2, "--at takes", source);
}

TEST_CASE_METHOD(Sandbox, "a rename by scope crosses files, and changes all or none") {
  const std::string user = "module Main exposing (..)\nimport A\nx = A.f\nf = 2\n";
  put("src/A.elm", "module A exposing (f)\nf = 1\n");
  put("src/Main.elm", user);
  put("src/other.gruel", "fn f() {}\n");
  fails("holly refactor rename f g src --at 2", 2, "--at must name one");
  fails("holly refactor rename f g src/Main.elm --at src/A.elm:2", 2, "not among");
  CHECK_THAT(run("holly refactor rename f g src --at src/A.elm:2 --check").out, ContainsSubstring("+x = A.g"));

  put("src/Broken.elm", "module Broken exposing (..)\ny = (f\n");
  fails("holly refactor rename f g src --at src/A.elm:2", 1, "no file was changed");
  CHECK(get("src/Main.elm") == user);
  put("src/Broken.elm", "module Broken exposing (..)\ny = (off\n");
  ok("holly refactor rename f g . --at ./src/../src/Main.elm:3");
  CHECK(get("src/A.elm") == "module A exposing (g)\ng = 1\n");
  CHECK(get("src/Main.elm") == "module Main exposing (..)\nimport A\nx = A.g\nf = 2\n");
  CHECK(get("src/other.gruel") == "fn f() {}\n");
}

TEST_CASE_METHOD(Sandbox, "a module in a skipped folder is not passed over in silence") {
  put("src/main.gruel", "pub fn size() {}\n");
  put("src/target/arm.gruel", "const m = @import(\"../main\");\nfn f() { m.size() }\n");
  put("target/unrelated.gruel", "fn size() {}\n");
  for (const std::string form : {"", " --at src/main.gruel:1"}) {
    const std::string warnings = run("holly refactor rename size width . --check" + form).err;
    CHECK_THAT(warnings, ContainsSubstring("src/target/arm.gruel: warning"));
    CHECK_THAT(warnings, !ContainsSubstring("unrelated"));
  }
  CHECK(run("holly refactor rename size width . src/target --at src/main.gruel:1").err.empty());
  CHECK_THAT(get("src/target/arm.gruel"), ContainsSubstring("m.width()"));
}

TEST_CASE_METHOD(Sandbox, "a rename by spelling warns of a name that the files do not declare") {
  CHECK_THAT(run("holly refactor rename map all --lang elm -", "map f = List.map f\n").err,
             ContainsSubstring("<stdin>:1:14: warning"));
  CHECK(run("holly refactor rename map all --lang elm -", "map f = map f\n").err.empty());
}
