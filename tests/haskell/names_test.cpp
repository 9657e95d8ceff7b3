#include <holly/haskell/haskell.h>
#include <holly/haskell/names.h>

#include "support/marked_project.h"

using namespace holly;
using names::Meaning;

namespace {

template <class... Modules>
test::MarkedProject marked(const Modules&... modules) {
  return {haskell::language(), haskell::name_rules(), {modules...}};
}

template <class... Modules>
void one_symbol(const Modules&... modules) {
  marked(modules...).check_one_symbol();
}

template <class... Modules>
Meaning meaning_of(const Modules&... modules) {
  return marked(modules...).first_marked().meaning;
}

}  // namespace

TEST_CASE("parameters hide what is around them") {
  one_symbol("f §x = §x + (\\x -> x) §x\ng x = x");
  one_symbol("f 0 §x = §x\nf _ x = x");
  one_symbol("§a <+> b = §a\na = 1");
  one_symbol("f §xs@(x : _) ~(y, !z) = §xs");
  one_symbol("f x = case x of { Just §x | §x -> §x; _ -> x }");
  one_symbol("f = \\cases { §a b -> §a; a b -> a }");
  one_symbol("f (§+) = 1 §+ (§+ 1) 3\ng = 1 + 2");
  one_symbol("f §op = 1 `§op` 2");
  one_symbol("{-# LANGUAGE Arrows #-}\nf = proc §x -> do { y <- g -< §x; x <- h -< §x; k -< x }");
  one_symbol("{-# LANGUAGE NPlusKPatterns #-}\nf (§n + 1) = §n");
}

TEST_CASE("a view pattern sees the variables to its left") {
  one_symbol("f (g -> a) §g (§g -> b) = §g");
  one_symbol("§g = id\nf (§g -> a) g = g");
  one_symbol("f = do { (§g, §g -> a) <- g; §g }");
}

TEST_CASE("let and where are recursive") {
  one_symbol("f x = let { y = §x; §x = §x } in §x");
  one_symbol("f x | §x = §x | otherwise = y where { y = §x; §x = 1 }");
  one_symbol("f = §go where { §go :: Int; §go = §go; {-# INLINE §go #-}; infixl 5 `§go` }\ngo = 1");
  one_symbol("f = §a where (§a, b) = (b, §a)");
  one_symbol("f y = case y of { A -> §x where { §x = 1 }; B -> x }");
  one_symbol("(§a, b) = (1, §a) where c = §a\nd = §a");
}

TEST_CASE("statements, guards and qualifiers are sequential") {
  one_symbol("f x = do { x; §x <- x; §x; x <- §x; x }");
  one_symbol("f x = do { x; let { §x = §x }; §x; let { x = x }; x }");
  one_symbol("f x | Just §x <- x, §x = §x | x = x");
  one_symbol("f x | let §x = 1, §x = §x | x = x");
  one_symbol("f x = if | Just §x <- x -> §x | x -> x");
  one_symbol("f x = [§x | x <- x, §x <- x, §x] ++ x");
  one_symbol("f x = [(§y, \\y -> y) | let §y = x, §y]");
  one_symbol("f §x = [x | x <- §x | y <- §x]");
}

TEST_CASE("a comprehension's result sees the last that binds a name, of any sort") {
  one_symbol("data P = P {§x :: Int}\nf = [§x | x <- a, P {..} <- b]");
  one_symbol("data P = P {x :: Int}\nf = [§x | P {..} <- b, §x <- a]");
  one_symbol("f = [g @§a (x :: §a) | (x :: §a) <- b, (y :: §a) <- c]\nh = 1 :: a");
  one_symbol("f (z :: §a) = [[g @§a | (y :: §a) <- c] | (x :: §a) <- b]");
}

TEST_CASE("the function that transforms a comprehension does not see its variables") {
  const std::string head = "{-# LANGUAGE TransformListComp #-}\n";
  one_symbol(head + "f §x = [x | x <- §x, then take §x, x]");
  one_symbol(head + "f x = [§x | §x <- x, then x by §x, §x, then group using x, §x]");
  one_symbol(head + "f §x = [x | let x = 1, then group by x using §x | y <- §x, then §x]");
  one_symbol(head + "f x = [x | x <- x, then \\ §x -> §x]");
  one_symbol(head + "f x = [[y | y <- §x, then §x] | §x <- x]");
  one_symbol(head + "f §x = [x | x <- a, then g [x | x <- §x, then §x] §x]");
  one_symbol(head + "data P = P {x :: Int}\nf §x = [x | P {..} <- a, then §x by x]");
  one_symbol("f §x = [x | x <- a, then §x by x, then group by x using §x]");
}

