#include <fmt/format.h>
#include <holly/dwscript/dwscript.h>
#include <holly/elm/elm.h>
#include <holly/gruel/gruel.h>
#include <holly/haskell/haskell.h>
#include <holly/testing/laws.h>

#include "errors_in.h"

namespace holly::test {
namespace {

std::size_t top_level_nodes(const Parse& file) {
  return static_cast<std::size_t>(std::ranges::distance(file.root().child_nodes()));
}

constexpr std::string_view whole_routine = "\nprocedure B;\nbegin\n   Go;\nend;\n";

}  // namespace

TEST_CASE("the indentation shows where a closer was left out, and a note shows its opener") {
  const std::string text =
      "struct V {\n    fn a() {\n        if b {\n            c();\n        d()\n    }\n\n    fn e() {}\n}\n";
  const Parse file = checked_parse(gruel::language(), text);
  CHECK(messages(file) == Messages{"4:17: expected `}`"});
  const auto opener = static_cast<std::uint32_t>(text.find("b {") + 2);
  CHECK(file.diagnostics().front().note == Note{{opener, opener + 1}, "this `{` is never closed"});

  CHECK(errors_in(elm::language(), "v =\n    d\n        [ p [ a\n        , b\n        , c\n        ]\n") ==
        Messages{"3:16: expected `]`"});
}

TEST_CASE("a condition of two lines does not make its block a suspect") {
  CHECK(errors_in(gruel::language(),
                  "fn f() {\n    if a &&\n        b {\n        c();\n    }\n    if d {\n        e();\n    g();\n}\n") ==
        Messages{"7:13: expected `}`"});
}

TEST_CASE("the indentation shows where an opener was left out") {
  CHECK(errors_in(dwscript::language(),
                  "procedure P;\nbegin\n   if a then\n      B;\n      C;\n   end;\n   D;\nend;\n") ==
        Messages{"3:13: expected `begin`"});
  CHECK(errors_in(elm::language(), "v =\n    d\n         a\n        , b\n        , c\n        ]\n") ==
        Messages{"3:10: expected `[`"});
}

TEST_CASE("a bracket that is left out within a line is reported on that line") {
  const auto list_with = [](const std::string& entry) {
    return errors_in(elm::language(),
                     "v =\n    d\n        [ a\n        , " + entry + "\n        , b\n        , c\n        ]\n");
  };
  CHECK(list_with("p [ q") == Messages{"4:16: expected `]`"});
  CHECK(list_with("p q ] r") == Messages{"4:15: this `]` has nothing to close"});
  CHECK(errors_in(haskell::language(), "module M\n  ( T (A, B,\n    a,\n    b,\n    c\n  ) where\n") ==
        Messages{"2:13: expected `)`"});
}

TEST_CASE("an opener that is left out within a line has a note at the other end") {
  CHECK(errors_in(haskell::language(), "f = g h x) y\n") ==
        Messages{"1:10: expected the end of the declaration, found `)`"});
  CHECK(note_in(haskell::language(), "f :: A -> B] -> C\n") == "] -> C: its `[` fits here, and perhaps earlier");
  CHECK(errors_in(gruel::language(), "fn f() {\n    g a, b);\n}\n") == Messages{"2:7: expected `;`, found `a`"});
  CHECK(note_in(gruel::language(), "fn f() {\n    g a, b);\n}\n") == ");: this `)` has nothing to close");
}

TEST_CASE("a long list without its closer has the error at its end") {
  const std::string text = "v =\n    [ a\n    , b\n    , c\n    , d\n\nw =\n    1\n";
  CHECK(errors_in(elm::language(), text) == Messages{"5:8: expected `,` or `]`, found `w`"});
  CHECK(note_in(elm::language(), text) == "[ a: this `[` is never closed");
}

TEST_CASE("a missing `begin` is found where a block is indented by one column") {
  CHECK(errors_in(dwscript::language(), "procedure P;\nbegin\n A;\n if b then\n  C;\n  D;\n end;\nend;\n") ==
        Messages{"4:11: expected `begin`"});
}

TEST_CASE("a missing `begin` is not blamed on an untidy `end`") {
  const std::string untidy = "procedure P;\nbegin\n  if a then begin\n      B;\n    end;\n";
  CHECK(errors_in(dwscript::language(), untidy + "  if c then\n    D;\n    E;\n  end;\nend;\n") ==
        Messages{"6:12: expected `begin`"});
  CHECK(errors_in(dwscript::language(), "procedure P;\nbegin\n  A;\n  if c then\n    D;\n    E;\n end;\nend;\n") ==
        Messages{"4:12: expected `begin`"});
}

TEST_CASE("a missing `then`, `else` or `of` is reported where the indentation shows, with a note") {
  const std::string no_then = "v =\n    if a\n        f\n            x\n\n    else\n        g\n";
  CHECK(errors_in(elm::language(), no_then) == Messages{"2:9: expected `then`"});
  CHECK(note_in(elm::language(), no_then) == "if a: this `if` has no `then`");
  const std::string no_else =
      "v =\n    if a then\n        1\n\n    else if b then\n        f\n            x\n\n        g\n            y\n";
  CHECK(errors_in(elm::language(), no_else) == Messages{"7:14: expected `else`"});
  CHECK(note_in(elm::language(), no_else) == "if b then: this `if` has no `else`");
  CHECK(errors_in(elm::language(), "v =\n    case a\n        B c ->\n            1\n") ==
        Messages{"2:11: expected `of`"});

  CHECK(errors_in(haskell::language(), "v = if a\n  f x\n    y\n  else g\n") == Messages{"1:9: expected `then`"});
  CHECK(errors_in(haskell::language(), "v = if a\n  then f\n  g x\n    y\n") == Messages{"2:9: expected `else`"});
  CHECK(note_in(haskell::language(), "v = if a then if b then c else d\n") ==
        "if a then if b then c else d: this `if` has no `else`");
}

TEST_CASE("one line below a `let` lacks an `in`, and several lack a `do`") {
  CHECK(errors_in(haskell::language(), "f =\n  let x = 1\n  g x\n") == Messages{"2:12: expected `in`, found `g`"});
  CHECK(note_in(haskell::language(), "f =\n  let x = 1\n  g x\n") == "let x = 1: this `let` has no `in`");
  CHECK(errors_in(haskell::language(), "f =\n  let x = 1\n  g x\n  h x\n") == Messages{"1:4: expected `do`"});
  CHECK(errors_in(haskell::language(), "f =\n  g\n  let x = 1\n  h x\n") == Messages{"1:4: expected `do`"});
}

TEST_CASE("a declaration with a slip is not taken for a splice") {
  const auto errors = [](std::string_view text) { return errors_in(haskell::language(), text); };
  CHECK(errors("x : Int\nx = 1\n") == Messages{"1:3: expected `::`, found `:`"});
  CHECK(errors("f = x\n  where\n    x : Int\n    x = 1\n") == Messages{"3:7: expected `::`, found `:`"});
  CHECK(errors("main do\n  a\n  b\n") == Messages{"1:5: expected `=`"});
  CHECK(errors("import A\nimprot B.C\nx = 1\n") == Messages{"2:1: expected `import`, found `improt`"});
  CHECK(errors("Import qualified B as C\nimport A\n") == Messages{"1:1: expected `import`, found `Import`"});
  CHECK(errors("instnace Exception E\n") == Messages{"1:1: expected `instance`, found `instnace`"});
  CHECK(errors("f :: A\nf x\n  g x\n") == Messages{"2:4: expected `=`"});
  CHECK(errors("f 0 = 1\nf n  n + 1\n") == Messages{"2:8: expected `=`, found `+`"});
  CHECK(errors("f []  True\nf xs = False\n") == Messages{"1:11: expected `=`, found `f`"});
  CHECK(errors("first x _  x\n") == Messages{"1:13: expected `=`, found the end of the file"});
}

TEST_CASE("a list of parameters that lacks a bracket gives one error, though `;` also ends its declaration") {
  const auto errors = [](std::string_view text) { return errors_in(dwscript::language(), text); };
  CHECK(errors("type\n  TA = procedure(a: T;\n  TB = class\n    b: T;\n    procedure P;\n  end;\n") ==
        Messages{"2:22: expected `)`"});
  CHECK(errors("function syncpattern: T; options: T; more: T): T; external;\n").size() == 1);
  CHECK(errors("type\n  TA = functionnode: T; descend: T; more: T): T;\n  TB = T;\n").size() == 1);
}

TEST_CASE("a splice needs no pragma") {
  for (const std::string_view splice :
       {"makeLenses ''T", "deriveJSON defaultOptions ''T", "$(derive 1)", "return []", "concat <$> mapM tuple [2 .. 9]",
        "do\n  a <- b\n  pure [a]", "runQ do\n  [d| a = 1 |]", "generate Strict", "instances Show ''T", "emit",
        "DATA Int", "INSTANCE(Int, int)", "routes \"a\"\nroutes \"b\"", "forM sizes \\n -> tuple n"}) {
    CHECK(errors_in(haskell::language(), "x :: Int\nx = 1\n" + std::string(splice) + "\n").empty());
  }
  CHECK(parse(haskell::language(), "{-# LANGUAGE TemplateHaskell #-}\nrunQ do\n  a\n").ok());
}

TEST_CASE("a splice that only resembles a slip is no error") {
  const auto errors = [](std::string_view text) { return errors_in(haskell::language(), text); };
  CHECK(errors("pure `orElse` _ = pure\npure []\n").empty());
  CHECK(errors("pure []\npure <+> _ = pure\n").empty());
  CHECK(errors("{-# LANGUAGE BlockArguments #-}\nfmap concat do\n  a\n").empty());
  CHECK(errors("{-# LANGUAGE TemplateHaskell #-}\nmempty : [] & mconcat\n").empty());
  CHECK(errors("{-# LANGUAGE TemplateHaskell #-}\nx : Maybe a\n") == Messages{"2:3: expected `::`, found `:`"});
}

TEST_CASE("a name that is edited turns a splice into an equation, and back") {
  const Parse file = parse(haskell::language(), "a = 1\nb = 2\nfoo :: A\nfob x y z w\nc = 3\n");
  const std::string text = file.tree().text();
  for (const auto& [old, replacement] : {std::pair("fob", "foo"), std::pair("foo", "fob")}) {
    const auto place = static_cast<std::uint32_t>(text.find(old));
    const TextEdit edit{{place, place + 3}, replacement};
    const auto broken = checked_reparse(file, {&edit, 1});
    REQUIRE(broken);
    CHECK(broken->parse.diagnostics().size() == 1);
    const TextEdit undo{{place, place + 3}, old};
    const auto mended = checked_reparse(broken->parse, {&undo, 1});
    REQUIRE(mended);
    CHECK(mended->parse.ok());
  }
}

TEST_CASE("a long section has one error for a slip, and a keystroke reparses one entry, however it is indented") {
  for (const std::string indent : {"", "  "}) {
    const std::string half = repeat(fmt::format("{0}T = class\n    a: Integer;\n{0}end;\n\n", indent), 5000);
    const Parse file = parse(dwscript::language(), "type\n" + repeat(half, 2));
    const auto place = static_cast<std::uint32_t>(5 + half.size() + indent.size());
    const TextEdit slip{{place + 4, place + 9}, "recrod"};
    const auto next = checked_reparse(file, {&slip, 1});
    REQUIRE(next);
    CHECK(messages(next->parse) ==
          Messages{"20002:" + std::to_string(indent.size() + 5) + ": expected `record`, found `recrod`"});
    const TextEdit key{{place + 3, place + 3}, " partial"};
    const auto typed = checked_reparse(file, {&key, 1});
    REQUIRE(typed);
    CHECK(typed->changed.front().size() < 200);
  }
}

TEST_CASE("a missing `=` is reported above the value") {
  CHECK(errors_in(elm::language(), "v\n    [ a\n    , b\n    ]\n") == Messages{"1:2: expected `=`"});
  CHECK(errors_in(haskell::language(), "f x do\n  a\n  b\n  where\n    a = b\n") == Messages{"1:4: expected `=`"});
}

TEST_CASE("a routine whose `end` was erased leaves the statements below it alone") {
  const Parse file = checked_parse(dwscript::language(), "procedure P;\nbegin\n   A;\n;\n\nP;\nP;\n");
  CHECK(file.diagnostics().size() == 1);
  CHECK(top_level_nodes(file) == 3);
}

TEST_CASE("a slip is named where mending it makes the declaration parse") {
  CHECK(errors_in(gruel::language(), "fn f() {\n    lte mut a = 1;\n}\n") ==
        Messages{"2:5: expected `let`, found `lte`"});
  CHECK(errors_in(dwscript::language(), "procedur P(a: Integer);\nbegin\nend;\n") ==
        Messages{"1:1: expected `procedure`, found `procedur`"});
  CHECK(errors_in(haskell::language(), "f = x\n  wehre x = 1\n") == Messages{"2:3: expected `where`, found `wehre`"});
  CHECK(errors_in(haskell::language(), "main =\n  a\n  x <- b\n  c x\n") == Messages{"1:7: expected `do`"});
  CHECK(errors_in(haskell::language(), "f : Int -> Int\nf x = x\n") == Messages{"1:3: expected `::`, found `:`"});
  CHECK(errors_in(elm::language(), "r = { a : 1 }\n") == Messages{"1:9: expected `=`, found `:`"});
}

TEST_CASE("a name that is only like a keyword is not blamed, and two mistakes stay two errors") {
  CHECK(errors_in(gruel::language(), "fn f() {\n    let lte = ;\n}\n") ==
        Messages{"2:15: expected an expression, found `;`"});
  CHECK(errors_in(gruel::language(), "fn f() {\n    a(;\n    let = 1;\n}\n").size() == 2);
}

TEST_CASE("a token that is only too far left is not both expected and found") {
  CHECK(errors_in(elm::language(), "f =\n    [ a\n, b ]\n").front() ==
        "2:8: expected `,` or `]`, found a line that starts too far left, with `,`");
  CHECK(errors_in(gruel::language(), "interface I {\n@a\n\nfn m();\n;\n").front() ==
        "2:3: expected `fn`, found the start of another declaration");
}

TEST_CASE("an unfinished routine leaves those below it alone") {
  const Parse file = checked_parse(dwscript::language(), "procedure N;\n" + repeat(whole_routine, 3) + "\nB;\n");
  CHECK(messages(file) == Messages{"1:13: expected `begin`, found `procedure`"});
  CHECK(top_level_nodes(file) == 5);
}

TEST_CASE("a valid file keeps its tree, however it is indented") {
  const Parse file =
      checked_parse(dwscript::language(), "procedure N;\n" + repeat(whole_routine, 3) + "\nbegin\nend;\n");
  CHECK(file.ok());
  CHECK(top_level_nodes(file) == 1);
}

TEST_CASE("typing a routine reparses that routine alone, until a body below can finish it") {
  const std::string below = repeat(whole_routine, 200);
  Parse file = parse(dwscript::language(), std::string(whole_routine) + "\n" + below);
  auto place = static_cast<std::uint32_t>(whole_routine.size());
  for (const char key : std::string_view("\nprocedure N;\nbegin\n   if a then begin\n   end;\nend;")) {
    const TextEdit edit{{place, place}, std::string(1, key)};
    const auto next = checked_reparse(file, {&edit, 1});
    REQUIRE(next);
    for (const TextRange changed : next->changed) CHECK(changed.size() < 200);
    file = next->parse;
    ++place;
  }
  CHECK(file.ok());

  const Parse unfinished = parse(dwscript::language(), "procedure N;\n" + below);
  const std::uint32_t end = unfinished.tree().text_size();
  const TextEdit body{{end, end}, "\nbegin\nend;\n"};
  const auto finished = checked_reparse(unfinished, {&body, 1});
  REQUIRE(finished);
  CHECK(finished->parse.ok());
}

TEST_CASE("while an `end` is missing, a keystroke far below it reparses its own routine") {
  const std::string marked_routine = "\nprocedure C;\nbegin\n   {$IFDEF X} Stop; {$ENDIF}\nend;\n";
  Parse file = parse(dwscript::language(), "procedure N;\nbegin\n" + repeat(whole_routine, 200) + marked_routine);
  auto place = static_cast<std::uint32_t>(file.tree().text().rfind("Go;"));
  for (const char key : std::string_view("A(1, 2); ")) {
    const TextEdit edit{{place, place}, std::string(1, key)};
    const auto next = checked_reparse(file, {&edit, 1});
    REQUIRE(next);
    CHECK(next->changed.front().size() < 100);
    file = next->parse;
    ++place;
  }
  const TextEdit closer{{place, place}, "end; "};
  const auto finished = checked_reparse(file, {&closer, 1});
  REQUIRE(finished);
  CHECK(finished->parse.ok());
}

TEST_CASE("an open index is not searched for past its statement") {
  const Parse file = parse(gruel::language(), repeat("fn f() {\n    a[{ b; c }] = 1;\n    a;\n}\n\n", 100));
  CHECK(file.ok());
  const auto place = static_cast<std::uint32_t>(file.tree().text().find("a;") + 1);
  const TextEdit bracket{{place, place}, "["};
  const auto next = checked_reparse(file, {&bracket, 1});
  REQUIRE(next);
  CHECK(next->changed.front().size() < 100);
}

TEST_CASE("a slip is found in a long declaration") {
  const std::string many = repeat("    left(lit, fun);\n", 4000);
  CHECK(errors_in(gruel::language(), "fn f() {\n" + many + "    lte mut a = 1;\n" + many + "}\n") ==
        Messages{"4002:5: expected `let`, found `lte`"});
}

TEST_CASE("a file of unfinished routines is parsed, and reparsed alike") {
  const Parse file = checked_parse(dwscript::language(), repeat("procedure N;\n\n", 20));
  const TextEdit body{{12, 12}, " begin end;"};
  CHECK(checked_reparse(file, {&body, 1}));
}

}  // namespace holly::test
