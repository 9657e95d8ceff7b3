// Comments, directives and the settings that move them.

#include <holly/dwscript/style.h>
#include <holly/fmt/format.h>

#include "support/support.h"

namespace holly::test {
namespace {

/// Also checks that a second run changes nothing.
std::string settled(std::string_view text, const FormatOptions& options = {}) {
  const auto once = format_text(text, dwscript::style(), options);
  if (!once) return "error: " + once.error().message;
  const auto twice = format_text(*once, dwscript::style(), options);
  REQUIRE(twice);
  CHECK(*twice == *once);
  return *once;
}

const FormatOptions with_tabs{.indent = Indentation{.tabs = true}};
const FormatOptions same_line{.indent = Indentation{.width = 2}, .block_opener = BlockOpener::SameLine};

}  // namespace

TEST_CASE("a block comment moves as a whole") {
  CHECK(settled("begin\n  { one\n    two\n\n  }\n  a;\nend;") ==
        "begin\n    { one\n      two\n\n    }\n    a;\nend;\n");
  CHECK(settled("        (* one\r\n\t\t   two *)\r\na;\r\n") == "(* one\r\n   two *)\r\na;\r\n");
  CHECK(settled("a:=1; { one\n        two }\n") == "a := 1; { one\n          two }\n");
}

TEST_CASE("a block comment stops short where its lines would be torn") {
  CHECK(settled("      { one\n  two }\na;") == "    { one\ntwo }\na;\n");
  CHECK(settled("begin\n    a;     { one\n    two }\nend;") == "begin\n    a;     { one\n    two }\nend;\n");
  CHECK(settled("type\n  T = Integer;\n  { one\ntwo }\n  var a: T;") ==
        "type\n    T = Integer;\n  { one\ntwo }\nvar a: T;\n");
}

TEST_CASE("the directives around disabled lines stay with them") {
  CHECK(settled("begin\n  {$IFNDEF A}\n  a;\n  {$ELSE}\n  b ;\n  {$ENDIF}\nend;") ==
        "begin\n  {$IFNDEF A}\n    a;\n  {$ELSE}\n  b ;\n  {$ENDIF}\nend;\n");
}

TEST_CASE("the directives of a live conditional line up") {
  CHECK(settled("{$IFNDEF A}\nif a then begin\n  {$ENDIF}\nb; end;") ==
        "{$IFNDEF A}\nif a then\nbegin\n{$ENDIF}\n    b;\nend;\n");
}

TEST_CASE("an inline conditional is spaced as the code that it stands for") {
  CHECK(settled("a:={$ifdef X}1{$else}2{$endif}+3 ;") == "a := {$ifdef X}1{$else}2{$endif} + 3;\n");
  CHECK(settled("f( {$ifdef X}1{$else}2{$endif} ,b);") == "f({$ifdef X}1{$else}2{$endif}, b);\n");
  CHECK(settled("a := {$ifdef X}-{$endif}1;") == "a := {$ifdef X}-{$endif}1;\n");
  CHECK(settled("a:={$ifdef X}-{$endif}1;") == "a := {$ifdef X}-{$endif} 1;\n");
}

TEST_CASE("an inline conditional stays inline") {
  CHECK(settled("if a then {$ifdef X}b{$else}c{$endif};") == "if a then\n    {$ifdef X}b{$else}c{$endif};\n");
  CHECK(settled("begin\n{$ifndef X} a; b; {$endif}\nend;") == "begin\n    {$ifndef X} a; b; {$endif}\nend;\n");
  CHECK(settled("Call(first, {$ifdef X}1{$else}2{$endif});", {.max_width = 32}) ==
        "Call(\n    first,\n    {$ifdef X}1{$else}2{$endif}\n);\n");
}

TEST_CASE("the last comment of a class's section stays with the members if the author put it there") {
  CHECK(
      settled("type T = class\n  private\n    A: B;\n    // a\n  // b\n  public\n    C: D;\n    // c\n  // d\nend;") ==
      "type T = class\n    private\n        A: B;\n        // a\n    // b\n    public\n        C: D;\n        // c\n"
      "    // d\nend;\n");
}

TEST_CASE("so does the last comment of any other indented part") {
  CHECK(settled("procedure P;\nvar\n  a: T;\n  // b\nbegin\nend;") ==
        "procedure P;\nvar\n    a: T;\n    // b\nbegin\nend;\n");
  CHECK(settled("if a then\n  b\n  // c\n// d\nelse e;") == "if a then\n    b\n    // c\n// d\nelse\n    e;\n");
}

TEST_CASE("the comment that opens a fence goes with the code below it") {
  CHECK(settled("begin\n  if a then\n    b\n  // holly: off\n  else  c;\n  // holly: on\nend;") ==
        "begin\n    if a then\n        b\n    // holly: off\n  else  c;\n    // holly: on\nend;\n");
  CHECK(settled("type TA = class\nprivate\n// holly: off\nF  :  Integer;\n// holly: on\nend;")
            .ends_with("        // holly: off\nF  :  Integer;\n        // holly: on\nend;\n"));
}

TEST_CASE("a type without members stays on its line") {
  CHECK(settled("type E=class(Exception)  end;") == "type E = class(Exception) end;\n");
  CHECK(settled("type E=class(Exception)\n  end;") == "type E = class(Exception)\nend;\n");
}

TEST_CASE("names on several lines line up, except in a parameter") {
  CHECK(settled("var\n  a,\n  b: T;") == "var\n    a,\n    b: T;\n");
  CHECK(settled("procedure P(a,\nb: T); forward;") == "procedure P(\n    a, b: T\n); forward;\n");
}

TEST_CASE("begin can stay on the line of its statement") {
  CHECK(settled("if a then\nbegin\nb;\nend\nelse if c then\nbegin\nend\nelse\nbegin\nd;\nend;", same_line) ==
        "if a then begin\n  b;\nend else if c then begin\nend else begin\n  d;\nend;\n");
  CHECK(settled("if a then b else begin end;", same_line) == "if a then\n  b\nelse begin\nend;\n");
  CHECK(settled("while a and\nb do begin c; end;", same_line) == "while a and\n  b do begin\n  c;\nend;\n");
  CHECK(settled("case a of 1: begin end; else begin end; end;", same_line) ==
        "case a of\n  1: begin\n  end;\n  else begin\n  end;\nend;\n");
  CHECK(settled("if a then // b\nbegin end // c\nelse d;", same_line) ==
        "if a then // b\nbegin\nend // c\nelse\n  d;\n");
  CHECK(settled("procedure P; begin end;", same_line) == "procedure P;\nbegin\nend;\n");
}

TEST_CASE("tabs indent, and spaces line up") {
  CHECK(settled("begin\nif a then\nb; // c\n   // d\nend;", with_tabs) ==
        "begin\n\tif a then\n\t\tb; // c\n\t\t   // d\nend;\n");
  CHECK(settled("begin\n    { a\n      b }\nend;", with_tabs) == "begin\n\t{ a\n\t  b }\nend;\n");
}

TEST_CASE("an indentation that is out of range is an error") {
  CHECK(settled("a;", {.indent = Indentation{.width = 0}}).starts_with("error: a level of indentation"));
  CHECK(settled("a;", {.indent = Indentation{.width = 17}}).starts_with("error: a level of indentation"));
}

}  // namespace holly::test
