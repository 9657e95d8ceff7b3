#include <holly/cst/comments.h>
#include <holly/cst/dump.h>
#include <holly/testing/properties.h>

#include <set>

#include "haskell_test.h"

using namespace holly;
using namespace holly::test;

namespace {

/// `text` with each node of two tokens or more between `<` and `>`, and one space between tokens.
std::string grouped(const SyntaxElement& element) {
  if (element.first_token() == element.last_token()) return element.text().to_string();
  std::string inside;
  for (const SyntaxElement child : element.as_node()->children()) {
    if (!child.is_trivia()) inside += (inside.empty() ? "" : " ") + grouped(child);
  }
  return element.parent() ? "<" + inside + ">" : inside;
}

/// The kind of the widest node that spells `part` in `text`.
std::string kind_of(const std::string& text, const std::string& part) {
  const Parse parsed = parse_haskell(text);
  check_no_errors(parsed);
  for (const SyntaxNode node : parsed.root().descendants()) {
    if (node.parent() && node.text() == part) return std::string(node.info().name);
  }
  return "no node";
}

Strings fixtures() {
  Strings texts;
  for (const std::string& path : source_files("tests/haskell/fixtures", haskell::language())) {
    texts.push_back(read_file(path));
  }
  return texts;
}

}  // namespace

TEST_CASE("the fixtures parse to their golden trees, and hold every kind of node") {
  std::set<SyntaxKind> seen{Kind::Error};
  for (const std::string& path : source_files("tests/haskell/fixtures", haskell::language())) {
    const Parse parsed = parse_haskell(read_file(path));
    check_no_errors(parsed);
    check_golden(path + ".tree", dump_text(parsed.root()));
    for (const SyntaxNode node : parsed.root().descendants()) seen.insert(node.kind());
  }
  for (std::size_t i = 0; i < haskell::kind_table.size(); ++i) {
    const auto kind = static_cast<SyntaxKind>(i);
    INFO(haskell::kind_table[kind].name);
    CHECK(seen.contains(kind) == haskell::kind_table[kind].is_node());
  }
}

TEST_CASE("the public corpus parses") {
  for (const std::string& path : corpus_files("haskell/valid", haskell::language())) {
    INFO(path);
    check_no_errors(parse_haskell(read_file(path)));
  }
}

TEST_CASE("blocks end where the layout algorithm ends them") {
  const auto [text, groups] = GENERATE(table<std::string, std::string>({
      {"f = do a\n       b\n        c\ng = d", "<f = <do a <b c>>> <g = d>"},
      {"f = (case a of b -> c, let d = e in d)", "<f = <( <case a of <b -> c>> , <let <d = e> in d> )>>"},
      {"f = do\n  a\n  <|> b", "<f = <<do a> <|> b>>"},
      {"f = case a of\n  b -> c\n  where c = d", "<f = <case a of <b -> c>> <where <c = d>>>"},
      {"f = do\n  if a\n  then b\n  else c\n  d", "<f = <do <if a then b else c> d>>"},
      {"f = do { a\n; b\nc }", "<f = <do { a ; <b c> }>>"},
      {"f = do a; b\n       ; c", "<f = <do a ; b ; c>>"},
      {"f = R {\na = b,\nc = d\n}", "<f = <R { <a = b> , <c = d> }>>"},
      {"f = do\na\nb", "<f = <do a b>>"},
      {"f = R {\na = b }", "<f = <R { <a = b> }>>"},
      {"f = do\n\ta\n        b", "<f = <do a b>>"},
      {"é = do a\n       b", "<é = <do a b>>"},
      {"f = do\n  a $ do\n  b\n  c", "<f = <do <a $ <do b c>>>>"},
      {"f = if | a -> if | b -> c\n       | d -> e", "<f = <if <| a -> <if <| b -> c>>> <| d -> e>>>"},
      {"f = a where\ng = b", "<f = a where> <g = b>"},
      {"module A where\n  f = a\n   b\n  g = c", "<module A where> <f = <a b>> <g = c>"},
      {"module A where { f = a\n; g = b }", "<module A where> { <f = a> ; <g = b> }"},
  }));
  const Parse parsed = parse_haskell(text);
  check_no_errors(parsed);
  CHECK(grouped(parsed.root()) == groups);
}

