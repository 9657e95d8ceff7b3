#include <holly/dwscript/dwscript.h>
#include <holly/dwscript/style.h>
#include <holly/testing/laws.h>

#include "support/support.h"

using namespace holly;
using namespace holly::dwscript;

namespace {

std::string formatted(std::string_view text, const FormatOptions& options = {}) {
  const Result<std::string, Diagnostic> result = format_text(text, style(), options);
  return result ? *result : "error: " + result.error().message;
}

}  // namespace

TEST_CASE("the fixtures format to their golden files") {
  for (const std::string& path : test::source_files("tests/dwscript/fixtures", language())) {
    test::check_golden(path + ".formatted", formatted(test::read_file(path)));
  }
}

TEST_CASE("the public corpus formats safely") {
  for (const std::string& path : test::corpus_files("dwscript/valid", language())) {
    if (const auto breach = check_formatting(language(), style(), test::read_file(path))) {
      FAIL_CHECK(path << ": " << breach->message);
    }
  }
}

TEST_CASE("tokens that would run together stay apart") {
  CHECK(formatted("x:=- -a- --b;") == "x := - -a - --b;\n");
  CHECK(formatted("x:=1 .ToString+$F .ToString;") == "x := 1 .ToString + $F.ToString;\n");
  CHECK(formatted("var a:T< T< A > >;") == "var a: T<T<A> >;\n");
  CHECK(formatted("var a:T< T< A>>;") == "var a: T<T<A>>;\n");
}

TEST_CASE("a list breaks where its line passes column 100") {
  const std::string fits = "Call(a, " + std::string(90, 'b') + ");\n";
  CHECK(formatted(fits) == fits);
  CHECK(formatted("X" + fits) == "XCall(\n    a,\n    " + std::string(90, 'b') + "\n);\n");
  CHECK(formatted("X" + fits, {.max_width = 0}) == "X" + fits);
  CHECK(formatted("f(a, g(b,\nc), h(d));") == "f(\n    a,\n    g(\n        b,\n        c\n    ),\n    h(d)\n);\n");
}

TEST_CASE("a single declaration stays where the author had it") {
  CHECK(formatted("var a:T;") == "var a: T;\n");
  CHECK(formatted("var\na:T;") == "var\n    a: T;\n");
  CHECK(formatted("var a:T;b:T;") == "var\n    a: T;\n    b: T;\n");
}

TEST_CASE("an include under a visibility word is indented like a member") {
  CHECK(formatted("type T = class private\n{$I 'fields'}\npublic end;") ==
        "type T = class\n    private\n        {$I 'fields'}\n    public\nend;\n");
}

TEST_CASE("line ends follow the file, but not inside strings and disabled text") {
  CHECK(formatted("begin\r\na:=\"x\ny\";b;\r\nend;\r\n") == "begin\r\n    a := \"x\ny\";\r\n    b;\r\nend;\r\n");
  const std::string disabled = "{$IFDEF A}\r\n  a ; \n\tb\r\n{$ENDIF}\r\nc;\r\n";
  CHECK(formatted(disabled) == disabled);
}

TEST_CASE("a range of lines changes only its statements") {
  CHECK(formatted("begin\n    a:=1;\n    b:=2;\nend;\n", {.lines = LineRange{3, 3}}) ==
        "begin\n    a:=1;\n    b := 2;\nend;\n");
}
