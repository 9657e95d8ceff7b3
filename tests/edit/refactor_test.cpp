#include <holly/elm/lift.h>
#include <holly/haskell/lift.h>

#include <algorithm>
#include <set>

#include "helpers.h"

using namespace holly;
using namespace holly::test;

namespace {

std::string outcome(std::string_view text, const RefactorResult& result) {
  if (!result) return "refused: " + result.error().message;
  CHECK(apply_edits(text, result->edits) == result->parse.tree().text());
  return result->parse.tree().text();
}

std::string renamed(const Language& language, std::string_view text, std::string_view from, std::string_view to) {
  return outcome(text, rename(checked_parse(language, text), from, to));
}

std::string lifted(std::string_view text, std::string_view name, std::optional<std::uint32_t> line = {}) {
  return outcome(text, haskell::lift(checked_parse(haskell::language(), text), {name, line}));
}

std::string lifted_in_elm(std::string_view text, std::string_view name) {
  return outcome(text, elm::lift(checked_parse(elm::language(), text), {name}));
}

bool says(const std::string& result, std::string_view words) {
  UNSCOPED_INFO(result);
  return result.starts_with("refused: ") && result.find(words) != std::string::npos;
}

/// The kinds of all elements, with the text of each comment.
std::vector<std::string_view> skeleton(const Parse& file) {
  std::vector<std::string_view> parts;
  for (const SyntaxElement element : file.root().elements()) {
    if (element.kind() == CommonKind::Whitespace) continue;
    parts.push_back(element.is_trivia() ? element.as_token()->text() : element.info().name);
  }
  return parts;
}

std::set<std::string> plain_names(const Parse& file) {
  std::set<std::string> names;
  for (const SyntaxToken token : file.root().tokens()) {
    const bool is_plain = token.text().find_first_of(".&#") == std::string_view::npos && token.text().front() > 0;
    if (token.info().category == Category::Identifier && is_plain) names.emplace(token.text());
  }
  return names;
}

/// The shortest name with the case of `like` that `text` does not hold in any case.
std::string short_fresh_name(std::string text, const std::string& like) {
  std::ranges::transform(text, text.begin(), [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; });
  std::string name = "q";
  for (int n = 0; text.find(name) != std::string::npos; ++n) name = "q" + std::to_string(n);
  if (like.front() >= 'A' && like.front() <= 'Z') name.front() = 'Q';
  return name;
}

/// Gives one in `stride` of the samples' names a longer and a shorter fresh name.
void check_renames(std::size_t stride) {
  for (const Language* language : all_languages()) {
    std::size_t names = 0;
    for (const std::string& path : sample_files(*language)) {
      const std::string text = read_file(path);
      const Parse file = parse(*language, text);
      if (!file.ok()) continue;
      const std::vector<std::string_view> expected = skeleton(file);
      for (const std::string& name : plain_names(file)) {
        if (names++ % stride != 0) continue;
        for (const std::string& fresh : {name + "_with_a_longer_name", short_fresh_name(text, name)}) {
          const RefactorResult result = rename(file, name, fresh);
          if (result && !result->edits.empty() && skeleton(result->parse) == expected) continue;
          FAIL_CHECK(path << ": " << name << " to " << fresh << ": " << result.error().message);
        }
      }
    }
    CHECK(names > 0);
  }
}

}  // namespace

TEST_CASE("a layout block follows a renamed name") {
  const Language& language = haskell::language();
  CHECK(renamed(language, "r = f $ do a\n           -- next\n           b\n-- out\ns = 1\n", "f", "fork") ==
        "r = fork $ do a\n              -- next\n              b\n-- out\ns = 1\n");
  CHECK(renamed(language, "long = do a $ do b long\n                 c\n          d\n", "long", "l") ==
        "l = do a $ do b l\n              c\n       d\n");
  CHECK(renamed(language, "f = do\n  a\n  b\n", "f", "fork") == "fork = do\n  a\n  b\n");
  CHECK(renamed(language, "f = case x of\n            A -> 1\n", "f", "fork") ==
        "fork = case x of\n            A -> 1\n");
  CHECK(renamed(language, "f = do { a\n         ; b }\n", "f", "fork") == "fork = do { a\n         ; b }\n");
  CHECK(renamed(language, "f = let a = 1\n        b = 2\n    in a\n", "f", "fork") ==
        "fork = let a = 1\n           b = 2\n       in a\n");
  CHECK(renamed(language, "f = do a\r\n{- b -}b\r\n", "f", "fo") == "fo = do a\r\n{- b -} b\r\n");
  CHECK(renamed(elm::language(), "f = g (let {a} = 1\n           b = 2 in a)\n", "g", "gather") ==
        "f = gather (let {a} = 1\n                b = 2 in a)\n");
}

