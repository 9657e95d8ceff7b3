// What the engine does for every style, shown on Gruel.

#include <holly/cst/verify.h>
#include <holly/elm/style.h>
#include <holly/fmt/format.h>
#include <holly/gruel/gruel.h>
#include <holly/gruel/make.h>
#include <holly/gruel/style.h>
#include <holly/parser/reparse.h>

#include "support/support.h"

namespace holly::test {
namespace {

std::string formatted(std::string_view text, const FormatOptions& options = {}) {
  const auto result = format_text(text, gruel::style(), options);
  if (!result) return std::string(result.error().code) + ": " + result.error().message;
  return *result;
}

/// Each edit as `start-end:text`.
std::vector<std::string> edits_between(const std::string& before, const std::string& after) {
  const std::vector<TextEdit> edits =
      text_edits(parse(gruel::language(), before).tree(), parse(gruel::language(), after).tree());
  CHECK(apply_edits(before, edits) == after);
  std::vector<std::string> shown;
  shown.reserve(edits.size());
  for (const auto& [range, text] : edits) {
    shown.push_back(std::to_string(range.start) + "-" + std::to_string(range.end) + ":" + text);
  }
  return shown;
}

}  // namespace

TEST_CASE("what does not change is shared") {
  const Parse tidy = parse(gruel::language(), "fn a() {}\n");
  const auto same = format(tidy, gruel::style());
  REQUIRE(same);
  CHECK(same->root().green() == tidy.root().green());

  const Parse untidy = parse(gruel::language(), "fn a() {}\nfn b( ){}");
  const auto changed = format(untidy, gruel::style());
  REQUIRE(changed);
  CHECK(changed->text() == "fn a() {}\n\nfn b() {}\n");
  CHECK((*changed->root().child_nodes().begin()).green() == (*untidy.root().child_nodes().begin()).green());
}

TEST_CASE("every node whose text stays is shared, however deep it lies in a wide one") {
  std::string text = "fn main() {\n";
  for (int i = 0; i < 100; ++i) text += i % 3 == 0 ? "f(a_long_name,[1, 2],) ;// a\n" : "    g(1 + 2, a_long_name);\n";
  const Parse untidy = parse(gruel::language(), text + "}\n");
  const auto formatted = format(untidy, gruel::style());
  REQUIRE(formatted);
  CHECK_FALSE(verify(*formatted));

  const auto new_nodes = formatted->root().descendants();
  auto after = new_nodes.begin();
  std::size_t shared = 0;
  for (const SyntaxNode before : untidy.root().descendants()) {
    const bool is_shared = before.green() == (*after).green();
    CHECK(is_shared == (before.text() == (*after++).text().to_string()));
    shared += is_shared ? 1 : 0;
  }
  CHECK(shared > 500);
}

TEST_CASE("a small change shares the rest of a file that has been much edited") {
  Parse file = parse(gruel::language(), repeat("fn a() {\n    b(1);\n}\n\n", 2000) + "fn z( ) {}\n");
  for (std::uint32_t round = 0; round < 8; ++round) {
    for (std::uint32_t edit = 0; edit < 200; ++edit) {
      const std::uint32_t name = 22 * (200 * round + edit) + 13;
      file = reparse(file, {{name, name + 4}, "c[2]"})->parse;
    }
    const auto changed = format(file, gruel::style());
    REQUIRE(changed);
    CHECK((*changed->root().child_nodes().begin()).green() == (*file.root().child_nodes().begin()).green());
  }
}

TEST_CASE("a part of a file is refused") {
  const auto sum = gruel::parse_as<gruel::AnyExpr>("a+b");
  CHECK(format(sum.tree(), gruel::style()).error().message.starts_with("only a whole file"));
}

TEST_CASE("the edges of a file") {
  CHECK(formatted("").empty());
  CHECK(formatted(" \n\n").empty());
  CHECK(formatted("\n  // a\n\n\n// b") == "// a\n\n// b\n");
  CHECK(formatted("\xEF\xBB\xBF  fn a(){}") ==
        "\xEF\xBB\xBF"
        "fn a() {}\n");
}

TEST_CASE("line ends are those of most lines") {
  CHECK(formatted("fn a(){\r\n1\r\n}\n") == "fn a() {\r\n    1\r\n}\r\n");
  CHECK(formatted("fn a(){\r\n1\n}\n") == "fn a() {\n    1\n}\n");
}

TEST_CASE("a comment can force a line end anywhere") {
  CHECK(formatted("fn a(){let // b\nc=1;}") == "fn a() {\n    let  // b\n        c = 1;\n}\n");
  CHECK(formatted("fn a(){\n// b\n}") == "fn a() {\n    // b\n}\n");
  CHECK(formatted("fn a(){b;\n\n\n// c\n\n}") == "fn a() {\n    b;\n\n    // c\n}\n");
}

TEST_CASE("a line may be as wide as the limit, with all that must follow the list") {
  const std::string call = "fn a() {\n    f(one, two);\n}\n";
  CHECK(formatted(call, {.max_width = 16}) == call);
  CHECK(formatted(call, {.max_width = 15}) == "fn a() {\n    f(\n        one,\n        two\n    );\n}\n");
  CHECK(formatted("fn a(){f(\"éé\");}", {.max_width = 12}) == "fn a() {\n    f(\"éé\");\n}\n");
  CHECK(formatted("fn a(){f(b); // a long comment\n}", {.max_width = 12}) ==
        "fn a() {\n    f(b);  // a long comment\n}\n");
}

TEST_CASE("a range changes only the statements that it touches") {
  const std::string text = "fn a( ){\n  b( 1 );\n  c( 2,\n3 );\n  d( 4 );\n}\nfn e( ){}";
  CHECK(formatted(text, {.lines = LineRange{2, 2}}) == "fn a( ){\n    b(1);\n  c( 2,\n3 );\n  d( 4 );\n}\nfn e( ){}");
  CHECK(formatted(text, {.lines = LineRange{4, 4}}) ==
        "fn a( ){\n  b( 1 );\n    c(\n        2,\n        3\n    );\n  d( 4 );\n}\nfn e( ){}");
  CHECK(formatted(text, {.range = TextRange{12, 12}}) == formatted(text, {.lines = LineRange{2, 2}}));
  CHECK(formatted(text, {.lines = LineRange{1, 99}}) == formatted(text));
  CHECK(formatted(text, {.lines = LineRange{50, 99}}) == text);
}

TEST_CASE("a range takes the blanks at the ends of its own lines only") {
  const std::string text = "fn a() {  \n  b( ); \t\r\n \n  c( );  \n}\n";
  CHECK(formatted(text, {.lines = LineRange{2, 2}}) == "fn a() {  \n    b();\r\n \n  c( );  \n}\n");
  CHECK(formatted(text, {.lines = LineRange{4, 4}}) == "fn a() {  \n  b( ); \t\r\n \n    c();\n}\n");
}

TEST_CASE("a column of comments stays one, at the usual gap after its longest line") {
  CHECK(formatted("fn a() {\nb=1;       // c\nlong=2;    // d\n           // e\nf;         // g\nh; // i\n}") ==
        "fn a() {\n    b = 1;     // c\n    long = 2;  // d\n               // e\n    f;         // g\n    h;  // "
        "i\n}\n");
  CHECK(formatted("fn a() {\nb;    // c\n\nlong; // d\n}") == "fn a() {\n    b;  // c\n\n    long;  // d\n}\n");
  CHECK(formatted("fn a() {\nb;     // c\nd; ee; // f\n}") == "fn a() {\n    b;  // c\n    d;\n    ee;  // f\n}\n");
}

TEST_CASE("a comment that goes on below stays under its start") {
  CHECK(formatted("const A=1; // b\n           // c\n// d\nfn e() {}") ==
        "const A = 1;  // b\n              // c\n\n// d\nfn e() {}\n");
}

TEST_CASE("a range leaves a column of comments in line") {
  const std::string text = "fn a() {\n    b;     // c\n    long;  // d\n}\n";
  CHECK(formatted(text, {.lines = LineRange{2, 2}}) == text);
}

TEST_CASE("a style with one indentation ignores the option") {
  CHECK(formatted("fn a(){b}", {.indent = Indentation{.width = 2}}) == "fn a() {\n    b\n}\n");
}

TEST_CASE("a fence that does not fit its block keeps the whole declaration") {
  const std::string fenced =
      "f =\n  let\n    a = 1\n    -- holly: off\n    m = [ 1,0 ]\n    -- holly: on\n  in a\n\n\n";
  const auto result = format_text(fenced + "g=1\n", elm::style());
  REQUIRE(result);
  CHECK(*result == fenced + "g =\n    1\n");
}

TEST_CASE("fenced lines stay, to the end of the file if the fence is not closed") {
  CHECK(formatted("fn a(){\n// holly: off\n b( 1, );\n// holly: on\nc( 2 );}") ==
        "fn a() {\n    // holly: off\n b( 1, );\n    // holly: on\n    c(2);\n}\n");
  CHECK(formatted("fn a( ){}\n// holly: off\nfn b( ){}") == "fn a() {}\n\n// holly: off\nfn b( ){}");
}

TEST_CASE("a syntax error stops the formatter, or is passed over on request") {
  const std::string text = "fn a( ){}\n\nfn b( ){ let = ; }\n\nfn c( ){}";
  CHECK(formatted(text).starts_with("syntax: expected"));
  CHECK(formatted(text, {.allow_errors = true}) == "fn a() {}\n\nfn b( ){ let = ; }\n\nfn c() {}\n");
}

TEST_CASE("deep and long input takes no stack") {
  on_small_stack([] {
    const std::string chain = "fn a() {\n    " + repeat("b + ", 50'000) + "c\n}\n";
    CHECK((formatted(chain) == chain));
    const std::string nest = "fn a(){" + repeat("f(", 900) + repeat(")", 900) + "}";
    CHECK(std::ranges::count(formatted(nest, {.max_width = 1}), '\n') == 2 * 899 + 3);
  });
}

TEST_CASE("edits between trees are small") {
  using Edits = std::vector<std::string>;
  CHECK(edits_between("fn a() {}", "fn a() {}").empty());
  CHECK(edits_between("fn  a(){}", "fn a() {}\n") == Edits{"3-4:", "7-7: ", "9-9:\n"});
  CHECK(edits_between("fn a(b:T,) {}", "fn a(b:T) {}") == Edits{"8-9:"});
  CHECK(edits_between("// é\n", "// è\n") == Edits{"3-5:è"});
  CHECK(edits_between("fn a() {}\r\n", "fn a() {}\n") == Edits{"9-11:\n"});
  CHECK(edits_between("fn a() {}", "struct B {}").size() == 1);
}

}  // namespace holly::test
