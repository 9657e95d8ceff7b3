#include <holly/dwscript/dwscript.h>
#include <holly/dwscript/names.h>
#include <holly/haskell/haskell.h>
#include <holly/haskell/names.h>

#include "helpers.h"

using namespace holly;
using namespace holly::test;

namespace {

constexpr std::string_view cpp = "{-# LANGUAGE CPP #-}\n";

std::string in_haskell(std::string_view text, std::string_view new_name) {
  const std::string result =
      renamed({haskell::language(), haskell::name_rules(), {std::string(cpp).append(text)}}, new_name);
  return result.starts_with(cpp) ? result.substr(cpp.size()) : result;
}

std::string in_dwscript(std::string_view text, std::string_view new_name) {
  return renamed({dwscript::language(), dwscript::name_rules(), {text}}, new_name);
}

}  // namespace

TEST_CASE("disabled text is renamed by scope too") {
  CHECK(in_haskell("§go = 1\n#ifdef A\nf = go\ng go = go\n#endif\n", "run") ==
        "run = 1\n#ifdef A\nf = run\ng go = go\n#endif\n");
  CHECK(in_haskell("#ifdef A\ngo = 1\n#elif B\ngo = 2\n#else\n§go = 3\n#endif\nf = go\n", "run") ==
        "#ifdef A\nrun = 1\n#elif B\nrun = 2\n#else\nrun = 3\n#endif\nf = run\n");
  CHECK(in_haskell("f §x = x\n#ifdef A\n#ifdef B\n  + x\n#endif\n#endif\ng x = x\n", "y") ==
        "f y = y\n#ifdef A\n#ifdef B\n  + y\n#endif\n#endif\ng x = x\n");
  CHECK(in_dwscript("var §a := 1;\n{$ifdef X} P(a); begin var a := 2; end; {$else} Q(a); {$endif}\n", "b") ==
        "var b := 1;\n{$ifdef X} P(b); begin var a := 2; end; {$else} Q(b); {$endif}\n");
}

TEST_CASE("disabled lines move with their block") {
  CHECK(in_haskell("§go = id\nf = go $ do a\n#ifdef A\n            b\n#endif\n            c\n", "run") ==
        "run = id\nf = run $ do a\n#ifdef A\n             b\n#endif\n             c\n");
  CHECK(in_haskell("§go = id\nf = go $ do a\n#ifdef A\n            b\n#endif\n", "g") ==
        "g = id\nf = g $ do a\n#ifdef A\n           b\n#endif\n");
}

TEST_CASE("disabled text that cannot be read is warned of, or refused where a block moves") {
  CHECK(in_haskell("§go = 1\n#if 0\ngo (\n#endif\n", "run") ==
        "run = 1\n#if 0\ngo (\n#endif\n\nwarning: `go` also occurs in text that is disabled or not parsed");
  CHECK_THAT(in_haskell("§go = 1\n#define G go\n", "run"), Catch::Matchers::ContainsSubstring("warning"));
  CHECK(in_haskell("§go = id\nf = go $ do a\n#ifdef A\n            b (\n#endif\n", "run") ==
        "refused at «b (»: a layout block would move, and this disabled text cannot move with it");
  const Parse file = parse(haskell::language(), std::string(cpp) + "f = go $ do a\n#ifdef A\n            b\n#endif\n");
  CHECK_FALSE(rename(file, "go", "run"));
  CHECK(rename(file, "go", "on"));
}

TEST_CASE("a capture in disabled text refuses the rename") {
  CHECK(in_haskell("§go = 1\n#ifdef A\nf run = go\n#endif\n", "run") ==
        "refused at «run = go»: a use of it would come to mean this `run`");
}

TEST_CASE("no UTF-8 goes into a file in a code page") {
  CHECK_THAT(in_dwscript("var §total := 1; // \xE9\n", "größe"), Catch::Matchers::ContainsSubstring("code page"));
  CHECK(in_dwscript("var §total := 1; // é\n", "größe") == "var größe := 1; // é\n");
}
