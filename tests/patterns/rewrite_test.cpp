#include "helpers.h"

namespace holly::patterns {
namespace {

/// A rewrite of the body of a Gruel function.
std::string in_function(std::string_view pattern, std::string_view replacement, const std::string& body) {
  const std::string head = "fn f() { ";
  std::string text = rewritten(in_gruel, pattern, replacement, head + body + " }").substr(head.size());
  return text.erase(text.rfind(" }"), 2);
}

std::string replacement_fault(const Syntax& syntax, std::string_view pattern, std::string_view replacement) {
  const Result<Replacement, Diagnostic> result = Replacement::compile(compiled(syntax, pattern), replacement);
  REQUIRE(!result);
  return std::to_string(result.error().range.start) + ": " + result.error().message;
}

TEST_CASE("parentheses are added where they are needed, and nowhere else") {
  CHECK(in_function("twice($X)", "$X * 2", "twice(a + b) + -twice(c)") == "(a + b) * 2 + -(c * 2)");
  CHECK(in_function("$A * $B", "mul($A, $B)", "(a + b) * c") == "mul(a + b, c)");
  CHECK(in_function("$A * $B", "$B * $A", "a * b * c") == "c * (b * a)");
  CHECK(in_function("$A + $B", "$A * $B", "a - b + c") == "(a - b) * c");
  CHECK(rewritten(in_haskell, "fmap $F $X", "$F <$> $X", "a = fmap (f . g) (h x) >>= k") == "a = f . g <$> h x >>= k");
  CHECK(rewritten(in_haskell, "$A * $B", "times $A $B", "a = x + y * f z - 1") == "a = x + times y (f z) - 1");
  CHECK(rewritten(in_haskell, "flip $F $A $B", "$F $B $A", "a = flip (f 1) x y z") == "a = f 1 y x z");
  CHECK(rewritten(in_elm, "negate $X", "-$X", "a = negate (f x)") == "a = -(f x)");
  CHECK(rewritten(in_haskell, "Maybe $A", "Either e $A", "a :: IO (Maybe (f b))", Sort::Type) ==
        "a :: IO (Either e (f b))");
}

TEST_CASE("the author's own parentheses stay where their code does") {
  CHECK(in_function("g($X)", "h($X)", "g(( a ))") == "h(( a ))");
  CHECK(in_function("$A + $B", "$B + $A", "(a * b) + c") == "c + (a * b)");
  CHECK(rewritten(in_elm, "f $A $B", "$B |> f $A", "a = f ( g x ) (h y)") == "a = h y |> f ( g x )");
  CHECK(rewritten(in_elm, "f ($X)", "f $X", "a = [ f (x), f (g x) ]") == "a = [ f x, f (g x) ]");
}

TEST_CASE("what both sides share keeps its bytes") {
  CHECK(in_function("g($A, $B)", "h($B, $A)", "g(\n  a ,\n  b,\n)") == "h(\n  b ,\n  a,\n)");
  CHECK(in_function("g($A, 1.5)", "wrap(g($A, 1.5))", "g( a,1.50 )") == "wrap(g( a,1.50 ))");
  CHECK(in_function("g($_, $$$)", "h($_, $$$)", "g(a,  b,c)") == "h(a,  b,c)");
  CHECK(in_function("g($A, $B)", "g(0, $A, $B)", "g(\n  a,\n  b\n)") == "g(\n  0,\n  a,\n  b\n)");
  CHECK(in_function("let $X = $V;", "let mut $X = $V;", "@allow(x) let a  = 1;") == "@allow(x) let mut a  = 1;");
  CHECK(rewritten(in_dwscript, "if $C then $A else $B;", "if not $C then $B else $A;",
                  "IF (a > b) THEN\n  x := 1\nELSE\n  y := 2;") == "IF not (a > b) THEN\n  y := 2\nELSE\n  x := 1;");
  CHECK(rewritten(in_elm, "[ $A, $B ]", "[ $A, $B, c ]", "a =\n    [ x\n    , y\n    ]") ==
        "a =\n    [ x\n    , y, c\n    ]");
  CHECK(rewritten(in_elm, "f $X = $B", "f = \\$X -> $B", "f : Int -> Int\nf n = n") == "f : Int -> Int\nf = \\n -> n");
}

TEST_CASE("a pattern that is rewritten to itself changes nothing") {
  const std::string source = "a = f  $ {- c -} ((g  x)) %%% y == z";
  for (const char* pattern : {"f $X", "$F $ $X", "$A == $B", "$F $X", "$_", "g $$$"}) {
    CHECK(rewritten(in_haskell, pattern, pattern, source) == source);
  }
}

TEST_CASE("a rewrite can respell a name or a number") {
  CHECK(rewritten(in_dwscript, "inttostr(255)", "IntToStr($0FF)", "INTTOSTR( 255 );") == "IntToStr( $0FF );");
}

TEST_CASE("the author's dollar or pipe stays before an argument that stays last") {
  CHECK(rewritten(in_haskell, "return $X", "pure $X", "a = return $ x + 1") == "a = pure $ x + 1");
  CHECK(rewritten(in_haskell, "fromMaybe $D $M", "maybe $D id $M", "a = fromMaybe 0 $ f x") == "a = maybe 0 id $ f x");
  CHECK(rewritten(in_haskell, "f $A $B", "g $B $A", "a = f x $ h y") == "a = g (h y) x");
  CHECK(rewritten(in_haskell, "f (g $X)", "f (h $X)", "a = f $ g x") == "a = f $ h x");
  CHECK(rewritten(in_haskell, "f $$$A", "g 0 $$$A", "a = f x $ h y") == "a = g 0 x $ h y");
  CHECK(rewritten(in_haskell, "$F $ $X", "$F $X", "a = f . g $ h $ x") == "a = (f . g) (h x)");
  const std::string pipeline = "a =\n    xs\n        |> List.map f\n        |> List.concat";
  CHECK(rewritten(in_elm, "List.map $F $X", "$X |> List.map $F", pipeline) == pipeline);
  CHECK(rewritten(in_elm, "List.concat (List.map $F $X)", "List.concatMap $F $X", pipeline) ==
        "a =\n    xs\n        |> List.concatMap f");
}

TEST_CASE("an empty run takes its separator along") {
  CHECK(in_function("g($$$A, $X)", "g($X, $$$A)", "g(a); g(a, b, c)") == "g(a); g(c, a, b)");
  CHECK(rewritten(in_haskell, "f 0 $$$A", "g $$$A", "a = [f 0, f 0 1 2]") == "a = [g, g 1 2]");
  CHECK(rewritten(in_haskell, "f $$$A", "g [$$$A]", "a = f 1 2") == "a = g [1, 2]");
}

TEST_CASE("nested matches are rewritten, and overlapping ones are not") {
  CHECK(in_function("g($X)", "g(g($X))", "g(g(a))") == "g(g(g(g(a))))");
  CHECK(in_function("!!$X", "$X", "!!!!!a") == "!a");
  CHECK(in_function("g($A, $B)", "$B + $B", "g(g(1, 2), g(3, 4))") == "4 + 4 + (4 + 4)");
  CHECK(in_function("$X + 0", "$X", "a + 0 + 0 + 0") == "a");
}

TEST_CASE("a long chain of matches fits a small stack") {
  test::on_small_stack([] {
    CHECK(rewritten(in_haskell, "$A + $B", "$A - $B", "x = a" + test::repeat(" + a", 3000)) ==
          "x = a" + test::repeat(" - a", 3000));
    CHECK(rewritten(in_elm, "f $X", "g $X", "x = a" + test::repeat(" |> f", 3000)) ==
          "x = a" + test::repeat(" |> g", 3000));
  });
}

TEST_CASE("no comment is lost or repeated, and none swallows code") {
  const auto comments_after = [](std::string_view replacement) {
    const std::string text = rewritten(in_haskell, "f $A $B", replacement, "a = f {- 1 -} (x {- 2 -} y) -- 3\n  z");
    const Parse result = test::checked_parse(*in_haskell.language, text);
    CHECK(result.ok());
    Texts comments;
    for (const Comment& comment : comments_in(result.root())) comments.emplace_back(comment.token.text());
    std::ranges::sort(comments);
    return comments;
  };
  for (const char* replacement : {"$B", "g", "($A, $A)", "g $B $A", "$B + $A"}) {
    CHECK(comments_after(replacement) == Texts{"-- 3", "{- 1 -}", "{- 2 -}"});
  }
}

TEST_CASE("a comment goes with the hole that owns it") {
  CHECK(in_function("g($A, $B)", "g($B, $A)", "g(\n  a, // first\n  b, // second\n)") ==
        "g(\n  b, // second\n  a, // first\n)");
  CHECK(rewritten(in_elm, "if $C then $A else $B", "if not $C then $B else $A",
                  "a =\n  if c then\n    -- yes\n    1\n  else\n    -- no\n    2") ==
        "a =\n  if not c then\n    -- no\n    2\n  else\n    -- yes\n    1");
  CHECK(rewritten(in_haskell, "f $A $B", "g $B 0 $A", "a = f {- x -} 1 {- y -} 2") == "a = g {- y -} 2 0 {- x -} 1");
}

TEST_CASE("a layout block stays a block") {
  CHECK(rewritten(in_haskell, "$F $ $X", "$F $X", "a = run $ do\n  x\n  y\n") == "a = run (do\n  x\n  y)\n");
  CHECK(rewritten(in_haskell, "f $X", "longer $X", "a = f (do x\n          y)") ==
        "a = longer (do x\n               y)");
}

TEST_CASE("a statement can become several, or none") {
  CHECK(rewritten(in_dwscript, "Inc($X)", "$X += 1", "Inc(a);\nif c then Inc(b) else Inc(d);") ==
        "a += 1;\nif c then b += 1 else d += 1;");
  CHECK(rewritten(in_dwscript, "FreeAndNil($X);", "$X.Free; $X := nil;", "FreeAndNil(a);\nif c then FreeAndNil(b);") ==
        "a.Free; a := nil;\nif c then begin b.Free; b := nil; end;");
  CHECK(rewritten(in_dwscript, "Check($X)", "if $X then Fail;", "if c then Check(a) else Stop;") ==
        "if c then begin if a then Fail; end else Stop;");
  CHECK(rewritten(in_gruel, "trace($$$)", "", "fn f() {\n    trace(1);\n    g(trace(2));\n}") ==
        "fn f() {\n    g(trace(2));\n}\n! left as it is: only a whole statement can be removed");
}

TEST_CASE("a removed body leaves the end of its statement") {
  CHECK(rewritten(in_dwscript, "Log($X);", "", "while a do Log(1);\nif b then Log(2);\nStop;") ==
        "while a do;\nif b then;\nStop;");
  CHECK(rewritten(in_dwscript, "Log($X);", "", "case a of 1: Log(1); 2: Stop; end;") == "case a of 1:; 2: Stop; end;");
}

TEST_CASE("a match that would not parse is left alone, and the others are done") {
  CHECK(rewritten(in_haskell, "log $X", "", "a = do\n  log 1\n  x\nb = do\n  log 2\nc = 3\n") ==
        "a = do\n  x\nb = do\n  log 2\nc = 3\n\n"
        "! left as it is: the result would not parse: expected a statement, found `c` (between `do` and `c`)");
  CHECK(rewritten(in_gruel, "id($X)", "$X", "fn f() { id(1); while x { } id(-id(2)) }") ==
        "fn f() { 1; while x { } id(-2) }\n"
        "! left as it is: the result would parse differently between `}` and `-`, so its meaning might change");
}

TEST_CASE("a run takes the comments at its ends along") {
  CHECK(rewritten(in_gruel, "f($$$A, $B)", "f($B, $$$A)", "fn g() {\n  f(1, // a\n    2, // b\n    3, // c\n  )\n}") ==
        "fn g() {\n  f(3, // c\n    1, // a\n    2 // b\n  )\n}");
}

TEST_CASE("in Elm, what follows a multi-line token stays inside its layout block") {
  const std::string branch = "a =\n    case q of\n        _ ->\n            ";
  CHECK(rewritten(in_elm, "$A ++ $B", "(++) $A $B", branch + "\"\"\"\n\"\"\"\n                ++ y") ==
        branch + "(++) \"\"\"\n\"\"\"\n              y");
  CHECK(rewritten(in_elm, "f $X", "g (h $X)", branch + "f \"\"\"\n\"\"\"") ==
        branch + "g (h \"\"\"\n\"\"\"\n              )");
  // The string's last line cannot follow its block to the right.
  CHECK(rewritten(in_elm, "f $X", "longer $X", "a = f (case q of _ -> g \"\"\"\n                \"\"\" y)") ==
        "a = longer (case q of _ -> g \"\"\"\n                \"\"\"\n                        y)");
  CHECK(rewritten(in_elm, "$A ++ $B", "(++) $A $B", "a = \"\"\"\n\"\"\" ++ y") == "a = (++) \"\"\"\n\"\"\" y");
  CHECK(rewritten(in_haskell, "$A ++ $B", "(++) $A $B", "a = do\n      \"x\\\n\\\" ++ y") ==
        "a = do\n      (++) \"x\\\n\\\" y");
}

TEST_CASE("a name can change from a parameter to an expression") {
  CHECK(rewritten(in_elm, "\\$X -> $B", "\\$X -> log $X $B", "a = \\n -> 1") == "a = \\n -> log n 1");
  CHECK(in_function("$X.$M()", "$M($X)", "a.len()") == "len(a)");
}

TEST_CASE("no name is captured") {
  CHECK(rewritten(in_haskell, "twice $F", "\\x -> $F ($F x)", "a x = twice (+ x)") ==
        "a x = twice (+ x)\n! left as it is: `x` would be captured by another of that name");
  CHECK(rewritten(in_haskell, "twice $F", "\\x -> $F x", "a = twice (\\x -> x)") == "a = \\x -> (\\x -> x) x");
  CHECK(rewritten(in_haskell, "return $X", "pure $X", "a pure = return 1") ==
        "a pure = return 1\n! left as it is: `pure` would mean a local name here");
  CHECK(rewritten(in_haskell, "\\$X -> $F $X", "$F", "a = [\\x -> f x, \\x -> g x x]") ==
        "a = [f, \\x -> g x x]\n! left as it is: `x` would lose its declaration");
  CHECK(rewritten(in_haskell, "\\$X -> $B", "\\$X -> id $B", "a = \\id -> 1") ==
        "a = \\id -> 1\n! left as it is: `id` would be captured by another of that name");
  CHECK(in_function("swap($A, $B);", "let t = $A; $A = $B; $B = t;", "let t = 1; swap(a, b); t") ==
        "let t = 1; swap(a, b); t\n! left as it is: `t` would be captured by another of that name");
  CHECK(in_function("let $X = $V;", "$V;", "let a = g(); let b = h(); b") ==
        "g(); let b = h(); b\n! left as it is: `b` would lose its declaration");
}

TEST_CASE("in Elm no name is shadowed") {
  CHECK(rewritten(in_elm, "twice $F", "\\x -> $F x", "a x = twice g") ==
        "a x = twice g\n! left as it is: `x` would shadow another of that name");
  CHECK(rewritten(in_elm, "twice $F", "\\x -> $F x", "a = twice (twice g)") ==
        "a = \\x -> twice g x\n! left as it is: `x` would shadow another of that name");
}

TEST_CASE("a name that two libraries bring in keeps its qualifier") {
  CHECK(rewritten(in_elm, "old $X", "Basics.xor $X", "import Bitwise exposing (xor)\na = old b") ==
        "import Bitwise exposing (xor)\na = Basics.xor b");
  CHECK(rewritten(in_haskell, "old $X", "Prelude.filter $X", "import Data.Map (filter)\na = old b") ==
        "import Data.Map (filter)\na = Prelude.filter b");
  CHECK(rewritten(in_haskell, "old $X", "Data.Map.filter $X", "import Data.Map (filter)\na = old b") ==
        "import Data.Map (filter)\na = Data.Map.filter b");
}

TEST_CASE("a qualified name is written as the file imports it") {
  CHECK(rewritten(in_elm, "old $X", "Html.text $X", "import Html as H exposing (text)\na = old 1\nb text = old 2") ==
        "import Html as H exposing (text)\na = text 1\nb text = H.text 2");
  CHECK(rewritten(in_elm, "old $X", "Dict.get $X", "module A exposing (..)\n\nimport Set\n\n\na = old (old 1)\n") ==
        "module A exposing (..)\n\nimport Dict\nimport Set\n\n\na = Dict.get (Dict.get 1)\n");
  CHECK(rewritten(in_haskell, "old $X", "$X Data.Map.! 1", "import qualified Data.Map as M\na = old m") ==
        "import qualified Data.Map as M\na = m M.! 1");
  CHECK(rewritten(in_haskell, "old $X", "Data.Map.size $X", "import Data.List\na = old m\n") ==
        "import Data.List\nimport qualified Data.Map\na = Data.Map.size m\n");
}

TEST_CASE("a match that is not safe is left with a warning, and the others are done") {
  CHECK(rewritten(in_haskell, "$A == $B", "$B == $A", "x = a %%% b == c\ny = a == b") ==
        "x = a %%% b == c\ny = b == a\n! left as it is: the fixity of `%%%` is unknown");
  CHECK(rewritten(in_dwscript, "F($A, $B)", "F($B, $A)", "F(a {$IFDEF X} + 1 {$ENDIF}, b); F(c, d);") ==
        "F(a {$IFDEF X} + 1 {$ENDIF}, b); F(d, c);\n! left as it is: a directive or disabled text is in the way");
  CHECK(rewritten(in_dwscript, "$A + $B", "Sum($A, $B)", "x := a + b {$IFDEF X} * c {$ENDIF};") ==
        "x := a + b {$IFDEF X} * c {$ENDIF};\n! left as it is: the disabled text after it may be a part of it");
  CHECK(rewritten(in_dwscript, "F($X)", "G('é', $X)", "F('\xE9');") ==
        "F('\xE9');\n! left as it is: the file is not in UTF-8, and the replacement is not ASCII");
  CHECK_THAT(rewritten(in_elm, "model", "page.model", "a = { model | x = model }"),
             Catch::Matchers::StartsWith("a = { model | x = page.model }\n! left as it is: "));
}

TEST_CASE("disabled text in a hole that stays is not in the way") {
  const std::string block = " $ do\n  a\n#if 0\n  b\n#endif\n  c\n";
  CHECK(rewritten(in_haskell, "when $C $B", "unless (not $C) $B", "{-# LANGUAGE CPP #-}\nf = when ok" + block) ==
        "{-# LANGUAGE CPP #-}\nf = unless (not ok)" + block);
}

TEST_CASE("a layout block does not move away from its disabled text") {
  const std::string head = "{-# LANGUAGE CPP #-}\n";
  const std::string source = head + "f = g 1 >> do a\n#if 0\n              b\n#endif\n              c\n";
  CHECK(rewritten(in_haskell, "g $X", "long $X", source) ==
        source + "\n! left as it is: a layout block would move away from its disabled text");
}

TEST_CASE("one match can be rewritten alone") {
  const RuleSet rules = one_rule(in_elm, "f $X", "g $X");
  const Parse file = parse(*in_elm.language, "a = f (f 1)");
  const std::vector<Match> matches = search(rules, file);
  REQUIRE(matches.size() == 2);
  CHECK(rewrite(rules, file, matches[0])->parse.tree().text() == "a = g (f 1)");
  CHECK(rewrite(rules, file, matches[1])->parse.tree().text() == "a = f (g 1)");
  CHECK(rewrite(rules, file)->count == 2);
}

TEST_CASE("a broken file is refused") {
  CHECK(rewritten(in_elm, "f $X", "g $X", "a = f 1\nb = (") == "refused: the file has a syntax error");
}

TEST_CASE("a wrong replacement says where") {
  CHECK(replacement_fault(in_elm, "f $A", "g $B") == "2: the pattern has no hole `$B`");
  CHECK(replacement_fault(in_gruel, "f($$$A)", "g($A)") == "2: the pattern has no hole `$A`");
  CHECK(replacement_fault(in_gruel, "f($_, $_)", "g($_)") == "2: it is not clear what `$_` stands for");
  CHECK_THAT(replacement_fault(in_gruel, "f($A)", "g($A +)"), Catch::Matchers::StartsWith("6: expected an expression"));
}

}  // namespace
}  // namespace holly::patterns