TEST_CASE("tab stops count in a shifted block") {
  const Language& language = haskell::language();
  CHECK(renamed(language, "f = do\ta\n\tb\n", "f", "fo") == "fo = do\ta\n\tb\n");
  CHECK(renamed(language, "f = do\ta\n\tb\n", "f", "fork") == "fork = do\ta\n\t        b\n");
  CHECK(renamed(language, "fo = do a\n\tb\n", "fo", "f") == "f = do a\n       b\n");
}

TEST_CASE("a line that closed a block still closes it") {
  CHECK(renamed(haskell::language(), "longname = do a\n              b\n          <|> c\n", "longname", "l") ==
        "l = do a\n       b\n      <|> c\n");
}

TEST_CASE("rename goes by spelling") {
  CHECK(renamed(haskell::language(), "import D as M\nf = M.f M.! \"f\" -- f\n", "f", "g") ==
        "import D as M\ng = M.g M.! \"f\" -- f\n");
  CHECK(renamed(haskell::language(), "import D as M\nf = M.f M.! 1\n", "M", "N") == "import D as N\nf = N.f N.! 1\n");
  CHECK(renamed(dwscript::language(), "var Total := &total + TOTAL;", "total", "Sum") == "var Sum := Sum + Sum;");
  CHECK(renamed(dwscript::language(), "var total := TOTAL;", "total", "Total") == "var Total := Total;");
  CHECK(renamed(elm::language(), "left = 1\ntype alias A = B", "left", "right") == "right = 1\ntype alias A = B");
  CHECK(renamed(gruel::language(), "fn a() {}", "b", "c") == "fn a() {}");

  const Parse file = checked_parse(dwscript::language(), "var a := 1;\n{$IFDEF X}\nA := 2;\n{$ENDIF}\n");
  const RefactorResult result = rename(file, "a", "b");
  REQUIRE(result->warnings.size() == 1);
  CHECK(result->warnings[0].range == TextRange{23, 24});
}

TEST_CASE("rename refuses a name that cannot stand in") {
  const Language& language = haskell::language();
  CHECK(says(renamed(language, "a = b", "a", "where"), "`where` is a keyword"));
  CHECK(says(renamed(language, "a = b", "a", "+."), "`+.` is not a name"));
  CHECK(says(renamed(language, "a = b", "a", "x y"), "not a name"));
  CHECK(says(renamed(language, "a = b", "a", "Big"), "capitalised"));
  CHECK(says(renamed(language, "a = M.b", "a", "b"), "already"));
  CHECK(says(renamed(language, "a = (", "a", "b"), "syntax error"));
  CHECK(says(renamed(dwscript::language(), "var a := B;", "a", "b"), "already"));
  CHECK(says(renamed(dwscript::language(), "var a := 1;", "a", "BEGIN"), "keyword"));
}

TEST_CASE("renaming an identifier of the corpus keeps the shape and the comments") { check_renames(40); }

TEST_CASE("renaming any identifier of the corpus keeps them", "[.exhaustive]") { check_renames(1); }

TEST_CASE("lift takes a binding whole") {
  CHECK(
      lifted(
          "f x = sq x + k\n  where\n    -- squares\n    sq :: Int -> Int\n    sq  n = n *\n              n   -- twice\n"
          "    k = 1\n\ng = 2\n",
          "sq") ==
      "f x = sq x + k\n  where\n    k = 1\n\n-- squares\nsq :: Int -> Int\nsq  n = n *\n          n   -- twice\n\ng = "
      "2\n");
  CHECK(lifted("f 0 = go 1\n  where go 0 = 0\n        go n = go 0\n        {-# INLINE go #-}\n        j = 1\nf _ = 2\n",
               "go") == "f 0 = go 1\n  where j = 1\nf _ = 2\n\ngo 0 = 0\ngo n = go 0\n{-# INLINE go #-}\n");
  CHECK(lifted("f = a\n  where a, b :: Int\n        a = 1\n        b = 2 -- two\n", "b") ==
        "f = a\n  where a :: Int\n        a = 1\n\nb :: Int\nb = 2 -- two\n");
  CHECK(lifted("f = a\n  where\n    a, b :: Int\n    a = 1\n    b = 2\n", "a") ==
        "f = a\n  where\n    b :: Int\n    b = 2\n\na :: Int\na = 1\n");
  CHECK(lifted("f = let {- one -} k = 1 in k\n", "k") == "f = k\n\n{- one -}\nk = 1\n");
  CHECK(lifted("f = 1 <+> 2\n  where infixl 6 <+>\n        a <+> b = a\n", "(<+>)") ==
        "f = 1 <+> 2\n\ninfixl 6 <+>\na <+> b = a\n");
  CHECK(lifted("instance C T where\n  m = k where k = 1\n  n = 2\n", "k") ==
        "instance C T where\n  m = k\n  n = 2\n\nk = 1\n");
  CHECK(lifted("f = k where { j = 1; k = 2 }\r\n", "k") == "f = k where { j = 1 }\r\n\r\nk = 2\r\n");
}

