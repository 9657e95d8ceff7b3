#include <holly/haskell/haskell.h>
#include <holly/haskell/names.h>
#include <holly/refactor/rename.h>

#include "support/marked_project.h"

using namespace holly;
using Catch::Matchers::StartsWith;
using holly::test::MarkedProject;

namespace {

/// The modules after the marked name is renamed, with `---` between them, or else the refusal.
template <class... Modules>
std::string renamed_to(std::string_view new_name, Modules... modules) {
  MarkedProject marked(haskell::language(), haskell::name_rules(), {modules...});
  const ProjectResult result =
      rename(marked.project, marked.marks.front().first, marked.marks.front().second, new_name);
  if (!result) return "refused: " + result.error().message;
  for (const FileRefactoring& change : *result) {
    marked.project.set(std::string(marked.project.path(change.file)), change.refactoring.parse);
  }
  return marked.shown({});
}

auto refused_for(const std::string& words) {
  return Catch::Matchers::Predicate<std::string>(
      [words](const std::string& result) {
        return result.starts_with("refused: ") && result.find(words) != std::string::npos;
      },
      "is refused for " + words);
}

}  // namespace

TEST_CASE("a pun is written out when one side is renamed") {
  CHECK(renamed_to("y", "data P = P {§x :: Int}\nf P {x} = P {x}") == "data P = P {y :: Int}\nf P {y = x} = P {y = x}");
  CHECK(renamed_to("y", "data P = P {x :: Int}\nf P {x} = §x") == "data P = P {x :: Int}\nf P {x = y} = y");
  CHECK(renamed_to("y", "import qualified M\nf §x = M.P {M.x}") == "import qualified M\nf y = M.P {M.x = y}");
  CHECK(renamed_to("%", "import M\nf P {(<+>)} = (§<+>)") == "import M\nf P {(<+>) = (%)} = (%)");
  CHECK(renamed_to("y", "import M\nf P {§x} = do a\n             x") ==
        "import M\nf P {x = y} = do a\n                 y");
}

TEST_CASE("a wildcard keeps what it binds and gathers") {
  CHECK(renamed_to("y", "data P = P {§x :: Int}\nf P {..} = (x, P {..})") ==
        "data P = P {y :: Int}\nf P {..} = (y, P {..})");
  CHECK(renamed_to("y", "data P = P {§x :: Int}\nf x = P {..}") == "data P = P {y :: Int}\nf x = P {y = x, ..}");
  CHECK(renamed_to("y", "data P = P {x :: Int}\nf §x = P {..}") == "data P = P {x :: Int}\nf y = P {x = y, ..}");
  CHECK_THAT(renamed_to("x", "data P = P {x :: Int}\nf §y = P {..}"), StartsWith("refused: "));
  CHECK_THAT(renamed_to("x", "data P = P {x :: Int}\n§y = 100\nf P {..} = y"), StartsWith("refused: "));
  CHECK_THAT(renamed_to("x", "data P = P {§z :: Int}\nf x = \\P {..} -> x"), StartsWith("refused: "));
  CHECK_THAT(renamed_to("y", "import M\nf §x = P {..}"), refused_for("wildcard"));
  CHECK_THAT(renamed_to("y", "import M\n§x = 1\nf P {..} = x"), refused_for("wildcard"));
}

TEST_CASE("a wildcard binds only the fields that are in scope") {
  const std::string record = "module A (P (P, x)) where\ndata P = P {x, y :: Int}";
  CHECK(renamed_to("z", record.c_str(), "import A\n§y = 1\nf P {..} = x + y") ==
        record + "\n---\nimport A\nz = 1\nf P {..} = x + z");
  CHECK(renamed_to("z", record.c_str(), "import qualified A as Q\n§x = 1\nf Q.P {..} = x") ==
        record + "\n---\nimport qualified A as Q\nz = 1\nf Q.P {..} = x");
}

TEST_CASE("a view in a statement sees the variables to its left") {
  CHECK(renamed_to("g", "f = 1\nr = [f y | (§f, f -> y) <- f, f]") == "f = 1\nr = [g y | (g, g -> y) <- f, g]");
  CHECK(renamed_to("g", "§f = 1\nr = [f y | (f, f -> y) <- f]") == "g = 1\nr = [f y | (f, f -> y) <- g]");
  CHECK(renamed_to("g", "§f = 1\nr = do { (f -> y, f) <- f; f }") == "g = 1\nr = do { (g -> y, f) <- g; f }");
  CHECK(renamed_to("g", "f = 1\nr = do { (§f, f -> y) <- f; f }") == "f = 1\nr = do { (g, g -> y) <- f; g }");
  CHECK(renamed_to("g", "data P = P {§f :: F}\nr = [y | (P {..}, f -> y) <- []]") ==
        "data P = P {g :: F}\nr = [y | (P {..}, g -> y) <- []]");
}

TEST_CASE("a constructor does not take the name of a library's type that is imported with its own") {
  CHECK_THAT(renamed_to("Sum", "import Data.Monoid (Sum (..))\ndata T = §A\nx = A"), refused_for("may bring in"));
  CHECK(renamed_to("Map", "import Data.Map (Map)\ndata T = §A") == "import Data.Map (Map)\ndata T = Map");
}

