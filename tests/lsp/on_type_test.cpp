#include <holly/languages/builtin.h>
#include <holly/lexer/decode.h>

#include <algorithm>

#include "session.h"
#include "support/support.h"

namespace holly::test {
namespace {

/// `text` once the key before its `‸` has been typed.
std::string after_key(std::string_view name, std::string text) {
  constexpr std::string_view caret = "‸";
  const auto cursor = static_cast<std::uint32_t>(text.find(caret));
  const Buffer buffer(name, text.erase(cursor, caret.size()));
  return buffer.edited(buffer.ask("onTypeFormatting", {{"position", buffer.range_of({cursor, cursor}).at("end")}}));
}

bool is_left_alone(std::string_view name, const std::string& text) {
  return after_key(name, text) == std::string(text).erase(text.find("‸"), std::string_view("‸").size());
}

TEST_CASE("a line end that has just been typed stays") {
  CHECK(is_left_alone("a.gruel", "fn f() {\n‸}\n"));
  CHECK(is_left_alone("a.gruel", "fn f() {\n    ‸\n}\n"));
  CHECK(is_left_alone("a.gruel", "fn f() {\n}‸\n"));
  CHECK(is_left_alone("a.gruel", "fn f() {\n    let a =\n    ‸1;\n}\n"));
  CHECK(is_left_alone("a.gruel", "fn f() {\n    let a =\n        1;‸\n}\n"));
  CHECK(is_left_alone("a.dws", "a :=\n‸1;\n"));
  CHECK(is_left_alone("a.elm", "f =\n    {\n    ‸}\n"));
  CHECK(is_left_alone("a.elm", "f x=\n‸\ng=1\n"));
  CHECK(after_key("a.gruel", "fn f() {\n    a=1; // b\n\t\t‸\n\n\n}\n") == "fn f() {\n    a = 1; // b\n\t\t\n\n\n}\n");
  CHECK(is_left_alone("a.gruel", "fn f() {\n    a=1;\n\n    ‸\n}\n"));
}

TEST_CASE("typing changes no code after the cursor") {
  CHECK(is_left_alone("a.gruel", "fn f() {\n    ‸\n  let a=1;\n}\n"));
  CHECK(after_key("a.gruel", "fn f() {\n    a=1;‸b=2;\n  c=3;\n}\n") == "fn f() {\n    a = 1;b=2;\n  c=3;\n}\n");
  CHECK(after_key("a.dws", "begin\n  a:=1;\n‸b:=2;\nend;") == "begin\n  a := 1;\nb:=2;\nend;");
  CHECK(is_left_alone("a.elm", "f =\n    g  1\n    ‸  2  3\n"));
  CHECK(after_key("a.elm", "f=1+2\n‸\ng=1\n") == "f =\n    1 + 2\n\ng=1\n");
}

TEST_CASE("a brace in the middle of an expression finishes nothing") {
  CHECK(is_left_alone("a.elm", "f = g {a=1}‸\n"));
  CHECK(is_left_alone("a.elm", "f = g {a=1}‸ 2\n"));
  CHECK(is_left_alone("a.gruel", "fn f() {\n    let p=P {a:1}‸\n}\n"));
  CHECK(is_left_alone("a.gruel", "fn f() {\n    g(P {a:1}‸);\n}\n"));
  CHECK(is_left_alone("a.gruel", "fn f() {\n    g(\"a;‸\",1);\n}\n"));
  CHECK(is_left_alone("a.dws", "a:=1; { b }‸\n"));
}

TEST_CASE("a typed statement follows the indentation around it") {
  CHECK(after_key("a.gruel", "fn f() {\n  a();\n      b( 1 );‸\n}\n") == "fn f() {\n  a();\n  b(1);\n}\n");
  CHECK(after_key("a.gruel", "fn f() {\n\ta();\n\tif b {c();}‸\n}\n") ==
        "fn f() {\n\ta();\n\tif b {\n\t\tc();\n\t}\n}\n");
  CHECK(after_key("a.gruel", "fn f() {\r\n  if a {\r\n  b=1;\r\n    }‸\r\n}") ==
        "fn f() {\r\n  if a {\r\n    b = 1;\r\n  }\r\n}");
  CHECK(after_key("a.gruel", "fn f() {\nlet a=1;‸\n}\n") == "fn f() {\n    let a = 1;\n}\n");
  CHECK(after_key("a.dws", "procedure P;\nbegin\n   if a then begin\n   b:=1;\n     end;‸\nend;\n") ==
        "procedure P;\nbegin\n   if a then begin\n      b := 1;\n   end;\nend;\n");
  CHECK(after_key("a.dws", "case a of\n  1: b;\n2:c:=1;‸\nend;\n") == "case a of\n  1: b;\n  2:\n    c := 1;\nend;\n");
  CHECK(after_key("a.elm", "f x =\n  case x of\n    A ->\n      1+2\n      ‸") ==
        "f x =\n  case x of\n    A ->\n      1 + 2\n      ");
}

TEST_CASE("the lines inside a comment, a string or disabled text set no step of indentation") {
  for (const char* above : {"{\n  About\n}\n", "const s = \"\n  a\";\n", "{$IFDEF A}\n  a;\n    b;\n{$ENDIF}\n"}) {
    INFO(above);
    CHECK(is_left_alone("a.dws", above + std::string("procedure P;\nbegin\n   a;\nend;‸\n")));
  }
}

TEST_CASE("typing moves no line of Elm") {
  CHECK(after_key("a.elm", "f x =\n    case x of\n    A -> 1+2\n    ‸") ==
        "f x =\n    case x of\n    A -> 1 + 2\n    ");
  CHECK(after_key("a.elm", "f x =\n  case x of\n    A -> 1\n    ‸") == "f x =\n  case x of\n    A ->\n      1\n    ");
}

TEST_CASE("typing leaves no symbol half spaced, and no list half broken") {
  CHECK(after_key("a.elm", "f x =\n  case x of\n    A->1\n    B->2\n    ‸") ==
        "f x =\n  case x of\n    A -> 1\n    B -> 2\n    ");
  CHECK(is_left_alone("a.dws", "begin\n    F(a,\n        b);‸\nend;\n"));
}

TEST_CASE("what is typed into an open string or comment stays") {
  CHECK(is_left_alone("a.elm", "config =\n    \"\"\"\nhost=localhost\n‸"));
  CHECK(is_left_alone("a.dws", "F(\"Dear Sir,\n   thanks\n‸"));
  CHECK(is_left_alone("a.dws", "(*\nif a<>1 then b;‸"));
}

TEST_CASE("typing is formatted in a function that is not closed yet") {
  CHECK(after_key("a.gruel", "fn f() {\n    let a=1;‸") == "fn f() {\n    let a = 1;");
  CHECK(after_key("a.gruel", "fn f() {\n  if b {\n    a=1;\n    ‸\n\nfn g(){}\n") ==
        "fn f() {\n  if b {\n    a = 1;\n    \n\nfn g(){}\n");
  CHECK(after_key("a.dws", "procedure P;\nbegin\n  a:=1;‸\n") == "procedure P;\nbegin\n  a := 1;\n");
}

TEST_CASE("typing leaves fenced code alone") {
  CHECK(is_left_alone("a.gruel", "// holly: off\nfn f() {\n    a=1;‸\n}\n"));
  CHECK(after_key("a.gruel", "// holly: off\n// holly: on\nfn f() {\n    a=\"holly: off\";‸\n}\n")
            .ends_with("a = \"holly: off\";\n}\n"));

  Buffer buffer("a.gruel", "// holly: ff\nfn f() {\n    a=1;\n}\n");
  buffer.replace(TextRange{10, 10}, "o");
  CHECK(buffer.ask("onTypeFormatting", {{"position", buffer.at(";|")}}) == Json::array());
}

/// Types `text` from start to end, and gives each text at which the server was asked, with its answer.
std::vector<std::pair<Buffer, Json>> type_out(const std::string& name, const std::string& text) {
  Buffer buffer(name, "");
  std::vector<std::string> texts;
  for (std::size_t end = text.find_first_of(";}\n"); end != std::string::npos;
       end = text.find_first_of(";}\n", end + 1)) {
    const auto size = static_cast<std::uint32_t>(buffer.text().size());
    buffer.replace({size, size}, text.substr(size, end + 1 - size));
    texts.push_back(buffer.text());
    const Json position = {{"line", text.size()}, {"character", 0}};
    buffer.send(request(static_cast<int>(texts.size()), "textDocument/onTypeFormatting",
                        {{"textDocument", {{"uri", buffer.uri()}}}, {"position", position}}));
  }
  std::vector<std::pair<Buffer, Json>> steps;
  for (const Json& message : buffer.transcript().messages) {
    if (message.value("id", 0) > 0) steps.emplace_back(Buffer(name, texts[steps.size()]), message.at("result"));
  }
  return steps;
}

TEST_CASE("while any file is typed, only whitespace changes and no line is joined") {
  const auto without_spaces = [](std::string text) {
    std::erase_if(text, [](char byte) { return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n'; });
    return text;
  };
  std::size_t changed = 0;
  for (const LanguageSupport& support : builtin_languages()) {
    if (support.style == nullptr) continue;
    for (const std::string& path : source_files("tests/" + std::string(support.language->name), *support.language)) {
      const std::string text = read_file(path).substr(0, 1500);
      if (!is_valid_utf8(text)) continue;
      for (const auto& [buffer, edits] : type_out("a" + path.substr(path.rfind('.')), text)) {
        if (edits.empty()) continue;
        ++changed;
        const std::string edited = buffer.edited(edits);
        INFO(buffer.text() << "\nbecame:\n" << edited);
        REQUIRE(without_spaces(edited) == without_spaces(buffer.text()));
        REQUIRE(std::ranges::count(edited, '\n') >= std::ranges::count(buffer.text(), '\n'));
        REQUIRE(edited.back() == buffer.text().back());
      }
    }
  }
  CHECK(changed > 20);
}

}  // namespace
}  // namespace holly::test