TEST_CASE("an emptied block goes, and its comments stay") {
  CHECK(lifted("f = k\n  -- helpers\n  where k = 1 -- one\n\ng = 2\n", "k") ==
        "f = k\n\n-- helpers\nk = 1 -- one\n\ng = 2\n");
  CHECK(lifted("f = do\n  a\n  let k = 1\n  b k\n", "k") == "f = do\n  a\n  b k\n\nk = 1\n");
  CHECK(lifted("f = let k = 1\n    in g\n  k\n", "k") == "f = g\n  k\n\nk = 1\n");
  CHECK(lifted("f = 2 * let k = 1 in k + 1\n", "k") == "f = 2 * (k + 1)\n\nk = 1\n");
  CHECK(lifted("f = let k = 1\n    in do a\n          k\n", "k") == "f = do a\n       k\n\nk = 1\n");
  CHECK(lifted_in_elm(
            "f x =\n    let\n        -- the base\n        k : Int\n        k =\n            10\n    in\n    -- sum\n"
            "    x + k\n\n\ng =\n    1\n",
            "k") == "f x =\n    -- sum\n    x + k\n\n\n-- the base\nk : Int\nk =\n    10\n\n\ng =\n    1\n");
  CHECK(lifted_in_elm("f = 2 * let k = 1 in k + 1\n", "k") == "f = 2 * (k + 1)\n\n\nk = 1\n");
}

TEST_CASE("lift refuses a binding that uses a local name") {
  CHECK(says(lifted("f (Just n) = k where k = n", "k"), "local name `n`"));
  CHECK(says(lifted("f = k where { k = j; j = 1 }", "k"), "local name `j`"));
  CHECK(says(lifted("f x | Just n <- x = let k = n in k", "k"), "`n`"));
  CHECK(says(lifted("f = do { n <- g; let { k = n }; k }", "k"), "`n`"));
  CHECK(says(lifted("f = [let k = n in k | n <- g]", "k"), "`n`"));
  CHECK(says(lifted("f (%) = k where k = 1 % 2", "k"), "`%`"));
  CHECK(says(lifted("f n = k where k = C {n}", "k"), "`n`"));
  CHECK(says(lifted("f C {n} = k where k = n", "k"), "`n`"));
  CHECK(says(lifted("f n = k where k = do { n <- g n; n }", "k"), "`n`"));
  CHECK(says(lifted("data C = C { n :: Int }\nf C {..} = k where k = n", "k"), "`n`"));
  CHECK(says(lifted("f C {..} = k where k = n", "k"), "wildcard"));
  CHECK(says(lifted("f = C {..} where k = 1", "k"), "wildcard"));
  CHECK(says(lifted("f :: forall a. a\nf = k where { k :: a; k = g }", "k"), "type variable `a`"));
  CHECK(says(lifted("f = k where (k, j) = g", "k"), "pattern"));
  CHECK(says(lifted_in_elm("f x = case x of\n  {n} as r -> let k = { r | n = 1 } in k", "k"), "`r`"));

  CHECK(lifted("f n = k 1 where k n = \\f -> f n\n", "k") == "f n = k 1\n\nk n = \\f -> f n\n");
  CHECK(lifted("f = do { let { k = n }; n <- g; k }\n", "k") == "f = do { n <- g; k }\n\nk = n\n");
  CHECK(lifted("f n = k where k = M.n r { n = 1 }\n", "k") == "f n = k\n\nk = M.n r { n = 1 }\n");
}

TEST_CASE("lift refuses a name that would clash or be captured") {
  CHECK(says(lifted("f = k where k = 1\nk = 2", "k"), "top-level"));
  CHECK(says(lifted("class C a where k :: a\nf = k where k = 1", "k"), "top-level"));
  CHECK(says(lifted("import M (T (k))\nf = k where k = 1", "k"), "imported"));
  CHECK(says(lifted("import M\nf = k where k = 1\ng = k", "k"), "imported"));
  CHECK(says(lifted("f = last where last = 1", "last"), "Prelude"));
  CHECK(says(lifted("f k = k where k = 1", "k"), "capture"));
  CHECK(says(lifted_in_elm("f = let k = 1 in k\ng k = k", "k"), "shadow"));
  CHECK(says(lifted_in_elm("f = let main = 1 in main", "main"), "a program starts"));
  CHECK(lifted("import Prelude hiding (last)\nf = last where last = 1", "last") ==
        "import Prelude hiding (last)\nf = last\n\nlast = 1");

  const Parse open_import = checked_parse(haskell::language(), "import M\nf = k where k = 1");
  CHECK(haskell::lift(open_import, {"k"})->warnings.size() == 1);
}

TEST_CASE("a line chooses among bindings of one name") {
  constexpr std::string_view text = "f = k\n  where k = 1\ng = k\n  where k = 2\n";
  CHECK(says(lifted(text, "k"), "line: 2, 4"));
  CHECK(says(lifted(text, "j"), "no local binding"));
  CHECK(says(lifted(text, "k", 9), "at line 10"));
  CHECK(lifted(text, "k", 3) == "f = k\n  where k = 1\ng = k\n\nk = 2\n");
}