TEST_CASE("what looks alike is told apart") {
  const auto [extensions, text, part, kind] = GENERATE(table<std::string, std::string, std::string, std::string>({
      {"", "f = do Just x <- a; b", "Just x", "ConPat"},
      {"", "f = do Just x; b", "Just x", "ApplyExpr"},
      {"", "f = [a | (x, _) :: P <- b]", "(x, _)", "TuplePat"},
      {"", "f (Just . g -> x) = x", "Just . g", "InfixExpr"},
      {"", "f (x :: a -> b) = x", "a -> b", "FunctionType"},
      {"", "x : xs = a", "x : xs", "InfixPat"},
      {"", "x `op` Just y = a", "`op`", "Name"},
      {"", "x :: Int = 1", "x :: Int", "TypedPat"},
      {"", "f !x = x", "!x", "BangPat"},
      {"", "f ! x = x", "!", "Name"},
      {"", "((f x)) y = x", "f", "Name"},
      {"", "f x @t = x", "@t", "TypePat"},
      {"", "f x@t = x", "x@t", "AsPat"},
      {"", "f xs @ (x : _) = x", "xs @ (x : _)", "AsPat"},
      {"", "f = \\(v@ (Just _)) -> v", "v@ (Just _)", "AsPat"},
      {"", "f = case a of v @ [] -> v", "v @ []", "AsPat"},
      {"", "a @ b = a @ b", "@", "Name"},
      {"", "data T = C ! Int ! a", "! Int", "StrictType"},
      {"", "data T = C {x :: ! Int}", "! Int", "StrictType"},
      {"", "data T = C {x :: {-# UNPACK #-} ! Int}", "{-# UNPACK #-} ! Int", "StrictType"},
      {"", "data T = C {x :: a ! b}", "a ! b", "InfixType"},
      {"", "data T = C a :+ b", "C a", "ApplyType"},
      {"", "data T = C a => D", "C a =>", "Context"},
      {"", "data (,) a b = (,) a b", "(,)", "Name"},
      {"", "class C a where type T a = Int", "type T a = Int", "TypeInstance"},
      {"", "class C a where type T a = r | r -> a", "type T a = r | r -> a", "FamilyDecl"},
      {"", "f = g -1", "g -1", "InfixExpr"},
      {"LexicalNegation", "f = g -x", "g -x", "ApplyExpr"},
      {"", "f = a.b", "a.b", "InfixExpr"},
      {"OverloadedRecordDot", "f = g a.b . c", "a.b", "FieldExpr"},
      {"", "f = g $(a)", "g $(a)", "InfixExpr"},
      {"", "f = $(a)", "$(a)", "Splice"},
      {"", "let a = b in c", "let a = b in c", "SpliceDecl"},
      {"", "f = ($a)", "($a)", "RightSection"},
      {"", "f = [| g $a |]", "$a", "Splice"},
      {"TemplateHaskell", "f = g $(a) $ b", "$(a)", "Splice"},
      {"", "f = (# a)", "(# a)", "RightSection"},
      {"", "f = (# a #)", "(# a #)", "UnboxedExpr"},
      {"", "f :: a * b", "a * b", "ApplyType"},
      {"NoStarIsType", "f :: a * b", "a * b", "InfixType"},
      {"", "f :: a → b", "a → b", "FunctionType"},
      {"NoUnicodeSyntax", "f = a → b ⇒ c", "a → b ⇒ c", "InfixExpr"},
      {"", "pattern P x = [x]", "pattern P x = [x]", "PatternSynonym"},
      {"", "pattern P x = f x", "pattern P x = f x", "FunctionDecl"},
      {"", "f = do rec <- a; rec b", "rec b", "ApplyExpr"},
      {"", "f = do rec a <- b", "rec a <- b", "RecStmt"},
      {"", "f = mdo a <- b; a", "mdo a <- b; a", "DoExpr"},
      {"", "f = proc a b -< c", "proc a b -< c", "InfixExpr"},
      {"", "f = proc a -> b -< c", "b -< c", "ArrowApplyExpr"},
      {"", "f = static a", "static a", "ApplyExpr"},
      {"", "f = \\cases -> a", "\\cases -> a", "LambdaExpr"},
      {"", "f = \\cases A b -> b", "\\cases A b -> b", "LambdaCaseExpr"},
      {"OrPatterns", "f = case a of\n  A\n  B -> b", "A\n  B", "OrPat"},
      {"", "f as hiding forall = family", "forall", "VarPat"},
  }));
  INFO(text);
  CHECK(kind_of(under(extensions, text), part) == kind);
}

