// Haskell under the C preprocessor.

#include <holly/haskell/haskell.h>
#include <holly/testing/laws.h>
#include <rapidcheck.h>

#include <cstdlib>
#include <fstream>
#include <map>
#include <sstream>

#include "support/support.h"

namespace holly::test {
namespace {

const std::string cpp_pragma = "{-# LANGUAGE CPP #-}\n";

/// The declarations that the parser saw, without trivia and each with a `;`, or the first error.
std::string declarations(const std::string& text) {
  const Parse parsed = checked_parse(haskell::language(), text);
  if (!parsed.ok()) return messages(parsed).front();
  std::string code;
  for (const SyntaxNode node : parsed.root().child_nodes()) {
    for (const SyntaxToken token : node.tokens()) code += token.is_trivia() ? "" : token.text();
    code += ';';
  }
  return code;
}

std::string under_cpp(const std::string& text) { return declarations(cpp_pragma + text); }

bool holds(const std::string& condition, const std::string& macros = {}) {
  return under_cpp(macros + "#if " + condition + "\na = 1\n#endif\n") == "a=1;";
}

}  // namespace

TEST_CASE("directives count inside a block comment") {
  CHECK(under_cpp("#ifdef OLD\n{-| Old.\n#else\n{-| New.\n#endif\n-}\na = 1\n") == "a=1;");
  CHECK(under_cpp("#ifndef OLD\n{-| Old.\n#else\n{-| New.\n#endif\n-}\na = 1\n") == "a=1;");
  CHECK(under_cpp("{-\n#if 0\n-}\na = 1\n{-\n#endif\n-}\nb = 2\n") == "b=2;");
  CHECK(under_cpp("{-\n#define A\n-}\n#ifdef A\na = 1\n#endif\n") == "a=1;");
  CHECK(declarations("{-\n#if 0\n-}\na = 1\n") == "a=1;");
}

TEST_CASE("a comment that holds a whole conditional is still a doc comment") {
  const Parse parsed = checked_parse(haskell::language(), cpp_pragma + "{-| A.\n#if 0\nB.\n#endif\n-}\na = 1\n");
  CHECK(std::ranges::count(parsed.root().tokens(), haskell::Kind::DocBlockComment, &SyntaxToken::kind) == 1);
}

TEST_CASE("only the live lines of a pragma set extensions") {
  const auto with = [](const std::string& condition) {
    return under_cpp("{-# LANGUAGE GADTs\n#if " + condition + "\n , NPlusKPatterns\n#endif\n #-}\nf (n + 1) = n\n");
  };
  CHECK(with("1") == "f(n+1)=n;");
  CHECK(with("0").starts_with("7:"));
}

TEST_CASE("C comments join lines") {
  CHECK(under_cpp("#if 1 /* a\n b */ && 0\na = 1\n#endif\nb = 2\n") == "b=2;");
  CHECK(under_cpp("#if 0\n/*\n#else\n*/\na = 1\n#endif\nb = 2\n") == "b=2;");
  CHECK(under_cpp("#if 0\n\"/*\"\n#else\na = 1\n#endif\n-- */\n") == "a=1;");
  CHECK(under_cpp("a = 1 -- b /* c\nd */ e\nf = 2\n") == "a=1;f=2;");
  CHECK(under_cpp("a = 1 -- src/*\nb = 2\n") == "a=1;b=2;");
  CHECK(under_cpp("{- /* -} */ -}\na = 1 +/* b */ 2\n") == "a=1+2;");
  CHECK(under_cpp("a = 1\n/* b\n */c = 2\n") == "a=1;c=2;");
}

TEST_CASE("backslashes join lines") {
  CHECK(under_cpp("a = f \\\nx\nb = 1 +\\ \r\n2\n") == "a=fx;b=1+2;");
  CHECK(under_cpp("a = 1 -- b \\\nc = 2\n") == "a=1;");
  CHECK(under_cpp("a = let \\\nb = 1\n        c = 2 in b\n") == "a=letb=1c=2inb;");
  CHECK(under_cpp("#if 0\na \\\n#else\nb = 1\n#endif\n").empty());
  CHECK(under_cpp("a = fo\\\no\n") == "2:7: this backslash joins two lines in the middle of a word");
  CHECK(declarations("# 1 \"A.y\"\na = \\\n x -> x\n") == "a=\\x->x;");
}

TEST_CASE("conditions have all of C's operators") {
  CHECK(holds("(2 << 1) == 4 && -8 >> 1 == -4"));
  CHECK(holds("7 / -2 == -3 && -7 % 2 == -1"));
  CHECK(holds("(6 & 3 | 8 ^ 1) == 11 && ~0 == -1"));
  CHECK(holds("(0 ? 1 : 0 ? 2 : 3) == +3"));
  CHECK(holds("010 == 8 && 'a' == 97 && -1 > 0u"));
}

TEST_CASE("macros are replaced as text, where they are used") {
  CHECK(holds("A * 3 == 7", "#define A 1 + B\n#define B 2\n"));
  CHECK(holds("AT_LEAST(9, 2)", "#define AT_LEAST(a, b) (__GLASGOW_HASKELL__ >= a * 100 + b)\n"));
  CHECK_FALSE(holds("AT_LEAST(9, 16)", "#define AT_LEAST(a, b) (__GLASGOW_HASKELL__ >= a * 100 + b)\n"));
  CHECK_FALSE(holds("A", "#define A 1 + A + A\n"));
  CHECK_FALSE(holds("F(1)", "#define F(x) F(x x)\n"));
}

TEST_CASE("a reparse equals a full parse for every small edit under CPP") {
  const std::string text = cpp_pragma +
                           "#if 1 /* a\n*/\n{- b\n#else\n{-\n#endif\n#define A\n-}\nc = do \\\n d -- e /* f\n*/\n"
                           "        g +/* h */ i\n#ifdef A\nj = 1\n#endif\nk = 2 -- l/*\nm = 3\n";
  const Parse old = parse(haskell::language(), text);
  REQUIRE(old.ok());
  for (std::uint32_t at = 0; at < text.size(); ++at) {
    for (const TextEdit& edit : {TextEdit{{at, at + 1}, ""}, {{at, at}, "\\"}, {{at, at}, "*/"}, {{at, at}, "x"}}) {
      const Result<Reparse> result = checked_reparse(old, {&edit, 1});
      if (!result) FAIL_CHECK("at " << at << ": " << result.error().message);
    }
  }
}

#ifdef HOLLY_CPP
namespace {

const std::string macro_lines =
    "#define SUM 1 + TWO\n#define TWO 2\n#define EMPTY\n#define MAX(a, b) ((a) > (b) ? (a) : (b))\n"
    "#define TIMES(a, b) a * b\n";

/// A word is a symbol if it is a key, and the first choice for each leads to an end. No divisor can be 0.
const std::map<std::string, std::vector<std::string>> productions{
    {"TEST", {"E", "( E ) < 0", "( E ) >> SMALL & 1", "( E ) & 1", "defined(SUM) + E", "E - defined\tUNKNOWN"}},
    {"E",
     {"ATOM", "E OPERATOR E", "E OPERATOR E", "E OPERATOR E", "( E )", "SIGN E", "E ? E : E", "( E , E )",
      "E DIVIDE ( ( E ) | 1 )", "MAX( E , E )", "TIMES( E , E )", "EMPTY E"}},
    {"OPERATOR", {"||", "&&", "|", "^", "&", "==", "!=", "<", ">", "<=", ">=", "<<", ">>", "+", "-", "*"}},
    {"DIVIDE", {"/", "%"}},
    {"SIGN", {"!", "~", "-", "+"}},
    {"SMALL", {"0", "1", "2", "3", "7", "31", "63", "64"}},
    {"ATOM",
     {"SMALL", "SMALL", "SMALL", "017", "0xfF", "0b101", "5u", "9L", "3ULL", "0x8000000000000000", "'a'", "'\\n'",
      "'\\377'", "'\\x41'", "'ab'", "SUM", "UNKNOWN"}},
};

const std::string& pick(const std::vector<std::string>& choices) {
  return choices[*rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, choices.size()))];
}

