#include <holly/ast-view/conformance.h>
#include <holly/cst/editor.h>
#include <holly/edit/precedence.h>
#include <holly/lua/make.h>
#include <holly/sketch/make.h>
#include <holly/testing/properties.h>

#include "support/support.h"

namespace {

using holly::test::messages;
using holly::test::repeat;
using holly::test::shape;
using Messages = std::vector<std::string>;

holly::Parse parse_sketch(const std::string& statements) {
  return holly::test::checked_parse(sketch::language(), "module m\n" + statements);
}

/// An expression with brackets around each node of several children.
std::string grouped(const holly::SyntaxNode& node) {
  std::vector<std::string> parts;
  for (const holly::SyntaxElement child : node.children()) {
    if (!child.is_trivia())
      parts.push_back(child.is_token() ? std::string(child.as_token()->text()) : grouped(*child.as_node()));
  }
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "" : " ") + part;
  return parts.size() == 1 ? text : "«" + text + "»";
}

std::string statement(const std::string& text) {
  const holly::Parse parsed = parse_sketch(text);
  CHECK_THAT(messages(parsed), Catch::Matchers::Equals(Messages{}));
  holly::test::check_no(holly::check_conformance(parsed.root(), sketch::rule_table));
  return grouped(*parsed.root().last_child()->as_node());
}

/// The text of `file` with the first `x` replaced by an expression.
template <class Expression>
std::string with_x(const holly::Language& language, const std::string& file, const Expression& expression) {
  const holly::Parse parsed = holly::parse(language, file);
  holly::Editor editor(parsed.tree());
  editor.replace(*parsed.root().token_at(static_cast<std::uint32_t>(file.find('x')))->parent(), expression->syntax());
  return editor.commit()->tree().text();
}

const std::string sample = R"(module a.b
import c
# A comment.
type t = a.b
if type < 1:
  class c { x y }
  if (a, b) => a + -b!:
    pass
    f[(1 +
2)] {}
  else: pass
else:
  when a not in b then pass else when c then pass
a ? b | fn c
)";

}  // namespace

TEST_CASE("prefix, postfix and longer operators nest by their levels") {
  CHECK(statement("not a < b and c") == "««not «a < b»» and c»");
  CHECK(statement("-a ^ -b ^ c + d") == "««- «a ^ «- «b ^ c»»»» + d»");
  CHECK(statement("a + -b! + c") == "««a + ««- b» !»» + c»");
  CHECK(statement("a not in b + c") == "«a not in «b + c»»");
  CHECK(statement("a ? b ? c | d | e ? f | g") == "«a ? «b ? c | d» | «e ? f | g»»");
  CHECK(statement("a + fn b[c] + d") == "«a + «fn ««b [ c ]» + d»»»");
  CHECK(messages(parse_sketch("a < b < c")) == Messages{"2:7: this operator cannot be chained with the one before it"});
  CHECK(messages(parse_sketch("not -")) == Messages{"2:6: expected an expression, found the end of the file"});
}

TEST_CASE("a node can begin with itself") { CHECK(statement("import a.b.c") == "«import ««a . b» . c»»"); }

TEST_CASE("a soft keyword is a name unless a look-ahead says otherwise") {
  CHECK(statement("type type = type") == "«type type = type»");
  const holly::Parse parsed = parse_sketch("type");
  CHECK(parsed.root().last_token()->kind() == sketch::Kind::Ident);
}

TEST_CASE("a backtracking node gives way to the next alternative") {
  const holly::Parse parsed = parse_sketch("(a) => 1\n(a)");
  CHECK(shape(parsed.root()) ==
        "(File (Header module (Path m)) (ExprStmt (Lambda ( a ) => (Literal 1))) (ExprStmt (Paren ( (Name a) ))))");
}

TEST_CASE("a flag holds up to the next brackets") {
  CHECK(statement("when (a {}) then pass") == "«when «( «a { }» )» then pass»");
  CHECK(messages(parse_sketch("when a {} then pass")) == Messages{"2:8: expected `then`, found `{`"});
}