TEST_CASE("an arrow does not see the variables of its proc") {
  const std::string head = "{-# LANGUAGE Arrows #-}\n";
  one_symbol(head + "f §x = proc x -> do { x <- §x -< x; x >- §x; x -<< x }");
  one_symbol(head + "f x = proc y -> let §x = y in (| x (x -< §x) (§x >>- §x) |)");
  one_symbol(head + "f §x = proc x -> if a `x` b then (g -< a `x` b) `§x` (g -< 1) else (g -< 1) (a `x` b)");
  one_symbol(head + "f x = proc x -> (proc §x -> x -< §x) -< x");
}

TEST_CASE("an implicit parameter is not the variable of its name") {
  one_symbol("{-# LANGUAGE ImplicitParams #-}\nf :: (?x :: Int) => Int\nf §x = let ?x = §x in ?x + §x");
}

TEST_CASE("mdo and rec are recursive") {
  one_symbol("{-# LANGUAGE RecursiveDo #-}\nf x = mdo { y <- §x; §x <- §x; §x }");
  one_symbol("{-# LANGUAGE RecursiveDo #-}\nf x = do { x; rec { y <- §x; §x <- y }; §x }");
}

TEST_CASE("types, constructors, values and type variables are apart") {
  one_symbol("newtype §Id = Id Int\nf :: §Id -> Int\nf (Id n) = n");
  one_symbol("newtype Id = §Id Int\nf :: Id -> P '§Id\nf (§Id n) = §Id n");
  one_symbol("f :: a -> a\nf §a = §a");
  one_symbol("type a §+ b = Either a b\nf :: a §+ b -> (§+) a b\nf = 1 + 2");
  one_symbol("data N = §Z | S N\ntype One = S §Z");
  one_symbol("type data N = §Z\ntype T = §Z\nf = Z");
  one_symbol("data a :+ b = a §:+ b\nf (a §:+ b) = (§:+) a b :: a :+ b");
}

TEST_CASE("a type variable is bound where it first appears, unless one is in scope") {
  one_symbol("f :: §a -> [§a]\nf = g where g :: a\nh :: a");
  one_symbol("f :: (forall a. a) -> §a -> §a");
  one_symbol("f :: forall §a. §a -> §a\n{-# INLINE f #-}\nf 0 = g @§a\nf x = y where y :: §a\nh :: a");
  one_symbol("f = g where { g :: forall §a. §a; h = 1 :: a; g = 1 :: §a }");
  one_symbol("f (x :: §a) = (x :: §a)\ng = 1 :: a");
  one_symbol("f = do { (x :: §a) <- g; pure @§a x }");
  one_symbol("f (Just @§t x) = g @§t");
  one_symbol("f = (g @§a :: forall §a. §a)");
  one_symbol("class Eq §a => C §a b | §a -> b where { m :: §a -> c; type F §a; type F §a = §a }");
  one_symbol("class C a where { m :: §b -> §b; n :: b }");
  one_symbol("instance Eq §a => C [§a] where { m :: §a; m = g @§a; type F [§a] = §a }");
  one_symbol("data T §a = A §a | forall a. B a deriving (C §a)");
  one_symbol("data T (§a :: k) where { A :: a -> T a } deriving (C §a)");
  one_symbol("data T a where { A :: §a -> T §a; B :: T a }");
  one_symbol("type family F §a = r | r -> §a where F a = a");
  one_symbol("type family F a where { F [§a] = §a; F a = a }");
  one_symbol("type T (a :: §k) = P §k");
  one_symbol("f :: a `§p` b -> §p a b");
}

TEST_CASE("a method is one name in its class and all instances") {
  one_symbol(
      "class C a where { §m, n :: a; default §m :: a; §m = n; {-# MINIMAL §m | n #-}; infixl 3 `§m` }\n"
      "instance forall a. Eq a => C [a] where { §m :: [a]; §m = [§m]; {-# INLINE §m #-}; {-# SPECIALISE §m :: [()] #-} "
      "}\n"
      "f m = m");
  one_symbol("module A where\nclass C a where { §m :: a; type F a }",
             "import qualified A\nm = 1\ninstance A.C Int where §m = m\nx = A.§m");
  one_symbol("module A where\nclass C a where { type §F a }",
             "import qualified A\ndata F\ninstance A.C F where type §F F = Int");
  one_symbol("import Prelude hiding (show)\n§show = 1\ninstance Show T where show = §show");
  CHECK(meaning_of("instance Show T where §show = 1") == Meaning::Outside);
}

