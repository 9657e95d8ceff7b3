// Files that the compiler takes and that are easy to misread.

#include <holly/ast-view/conformance.h>
#include <holly/dwscript/dwscript.h>
#include <holly/testing/laws.h>

#include "support/support.h"

namespace holly::test {
namespace {

/// The tokens that the parser saw with a `|` after each, or the first error with its hint.
std::string as_read(std::string_view text) {
  const Parse result = checked_parse(dwscript::language(), text);
  if (!result.ok()) return result.diagnostics().front().message + ": " + result.diagnostics().front().hint;
  check_no(check_conformance(result.root(), dwscript::rule_table));
  std::string code;
  for (const SyntaxToken token : result.root().tokens()) {
    if (!token.is_trivia()) code += std::string(token.text()) + "|";
  }
  return code;
}

bool names_the_encoding(std::string_view text) { return as_read(text).find("CP932") != std::string::npos; }

}  // namespace

TEST_CASE("a comment in an asm body hides an end") {
  const std::string body = GENERATE(" nop { at the end }", " nop (* the end *)", " nop { don't }", " { end } { end }",
                                    " nop { it's the end } mov al, 'a'", " nop /* end */", " {\n the end\n}");
  CHECK(as_read("asm" + body + " end; a;") == "asm|" + body + "|end|;|a|;|");
}

TEST_CASE("braces in JavaScript are no comments") {
  CHECK(as_read("asm if (a) { b = '}'; } end;") == "asm| if (a) { b = '}'; }|end|;|");
  CHECK(as_read("asm try { end; a; asm } finally {} end;") == "asm| try {|end|;|a|;|asm| } finally {}|end|;|");
}

TEST_CASE("a unit's last end needs no dot after its initialization or finalization") {
  const std::string unit = "unit U; interface implementation ";
  CHECK(as_read(unit + "initialization a; end;").ends_with("|a|;|end|;|"));
  CHECK(as_read(unit + "finalization a end // b").ends_with("|a|end|"));
  CHECK(as_read(unit + "end;").starts_with("this `end` closes nothing"));
  CHECK(as_read(unit + "initialization a; end; end.").starts_with("this `end` closes nothing"));
}

TEST_CASE("a comment in a double-byte code page is read whole") {
  // In CP932, 83 7D is マ and 83 7B is ボ.
  CHECK(as_read("{ \x83}\x83\x62\x83v } a;") == "a|;|");
  CHECK(as_read("{\x83}\x83{\x83}} a; { b }") == "a|;|");
  CHECK(as_read("{$REGION \x83} } a;") == "a|;|");
  CHECK(as_read("{$IFDEF X} { \x83} (\x83}) } {$ENDIF} a;") == "a|;|");
}

TEST_CASE("a comment in a single-byte code page or in UTF-8 ends at its first brace") {
  CHECK(as_read("{caf\xE9} a; {b}") == "a|;|");
  CHECK(as_read("{caf\xE9} a := '}';") == "a|:=|'}'|;|");
  CHECK(as_read("{café} a; }").starts_with("unexpected character"));
}

TEST_CASE("double-byte text that cannot be read gets a message that names the encoding") {
  CHECK(names_the_encoding("{ \x83} 'a' } b;"));
  CHECK(names_the_encoding("var \x83\x66\x81[ := 1;"));
  CHECK(names_the_encoding("a := \x83^\x83\x93;"));
  CHECK_FALSE(names_the_encoding("var à[ := 1;"));
}

TEST_CASE("a reparse sees what a comment's end depends on") {
  const std::string text = "a; {\x83} b; c; d; e;\nasm { end; f; g;\nh; i;";
  const Parse old = parse(dwscript::language(), text);
  for (std::uint32_t at = 0; at <= text.size(); ++at) {
    const TextEdit edit{{at, at}, "}"};
    CHECK(checked_reparse(old, {&edit, 1}).error().message.empty());
  }
}

}  // namespace holly::test
