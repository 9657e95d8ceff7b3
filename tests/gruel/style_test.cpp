#include <holly/ast-view/conformance.h>
#include <holly/fmt/format.h>
#include <holly/gruel/gruel.h>
#include <holly/gruel/style.h>
#include <holly/testing/properties.h>

#include "support/support.h"

using namespace holly;
using namespace holly::test;

namespace {

std::string formatted(std::string_view text, const FormatOptions& options = {}) {
  const Result<std::string, Diagnostic> result = format_text(text, gruel::style(), options);
  return result ? *result : "error: " + result.error().message;
}

/// Formats statements inside a function, and gives them back without it.
std::string statements(const std::string& text, const FormatOptions& options = {}) {
  const std::string whole = formatted("fn f() {\n" + text + "\n}", options);
  CHECK(formatted(whole, options) == whole);
  return whole.substr(std::string_view("fn f() {\n").size(), whole.size() - std::string_view("fn f() {\n\n}\n").size());
}

std::vector<std::string> fixtures() {
  std::vector<std::string> texts;
  for (const std::string& path : source_files("tests/gruel/fixtures", gruel::language()))
    texts.push_back(read_file(path));
  return texts;
}

void check_shape_and_formatting(const std::string& text) {
  INFO(text);
  const Parse parsed = parse(gruel::language(), text);
  check_no(check_conformance(parsed.root(), gruel::rule_table));
  check_no(check_formatting(gruel::language(), gruel::style(), text));
}

}  // namespace

TEST_CASE("Gruel keeps every law") { CHECK(check_properties(gruel::language(), &gruel::style(), fixtures())); }

TEST_CASE("the fixtures match the grammar and format safely") {
  for (const std::string& text : fixtures()) check_shape_and_formatting(text);
}

TEST_CASE("the public corpus matches the grammar and formats safely") {
  for (const std::string& path : corpus_files("gruel/valid", gruel::language()))
    check_shape_and_formatting(read_file(path));
}

TEST_CASE("the fixtures are reached from any spacing") {
  for (const std::string& text : fixtures()) {
    const Parse parsed = parse(gruel::language(), text);
    std::string spread;
    for (const SyntaxToken token : parsed.root().tokens()) {
      spread += std::string(token.text()) + (token.is_trivia() ? "" : "  ");
    }
    CHECK(formatted(spread) == text);
  }
}

TEST_CASE("the author decides whether a list breaks") {
  CHECK(statements("g( a,b, );") == "    g(a, b);");
  CHECK(statements("g(a,\nP{x:1,});") == "    g(\n        a,\n        P { x: 1 }\n    );");
  CHECK(statements("g(a,\nb,);") == "    g(\n        a,\n        b,\n    );");
  CHECK(statements("(a,\nb);") == "    (\n        a,\n        b,\n    );");
  CHECK(statements("[\na];", {.trailing_commas = TrailingCommas::All}) == "    [\n        a,\n    ];");
  CHECK(statements("(\na\n);g(\n\n);") == "    (a);\n    g();");
  CHECK(statements("let ( a , )=( 1 , );") == "    let (a,) = (1,);");
  CHECK(statements("match a{E::B(n,)=>n}") == "    match a {\n        E::B(n) => n,\n    }");
}

TEST_CASE("a column limit breaks outer lists first") {
  CHECK(statements("call(inner(one, two), three);", {.max_width = 28}) ==
        "    call(\n        inner(one, two),\n        three\n    );");
}

TEST_CASE("kept line breaks are one level in") {
  CHECK(statements("if a\n||b\n&&c{d}") == "    if a\n        || b\n        && c {\n        d\n    }");
  CHECK(statements("a\n.b(c,\nd)") == "    a\n        .b(\n            c,\n            d\n        )");
}

TEST_CASE("only a range with both ends has spaces") {
  CHECK(statements("g(&a[ .. n],&a[1 .. ],&a[ .. ],&a[1..n]);") == "    g(&a[..n], &a[1..], &a[..], &a[1 .. n]);");
}

TEST_CASE("tokens that would fuse stay apart") {
  CHECK(statements("& & a;- - a;t . 0 . 1") == "    & &a;\n    --a;\n    t.0 .1");
}

TEST_CASE("comments, docs and blank lines") {
  CHECK(formatted("///A.\n@a @b(c) fn f(){\n\n// one\n\n\nx; // two\n  // three\n\n}fn g(){// four\n}") ==
        "/// A.\n@a\n@b(c)\nfn f() {\n    // one\n\n    x;  // two\n    // three\n}\n\nfn g() {  // four\n}\n");
  CHECK(formatted("struct S{a:i32 // one\nfn f(){}}") == "struct S {\n    a: i32,  // one\n    fn f() {}\n}\n");
}