TEST_CASE("a pragma names what its module declares") {
  one_symbol(
      "§f = 1\n{-# INLINE §f #-}\n{-# SPECIALISE §f :: Int #-}\n{-# DEPRECATED §f \"no\" #-}\n{-# ANN §f () #-}");
  one_symbol("§lookup = 1\n{-# NOINLINE §lookup #-}\ninfixl 9 `§lookup`");
  one_symbol("§f = {-# SCC f #-} 1\n{-# SCC §f #-}\nforeign export ccall §f :: Int");
  one_symbol("type §T :: Type\ndata §T = T\ntype role §T\n{-# ANN type §T () #-}\n{-# COMPLETE T :: §T #-}");
  one_symbol("x = 1\n{-# RULES \"r\" forall §x. f §x = §x; \"s\" f x = x #-}");
  one_symbol("{-# RULES \"r\" forall §a. forall (a :: §a). f a = a #-}");
}

TEST_CASE("Template Haskell's quotes use names") {
  one_symbol("data T = §T\nx = ('§T, ''T, [| §T |], [p| §T |], [t| T |])");
  one_symbol("data §T = T\nx = ('T, ''§T, [t| §T |])");
  one_symbol("{-# LANGUAGE TemplateHaskell #-}\nf §x = [| \\y -> $§x y $(g '§x) |]");
  one_symbol("f = 1\nq = [d| { §f = 2; g = §f } |]");
  one_symbol("{-# LANGUAGE QuasiQuotes #-}\n§i = 1\nf = [§i|text|]");
}

TEST_CASE("a label is a field, whatever is local") {
  one_symbol("data P = P {§x :: Int} | Q {§x :: Int}\nf x P {§x = y} = Q {§x = x} {§x = x}\ng = §x");
  one_symbol("data P where P :: {§x :: Int} -> P\nf P {§x = y} = y");
  one_symbol("data A = A {§x :: Int}\ndata B = B {x :: Int}\nf A {§x = y} = B {x = y}");
  one_symbol("{-# LANGUAGE NoFieldSelectors #-}\ndata A = A {x :: Int}\n§x = 1\nf = A {x = §x}");
  one_symbol("{-# LANGUAGE OverloadedRecordDot #-}\ndata A = A {§x :: Int}\nf x = x.§x + (.§x) x");
  one_symbol("data instance D Int = A {§x :: Int}\nf A {§x = y} = §x");
  CHECK(meaning_of("data A = A {x :: Int}\ndata B = B {x :: Int}\nf r = r {§x = 1}") != Meaning::Declared);
}

TEST_CASE("puns and wildcards bind variables") {
  one_symbol("data P = P {x :: Int}\nf P {§x} = §x\ng = x");
  one_symbol("data P = P {x :: Int}\nf §x = P {§x}");
  one_symbol("data P = P {x, y :: Int}\nf §x P {x = 1, ..} = §x");
  one_symbol("data P = P {§x :: Int}\nf x = \\P {..} -> §x");
  one_symbol("module A where\ndata P = P {§x :: Int}", "import qualified A\nx = 1\nf = do { A.P {..} <- x; §x }");
  CHECK(meaning_of("import A\nx = 1\nf P {..} = §x") == Meaning::NeedsTypes);
}

TEST_CASE("a pattern synonym is a constructor") {
  one_symbol(
      "pattern §P :: Int\npattern §P <- 1 where §P = 1\nf §P = §P\n{-# COMPLETE §P #-}\n{-# INLINE pattern §P #-}");
  one_symbol("pattern P §a <- (§a, _) where P a = (a, a)");
  one_symbol("pattern P a <- (a, _) where P §a = (§a, §a)");
  one_symbol("pattern P {§a, b} = (§a, b)\nf P {§a = c} = §a");
  one_symbol("pattern P :: forall §a. §a\npattern P <- (f @§a -> 1)");
  one_symbol("module A (T (.., §P)) where\ndata T = T\npattern §P = T", "import A (T (..))\nf = §P",
             "import A (T (§P))\nf = §P");
  one_symbol("module A (pattern §P) where\ndata P\npattern §P = 1", "import A (pattern §P)\nf = §P");
}

