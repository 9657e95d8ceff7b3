#include <holly/cst/comments.h>

#include "haskell_test.h"

using namespace holly;
using namespace holly::test;

namespace {

/// The tokens of the body of `x = ...`, with a space between them.
std::string split(const std::string& extensions, const std::string& body) {
  const Parse parsed = parse_haskell(under(extensions, "x = " + body));
  check_no_errors(parsed);
  std::string joined;
  for (const SyntaxToken token : parsed.root().tokens()) {
    if (!token.is_trivia()) joined += std::string(token.text()) + " ";
  }
  return joined.substr(4, joined.size() - 5);
}

/// The names of the declarations that the preprocessor leaves in.
std::string live_names(const std::string& text, const ParseOptions& options = {}) {
  const Parse parsed = parse(haskell::language(), text, options);
  check_no_errors(parsed);
  std::string names;
  for (const SyntaxNode node : parsed.root().child_nodes()) names += node.first_token()->text();
  return names;
}

template <class Decode>
auto value_of(Decode decode, const std::string& literal) {
  const Parse parsed = parse_haskell(under("MagicHash, MultilineStrings", "x = " + literal));
  check_no_errors(parsed);
  return decode(*parsed.root().last_token());
}

}  // namespace

TEST_CASE("tokens end where GHC ends them") {
  const auto [extensions, body, tokens] = GENERATE(table<std::string, std::string, std::string>({
      {"", "a-->b --- comment", "a --> b"},
      {"", "a{- {- nested -} -}b", "a b"},
      {"", "f' 'a''\\''x'", "f' 'a' '\\'' x'"},
      {"", "A.B.c.d A.B.. e", "A.B.c . d A.B.. e"},
      {"", "[1..2]", "[ 1 .. 2 ]"},
      {"", "0x1.8p-1 1_000e+3 0b2 1e", "0x1.8p-1 1_000e+3 0 b2 1 e"},
      {"", "größe ⊕ Δx₁", "größe ⊕ Δx₁"},
      {"", "I# a#b", "I# a # b"},
      {"MagicHash", "a#b -1# 2#Int8", "a# b -1# 2#Int8"},
      {"UnboxedTuples", "(#(I# a#), b#)", "( # ( I# a# ) , b # )"},
      {"", "(# a, b#)", "( # a , b # )"},
      {"NoMagicHash", "a# b", "a # b"},
      {"NegativeLiterals", "f -1 a-1", "f -1 a - 1"},
      {"", "f ?a a?b #c", "f ?a a ? b #c"},
      {"NoImplicitParams, NoOverloadedLabels", "f ?a #c", "f ? a # c"},
      {"UnboxedSums", "(#|a|#)", "( # | a | # )"},
      {"", "[a|a<-b]", "[ a | a <- b ]"},
      {"", "[q|a<-b|]", "[ q | a<-b |]"},
      {"QuasiQuotes", "[M.q|a]b|]", "[ M.q | a]b |]"},
      {"QuasiQuotes", "[d|a  b|]", "[ d | a  b |]"},
      {"QuasiQuotes", "[d|a=[|b|]|]", "[d| a = [| b |] |]"},
      {"", R"("""a""")", R"("" "a" "")"},
      {"MultilineStrings", R"("""a""")", R"("""a""")"},
      {"CPP", "a /* comment */ b", "a b"},
  }));
  CHECK(split(extensions, body) == tokens);
}

TEST_CASE("only the header sets extensions") {
  CHECK(parse_haskell("{-# OPTIONS_GHC -Wall -XNPlusKPatterns #-}\nf (n + 1) = n").ok());
  CHECK(parse_haskell("{-# language CPP, -- why\n NPlusKPatterns #-}\nf (n + 1) = n").ok());
  CHECK_FALSE(parse_haskell("x = 1\n{-# LANGUAGE NPlusKPatterns #-}\nf (n + 1) = n").ok());
}

TEST_CASE("one branch of each conditional is live") {
  const auto branch = [](const std::string& condition, const ParseOptions& options = {}) {
    return live_names("#if " + condition + "\na = 1\n#else\nb = 1\n#endif\n", options);
  };
  CHECK(branch("MIN_VERSION_base(4, 9, 0) && __GLASGOW_HASKELL__ >= 800") == "a");
  CHECK(branch("!(MIN_VERSION_base(4,9,0)) || defined(X)") == "b");
  CHECK(branch("1 + 2 * 3 == \\\n 0x7") == "a");
  CHECK(branch("defined X && Y > 2", {.defines = {"X", "Y=3"}}) == "a");
  CHECK(branch(repeat("(", 100'000)) == "b");
  CHECK(live_names("#define N 2\n#if N == 1\na = (\n#elif N == 2\nb = 1\n#else\nc = {-\n#endif\nd = 1") == "bd");
  CHECK(live_names("#if 0\n#  if 1\n#define X\na = 1\n#  endif\n#endif\n#ifndef X\nb = 1\n#endif") == "b");
  CHECK(live_names("#undef __GLASGOW_HASKELL__\r\n#ifdef __GLASGOW_HASKELL__\r\na = 1\r\n#endif\r\nb = 1") == "b");
  CHECK(messages(parse_haskell("#endif\n")) == Strings{"1:1: this directive has no `#if` before it"});
  CHECK(messages(parse_haskell("#if 0\na = 1\n")) == Strings{"3:1: expected `#endif`, found the end of the file"});
}

TEST_CASE("Haddock comments are classed and attached") {
  const Parse parsed = parse_haskell(R"(-- | Module.
module A (
  -- * Heading
  f) where

-- $chunk
-- | Text.

-- | Doubles.
--
-- * A list.
f :: Int -- ^ Input.
  -> Int

data T = A {- ^ First. -} | B { -- | Field.
  b :: Int }
)");
  Strings found;
  for (const Comment& comment : comments_in(parsed.root())) {
    found.push_back(std::string(name_of(comment.placement)) + " " + std::string(comment.owner.info().name));
  }
  CHECK(found == Strings{"dangling SourceFile", "dangling ItemList", "dangling SourceFile", "dangling SourceFile",
                         "leading Signature", "leading Signature", "leading Signature", "trailing ConType",
                         "trailing Constructor", "leading FieldDecl"});
  CHECK(module_docs(parsed.tree()) == "Module.");
  CHECK(doc_comment(*std::next(parsed.root().child_nodes().begin())).value_or("") == "Doubles.\n\n* A list.");
  CHECK(detached_docs(parsed.tree()).empty());
}

TEST_CASE("numbers have their values") {
  using haskell::IntValue;
  CHECK(value_of(haskell::int_value, "1_000") == IntValue{1000});
  CHECK(value_of(haskell::int_value, "0xFFFF_FFFF_FFFF_FFFF##") == IntValue{UINT64_MAX});
  CHECK(value_of(haskell::int_value, "0o17") == IntValue{15});
  CHECK(value_of(haskell::int_value, "-0b101#") == IntValue{5, true});
  CHECK_FALSE(value_of(haskell::int_value, "18446744073709551616"));
  CHECK_FALSE(value_of(haskell::int_value, "1e3"));
  CHECK(value_of(haskell::float_value, "2_5.0e-1") == 2.5);
  CHECK(value_of(haskell::float_value, "-0x1.8p+1##") == -3.0);
}

TEST_CASE("characters and strings have their values") {
  CHECK((value_of(haskell::char_value, "'λ'") == U'λ'));
  CHECK((value_of(haskell::char_value, "'\\^A'#") == U'\1'));
  CHECK(value_of(haskell::string_value, R"("\SOH\SO\&H\DEL\955\x41\o101\"")") == "\1\16H\177λAA\"");
  CHECK(value_of(haskell::string_value, "\"a\\\n   \\b\"") == "ab");
  CHECK(value_of(haskell::string_value, "\"\"\"\n    a\n\n      \"b\\n\n    \"\"\"") == "a\n\n  \"b\n");
  CHECK_FALSE(value_of(haskell::string_value, "'a'"));
}

TEST_CASE("qualified names split at the last dot of the qualifier") {
  const auto [text, qualifier, name] = GENERATE(table<std::string, std::string, std::string>({
      {"Data.Map.insert", "Data.Map", "insert"},
      {"Data.Map", "Data", "Map"},
      {"Prelude..", "Prelude", "."},
      {"M..:.", "M", ".:."},
      {"Map", "", "Map"},
      {".&.", "", ".&."},
  }));
  CHECK(haskell::qualified_name(text).qualifier == qualifier);
  CHECK(haskell::qualified_name(text).name == name);
}
