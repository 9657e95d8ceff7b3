#include <holly/arrows/ast.h>
#include <holly/patterns/rewrite.h>
#include <holly/testing/properties.h>

#include "support/support.h"

namespace {

std::vector<std::string> arrows_errors(const std::string& text) {
  return holly::test::messages(holly::test::checked_parse(arrows::language(), text));
}

std::string arrows_shape(const std::string& text) {
  CHECK(arrows_errors(text).empty());
  const holly::Parse parsed = holly::parse(arrows::language(), text);
  return holly::test::shape(parsed.root());
}

std::string arrows_rewrite(const std::string& text, std::string_view from, std::string_view to) {
  namespace patterns = holly::patterns;
  const auto pattern = patterns::Pattern::compile({.language = &arrows::language()}, from);
  const patterns::RuleSet rules({{.pattern = *pattern, .replacement = *patterns::Replacement::compile(*pattern, to)}});
  return patterns::rewrite(rules, holly::parse(arrows::language(), text))->parse.tree().text();
}

}  // namespace

TEST_CASE("a look-ahead of one token decides a choice") {
  CHECK(arrows_shape("() => {a}") == "(File (ExprStmt (Function ( ) => (Block { (ExprStmt (Name a)) }))))");
  CHECK(arrows_shape("() => ({a})") == "(File (ExprStmt (Function ( ) => (Paren ( (Object { a }) )))))");
}

TEST_CASE("a rule can ask whether a token starts its line") {
  CHECK(arrows_shape("return a") == "(File (Return return (Name a)))");
  CHECK(arrows_shape("return // c\na") == "(File (Return return) (ExprStmt (Name a)))");
  CHECK(arrows_shape("a; b") == "(File (ExprStmt (Name a) ;) (ExprStmt (Name b)))");
  CHECK(arrows_errors("a b") == std::vector<std::string>{"1:3: expected `;`, found `b`"});
}

TEST_CASE("an error after the end of an attempt is reported where it is") {
  using holly::test::repeat;
  CHECK(arrows_errors(repeat("f(() => {\n", 50) + "x = ;\n" + repeat("})\n", 50)) ==
        std::vector<std::string>{"51:5: expected an expression, found `;`"});
}

TEST_CASE("an attempt that has failed is not made again") {
  using holly::test::repeat;
  CHECK(arrows_errors(repeat("(a = ", 100) + "1" + repeat(")", 100)).empty());
}

TEST_CASE("a rewrite in a generated language adds the parentheses and spaces that it needs") {
  CHECK(arrows_rewrite("id(a + b).c", "id($X)", "$X") == "(a + b).c");
  CHECK(arrows_rewrite("id(() => a)(1)", "id($X)", "$X") == "(() => a)(1)");
  CHECK(arrows_rewrite("id(1).a + id(b).c", "id($X)", "$X") == "1 .a + b.c");
}

TEST_CASE("a call that is a whole statement of a generated language can become another, or go") {
  CHECK(arrows_rewrite("exit(1);\na = exit(2);\n", "exit($X)", "return $X;") == "return 1;\na = exit(2);\n");
  CHECK(arrows_rewrite("a\nlog(1);\nb\n", "log($X)", "") == "a\nb\n");
}

TEST_CASE("a generated parser that backtracks and reads line ends keeps the laws") {
  const std::string sample = "f = (a, b = (c = (d = 1))) => {\n  return\n  a.b; g(() => {b})\n  return {a} + 1.5\n}\n";
  CHECK(arrows_errors(sample).empty());
  CHECK(holly::check_properties(arrows::language(), nullptr, {sample}));
}
