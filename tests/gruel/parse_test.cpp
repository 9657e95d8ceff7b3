#include <holly/cst/dump.h>
#include <holly/gruel/gruel.h>
#include <holly/gruel/values.h>

#include "support/support.h"

using namespace holly;
using namespace holly::test;
using gruel::Kind;
using Messages = std::vector<std::string>;

namespace {

Parse parse_gruel(std::string_view text) { return checked_parse(gruel::language(), text); }

std::string expression(std::string_view text) {
  const Parse parsed = parse_fragment(gruel::language(), Kind::BinaryExpr, text);
  CHECK_THAT(messages(parsed), Catch::Matchers::Equals(Messages{}));
  return shape(*parsed.root().child_nodes().begin());
}

SyntaxToken first_of(const Parse& parsed, SyntaxKind kind) {
  return *std::ranges::find(parsed.root().tokens(), kind, &SyntaxToken::kind);
}

}  // namespace

TEST_CASE("the fixtures parse to their golden trees") {
  for (const std::string& path : source_files("tests/gruel/fixtures", gruel::language())) {
    const Parse parsed = parse_gruel(read_file(path));
    CHECK_THAT(messages(parsed), Catch::Matchers::Equals(Messages{}));
    check_golden(path + ".tree", dump_text(parsed.root()));
  }
}

TEST_CASE("the public corpus is on the right sides") {
  for (const bool valid : {true, false}) {
    for (const std::string& path : corpus_files(valid ? "gruel/valid" : "gruel/invalid", gruel::language())) {
      const Parse parsed = parse_gruel(read_file(path));
      INFO(path << " " << (parsed.ok() ? "" : messages(parsed).front()));
      CHECK(parsed.ok() == valid);
    }
  }
}

TEST_CASE("operators nest by precedence") {
  CHECK(expression("1 - 2 - 3") == "(BinaryExpr (BinaryExpr (Literal 1) - (Literal 2)) - (Literal 3))");
  CHECK(expression("a || b && c") == "(BinaryExpr (NameRef a) || (BinaryExpr (NameRef b) && (NameRef c)))");
  CHECK(expression("a & b == c") == "(BinaryExpr (NameRef a) & (BinaryExpr (NameRef b) == (NameRef c)))");
  CHECK(expression("-a.b * 2") == "(BinaryExpr (UnaryExpr - (FieldExpr (NameRef a) . b)) * (Literal 2))");
}

TEST_CASE("braces after a name are a literal only where they can be") {
  CHECK(expression("P { x: 1 }") == "(StructExpr (NameRef P) (FieldInitList { (FieldInit x : (Literal 1)) }))");
  CHECK(expression("P {}") == "(StructExpr (NameRef P) (FieldInitList { }))");
  CHECK(expression("E::A { x }") == "(StructExpr (PathExpr (NameRef E) :: A) (FieldInitList { (FieldInit x) }))");
  CHECK(expression("if a { x }") == "(IfExpr if (NameRef a) (Block { (ExprStmt (NameRef x)) }))");
  CHECK(expression("while a {}") == "(WhileExpr while (NameRef a) (Block { }))");
}

TEST_CASE("parentheses and intrinsic arguments") {
  CHECK(expression("(a)") == "(ParenExpr ( (NameRef a) ))");
  CHECK(expression("(a,)") == "(TupleExpr ( (NameRef a) , ))");
  CHECK(expression("@f([T; 2])") == "(IntrinsicCall @ f (ArgList ( (ArrayType [ (NamedType T) ; 2 ]) )))");
  CHECK(expression("@f([a, b])") == "(IntrinsicCall @ f (ArgList ( (ArrayExpr [ (NameRef a) , (NameRef b) ]) )))");
}