std::string generate(const std::string& symbol, int depth) {
  static const std::vector<std::string> gaps{" ", " ", " ", " ", " ", " \\\n", " /* a */ ", " /* a\nb */ "};
  const auto found = productions.find(symbol);
  if (found == productions.end()) return symbol + pick(gaps);
  std::istringstream words(symbol != "E" || depth > 0 ? pick(found->second) : found->second.front());
  std::string text;
  for (std::string word; std::getline(words, word, ' ');) text += generate(word, depth - 1);
  return text;
}

/// Nothing where the preprocessor fails.
std::optional<std::string> run_cpp(const std::string& text) {
  std::ofstream(HOLLY_SCRATCH ".in", std::ios::binary) << text;
  const char* const command = "\"" HOLLY_CPP "\" -undef -traditional -P -w -x assembler-with-cpp \"" HOLLY_SCRATCH
                              ".in\" -o \"" HOLLY_SCRATCH ".out\"";
  return std::system(command) == 0 ? std::optional(read_file(HOLLY_SCRATCH ".out")) : std::nullopt;
}

}  // namespace

TEST_CASE("generated conditions choose the branches that cpp -traditional does") {
  const auto generated_file = [] {
    std::string text = macro_lines;
    for (int i = 0; i < 20; ++i) text += "#if " + generate("TEST", 4) + "\nyes = 1\n#else\nno = 0\n#endif\n";
    return text;
  };
  CHECK(rc::check([&] {
    const std::string text = generated_file();
    RC_LOG() << text;
    const std::optional<std::string> preprocessed = run_cpp(text);
    RC_ASSERT(preprocessed.has_value());
    RC_ASSERT(declarations(text) == declarations(*preprocessed));
  }));
}
#endif

}  // namespace holly::test