TEST_CASE("a name that stood for a type and a constructor becomes two") {
  CHECK(renamed_to(":*", "data a :+ b = a §:+ b\ninfixr 5 :+") == "data a :+ b = a :* b\ninfixr 5 :+, :*");
  CHECK(renamed_to("U", "data §T = T\ninfixr 5 `T`\n{-# DEPRECATED T \"no\" #-}") ==
        "data U = T\ninfixr 5 `T`, `U`\n{-# DEPRECATED T, U \"no\" #-}");
  CHECK(renamed_to("U", "module A where\ndata §T = T", "import A hiding (T)") ==
        "module A where\ndata U = T\n---\nimport A hiding (T, U)");
  CHECK(renamed_to("U", "module A where\ndata §T = C", "import A hiding (T)") ==
        "module A where\ndata U = C\n---\nimport A hiding (U)");
}

TEST_CASE("an operator is renamed wherever it stands") {
  CHECK(renamed_to("<+>", "module A ((§%)) where\na % b = (% a) (b A.%)\ninfixl 1 %") ==
        "module A ((<+>)) where\na <+> b = (<+> a) (b A.<+>)\ninfixl 1 <+>");
  CHECK_THAT(renamed_to("--", "a §% b = a"), StartsWith("refused: "));
  CHECK_THAT(renamed_to(":%", "a §% b = a"), StartsWith("refused: "));
  CHECK_THAT(renamed_to("->", "a §% b = a"), StartsWith("refused: "));
}

TEST_CASE("a foreign function keeps its C name") {
  const auto with_entity = [](const std::string& entity) {
    return renamed_to("g", ("foreign import ccall " + entity + "§f :: Int").c_str());
  };
  CHECK(with_entity("") == "foreign import ccall \"f\" g :: Int");
  CHECK(with_entity("unsafe \"\" ") == "foreign import ccall unsafe \"f\" g :: Int");
  CHECK(with_entity("\"static math.h\" ") == "foreign import ccall \"static math.h f\" g :: Int");
  CHECK(with_entity("\"math.h &\" ") == "foreign import ccall \"math.h &f\" g :: Int");
  CHECK(with_entity("\"math.h f\" ") == "foreign import ccall \"math.h f\" g :: Int");
  CHECK(with_entity("\"wrapper\" ") == "foreign import ccall \"wrapper\" g :: Int");
  CHECK(renamed_to("g", "§f = 1\nforeign export ccall f :: Int") == "g = 1\nforeign export ccall \"f\" g :: Int");
}

TEST_CASE("a rename that would clash is refused") {
  CHECK_THAT(renamed_to("b", "f §a b = 1"), StartsWith("refused: "));
  CHECK_THAT(renamed_to("b", "f :: §a -> b"), StartsWith("refused: "));
  CHECK_THAT(renamed_to("g", "§f = 1\ng = 2"), StartsWith("refused: "));
  CHECK_THAT(renamed_to("x", "data P = P {x :: Int}\n§f = 1"), StartsWith("refused: "));
  CHECK_THAT(renamed_to("x", "data P = P {x :: Int}\ndata Q = Q {§y :: Int}"), StartsWith("refused: "));
  CHECK_THAT(renamed_to("Maybe", "data §T\nx :: T"), refused_for("Maybe"));
  CHECK_THAT(renamed_to("g", "module A where\n§f = 1", "import A\ng = 2\nx = g"), StartsWith("refused: "));
  CHECK(renamed_to("sum", "f §a = a") == "f sum = sum");
  CHECK(renamed_to("Just", "data §T\nx :: T") == "data Just\nx :: Just");
}

TEST_CASE("the new name must be a name under the file's extensions") {
  CHECK_THAT(renamed_to("rec", "{-# LANGUAGE RecursiveDo #-}\nf §a = a"), refused_for("keyword"));
  CHECK_THAT(renamed_to("pattern", "module A where\n§a = 1", "{-# LANGUAGE PatternSynonyms #-}\nimport A\nb = a"),
             refused_for("keyword in M1.hs"));
  CHECK_THAT(renamed_to("@", "a §+++ b = a\nf = (1+++)"), Catch::Matchers::StartsWith("refused"));
  CHECK_THAT(renamed_to("foreign", "f §a = a"), refused_for("keyword"));
  CHECK_THAT(renamed_to("a#", "f §a = (a)"), StartsWith("refused: "));
  CHECK(renamed_to("rec", "f §a = a") == "f rec = rec");
  CHECK(renamed_to("a#", "{-# LANGUAGE MagicHash #-}\nf §a = a") == "{-# LANGUAGE MagicHash #-}\nf a# = a#");
}