TEST_CASE("one typo gives one diagnostic, and the next item is whole") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"fn f() {\n  let x = 1\n  let y = 2;\n}", "2:12: expected `;`, found `let`"},
      {"fn f() {\n  let = 1;\n  g();\n}", "2:7: expected a pattern, found `=`"},
      {"fn f() {\n  let if = 1;\n}", "2:7: expected a name, found `if`"},
      {"fn f() {\n  let x = (1 + 2;\n  g();\n}", "2:17: expected `,` or `)`, found `;`"},
      {"fn f() {\n  let (a, 1) = b;\n}", "2:11: this pattern can fail to match, so `let` cannot take it"},
      {"fn f() {\n  g(1 2, 3);\n}", "2:7: expected `,` or `)`, found `2`"},
      {"fn f() {\n  g(1, , 3);\n}", "2:8: expected an argument, found `,`"},
      {"fn f() {\n  a + ;\n}", "2:7: expected an expression, found `;`"},
      {"fn f() {\n  g() = 1;\n}", "2:7: only a variable, a field or an element can be assigned to"},
      {"fn f() {\n  if a {\n    b();\n}", "3:9: expected `}`"},
      {"fn f() {\n  if a\n    b();\n  }\n}", "2:7: expected `{`"},
      {"fn f() {\n  a();\n  }\n  b();\n}", "2:7: expected `{`"},
      {"fn f() {\n  match a {\n    1 => b\n    2 => c,\n  }\n}", "3:11: expected `,` or `}`, found `2`"},
      {"fn f() {\n  let s = \"open;\n  g();\n}", "2:11: this string is not closed on its line"},
      {"fn f() { a # b; }", "1:12: unexpected character `#`"},
      {"fn f(a: i32 {\n  a\n}", "1:13: expected `,` or `)`, found `{`"},
      {"fn f(self) {}", "1:6: `self` can only be a method's first parameter"},
      {"fn f() -> i32;", "1:14: expected `{`, found `;`"},
      {"struct S {\n  a i32,\n  b: i32,\n}", "2:5: expected `:`, found `i32`"},
      {"struct S\n  a: i32,\n}", "1:9: expected `{`"},
      {"const A = ", "1:10: expected an expression, found `fn`"},
      {"const A = 99999999999999999999;", "1:11: this integer does not fit in 64 bits"},
      {"const A = 'ab';", "1:11: a character literal holds exactly one character or escape"},
      {"// caf\xE9", "1:7: the byte \\xe9 is not valid UTF-8"},
  }));
  const Parse parsed = parse_gruel(text + "\nfn next() {}\n");
  CHECK(messages(parsed) == Messages{message});
  CHECK(parsed.root().last_token()->previous_sibling()->text() == "fn next() {}");
}

TEST_CASE("literals have their values") {
  const Parse parsed = parse_gruel(R"(const A = (007, 2.5e1, "a\n\"", '\u{e9}');)");
  CHECK(gruel::int_value(first_of(parsed, Kind::Int)) == 7U);
  CHECK(gruel::float_value(first_of(parsed, Kind::Float)) == 25.0);
  CHECK(gruel::string_value(first_of(parsed, Kind::String)) == "a\n\"");
  CHECK((gruel::char_value(first_of(parsed, Kind::Char)) == U'é'));
  CHECK_FALSE(gruel::int_value(first_of(parsed, Kind::Float)));
}

TEST_CASE("a declaration has its name and signature") {
  const Parse parsed = parse_gruel("@a pub fn f(n: i32) -> i32 { let mut k: u8 = n; }");
  std::vector<std::string> found;
  for (const SyntaxNode node : parsed.root().descendants()) {
    if (const auto declared = gruel::language().declaration(node)) {
      found.push_back(std::string(declared->name.text()) + " in " + parsed.root().text().slice(declared->signature));
    }
  }
  CHECK(found == Messages{"f in pub fn f(n: i32) -> i32", "n in n: i32", "k in let mut k: u8"});
}

TEST_CASE("chains are not nesting, and nesting has a limit") {
  on_small_stack([] {
    for (const std::string& chain :
         {repeat("a + ", 50'000) + "a", "a" + repeat(".f()", 50'000), repeat("if a { 1 } else ", 20'000) + "{ 2 }"}) {
      CHECK(parse_gruel("fn f() { " + chain + " }").ok());
    }
    using Nest = std::pair<const char*, const char*>;
    for (const auto& [open, close] : {Nest{"(", ")"}, Nest{"{", "}"}, Nest{"f(", ")"}, Nest{"-", ""},
                                      Nest{"match a { _ => ", "}"}, Nest{"P { x: ", "}"}, Nest{"@f(", ")"}}) {
      INFO(open);
      CHECK(parse_gruel("fn f() { " + repeat(open, 1000) + "1" + repeat(close, 1000) + " }").ok());
      const Parse deep = parse_gruel("fn f() { " + repeat(open, 5000));
      CHECK((deep.diagnostics().size() == 1 && deep.diagnostics().front().code == "limit"));
    }
  });
}