TEST_CASE("a greedy else goes with the nearest start, and an indented one with its column") {
  CHECK(statement("when a then when b then pass else pass") == "«when a then «when b then pass else pass»»");
  CHECK(statement("if a:\n  if b:\n    c\nelse:\n  d") == "«if a : «if b : c» else : d»");
  CHECK(statement("if a:\n  if b:\n    c\n  else: d") == "«if a : «if b : c else : d»»");
  CHECK(statement("if a:\n  b\n    + c\n  -(d\n)") == "«if a : ««b + c» «- «( d )»»»»");
}

TEST_CASE("one slip gives one error, and the next statement is whole") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"if a:", "2:6: expected a statement, found `class`"},
      {"if a:\n  b c\n  d", "3:5: expected the end of the line, found `c`"},
      {"if a:\n    b\n  c", "4:3: expected a line that starts in its block's column, found `c`"},
      {"if a:\n  b\n  ) c\n  d", "4:3: expected a statement, found `)`"},
      {"class c {}", "2:10: expected a name, found `}`"},
      {"class if { a }", "2:7: expected a name, found `if`"},
      {"pass\nimport a", "3:1: expected a statement, found `import`"},
  }));
  const holly::Parse parsed = parse_sketch(text + "\nclass next { a }");
  CHECK(messages(parsed) == Messages{message});
  CHECK(parsed.root().last_child()->as_node()->text() == "class next { a }");
}

TEST_CASE("the root's parts come in their order") {
  CHECK(messages(holly::parse(sketch::language(), "")) ==
        Messages{"1:1: expected `module`, found the end of the file"});
  CHECK(messages(holly::parse(sketch::language(), "import a\nb")) ==
        Messages{"1:1: expected `module`, found `import`"});
}

TEST_CASE("generated parsers count nesting, and loop over chains") {
  holly::test::on_small_stack([] {
    CHECK(parse_sketch(repeat("when a then pass else ", 5000) + "pass").ok());
    CHECK(parse_sketch("import a" + repeat(".b", 5000)).ok());
    for (const char* opener : {"a[", "not ", "fn ", "when a then ", "if a: ", "a ? "}) {
      const holly::Parse deep = parse_sketch(repeat(opener, 3000));
      CHECK((deep.diagnostics().size() == 1 && deep.diagnostics().front().code == "limit"));
    }
  });
}

TEST_CASE("the levels tell an edit where parentheses go") {
  const auto in_sketch = [](const std::string& file, std::string_view expression) {
    return with_x(sketch::language(), "module m\n" + file, sketch::parse_as<sketch::AnyExpr>(expression)).substr(9);
  };
  CHECK(in_sketch("a - x", "b + c") == "a - (b + c)");
  CHECK(in_sketch("x - a", "b + c") == "b + c - a");
  CHECK(in_sketch("x ? a | b", "c ? d | e") == "(c ? d | e) ? a | b");
  CHECK(in_sketch("a ? x | b", "c ? d | e") == "a ? c ? d | e | b");
  CHECK(in_sketch("x!", "a + b") == "(a + b)!");
  CHECK(in_sketch("x[1]", "a!") == "(a!)[1]");
  CHECK(in_sketch("x + a", "fn b") == "(fn b) + a");
  CHECK(in_sketch("x < a", "b + not c") == "b + (not c) < a");

  const auto in_lua = [](const std::string& file, std::string_view expression) {
    return with_x(lua::language(), file, lua::parse_as<lua::AnyExpr>(expression));
  };
  CHECK(in_lua("a = x:len()", "'b'") == "a = ('b'):len()");
  CHECK(in_lua("a = x.b", "f()") == "a = f().b");
  CHECK(in_lua("a = x ^ 2", "-b") == "a = (-b) ^ 2");
  CHECK(in_lua("a = x + 2", "-b") == "a = -b + 2");
  CHECK(in_lua("a = -x", "-b") == "a = - -b");
}

TEST_CASE("a generated parser with indentation keeps the laws") {
  CHECK(holly::parse(sketch::language(), sample).ok());
  CHECK(holly::check_properties(sketch::language(), nullptr, {sample}));
}
