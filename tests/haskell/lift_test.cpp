#include <holly/haskell/haskell.h>
#include <holly/haskell/lift.h>

#include "support/catch.h"

using namespace holly;

namespace {

/// The text after `k` is lifted, or else the refusal.
std::string with_k_lifted(const std::string& text) {
  const RefactorResult result = haskell::lift(parse(haskell::language(), text), {"k"});
  return result ? result->parse.tree().text() : "refused: " + result.error().message;
}

auto stopped_by(const std::string& words) {
  return Catch::Matchers::Predicate<std::string>(
      [words](const std::string& result) {
        return result.starts_with("refused: cannot lift") && result.find(words) != std::string::npos;
      },
      "is refused for " + words);
}

auto lifted_as(const std::string& binding) { return Catch::Matchers::EndsWith("\n\n" + binding + "\n"); }

}  // namespace

TEST_CASE("the body of an emptied let gets the parentheses that it needs") {
  CHECK(with_k_lifted("f = (* let k = 1 in k + 1)\n") == "f = (* (k + 1))\n\nk = 1\n");
  CHECK(with_k_lifted("f = (* let k = 1 in g k)\n") == "f = (* g k)\n\nk = 1\n");
  CHECK(with_k_lifted("f = - let k = 1 in k + 1\n") == "f = - (k + 1)\n\nk = 1\n");
  CHECK(with_k_lifted("f = g let k = 1 in h k\n") == "f = g (h k)\n\nk = 1\n");
  CHECK(with_k_lifted("f = 2 * let k = 1 in k :: Int\n") == "f = 2 * (k :: Int)\n\nk = 1\n");
  CHECK(with_k_lifted("f = 2 * let k = 1 in - k\n") == "f = 2 * (- k)\n\nk = 1\n");
  CHECK(with_k_lifted("f = (let k = 1 in k + 1)\n") == "f = (k + 1)\n\nk = 1\n");
}

TEST_CASE("a binding lands in its holder's branch, past all the equations") {
  const std::string first = "f 0 = k where k = 1\n";
  CHECK(with_k_lifted(first + "#ifndef W\nf _ = 0\n#else\nf _ = 1\n#endif\n") ==
        "f 0 = k\n#ifndef W\nf _ = 0\n#else\nf _ = 1\n#endif\n\nk = 1\n");
  CHECK(with_k_lifted(first + "#ifdef W\n-- only there\nf 1 = 1\n#endif\n\ng = 2\n") ==
        "f 0 = k\n#ifdef W\n-- only there\nf 1 = 1\n#endif\n\nk = 1\n\ng = 2\n");
  CHECK(with_k_lifted(first + "#ifndef W\ng = 2\n#else\nf 1 = 1\n#endif\n") ==
        "f 0 = k\n#ifndef W\ng = 2\n#else\nf 1 = 1\n#endif\n\nk = 1\n");
  CHECK(with_k_lifted(first + "#ifdef W\nf 1 = 1\n#endif\nf _ = 2\n") ==
        "f 0 = k\n#ifdef W\nf 1 = 1\n#endif\nf _ = 2\n\nk = 1\n");
  CHECK(with_k_lifted(first + "#ifndef W\n{-# INLINE f #-}\n#endif\n") ==
        "f 0 = k\n\nk = 1\n#ifndef W\n{-# INLINE f #-}\n#endif\n");
  CHECK(with_k_lifted(first + "#ifdef W\ng = do\n#if X\n  a\n#endif\n#endif\n") ==
        "f 0 = k\n\nk = 1\n#ifdef W\ng = do\n#if X\n  a\n#endif\n#endif\n");
  CHECK(with_k_lifted("#ifndef W\n" + first + "#else\nf _ = 1\n#endif\n{-# INLINE f #-}\n") ==
        "#ifndef W\nf 0 = k\n\nk = 1\n#else\nf _ = 1\n#endif\n{-# INLINE f #-}\n");
}

TEST_CASE("lift refuses where the preprocessor could change the meaning") {
  CHECK_THAT(with_k_lifted("#ifndef W\nf 0 = k where k = 1\n#endif\nf _ = 2\n"), stopped_by("directive"));
  CHECK_THAT(with_k_lifted("f 0 = k where k = N\n#undef N\nf _ = 2\n"), stopped_by("directive"));
  CHECK_THAT(with_k_lifted("f = k\n  where\n    k = n\n#ifdef W\n    n = 2\n#endif\n"), stopped_by("disabled"));
  CHECK_THAT(with_k_lifted("instance C T where\n  m = k where k = 1\n#ifdef W\n  n = 2\n#endif\n"),
             stopped_by("disabled"));
  CHECK_THAT(with_k_lifted("#define NEXT (n + 1)\nf n = k where k = NEXT\n"), stopped_by("`n`"));
}

