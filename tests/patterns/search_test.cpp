#include <holly/edit/fixity.h>

#include "helpers.h"

namespace holly::patterns {
namespace {

/// `NAME=code` for each hole of the first match.
Texts holes_of(const Syntax& syntax, std::string_view pattern, std::string_view source) {
  const RuleSet rules({{compiled(syntax, pattern)}});
  const std::vector<Match> matches = search(rules, parse(*syntax.language, source));
  REQUIRE(!matches.empty());
  Texts texts;
  for (const Hole& hole : matches.front().holes) {
    texts.push_back(std::string(hole.name) + "=" + std::string(source.substr(hole.range.start, hole.range.size())));
  }
  return texts;
}

/// `offset: message`
std::string fault_of(const Syntax& syntax, std::string_view pattern, std::optional<Sort> sort = {}) {
  const Result<Pattern, Diagnostic> result = Pattern::compile(syntax, pattern, sort);
  REQUIRE(!result);
  return std::to_string(result.error().range.start) + ": " + result.error().message;
}

TEST_CASE("a hole is one node or name") {
  CHECK(holes_of(in_gruel, "$A + $B", "fn f() { g(1) + (b * 2) }") == Texts{"A=g(1)", "B=b * 2"});
  CHECK(holes_of(in_gruel, "$X.$FIELD", "fn f() { p.x }") == Texts{"X=p", "FIELD=x"});
  CHECK(holes_of(in_haskell, "$A `$F` $B", "x = a `div` 2") == Texts{"A=a", "F=div", "B=2"});
  CHECK(found(in_gruel, "f($_, $_)", "fn g() { f(1); f(1, 2); f(1, 2, 3); }") == Texts{"f(1, 2)"});
  CHECK(found(in_haskell, "f $X", "a = f @Int").empty());
}

TEST_CASE("a hole that is used twice holds one shape twice") {
  CHECK(found(in_gruel, "$A == $A", "fn f() { g(x) == (g( x )); g(x) == g(y); 1.5 == 1.50; }") ==
        Texts{"g(x) == (g( x ))", "1.5 == 1.50"});
  CHECK(found(in_elm, "\\$X -> $X", "a = [ \\x -> x, \\x -> y ]") == Texts{"\\x -> x"});
  CHECK(found(in_haskell, "($A, $A)", "a = ((f x) y, f x y)").size() == 1);
  CHECK(found(in_gruel, "f([$$$A], [$$$A])", "fn g() { f([1, 2], [1, 2]); f([1], [1, 2]); }") ==
        Texts{"f([1, 2], [1, 2])"});
}

TEST_CASE("a run is any number of entries") {
  CHECK(holes_of(in_gruel, "f($$$A, 0, $$$B)", "fn g() { f(1, 2, 0,) }") == Texts{"A=1, 2", "B="});
  CHECK(holes_of(in_gruel, "{ $$$A stop(); $$$B }", "fn g() { a(); stop(); let b = 1; b }") ==
        Texts{"A=a();", "B=let b = 1; b"});
  CHECK(holes_of(in_gruel, "fn $F($$$PARAMS) { $$$BODY }", "pub fn f(a: i32, b: u8) {}") ==
        Texts{"F=f", "PARAMS=a: i32, b: u8", "BODY="});
  CHECK(holes_of(in_gruel, "match $X { $$$ARMS }", "fn f() { match n { 0 => a, _ => b } }") ==
        Texts{"X=n", "ARMS=0 => a, _ => b"});
  CHECK(holes_of(in_elm, "{ $$$FIELDS, id = $ID }", "a = { x = 1, id = 2 }") == Texts{"FIELDS=x = 1", "ID=2"});
  CHECK(found(in_elm, "{ $$$ }", "a = { r | x = 1 }").empty());
  CHECK(holes_of(in_elm, "case $X of $$$B", "a = case n of\n  0 -> x\n  _ -> y") == Texts{"X=n", "B=0 -> x\n  _ -> y"});
  CHECK(holes_of(in_haskell, "do { $$$A; return $X }", "a = do\n  x <- f\n  g\n  return x") ==
        Texts{"A=x <- f\n  g", "X=x"});
  CHECK(holes_of(in_dwscript, "begin $$$A; Exit; end", "begin Foo; var n := 1; exit end;") ==
        Texts{"A=Foo; var n := 1;"});
}

TEST_CASE("a run tries other lengths when something later fails") {
  CHECK(holes_of(in_gruel, "f([$$$A, $X, $$$B], $X)", "fn g() { f([1, 2, 3], 2) }") == Texts{"A=1", "X=2", "B=3"});
  CHECK(holes_of(in_elm, "[ $$$, $X, $$$, $X, $$$, $X, $$$ ]", "a = [ 1, 2, 1, 3, 2, 2 ]") == Texts{"X=2"});
}

TEST_CASE("runs do not take exponential time") {
  const std::string ones = "a = [ 1" + test::repeat(", 1", 300) + " ]";
  CHECK(found(in_elm, "[ " + test::repeat("$$$, 1, ", 30) + "2 ]", ones).empty());
  CHECK(found(in_elm, "[ " + test::repeat("$$$, $X, ", 8) + "2 ]", "a = [ 1" + test::repeat(", 1", 60) + " ]").empty());
  CHECK(fault_of(in_elm, "[ $$$, $A, $$$, $B, $$$, $C, $$$, $A, $B, $C, $$$ ]") ==
        "29: this pattern could take too long to match");
}

TEST_CASE("a pattern matches only its own sort") {
  const std::string source = "f :: Maybe a -> Int\nf (Just n) = do { Just m <- g; Just n; h (Just m) }\n";
  CHECK(found(in_haskell, "Just $X", source) == Texts{"Just n", "Just m"});
  CHECK(found(in_haskell, "Just $X", source, Sort::Statement) == Texts{"Just n"});
  CHECK(found(in_haskell, "Just $X", source, Sort::Pattern) == Texts{"Just n", "Just m"});
  CHECK(found(in_haskell, "Maybe a", source, Sort::Type) == Texts{"Maybe a"});
  CHECK(found(in_haskell, "$X <- g", source) == Texts{"Just m <- g"});
  CHECK(found(in_haskell, "f :: $T", source, Sort::Declaration) == Texts{"f :: Maybe a -> Int"});
  CHECK(found(in_elm, "type alias $T = $U", "type alias Id = Int\ntype T = A").size() == 1);
  CHECK(found(in_elm, "$CASE $X", "f (A a) (B a b) = 1", Sort::Pattern) == Texts{"A a"});
  CHECK(found(in_elm, "main = $BODY", "main : Html a\nmain = text a") == Texts{"main : Html a\nmain = text a"});
  CHECK(found(in_elm, "import $M as D", "import A.B as D\nimport C") == Texts{"import A.B as D"});
  CHECK(found(in_dwscript, "if $C then $A;", "if a then b := 1;\nif a then b else c;") == Texts{"if a then b := 1;"});
}

TEST_CASE("strings, comments and disabled text hold no code") {
  CHECK(found(in_dwscript, "Foo($X)", "{ Foo(1) } s := 'Foo(2)';\n{$IFDEF A} Foo(3); {$ENDIF} Foo(4);") ==
        Texts{"Foo(4)"});
  CHECK(found(in_elm, "get \"$HOME\"", "a = ( get \"$HOME\", get \"x\" )") == Texts{"get \"$HOME\""});
}

TEST_CASE("literals match by value, and DWScript's names in any case") {
  CHECK(found(in_dwscript, "$A and $0FF", "x := n AND 255; y := n and $F0;") == Texts{"n AND 255"});
  CHECK(found(in_dwscript, "Größe('A')", "GRÖßE(#65); &größe('a');") == Texts{"GRÖßE(#65)"});
  CHECK(found(in_haskell, "f 10", "a = [f 0xA, f 10.0, f 1_0]") == Texts{"f 0xA", "f 1_0"});
  CHECK(found(in_elm, "f \"A\"", "a = [ f \"\\u{0041}\", f 'A' ]") == Texts{"f \"\\u{0041}\""});
}

TEST_CASE("a tuple section is not a tuple") {
  CHECK(found(in_haskell, "($X,)", "a = [(1,), (,1), (1, 2)]") == Texts{"(1,)"});
}

TEST_CASE("Haskell's operators group by their fixity") {
  CHECK(found(in_haskell, "$A + $B", "x = a * b + c + d == e") == Texts{"a * b + c + d", "a * b + c"});
  CHECK(found(in_haskell, "$A + $B * $C", "x = a + b * c : a * b + c : (a + (b * c))") ==
        Texts{"a + b * c", "a + (b * c)"});
  CHECK(found(in_haskell, "$X : $XS", "f (a : b : c) = 1", Sort::Pattern) == Texts{"a : b : c", "b : c"});
  CHECK(found(in_haskell, "-$X", "a = (-x ^ 2, -y + 2)") == Texts{"-y"});
}

TEST_CASE("arrows and Elm's list patterns nest to the right") {
  CHECK(found(in_elm, "$A -> $B", "f : a -> b -> c", Sort::Type) == Texts{"a -> b -> c", "b -> c"});
  CHECK(found(in_haskell, "b -> c -> $R", "f :: a -> b -> (c -> d)", Sort::Type) == Texts{"b -> (c -> d)"});
  CHECK(found(in_elm, "$X :: []", "f (a :: b :: []) = 1", Sort::Pattern) == Texts{"b :: []"});
  CHECK(rewritten(in_elm, "Env -> $A", "Reader $A", "f : a -> Env -> b -> c", Sort::Type) ==
        "f : a -> Reader (b -> c)");
}

TEST_CASE("a pattern's operators group as they do in the file") {
  CHECK(holes_of(in_haskell, "$A ? $B ? $C", "infixr 5 ?\nx = a ? b ? c ? d") == Texts{"A=a", "B=b", "C=c ? d"});
  CHECK(holes_of(in_haskell, "$A ? $B ? $C", "infixl 5 ?\nx = a ? b ? c ? d") == Texts{"A=a ? b", "B=c", "C=d"});
}

TEST_CASE("an unknown operator only binds tighter than the dollar") {
  const std::string source = "import Ops\nx = f $ a %%% b == c";
  CHECK(found(in_haskell, "f $X", source) == Texts{"f $ a %%% b == c"});
  CHECK(found(in_haskell, "$A == $B", source).empty());
  CHECK(found(in_haskell, "$A %%% $B", "x = f $ a %%% b") == Texts{"a %%% b"});

  ProjectFixities project;
  project.add(parse(*in_haskell.language, "module Ops where\ninfixl 1 %%%\na %%% b = a").tree());
  const RuleSet rules({{compiled(in_haskell, "$A == $B")}});
  const std::vector<Match> matches = search(rules, parse(*in_haskell.language, source), {.fixities = &project});
  REQUIRE(matches.size() == 1);
  CHECK(source.substr(matches[0].range.start) == "b == c");
}

TEST_CASE("a curried call matches the start of a longer one, and through an operator") {
  CHECK(found(in_elm, "f $A $B", "a = [ f 1, f 1 2 3, (f 1) 2, f 1 <| 2, 2 |> f 1, (f <| 1) 2 ]") ==
        Texts{"f 1 2", "(f 1) 2", "f 1 <| 2", "2 |> f 1"});
  CHECK(found(in_elm, "f <| $X", "a = [ f 1, f <| 2, 3 |> f ]") == Texts{"f <| 2"});
  CHECK(found(in_haskell, "f (g $X)", "a = f $ g $ 1") == Texts{"f $ g $ 1"});
  CHECK(found(in_haskell, "f $$$ARGS", "a = [f, f 1 2, f 1 $ 2]") == Texts{"f", "f 1 2", "f 1 $ 2"});
}

TEST_CASE("a name does not match a local one") {
  CHECK(found(in_elm, "text $X", "text s = s\na text = text 1\nb = text 2") == Texts{"text 2"});
  CHECK(found(in_gruel, "n + 1", "const n = 1;\nfn f() { n + 1; let n = 2; n  + 1 }") == Texts{"n + 1"});
  CHECK(found(in_haskell, "$A + $B", "f (+) = 1 + 2\ng = 3 + 4") == Texts{"3 + 4"});
  CHECK(found(in_haskell, "\\$X -> id $Y", "a = [\\id -> id 1, \\x -> id 2]") == Texts{"\\x -> id 2"});
  CHECK(found(in_haskell, "\\x -> x + $N", "a = \\x -> x + 1").size() == 1);
  CHECK(found(in_dwscript, "Result := $X", "function F: Integer; begin Result := 1; end;") == Texts{"Result := 1;"});
}

TEST_CASE("a qualified name matches through the imports") {
  CHECK(found(in_haskell, "Data.Map.insert $K",
              "import qualified Data.Map as M\nimport Data.Map (insert)\n"
              "import qualified Data.Set as S\na = [M.insert 1, insert 2, S.insert 3]") ==
        Texts{"M.insert 1", "insert 2"});
  CHECK(found(in_haskell, "$M Data.Map.! $K", "import qualified Data.Map as M\na = m M.! k") == Texts{"m M.! k"});
  CHECK(found(in_elm, "Html.text $X", "import Html exposing (..)\na = text 1") == Texts{"text 1"});
  CHECK(found(in_elm, "Html.text $X", "import Html exposing (..)\ntext s = s\na = text 1").empty());
  CHECK(found(in_elm, "Dict.get $K", "import Other as Dict\na = Dict.get 1").empty());
  CHECK(found(in_elm, "Dict.get $K", "a = Dict.get 1").size() == 1);
  CHECK(found(in_elm, "Shop.total $X", "module Shop exposing (..)\ntotal x = x\na = total 1") == Texts{"total 1"});
  CHECK(found(in_elm, "Json.Decode.Decoder $A", "import Json.Decode as D\na : D.Decoder Int", Sort::Type) ==
        Texts{"D.Decoder Int"});
  CHECK(found(in_elm, "map $F", "a = List.map f").empty());
}

TEST_CASE("the good parts of a broken file are searched") {
  CHECK(found(in_gruel, "f($$$)", "fn a() { f(1, = 2); }\nfn b() { f(3) }") == Texts{"f(3)"});
}

TEST_CASE("a search can keep to a range") {
  const RuleSet rules({{compiled(in_elm, "f $X")}});
  const std::vector<Match> matches =
      search(rules, parse(*in_elm.language, "a = f 1\nb = f 2\nc = f 3\n"), {.range = TextRange{8, 15}});
  REQUIRE(matches.size() == 1);
  CHECK(matches[0].range == TextRange{12, 15});
}

TEST_CASE("a file's text changes no result") {
  const std::string source = "a = f 1\nb = g 2\nc = g (f 3)\n";
  const RuleSet rules({{compiled(in_elm, "f $X")}});
  const std::vector<Match> matches = search(rules, parse(*in_elm.language, source), {.text = source});
  REQUIRE(matches.size() == 2);
  CHECK(matches[1].range == TextRange{23, 26});
}

TEST_CASE("a text without the pattern's words need not be parsed") {
  const RuleSet rules({{compiled(in_elm, "List.map $F $X ++ $Y")}, {compiled(in_dwscript, "IntToStr($X)")}});
  CHECK(rules.may_match(*in_elm.language, "a = map f x ++ y"));
  CHECK(!rules.may_match(*in_elm.language, "a = List.map f x"));
  CHECK(rules.may_match(*in_dwscript.language, "INTTOSTR(1)"));
  CHECK(!rules.may_match(*in_dwscript.language, "FloatToStr(1)"));
  CHECK(!rules.may_match(*in_gruel.language, "map ++"));
}

TEST_CASE("a language needs no more than its grammar") {
  const Syntax plain{.language = in_gruel.language};
  CHECK(found(plain, "log($$$, $X)", "fn f(log: i32) { log(1) }\nfn g() { log(2, (3),) }") == Texts{"log(2, (3),)"});
  CHECK(found(plain, "let $X = 1;", "fn f() { let a = 1; }") == Texts{"let a = 1;"});
  CHECK(rewritten(plain, "twice($X)", "$X * 2", "fn f() { twice(a + b) }") == "fn f() { (a + b) * 2 }");
}

TEST_CASE("a wrong pattern says where") {
  CHECK_THAT(fault_of(in_haskell, "f ($A"), Catch::Matchers::StartsWith("5: expected `)`"));
  CHECK_THAT(fault_of(in_gruel, "f($A $B)"), Catch::Matchers::ContainsSubstring("found `$B`"));
  CHECK(fault_of(in_haskell, "f $Just") == "2: a hole cannot be a part of a name");
  CHECK(fault_of(in_gruel, "f($A, $$$A)") == "6: `A` is used both as one hole and as a run");
  CHECK(fault_of(in_gruel, "$$$A") == "0: a run can only stand among the entries of a list");
  CHECK(fault_of(in_elm, "a", Sort::Statement) == "0: nothing in elm is read as a statement");
  CHECK(fault_of(in_elm, "a" + test::repeat(" + a", 500)) == "0: there are more than 1000 nodes and tokens");
  CHECK_THAT(fault_of(in_elm, ""), Catch::Matchers::StartsWith("0: expected"));
}

TEST_CASE("long chains and the largest pattern fit a small stack") {
  test::on_small_stack([] {
    const std::string chain = "a" + test::repeat(" + a", 10000);
    CHECK(found(in_haskell, "$X == $X", "x = " + chain + " == " + chain).size() == 1);
    CHECK(found(in_gruel, "$X == $X", "fn f() { " + chain + " == " + chain + " }").size() == 1);
    const std::string largest = "[" + test::repeat("a, ", 330) + "a]";
    CHECK(found(in_elm, largest, "x = " + largest).size() == 1);
    const std::string deepest = test::repeat("[", 330) + test::repeat("]", 330);
    CHECK(rewritten(in_elm, deepest, "[" + deepest + "]", "x = " + deepest) == "x = [" + deepest + "]");
  });
}

}  // namespace
}  // namespace holly::patterns