TEST_CASE("imports say which names are in scope, and how") {
  constexpr const char* store = "module Store where\n§put = 1\nget = Store.§put";
  one_symbol(store, "import Store\nx = §put + Store.§put");
  one_symbol(store, "import qualified Store as S\nput = 1\nx = put + S.§put");
  one_symbol(store, "import Store qualified\nx = Store.§put");
  one_symbol(store, "import Store (get)\nimport Other\nx = put");
  one_symbol(store, "import Store hiding (§put)\nimport Other\nx = put");
  one_symbol(store, "import Store as S (§put)\nimport Other as S\nx = S.§put");
  one_symbol("module A where\ndata T = §T | U", "import A (T (§T))\nx = §T", "import A (T)\nimport B\nx = T",
             "import A (T (..))\nx = §T", "import A hiding (§T)");
  one_symbol("module A where\ndata instance D Int = §C", "import A (D (..))\nx = §C", "import A (D (§C))\nx = §C");
  one_symbol("import A as §M.N\nimport B as §M.N\nx = §M.N.f §M.N.. §M.N.do { a }");
  CHECK(meaning_of("import A\nput = 1\nx = §put", "module A where\nput = 2") == Meaning::Ambiguous);
}

TEST_CASE("export lists hide and pass on") {
  one_symbol("module A (g) where\n§f = 1\ng = §f", "import A\nimport B\nx = f");
  one_symbol("module A (§f) where\n§f = 1", "module B (A.§f) where\nimport qualified A", "import B\nx = §f");
  one_symbol("module A where\n§f = 1", "module B (module X) where\nimport A as X", "import B\nx = §f");
  one_symbol("module A where\n§f = 1", "module B (module A) where\nimport qualified A", "import B\nimport C\nx = f");
  one_symbol("module A (§f, module L) where\nimport L\n§f = 1", "import A (§f)\nx = §f");
  one_symbol("module A where\n§f = 1", "module B (A.§f) where\nimport qualified A\nf = 2", "import B\nx = §f");
  one_symbol("module A where\ndata T = §C", "module B (A.T (..)) where\nimport qualified A\ndata T = C",
             "import B\nx = §C");
  one_symbol("module A where\ndata T = C", "module B (T (..)) where\nimport qualified A\ndata T = §C",
             "import B\nx = §C");
  one_symbol("module A (module A) where\n§f = 1", "import A\nx = §f");
  one_symbol("module A where\nclass C a where §m :: a", "module B (A.C (§m)) where\nimport qualified A",
             "import B (C (..))\nx = §m");
  one_symbol("module A (type (§+)) where\ntype a §+ b = a", "import A (type (§+))\ntype T = a §+ b");
}

TEST_CASE("the Prelude is imported unless the module says otherwise") {
  CHECK(marked("import A\nx = §map").first_marked().module == "Prelude");
  CHECK(meaning_of("x = Prelude.§map") == Meaning::Outside);
  CHECK(meaning_of("import Prelude (Maybe (..))\nx = §Just") == Meaning::Outside);
  CHECK(meaning_of("x = §sort") == Meaning::Unbound);
  CHECK(meaning_of("import Prelude ()\nx = §map") == Meaning::Unbound);
  CHECK(meaning_of("{-# LANGUAGE NoImplicitPrelude #-}\nx = §map") == Meaning::Unbound);
  CHECK(meaning_of("{-# LANGUAGE RebindableSyntax #-}\nx = §map") == Meaning::Unbound);
  CHECK(meaning_of("map = 1\nx = §map") == Meaning::Ambiguous);
  CHECK(meaning_of("import Prelude hiding (map)\nmap = 1\nx = §map") == Meaning::Declared);
}

TEST_CASE("an import is added where it always holds") {
  const auto with_import = [](std::string_view text) {
    const TextEdit edit = haskell::name_rules().add_import(parse(haskell::language(), text), "M");
    return apply_edits(text, std::span(&edit, 1));
  };
  CHECK(with_import("import A -- why\n#if 1\nimport B\n#endif\nx = 1") ==
        "import A -- why\nimport qualified M\n#if 1\nimport B\n#endif\nx = 1");
  CHECK(with_import("module A where\r\n\r\n  x = 1") == "module A where\r\n\r\n  import qualified M\r\n\r\n  x = 1");
  CHECK(with_import("{-# LANGUAGE CPP #-}\n-- | One.\nx = 1") ==
        "{-# LANGUAGE CPP #-}\nimport qualified M\n-- | One.\nx = 1");
  CHECK(with_import("module A where { x = 1 }") == "module A where { import qualified M; x = 1 }");
}