TEST_CASE("under RebindableSyntax, syntax uses local names") {
  const std::string header = "{-# LANGUAGE RebindableSyntax, OverloadedStrings #-}\nimport Prelude\n";
  CHECK_THAT(with_k_lifted(header + "f (>>) = k where k = do { a; b }\n"), stopped_by("`>>`"));
  CHECK_THAT(with_k_lifted(header + "f (>>=) = k where k = do { x <- a; b }\n"), stopped_by("`>>=`"));
  CHECK_THAT(with_k_lifted(header + "f ifThenElse = k where k = if a then b else c\n"), stopped_by("`ifThenElse`"));
  CHECK_THAT(with_k_lifted(header + "f fromInteger = k where k = 1\n"), stopped_by("`fromInteger`"));
  CHECK_THAT(with_k_lifted(header + "f fromString = k where k = \"a\"\n"), stopped_by("`fromString`"));
  CHECK_THAT(with_k_lifted(header + "f (==) = k where k 0 = a\n"), stopped_by("`==`"));
  CHECK_THAT(with_k_lifted(header + "f negate = k where k = - a\n"), stopped_by("`negate`"));
  CHECK_THAT(with_k_lifted(header + "f (>>) = k where k = 1\n"), lifted_as("k = 1"));
  CHECK_THAT(with_k_lifted("f fromInteger = k where k = 1\n"), lifted_as("k = 1"));
}

TEST_CASE("under Strict, a constant is evaluated where it stands") {
  const std::string header = "{-# LANGUAGE Strict #-}\n";
  CHECK_THAT(with_k_lifted(header + "f = let k = undefined in 1\n"), stopped_by("Strict"));
  CHECK_THAT(with_k_lifted("{-# OPTIONS_GHC -XStrict #-}\nf = 1 where k = g 1\n"), stopped_by("Strict"));
  CHECK_THAT(with_k_lifted(header + "f = k where k x = x\n"), lifted_as("k x = x"));
  CHECK_THAT(with_k_lifted(header + "f = k where k = \\x -> x\n"), lifted_as("k = \\x -> x"));
  CHECK_THAT(with_k_lifted("{-# LANGUAGE StrictData #-}\nf = 1 where k = g 1\n"), lifted_as("k = g 1"));
}

TEST_CASE("an unlifted value stays local") {
  const std::string header = "{-# LANGUAGE MagicHash, UnboxedTuples #-}\nimport GHC.Exts\n";
  for (const char* binding : {"k = 1#", "k = \"a\"#", "k = a +# b", "k = (# a, b #)", "k = if a then ord# b else c",
                              "{ k :: Int#; k = a }", "k = unbox 1", "k = Raw a", "{ k :: Raw; k = a }"}) {
    CHECK_THAT(with_k_lifted(header + "unbox :: Int -> Int#\nnewtype Raw = Raw Int#\nf = g k where " + binding + "\n"),
               stopped_by("unlifted"));
  }
  CHECK_THAT(with_k_lifted(header + "f = k where k = I# (1# +# 2#)\n"), lifted_as("k = I# (1# +# 2#)"));
  CHECK_THAT(with_k_lifted(header + "f = k where k x = x +# 1#\n"), lifted_as("k x = x +# 1#"));
  CHECK_THAT(with_k_lifted(header + "f = k\n  where k :: Int# -> Int#\n        k = negateInt#\n"),
             lifted_as("k :: Int# -> Int#\nk = negateInt#"));
}

TEST_CASE("a binding keeps its call stack and implicit parameters") {
  const std::string header = "import GHC.Stack\n";
  const std::string with_stack = header + "f :: HasCallStack => Int\n";
  CHECK_THAT(with_k_lifted(with_stack + "f = k where k = length (getCallStack callStack)\n"), stopped_by("call stack"));
  CHECK_THAT(with_k_lifted(with_stack + "f = k where { k :: Int; k = error \"no\" }\n"), stopped_by("call stack"));
  CHECK_THAT(with_k_lifted(header + "f = k () where k () = callStack\n"), stopped_by("call stack"));
  CHECK_THAT(with_k_lifted("g :: HasCallStack => Int\ng = 1\nf = k () where k () = g\n"), stopped_by("call stack"));
  CHECK_THAT(with_k_lifted(with_stack + "f = k where k = 1 + 2\n"), lifted_as("k = 1 + 2"));
  CHECK_THAT(with_k_lifted(with_stack + "f = k\n  where k :: HasCallStack => Int\n        k = undefined\n"),
             lifted_as("k :: HasCallStack => Int\nk = undefined"));
  CHECK_THAT(with_k_lifted("g :: (?n :: Int) => Int\ng = ?n\nf = let ?n = 1 in let k = g in k\n"),
             stopped_by("implicit"));
}

TEST_CASE("lift sees what the resolver sees") {
  CHECK_THAT(with_k_lifted("f = k where { j, k :: Int; j = 1; k = j }\n"), stopped_by("local name `j`"));
  CHECK_THAT(with_k_lifted("data P = P {k :: Int}\nf = P {..} where k = 1\n"), stopped_by("top-level"));
  CHECK_THAT(with_k_lifted("import M\nf P {..} = k where k = 1\n"), stopped_by("wildcard"));
  CHECK_THAT(with_k_lifted("data P = P {n :: Int}\nf n = k where k = P {..}\n"), stopped_by("`n`"));
  CHECK_THAT(with_k_lifted("f (x :: a) = k where k = g @a\n"), stopped_by("type variable `a`"));
  CHECK_THAT(with_k_lifted("f :: forall a. a\ng = 1\nf = k where k = h :: a\n"), stopped_by("type variable"));
  CHECK_THAT(with_k_lifted("f n = k where k = [i|#{n}|]\n"), stopped_by("`n`"));
  CHECK_THAT(with_k_lifted("f n = k where k = [n | n <- ns]\n"), lifted_as("k = [n | n <- ns]"));
  CHECK_THAT(with_k_lifted("f :: a -> a\nf = k\n  where k :: a -> a\n        k = id\n"),
             lifted_as("k :: a -> a\nk = id"));
}