TEST_CASE("a name that is used without being written cannot change") {
  CHECK_THAT(renamed_to("go", "§main = print 1"), refused_for("main"));
  CHECK(renamed_to("go", "module A where\n§main = 1") == "module A where\ngo = 1");
  CHECK_THAT(renamed_to("pick", "{-# LANGUAGE RebindableSyntax #-}\nf §ifThenElse = if a then b else c"),
             StartsWith("refused: "));
  CHECK_THAT(renamed_to(">>", "{-# LANGUAGE RebindableSyntax #-}\nf (§%) = do { a; b }"), StartsWith("refused: "));
  CHECK_THAT(renamed_to("%", "module M where\nimport Prelude ()\na §>> b = a", "import qualified M\nx = M.do { a; b }"),
             StartsWith("refused: "));
  CHECK_THAT(renamed_to("who", "{-# LANGUAGE QuasiQuotes #-}\nf §name = [i|Hello #{name}|]"), StartsWith("refused: "));
  CHECK(renamed_to("who", "f §name = 1\ng = [i|name|]") == "f who = 1\ng = [i|name|]");
  CHECK_THAT(renamed_to("g", "q = [d| §f = 1 |]"), refused_for("spliced"));
  CHECK_THAT(renamed_to("_y", "data P = P {§_x :: Int}\nmakeLenses ''P"), refused_for("M0.hs:2"));
  CHECK_THAT(renamed_to("g", "module A where\n§f = 1", "import {-# SOURCE #-} A\nx = f"), refused_for("hs-boot"));
}

TEST_CASE("a rename is refused where scopes cannot tell") {
  CHECK_THAT(renamed_to("b", "f :: forall §a. a\ng = 1\nf = h :: a"), refused_for("apart"));
  CHECK_THAT(renamed_to("b", "f :: forall a. a\ng = 1\nf = h :: §a"), refused_for("apart"));
  CHECK_THAT(renamed_to("Zero", "import Lib\ndata N = §Z\ntype T = P Z"), refused_for("tick"));
  CHECK(renamed_to("Words", "import Data.Text\ndata V = §Text Text") == "import Data.Text\ndata V = Words Text");
}

TEST_CASE("a rename knows what an arrow and a comprehension's function can see") {
  CHECK(renamed_to("y", "{-# LANGUAGE Arrows #-}\nf §x = proc x -> x -< x") ==
        "{-# LANGUAGE Arrows #-}\nf y = proc x -> y -< x");
  CHECK(renamed_to("n", "{-# LANGUAGE TransformListComp #-}\nf n = [x | §x <- a, then take n]") ==
        "{-# LANGUAGE TransformListComp #-}\nf n = [n | n <- a, then take n]");
  CHECK_THAT(renamed_to("n", "{-# LANGUAGE TransformListComp #-}\nf n = [x | §x <- a, then g by n]"),
             StartsWith("refused: "));
  CHECK(renamed_to("y", "{-# LANGUAGE Arrows #-}\nf = proc §x -> x -<< x") ==
        "{-# LANGUAGE Arrows #-}\nf = proc y -> y -<< y");
}

TEST_CASE("disabled text is renamed as the code that it is") {
  CHECK(renamed_to("run", "§go = 1\n#ifdef W\nx = go\ny go = go\n#else\nx = 2\n#endif\n") ==
        "run = 1\n#ifdef W\nx = run\ny go = go\n#else\nx = 2\n#endif\n");
  CHECK(renamed_to("run", "#ifdef W\ngo = 1\n#elif 0\ngo = 2\n#else\n§go = 3\n#endif\n") ==
        "#ifdef W\nrun = 1\n#elif 0\nrun = 2\n#else\nrun = 3\n#endif\n");
  CHECK(renamed_to("run", "x = §go $ do a\n#ifdef W\n            b\n#endif\ngo = id\n") ==
        "x = run $ do a\n#ifdef W\n             b\n#endif\nrun = id\n");
  CHECK_THAT(renamed_to("run", "§go = 1\n#ifdef W\nx run = go\n#endif\n"), StartsWith("refused: "));
}

TEST_CASE("a disabled branch shifts beside a name that ends its line") {
  CHECK(renamed_to("xy", "f §x = do g x\n#ifdef W\n         h x\n#endif\n         i\n") ==
        "f xy = do g xy\n#ifdef W\n          h xy\n#endif\n          i\n");
}

TEST_CASE("a rename is refused for what GHC rejects though no use shows it") {
  CHECK_THAT(renamed_to("y", "module A where\ndata C = C {§x :: Int}", "import A\nC {..} = c\nf = x"),
             refused_for("M1.hs:2"));
  CHECK_THAT(renamed_to("x", "module A where\ndata C = C {x :: Int}", "import A\nC {..} = c\n§f = 1"),
             refused_for("M1.hs:2"));
  CHECK_THAT(renamed_to("x", "f = [0 | x <- a | §y <- b]"), refused_for("parallel"));
  CHECK_THAT(renamed_to("x", "f = [0 | let §y = a | x <- b]"), refused_for("parallel"));
  CHECK(renamed_to("x", "f x = [0 | z <- a | §y <- b]") == "f x = [0 | z <- a | x <- b]");
  CHECK(renamed_to("x", "f = [0 | x <- a, §y <- b]") == "f = [0 | x <- a, x <- b]");
  CHECK_THAT(renamed_to("#", "{-# LANGUAGE UnboxedTuples #-}\na §+++ b = a"), refused_for("keyword"));
}
