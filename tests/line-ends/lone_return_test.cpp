// A carriage return without a line feed ends no line for any of the four compilers.

#include <holly/dwscript/dwscript.h>
#include <holly/dwscript/style.h>
#include <holly/elm/elm.h>
#include <holly/elm/style.h>
#include <holly/fmt/format.h>
#include <holly/gruel/gruel.h>
#include <holly/gruel/style.h>
#include <holly/haskell/haskell.h>
#include <holly/testing/laws.h>

#include "support/support.h"

namespace holly::test {
namespace {

/// The tokens that the parser saw, or the first error.
std::string code_of(const Language& language, std::string_view text) {
  const Parse parsed = checked_parse(language, text);
  if (!parsed.ok()) return messages(parsed).front();
  std::string code;
  for (const SyntaxToken token : parsed.root().tokens()) code += token.is_trivia() ? "" : token.text();
  return code;
}

std::string formatted(const Style& style, std::string_view text, const FormatOptions& options = {}) {
  const auto result = format_text(text, style, options);
  return result ? *result : "error: " + result.error().message;
}

}  // namespace

TEST_CASE("a line comment goes on past a lone return") {
  CHECK(code_of(gruel::language(), "const A = 1; // a\rconst B = 2;\n") == "constA=1;");
  CHECK(code_of(elm::language(), "a = 1 -- a\r  + 2\n") == "a=1");
  CHECK(code_of(dwscript::language(), "a; // a\rb;\n") == "a;");
  CHECK(code_of(dwscript::language(), "{$IFDEF X} // a\r{$ELSE} b;\n{$ENDIF} c;") == "c;");
  CHECK(code_of(haskell::language(), "a = 1 -- a\r  + 2\n") == "a=1");
}

TEST_CASE("a file without line feeds has its lines ended by returns") {
  CHECK(code_of(gruel::language(), "// a\rconst B = 2;\r") == "constB=2;");
  CHECK(code_of(elm::language(), "a = 1 -- a\rb = 2\r") == "a=1b=2");
  CHECK(code_of(dwscript::language(), "a; // a\rb;") == "a;b;");
  CHECK(code_of(haskell::language(), "a = 1 -- a\rb = 2\r") == "a=1b=2");
}

TEST_CASE("a lone return starts no line for the layout") {
  CHECK(code_of(elm::language(), "a = f\rx\n") == "a=fx");
  CHECK(code_of(haskell::language(), "a = f\rx\n") == "a=fx");
  // Elm gives it no column, and GHC one.
  CHECK(code_of(elm::language(), "a = 1\n\rb = 2\n") == "a=1b=2");
  CHECK(code_of(elm::language(), "a =\n  let\r b = 1\n      c = 2\n  in b\n") == "a=letb=1c=2inb");
  CHECK(code_of(haskell::language(), "a = f\n\rx\n") == "a=fx");
  CHECK(code_of(haskell::language(), "a = let\rb = 1\n        c = 2 in b\n") == "a=letb=1c=2inb");
}

TEST_CASE("the C preprocessor turns a lone return into a line end") {
  CHECK(code_of(haskell::language(), "{-# LANGUAGE CPP #-}\na = 1 -- a\rb = 2\n") == "a=1b=2");
}

TEST_CASE("only Elm takes a lone return in a string") {
  CHECK(code_of(elm::language(), "a = f \"x\ry\" '\r'\n") == "a=f\"x\ry\"'\r'");
  CHECK_FALSE(parse(gruel::language(), "const A = \"x\ry\";\n").ok());
  CHECK_FALSE(parse(haskell::language(), "a = \"x\ry\"\n").ok());
}

TEST_CASE("formatting keeps the rest of a comment in the comment") {
  CHECK(formatted(dwscript::style(), "a:=1; // was\ra:=2;\n") == "a := 1; // was\ra:=2;\n");
  CHECK(formatted(elm::style(), "a =\n    1 -- was\r  + 2\r \n") == "a =\n    1\n\n\n\n-- was\r  + 2\n");
  CHECK(formatted(gruel::style(), "fn a(b: T,\rc: T) {}\n") == "fn a(b: T, c: T) {}\n");
  CHECK(formatted(dwscript::style(), "a; // a\r\r\nb;\r\r\n") == "a; // a\r\nb;\r\n");
  CHECK(formatted(dwscript::style(), "a; // a\rb;\r") == "a; // a\nb;\n");
}

TEST_CASE("a reparse sees that an edit adds the first line feed or removes the last") {
  const std::string text = "a = 1 -- a\rb = 2 -- b\rc = 3";
  const TextEdit add{{27, 27}, "\n"};
  const Result<Reparse> added = checked_reparse(parse(haskell::language(), text), {&add, 1});
  REQUIRE(added);
  CHECK(std::ranges::distance(added->parse.root().child_nodes()) == 1);

  const TextEdit remove{{27, 28}, ""};
  const Result<Reparse> removed = checked_reparse(added->parse, {&remove, 1});
  REQUIRE(removed);
  CHECK(std::ranges::distance(removed->parse.root().child_nodes()) == 3);
}

TEST_CASE("a reparse equals a full parse for every small edit among returns") {
  const auto [language, text] = GENERATE(table<const Language*, std::string>({
      {&elm::language(), "a =\n  let\r b = 1 -- c\r d\r\n      e = 2\n  in b\n\rf = 3"},
      {&haskell::language(), "a = f {- c\r -} $ do b -- c\r d\r\n                    e\nf = 3"},
      {&dwscript::language(), "a; // c\rb;\nc; // d\r\re;"},
  }));
  const Parse old = parse(*language, text);
  for (std::uint32_t at = 0; at < text.size(); ++at) {
    for (const TextEdit& edit : {TextEdit{{at, at + 1}, ""}, {{at, at}, "\r"}, {{at, at}, "\n"}, {{at, at}, "x"}}) {
      const Result<Reparse> result = checked_reparse(old, {&edit, 1});
      if (!result) FAIL_CHECK(language->name << " at " << at << ": " << result.error().message);
    }
  }
}

}  // namespace holly::test
