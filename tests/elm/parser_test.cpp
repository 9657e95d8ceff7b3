#include <holly/ast-view/conformance.h>
#include <holly/cst/dump.h>
#include <holly/elm/elm.h>
#include <holly/elm/values.h>
#include <holly/testing/laws.h>

#include "support/support.h"

namespace holly::test {
namespace {

using elm::Kind;
using Messages = std::vector<std::string>;

Parse parse_elm(std::string_view text) { return checked_parse(elm::language(), text); }
Messages errors_in(std::string_view text) { return messages(parse_elm(text)); }

/// Also checks that there is no error, and that the tree matches the grammar file.
Parse parse_valid(std::string_view text) {
  Parse parsed = parse_elm(text);
  for (const std::string& message : messages(parsed)) FAIL_CHECK(message);
  if (const auto mismatch = check_conformance(parsed.root(), elm::rule_table)) FAIL_CHECK(mismatch->message);
  return parsed;
}

/// The text of a fragment with each node of several tokens in angle brackets.
std::string bracket(const SyntaxNode& node) {
  std::string text;
  int count = 0;
  for (const SyntaxElement child : node.children()) {
    if (child.is_trivia()) continue;
    const auto inner = child.as_node();
    text += (count++ == 0 ? "" : " ") + (inner ? bracket(*inner) : child.text().to_string());
  }
  return count > 1 ? "<" + text + ">" : text;
}

std::string nesting(std::string_view text, SyntaxKind kind = Kind::Literal) {
  const Parse parsed = parse_fragment(elm::language(), kind, text);
  return parsed.ok() ? bracket(parsed.root()) : messages(parsed).front();
}

template <class Node, class Read>
auto read_first(const std::string& source, Read read) {
  const Parse parsed = parse_elm(source);
  for (const SyntaxNode node : parsed.root().descendants()) {
    if (const auto found = Node::cast(node)) return read(*found);
  }
  throw std::invalid_argument("no such node in " + source);
}

std::optional<elm::Value> literal_value(const std::string& literal) {
  return read_first<elm::Literal>("a = " + literal, [](const auto& node) { return elm::value_of(node); });
}

template <class Node>
std::string split_name(const std::string& source) {
  return read_first<Node>(source, [](const Node& node) {
    const elm::QualifiedName name = elm::name_of(node);
    return name.qualifier + "|" + std::string(name.name) + "|" + name.to_string();
  });
}

}  // namespace

TEST_CASE("the fixtures parse to their golden trees") {
  for (const std::string& path : source_files("tests/elm/fixtures", elm::language())) {
    const Parse parsed = parse_valid(read_file(path));
    check_golden(path + ".tree", dump_text(parsed.root()));
  }
}

TEST_CASE("the public corpus parses and matches the grammar") {
  for (const std::string& path : corpus_files("elm/valid", elm::language())) {
    INFO(path);
    parse_valid(read_file(path));
  }
}

TEST_CASE("operators nest as the core packages declare") {
  CHECK(nesting("a - b - c * d ^ e ^ f") == "<<a - b> - <c * <d ^ <e ^ f>>>>");
  CHECK(nesting("a :: b ++ c") == "<a :: <b ++ c>>");
  CHECK(nesting("a || b && c == d") == "<a || <b && <c == d>>>");
  CHECK(nesting("a |> f x |> g >> h") == "<<a |> <f x>> |> <g >> h>>");
  CHECK(nesting("f <| g <| \\x -> x + 1") == "<f <| <g <| <\\ x -> <x + 1>>>>");
  CHECK(nesting("p |= a |. b |= c") == "<<p |= <a |. b>> |= c>");
  CHECK(nesting("a </> b </> c <?> d") == "<a </> <b </> <c <?> d>>>");
}

TEST_CASE("spaces tell the meanings of a minus and a dot apart") {
  CHECK(nesting("a-1") == "<a - 1>");
  CHECK(nesting("a- 1") == "<a - 1>");
  CHECK(nesting("a -1") == "<a <- 1>>");
  CHECK(nesting("-f x - -y") == "<<<- f> x> - <- y>>");
  CHECK(nesting("(-) (-a)") == "<<( - )> <( <- a> )>>");
  CHECK(nesting("{a=-1,b=.c}") == "<{ <a = <- 1>> , <b = <. c>> }>");
  CHECK(nesting("\\a->-a") == "<\\ a -> <- a>>");
  CHECK(nesting("f .a b.c.d") == "<f <. a> <<b . c> . d>>");
  CHECK(nesting("A.B.left.right") == "<<A . B . left> . right>");
}

TEST_CASE("columns end branches and definitions") {
  CHECK(nesting("case a of\n A -> case b of\n   B -> 1\n C -> f\n  2") ==
        "<case a of <A -> <case b of <B -> 1>>> <C -> <f 2>>>");
  CHECK(nesting("let a = 1\n    b : T\n    b = 2\n    in a") == "<let <a = 1> <<b : T> b = 2> in a>");
  CHECK(nesting("(case a of\n   A -> 1\n   ) 2") == "<<( <case a of <A -> 1>> )> 2>");
  CHECK(nesting("let é = 1\n    b = \"é\" in let c = 3\n                   d = 4 in c") ==
        "<let <é = 1> <b = \"é\"> in <let <c = 3> <d = 4> in c>>");
}

TEST_CASE("patterns and types") {
  CHECK(nesting("Just a :: b :: [] as c", Kind::NamePattern) == "<<<Just a> :: b :: <[ ]>> as c>");
  CHECK(nesting("A B c -> (d -> e) -> { f | g : () }", Kind::NamedType) ==
        "<<A B c> -> <( <d -> e> )> -> <{ f | <g : <( )>> }>>");
}

TEST_CASE("a word can follow an exponent without a space") {
  CHECK(nesting("if a then 1e3else 2") == "<if a then 1e3 else 2>");
}

TEST_CASE("soft keywords are names") {
  parse_valid("infix left 0 (non) = alias\neffect command = { subscription = right }\n");
}

TEST_CASE("what elm-format reads beyond the compiler is taken too") {
  parse_valid(
      "module A exposing (..)\nport p : ({- a -})\nf : T\ng : T\n( a, b ) = let\n  c 1.5 (-1) = '\\x0D'\n in c\n");
}

TEST_CASE("one mistake gives one diagnostic, and the next declaration is whole") {
  const auto [source, message] = GENERATE(table<std::string, std::string>({
      {"a = if b then c", "1:16: expected `else`, found `z`"},
      {"a =\n1", "1:4: expected an expression, found `1`"},
      {"a = [ 1, 2, ]", "1:13: expected an expression, found `]`"},
      {"a = let b = 1", "1:14: expected `in`, found `z`"},
      {"a = let in 1", "1:9: expected a definition, found `in`"},
      {"a = let b : Int in 1", "1:17: expected the definition of `b`, found `in`"},
      {"a : Int\nb = 1", "2:1: expected the definition of `a`, found `b`"},
      {"a = (1", "1:7: expected `,` or `)`, found `z`"},
      {"a = 1)", "1:6: this `)` has nothing to close"},
      {"a = { b : 1, c = 2 }", "1:9: expected `=`, found `:`"},
      {"a = { type = 1 }", "1:7: expected a field, found `type`"},
      {"a = { b | }", "1:11: expected a field, found `}`"},
      {"a = case b of\n  A -> 1\n   B -> 2\n  C -> 3", "3:6: expected the end of the expression, found `->`"},
      {"a = case b of\n    A -> 1\n  + 2", "3:3: expected the end of the declaration, found `+`"},
      {"a = case b of\n  -1 -> 1\n  _ -> 2", "2:3: a pattern cannot be negative"},
      {"a = \\ -> 1", "1:7: expected a parameter, found `->`"},
      {"a = - 1", "1:7: expected a value directly after `-`, found `1`"},
      {"a = b. c", "1:8: expected the name of a field directly after the dot, found `c`"},
      {"a = ( + )", "1:7: expected an operator directly after `(`, found `+`"},
      {"a = (+ 1)", "1:8: expected `)` directly after the operator, found `1`"},
      {"a = ( )", "1:7: expected an expression, found `)`"},
      {"a = b == c == d", "1:12: this operator cannot be chained with the one before it"},
      {"a _b = 1", "1:3: a name cannot start with an underscore"},
      {"a = 007", "1:5: a number cannot start with 0"},
      {"a = 1.", "1:5: expected digits after the decimal point"},
      {"a = 0x", "1:5: expected hexadecimal digits after `0x`"},
      {"a = 1e", "1:5: expected digits in the exponent"},
      {"a = 3px", "1:5: this number runs into a name"},
      {"a = f (\"b)", "1:8: this string is not closed on its line"},
      {R"(a = "\q\q")", "1:6: unknown escape"},
      {R"(a = "\u{41}")", "1:6: this Unicode escape has the wrong number of digits"},
      {R"(a = "\u{110000}")", "1:6: this is not a Unicode code point"},
      {"a = 'bc'", "1:5: expected one character between single quotes"},
      {"a =\n\t1", "2:1: Elm does not allow tabs"},
      {"a = 1 {-\t-}", "1:9: Elm does not allow tabs"},
      {" a = 1", "1:2: a declaration must start in the first column"},
      {"type a = B", "1:6: expected the name of a type, found `a`"},
      {"type A = | B", "1:10: expected a variant, found `|`"},
      {"module A", "1:9: expected `exposing`, found `z`"},
      {"module A exposing ()", "1:20: expected a name to expose, or `..`, found `)`"},
      {"import A exposing (B(C))", "1:22: expected `..`, found `C`"},
      {"import A as B.C", "1:13: expected an alias, found `B`"},
      {"a = 1\nimport B\nimport C", "2:1: imports must come before all declarations"},
      {"import B\nmodule A exposing (..)", "2:1: the module header must come first, and only once"},
      {"infix left 10 (+) = add", "1:12: a precedence is one digit, from 0 to 9"},
  }));
  INFO(source);
  const Parse parsed = parse_elm(source + "\nz y = y\n");
  CHECK(messages(parsed) == Messages{message});
  const auto file = elm::SourceFile::cast(parsed.root());
  const auto last = file ? file->declarations().last() : std::nullopt;
  CHECK((last ? bracket(*last) : "") == "<z y = y>");
}

TEST_CASE("what is never closed is reported where it was meant to stop") {
  CHECK(errors_in("a = 1\n{- {- -}\n") == Messages{"2:9: expected `-}`"});
  CHECK(errors_in("a = \"\"\"b\nc = 1\n") == Messages{"1:9: expected `\"\"\"`"});
  CHECK(errors_in("a = [glsl| b ]\n") == Messages{"1:15: expected `|]`"});
}

TEST_CASE("a broken branch leaves the others whole") {
  const Parse parsed = parse_elm("a = case b of\n  A -> (1 +)\n  B -> 2\n");
  CHECK(bracket(parsed.root()) == "<a = <case b of <A -> <( <1 +> )>> <B -> 2>>>");
}

TEST_CASE("chains take no stack, and nesting has a limit") {
  on_small_stack([] {
    for (const char* link : {"a + ", "a :: ", "a.", "if a then b else "}) {
      CHECK(parse(elm::language(), "f = " + repeat(link, 20'000) + "z").ok());
    }
    CHECK(parse(elm::language(), "f : " + repeat("a -> ", 20'000) + "z").ok());
    CHECK(parse(elm::language(), "f = " + repeat("{ a = ", 999) + "1" + repeat("}", 999)).ok());
    for (const char* start : {"f = ", "f : ", "f "}) {
      const Parse parsed = parse(elm::language(), start + repeat("(", 5'000));
      CHECK((parsed.diagnostics().size() == 1 && parsed.diagnostics().front().code == "limit"));
    }
  });
}

TEST_CASE("a keystroke reparses one branch or declaration") {
  const std::string declaration =
      "f x =\n    case x of\n        A ->\n            1\n\n        B ->\n            2\n\n\n";
  const Parse old = parse_elm(repeat(declaration, 200));
  for (const char* typed : {"3", " + (", "\n", " -- c"}) {
    const auto at = static_cast<std::uint32_t>(100 * declaration.size() + declaration.find('1') + 1);
    const TextEdit edit{{at, at}, typed};
    const Result<Reparse> result = checked_reparse(old, {&edit, 1});
    REQUIRE(result);
    CHECK(result->changed.back().end - result->changed.front().start <= 2 * declaration.size());
  }
}

TEST_CASE("literals are decoded") {
  using elm::Value;
  CHECK(literal_value("42") == Value(std::int64_t{42}));
  CHECK(literal_value("0xFf") == Value(std::int64_t{255}));
  CHECK(literal_value("1.5e3") == Value(1500.0));
  CHECK(literal_value("'é'") == Value(U'é'));
  CHECK(literal_value(R"('\'')") == Value(U'\''));
  CHECK(literal_value(R"("")") == Value(""));
  CHECK(literal_value(R"("a\n\u{00E9}\u{D83C}\u{DF3F}\\")") == Value("a\né🌿\\"));
  CHECK(literal_value("\"\"\"a \"b\"\nc\"\"\"") == Value("a \"b\"\nc"));
  CHECK(literal_value("[glsl| a |]") == Value(" a "));
  for (const char* bad : {"9223372036854775808", "'ab'", "''", R"("\q")"}) CHECK(!literal_value(bad));
  CHECK(read_first<elm::LiteralPattern>("f (-2) = 1", [](const auto& node) { return elm::value_of(node); }) ==
        Value(std::int64_t{-2}));
}

TEST_CASE("names are split from their modules") {
  CHECK(split_name<elm::NameRef>("a = Html.Attributes.class b") == "Html.Attributes|class|Html.Attributes.class");
  CHECK(split_name<elm::NameRef>("a = b.c") == "|b|b");
  CHECK(split_name<elm::NamedType>("a : Dict.Dict K v") == "Dict|Dict|Dict.Dict");
  CHECK(split_name<elm::ConstructorPattern>("a (M.Just B) = 1") == "M|Just|M.Just");
  CHECK(split_name<elm::ModuleName>("import Json.Decode as D") == "Json|Decode|Json.Decode");
}

TEST_CASE("declarations describe themselves") {
  const Parse parsed = parse_elm("module A.B exposing (..)\ntype T = V\nf : T -> T\nf x = let g y = y in x\nk = 1\n");
  Messages found;
  for (const SyntaxNode node : parsed.root().descendants()) {
    if (const auto declared = elm::language().declaration(node)) {
      found.push_back(std::string(declared->name.text()) + ": " + parsed.root().text().slice(declared->signature));
    }
  }
  CHECK(found == Messages{"B: module A.B", "T: type T = V", "V: V", "f: f : T -> T", "x: x", "g: g y", "y: y", "k: k"});
}

}  // namespace holly::test
