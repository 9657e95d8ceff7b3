// search, rewrite and lint.

#include "sandbox.h"

namespace holly::test {
namespace {

using Catch::Matchers::ContainsSubstring;

constexpr const char* plus_zero = R"([[rule]]
id = "plus-zero"
language = "gruel"
pattern = "$X + 0"
replacement = "$X"
message = "`$X` plus nothing"
examples = [{ before = "n + 0", after = "n" }, { before = "n + 1" }]
)";

TEST_CASE("search prints each match with its lines") {
  const Sandbox box;
  box.put("src/A.hs", "é = f (f\n  x)\n");
  box.put("B.elm", "b = g 1\n");
  CHECK(box.ok("holly search 'f $X'") == "src/A.hs:1:5:é = f (f\n  x)\nsrc/A.hs:1:8:é = f (f\n  x)\n");
  CHECK(box.ok("holly search '$F 1' --format json B.elm") ==
        R"({"file":"B.elm","range":[4,7],"line":1,"column":5,"text":"g 1","holes":{"F":{"range":[4,5],"text":"g"}}})"
        "\n");
  CHECK(box.ok("holly search --lang elm -- '-$X' -", "a = -b") == "<stdin>:1:5:a = -b\n");
  CHECK(box.ok("holly search '[$X]' --as type --lang haskell -", "a :: [b]") == "<stdin>:1:6:a :: [b]\n");
}

TEST_CASE("search's status") {
  const Sandbox box;
  box.put("a.hs", "a = f 1\nb = (\n");
  box.put("b.gruel", "fn f() {}");
  box.ok("holly search 'f $X'");
  CHECK(box.run("holly search 'g $X'").status == 1);
  CHECK(box.fails("holly search 'f $X' a.hs missing.hs", 1, "missing.hs") == "a.hs:1:5:a = f 1\n");
  box.fails("holly search 'f $X' missing.hs", 1, "missing.hs");
  box.fails("holly search 'f ($X' a.hs", 2, "| f ($X\n      |      ^");
  box.fails("holly search 'f $X' --as thing", 2, "--as takes");
}

TEST_CASE("search heeds Git's ignore files, and the fixities of other files") {
  const Sandbox box;
  box.put(".git/HEAD", "");
  box.put(".gitignore", "gen/\n");
  box.put("gen/G.hs", "g = c == d\n");
  box.put("Ops.hs", "module Ops where\ninfixl 1 %%%\n");
  box.put("A.hs", "import Ops\nx = a %%% b == c\n");
  CHECK(box.ok("holly search '$A == $B'") == "A.hs:2:11:x = a %%% b == c\n");
  CHECK_THAT(box.ok("holly search '$A == $B' --no-ignore"), ContainsSubstring("gen/G.hs"));
}

TEST_CASE("rewrite changes files, and says how many matches") {
  const Sandbox box;
  box.put("a.elm", "a = f (f 1)\n");
  box.put("b.elm", "b = 2\n");
  CHECK_THAT(box.fails("holly rewrite 'f $X' 'g $X' --check", 1, "would rewrite 2 matches in 1 file"),
             ContainsSubstring("+a = g (g 1)"));
  CHECK(box.ok("holly rewrite 'f $X' 'g $X' --emit stdout a.elm") == "a = g (g 1)\n");
  CHECK(box.ok("holly rewrite 'f $X' 'g $X' --lang elm -", "c = 3\n") == "c = 3\n");
  CHECK(box.get("a.elm") == "a = f (f 1)\n");
  box.fails("holly rewrite 'f $X' 'g $X'", 0, "rewrote 2 matches in 1 file");
  CHECK(box.get("a.elm") == "a = g (g 1)\n");
}

TEST_CASE("rewrite leaves out a broken file, and changes none if one cannot be read") {
  const Sandbox box;
  box.put("a.elm", "a = f 1\n");
  box.put("b.elm", "b = (\n");
  box.fails("holly rewrite 'f $X' 'g $X' a.elm missing.elm", 1, "no file was changed");
  box.fails("holly rewrite 'f $X' 'g $Y'", 2, "<replacement>:1:3: error: the pattern has no hole `$Y`");
  CHECK(box.get("a.elm") == "a = f 1\n");
  box.fails("holly rewrite 'f $X' 'g $X'", 1, "b.elm:");
  CHECK(box.get("a.elm") == "a = g 1\n");
}

TEST_CASE("rewrite warns of a match that it leaves") {
  const Sandbox box;
  CHECK(box.fails("holly rewrite 'f $X' 'g $X' --lang elm -", 0, "<stdin>:1:7: warning: left as it is",
                  "a g = f 1\nb = f 2\n") == "a g = f 1\nb = g 2\n");
}

TEST_CASE("lint reports and fixes by the rules of holly.toml") {
  const Sandbox box;
  box.put("lint/rules.toml", plus_zero);
  box.put("src/a.gruel", "fn f() -> i32 {\n    n + 0\n}\n");
  box.fails("holly lint", 2, "there are no rules to run");
  box.put("holly.toml", "rules = ['lint/rules.toml']\n");
  box.fails("holly lint", 1, "src/a.gruel:2:5: warning: `n` plus nothing [plus-zero]");
  CHECK(
      box.fails("holly lint --format json src", 1, "") ==
      R"({"file":"src/a.gruel","severity":"warning","code":"plus-zero","message":"`n` plus nothing","hint":"","range":[20,25],"line":2,"column":5})"
      "\n");
  box.fails("holly lint --test", 0, "lint/rules.toml: 2 of 2 examples passed, in 1 rule");
  CHECK_THAT(box.fails("holly lint --fix --check", 1, "would rewrite"), ContainsSubstring("+    n\n"));
  box.ok("cd src && holly lint --fix");
  CHECK(box.get("src/a.gruel") == "fn f() -> i32 {\n    n\n}\n");
  box.ok("holly lint");
}

TEST_CASE("lint --fix reports what is left where it now is") {
  const Sandbox box;
  box.put("r.toml",
          "[[rule]]\nid = 'r'\nlanguage = 'elm'\npattern = 'longer $X'\nreplacement = 'g $X'\nmessage = 'm'\n");
  box.put("a.elm", "a = ( longer 1, \\g -> longer 2 )\n");
  const Outcome outcome = box.run("holly lint --rules r.toml --fix");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, ContainsSubstring("a.elm:1:18: warning: m [r]"));
  CHECK_THAT(outcome.err, ContainsSubstring("hint: left as it is: `g` would mean a local name here"));
}

TEST_CASE("lint refuses a wrong rule file, and fails a wrong example") {
  const Sandbox box;
  box.put("a.gruel", tidy);
  box.put("wrong.toml", std::string(plus_zero) + "colour = 1\n");
  box.fails("holly lint --rules wrong.toml", 2, "wrong.toml:8:1: error: unknown key `colour`");
  box.fails("holly lint --rules missing.toml", 2, "missing.toml");
  box.put("r.toml",
          "[[rule]]\nid = 'r'\nlanguage = 'elm'\npattern = 'a'\nmessage = 'm'\nexamples = [{ before = 'a' }]\n");
  box.fails("holly lint --rules r.toml --test", 1, "r.toml:6:13: error: an example of `r` fails");
  box.fails("holly lint --rules r.toml --check", 2, "need --fix");
}

}  // namespace
}  // namespace holly::test