TEST_CASE("the comma of a tuple section is no trailing comma") {
  const Parse parsed = parse_haskell("module A (a,) where\na = (,) (b,) (# b, #)");
  check_no_errors(parsed);
  CHECK(trailing_commas(parsed.tree()) == std::vector<std::uint32_t>{11});
}

TEST_CASE("one mistake gives one diagnostic, and the next declaration is whole") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"f = if a else b", "1:10: expected `then`, found `else`"},
      {"f = case a of\n  B 1\n  C -> 2", "2:6: expected `->`, found `C`"},
      {"f = a `div b", "1:12: expected a backquote, found `b`"},
      {"f = [1,,2]", "1:8: expected an expression, found `,`"},
      {"f = 1 = 2", "1:7: expected the end of the declaration, found `=`"},
      {"f = (a", "1:7: expected `)`, found `next`"},
      {"f = (do a; b = c) d", "1:14: expected `)`, found `=`"},
      {"f = do\n  a (b ]\n  c", "2:8: expected `)`, found `]`"},
      {"f = do", "1:7: expected a statement, found `next`"},
      {"f = let a = in a", "1:13: expected an expression, found `in`"},
      {"f = \\ -> a", "1:7: expected a pattern, found `->`"},
      {"f = a@b", "1:6: expected the end of the declaration, found `@`"},
      {"f = R {a = 1", "1:13: expected `}`, found `next`"},
      {"f (a + b) = a", "1:6: expected `)`, found `+`"},
      {"f :: Int ->", "1:12: expected a type, found `next`"},
      {"data T = A |", "1:13: expected a constructor, found `next`"},
      {"data t = A", "1:6: expected a capitalised name, found `t`"},
      {"data T = A {a Int}", "1:15: expected `::`, found `Int`"},
      {"class C a where\n  f ::\n  g :: a", "2:7: expected a type, found `g`"},
      {"f = g (x -> x)", "1:10: expected `)`, found `->`"},
      {"import A (a,, b)", "1:13: expected a name, found `,`"},
      {"data T = A {a :: Int", "1:21: expected `}`, found `next`"},
      {"import a", "1:8: expected a module name, found `a`"},
      {"f = 1\nimport A\nimport B", "2:1: an import must come before all declarations"},
      {"module A (a b) where", "1:13: expected `)`, found `b`"},
      {"module A (a)", "1:13: expected `where`, found `next`"},
      {"  f = 1", "2:1: this declaration is indented less than the one before it"},
      {"then", "1:1: expected a declaration, found `then`"},
      {"f = \"open", "1:5: this string has no closing `\"`"},
      {"f = \"\\q\"", "1:6: unknown escape in a string"},
      {"f = '\\nn", "1:5: this character has no closing `'`"},
  }));
  const Parse parsed = parse_haskell(text + "\nnext = 1");
  CHECK(messages(parsed) == Strings{message});
  CHECK(parsed.root().last_child()->text() == "next = 1");
}

TEST_CASE("typed views reach every keyword and piece of punctuation") {
  const Parse parsed = parse_fragment(haskell::language(), Kind::Comprehension, "[a `f` b | a <- x, b <- y]");
  const auto list = haskell::Comprehension::cast(*parsed.root().child_nodes().begin());
  REQUIRE(list);
  CHECK(list->bars().first()->range().start == 9);
  CHECK(list->commas().count() == 1);
  CHECK(list->r_bracket()->range().start == 25);
  CHECK(list->qualifiers().last()->as<haskell::BindStmt>()->source()->syntax().text() == "y");
  const auto op = list->result()->as<haskell::InfixExpr>()->operators().first();
  CHECK(op->name()->text() == "f");
  CHECK(op->backquotes().count() == 2);
}

TEST_CASE("a declaration has its name and signature") {
  const Parse parsed = parse_haskell("module A (f) where\ndata a :+ b = C {x :: a}\nf :: Int\nf n | m <- n = m");
  Strings found;
  for (const SyntaxNode node : parsed.root().descendants()) {
    if (const auto declared = haskell::language().declaration(node)) {
      found.push_back(std::string(declared->name.text()) + " in " + parsed.root().text().slice(declared->signature));
    }
  }
  CHECK(found == Strings{"A in module A", ":+ in data a :+ b", "C in C {x :: a}", "x in x :: a", "f in f :: Int",
                         "f in f n", "n in n", "m in m <- n"});
}

TEST_CASE("chains are not nesting") {
  on_small_stack([] {
    constexpr std::size_t length = 20'000;
    for (const std::string& text :
         {"f = " + repeat("a $ ", length) + "a", "f = " + repeat("if a then b else ", length) + "c",
          "f :: " + repeat("a -> ", length) + "a", "f (" + repeat("a : ", length) + "a) = a",
          "f = a" + repeat(" {b = c}", length), "f = a" + repeat(" mdo", length)}) {
      CHECK(parse(haskell::language(), text).ok());
    }
  });
}

TEST_CASE("every kind of nesting has the limit") {
  struct Nest {
    const char *before, *open, *middle, *close, *after;
  };
  const Nest nest = GENERATE(values<Nest>({
      {"f = ", "(", "a", ")", ""},
      {"f = ", "[a | a <- ", "a", "]", ""},
      {"f = ", "let a = ", "a", " in a", ""},
      {"f = ", "do Just a <- ", "a", "", ""},
      {"f = ", "do rec ", "a <- a", "", ""},
      {"f = ", "case a of a | a -> ", "a", "", ""},
      {"f = ", "a {a = ", "a", "}", ""},
      {"f = ", "\\a -> ", "a", "", ""},
      {"f = ", "(| ", "a", " |)", ""},
      {"f = ", "[d| ", "a", " |]", ""},
      {"f = proc a -> ", "a -< ", "a", "", ""},
      {"", "f = a where ", "f = a", "", ""},
      {"f ", "| let f ", "", " = a", " = a"},
      {"f ", "(A ", "a", ")", " = a"},
      {"f ", "a@", "a", "", " = a"},
      {"f (", "a -> ", "a", "", ") = a"},
      {"f :: ", "[", "a", "]", ""},
      {"f :: ", "C => ", "a", "", ""},
      {"f :: ", "{-# UNPACK #-} ", "a", "", ""},
      {"import A ", "(A ", "", ")", ""},
      {"{-# MINIMAL ", "(", "a", ")", " #-}"},
  }));
  const auto nested = [&](std::size_t depth) {
    return parse(haskell::language(),
                 under("RecursiveDo, TemplateHaskell",
                       nest.before + repeat(nest.open, depth) + nest.middle + repeat(nest.close, depth) + nest.after));
  };
  on_small_stack([&] {
    INFO(nest.open);
    check_no_errors(nested(450));
    const Parse deep = nested(3000);
    CHECK((deep.diagnostics().size() == 1 && deep.diagnostics().front().code == "limit"));
  });
}

TEST_CASE("a keystroke reparses little") {
  const std::string statements = repeat("  x <- get a\n", 200);
  const std::string half = repeat("f :: Int\nf = 1\n", 200);
  const std::string text = under("CPP", "module A where\n#if 1\n" + half + "g = do\n" + statements + "#endif\n" + half);
  const Parse old = parse_haskell(text);
  for (const std::size_t at : {half.size() / 2, half.size() + statements.size() / 2, text.size() - 1}) {
    const auto offset = static_cast<std::uint32_t>(text.find('\n', at));
    for (const char* const typed : {" b", " (", "\n"}) {
      const TextEdit edit{{offset, offset}, typed};
      const Result<Reparse> result = checked_reparse(old, {&edit, 1});
      REQUIRE(result);
      CHECK(result->changed.back().end - result->changed.front().start < 100);
    }
  }
}

TEST_CASE("typing after a malformed pragma or an open quasi-quote gives what a full parse gives") {
  const auto [text, typed] = GENERATE(table<std::string, std::string>({
      {"a = 1\n{-## LANGUAGE MagicHash #-}\nb = 1\nc = 1\nd = e#f", " g"},
      {"{-# LANGUAGE QuasiQuotes #-}\na = 1\nb = [q|", "\t"},
  }));
  const auto end = static_cast<std::uint32_t>(text.size());
  const TextEdit edit{{end, end}, typed};
  CHECK(checked_reparse(parse_haskell(text), {&edit, 1}));
}

TEST_CASE("the laws hold") { CHECK(check_properties(haskell::language(), nullptr, fixtures())); }
