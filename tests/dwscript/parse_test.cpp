#include <holly/ast-view/conformance.h>
#include <holly/cst/comments.h>
#include <holly/dwscript/dwscript.h>
#include <holly/dwscript/values.h>

#include "support/support.h"

using namespace holly;
using namespace holly::dwscript;
using Strings = std::vector<std::string>;

namespace {

Parse parsed(std::string_view text) { return test::checked_parse(language(), text); }

void check_no_errors(const Parse& parse) {
  CAPTURE(test::messages(parse));
  CHECK(parse.ok());
}

void check_valid(const Parse& parse) {
  check_no_errors(parse);
  if (const auto breach = check_conformance(parse.root(), rule_table)) FAIL_CHECK(breach->message);
}

std::string expression_shape(std::string_view text) {
  const Parse parse = parse_fragment(language(), Kind::NameRef, text);
  check_no_errors(parse);
  return test::shape(*parse.root().child_nodes().begin());
}

/// The kind of each item of the file.
Strings item_kinds(std::string_view text) {
  const Parse parse = parsed(text);
  check_valid(parse);
  Strings kinds;
  for (const SyntaxNode item : parse.root().child_nodes()) kinds.emplace_back(item.info().name);
  return kinds;
}

/// The tokens that the parser saw.
std::string live_code(std::string_view text, Strings defines = {}) {
  const Parse result = parse(language(), text, {std::move(defines)});
  check_no_errors(result);
  CHECK(result.tree().text() == text);
  std::string code;
  for (const SyntaxToken token : result.root().tokens()) code += token.is_trivia() ? "" : token.text();
  return code;
}

template <class Decode>
auto decoded(Decode decode, std::string_view literal) {
  const Parse parse = parse_fragment(language(), Kind::Literal, literal);
  check_no_errors(parse);
  return decode(*parse.root().first_token());
}

template <class T>
T first(const Parse& parse) {
  for (const SyntaxNode node : parse.root().descendants()) {
    if (const auto view = T::cast(node)) return *view;
  }
  throw std::logic_error("the tree has no such node");
}

}  // namespace

TEST_CASE("the fixtures parse to their golden trees, and hold every kind of node") {
  KindSet seen{Kind::Error};
  for (const std::string& path : test::source_files("tests/dwscript/fixtures", language())) {
    INFO(path);
    const Parse parse = parsed(test::read_file(path));
    check_valid(parse);
    std::string shapes;
    for (const SyntaxNode item : parse.root().child_nodes()) shapes += test::shape(item) + "\n";
    test::check_golden(path + ".tree", shapes);
    for (const SyntaxNode node : parse.root().descendants()) seen.insert(node.kind());
  }
  for (std::size_t i = 0; i < kind_table.size(); ++i) {
    const auto kind = static_cast<SyntaxKind>(i);
    INFO(kind_table[kind].name);
    if (kind_table[kind].is_node()) CHECK(seen.contains(kind));
  }
}

TEST_CASE("the public corpus falls on the right sides") {
  for (const std::string& path : test::corpus_files("dwscript/valid", language())) {
    INFO(path);
    if (const std::string text = test::read_file(path); text.find('\0') == std::string::npos) check_valid(parsed(text));
  }
  for (const std::string& path : test::corpus_files("dwscript/invalid", language())) {
    INFO(path);
    CHECK_FALSE(parsed(test::read_file(path)).ok());
  }
}

TEST_CASE("operators nest as the compiler nests them") {
  CHECK(expression_shape("1 - 2 - 3") == "(BinaryExpr (BinaryExpr (Literal 1) - (Literal 2)) - (Literal 3))");
  CHECK(expression_shape("1 = 2 or 3 and 4") ==
        "(BinaryExpr (Literal 1) = (BinaryExpr (Literal 2) or (BinaryExpr (Literal 3) and (Literal 4))))");
  CHECK(expression_shape("1 + 2 ?? 3") == "(BinaryExpr (Literal 1) + (BinaryExpr (Literal 2) ?? (Literal 3)))");
  CHECK(expression_shape("1 >= 2 >> 3") == "(BinaryExpr (Literal 1) >= (BinaryExpr (Literal 2) >> (Literal 3)))");
  CHECK(expression_shape("not a.b in c") == "(BinaryExpr (UnaryExpr not (MemberExpr (NameRef a) . b)) in (NameRef c))");
  CHECK(expression_shape("1 NOT IN [2..3]") ==
        "(NotInExpr (Literal 1) NOT IN (ArrayLiteral [ (Range (Literal 2) .. (Literal 3)) ]))");
}

TEST_CASE("type arguments are told from comparisons") {
  const auto is_generic = [](std::string_view text) {
    return expression_shape(text).find("GenericRef") != std::string::npos;
  };
  for (const char* text :
       {"T<A>.Create", "T<A, B<C>>.F", "T<A>(x)", "x as T<A>", "new T<A, B>(1)", "T<array of A>.F"}) {
    CHECK(is_generic(text));
  }
  for (const char* text : {"a<b", "f(a<b, c>d)", "f(a<b, c>(d))", "f(a<b, c>=d)", "f(a<b, c>>1)", "f(a<b, c>-1)"}) {
    CHECK_FALSE(is_generic(text));
  }
}

TEST_CASE("a section goes on only where no statement can start") {
  CHECK(item_kinds("var a: T; b, c: T;") == Strings{"VarSection"});
  CHECK(item_kinds("var a := 1; a := 2;") == Strings{"VarSection", "AssignStmt"});
  CHECK(item_kinds("program P; var a := 1; b := 2; begin end.") == Strings{"ProgramHeader", "VarSection", "Block"});
  CHECK(item_kinds("program P; Run; var a := 1; a := 2;").back() == "AssignStmt");
  CHECK(item_kinds("type A = B; C<T> = D; Run;") == Strings{"TypeSection", "ExprStmt"});
  CHECK(item_kinds("procedure A; external; Register(1); Empty;") == Strings{"RoutineDecl", "ExprStmt", "ExprStmt"});
  CHECK(item_kinds("").empty());
}

TEST_CASE("soft keywords are names, in any letter case") {
  for (const char* text : {
           "var Method, Index, Asm, With, Step, To: Set; with := old + await + lambda; asm := 1; program.Run;",
           "for step := to to step step step do method(x.asm, x.End.Begin, x. Type);",
           "type T = class public: Integer; static, default: Flags; method: Enum; property read: T read read; end;",
           "procedure P(lazy: Boolean; lazy lazy: Reference); BEGIN ensure := 1; End;",
           "var \xC3\xA0\xC2\xA0:= caf\xE9 + &end;",
           "procedure NoSemicolon begin end",
       }) {
    INFO(text);
    check_valid(parsed(text));
  }
}

TEST_CASE("one branch of a conditional is parsed") {
  const std::string choice = "{$IFDEF A}a{$ELSE}{$IFNDEF B}b{$ELSE}c{$ENDIF}{$ENDIF}";
  CHECK(live_code(choice) == "b");
  CHECK(live_code(choice, {"a"}) == "a");
  CHECK(live_code(choice, {"B"}) == "c");
  CHECK(live_code("{$define b}" + choice) == "c");
  CHECK(live_code("{$UNDEF A}" + choice, {"A"}) == "b");
  CHECK(live_code("{$IFDEF X}{$DEFINE A}{$ENDIF}" + choice) == "b");
  CHECK(live_code("{$IFDEF X} '{$ELSE}' (* {$ENDIF} *) // {$ENDIF}\n ?! {$ELSE}a{$ENDIF X}") == "a");
  CHECK(live_code("{$IF False}a{$ELSEIF True}b{$ELSE}c{$IFEND}") == "b");
  CHECK(live_code("{$HINT 'a } b'}{$REGION it's}a") == "a");
  CHECK(live_code("f({$I %LINE%}){$I 'file'}") == "f({$I %LINE%})");
  CHECK(live_code("begin end. // done\n it's over") == "beginend.");

  const auto holds = [](const std::string& condition) {
    return live_code("{$IF " + condition + "}a{$ENDIF}", {"Y"}) == "a";
  };
  for (const char* condition : {"Defined('Y')", "not Defined(N) and (False or Defined(y))", "Declared('X')",
                                "not Declared('X')", "Defined('N') or (Version > 2)"}) {
    CHECK(holds(condition));
  }
  for (const char* condition : {"Defined('N')", "not (True)", "(Version > 2) and Defined('N')"}) {
    CHECK_FALSE(holds(condition));
  }
}

TEST_CASE("an asm body is one token") {
  const Parse parse = parsed("asm\n  a.end = {$end: 'end'}; /* end */ @end; legend\nEND;");
  check_valid(parse);
  CHECK(first<AsmStmt>(parse).body()->text() == "\n  a.end = {$end: 'end'}; /* end */ @end; legend");
}

TEST_CASE("one mistake gives one diagnostic, at its cause") {
  const auto [text, message] = GENERATE(table<const char*, const char*>({
      {"a := 1\nb := 2;", "1:7: expected `;`, found `b`"},
      {"a := 1 b := 2;", "1:8: expected `;`, found `b`"},
      {"a = 1;", "1:3: expected `:=`, found `=`"},
      {"f(1 2, 3);\ng;", "1:5: expected `)`, found `2`"},
      {"f('open);\ng;", "1:3: this string is never closed"},
      {"if a b then begin c end else d;", "1:6: expected `then`, found `b`"},
      {"if a then b; else c;", "1:14: this `else` has no `if`"},
      {"case a of 1: b\n2: c end;", "1:15: expected `;`, found `2`"},
      {"begin a; until b; end;", "1:10: expected a statement, found `until`"},
      {"repeat a;", "1:1: this `repeat` has no `until`"},
      {"try a; end;", "1:8: expected `except` or `finally`, found `end`"},
      {"a; end; b;", "1:4: this `end` closes nothing"},
      {"procedure T.A;\nbegin\n  a;\nprocedure T.B;\nbegin end;", "3:5: expected `end`"},
      {"begin\n  if a then begin\n    b;\n  c;\nend;\nd;", "3:7: expected `end`"},
      {"procedure A;\nbegin\n  b;\n\nprocedure C;\nbegin\nend;", "3:5: expected `end`"},
      {"begin\n  if a then begin\n    b;\n  else\n    c;\nend.", "3:7: expected `end`"},
      {"case a of\n  1: begin\n    b;\n  2: c;\nend;", "3:7: expected `end`"},
      {"case a of\n  1: b;\nc(1);\nd;", "2:8: expected `end`"},
      {"f(lambda\n  try\n    a;\n  finally\n    b;\nend);\nc;", "5:7: expected `end`"},
      {"type\n  A = class\n    F: T;\n  B = class\n  end;", "3:10: expected `end`"},
      {"unit U; implementation\nprocedure A;\nbegin\n  b;\nend.", "4:5: expected `end`"},
      {"begin a;", "1:9: expected `end`"},
      {"A = class end; B = record end;", "1:1: expected `type`, found `A`"},
      {"procedure A;\n  a;\nend;", "1:13: expected `begin`"},
      {"procedure A(a Integer; b: T); begin end;", "1:15: expected `:`, found `Integer`"},
      {"procedure A(a: T;\nbegin end;", "1:17: expected `)`, found `;`"},
      {"type T = class\n  F: Integer\n  G: T;\nend;", "2:13: expected `;`, found `G`"},
      {"type T = class\n  procedure A;\nprocedure T.A; begin end;", "2:15: expected `end`"},
      {"type T = class property P: T read; F: T; end;", "1:34: expected a name, found `;`"},
      {"var a: array [1] of T;", "1:16: expected `..`, found `]`"},
      {"a := 12ab;", "1:6: this number has a character that is not one of its digits"},
      {"a := $;", "1:6: expected a hexadecimal digit in this number"},
      {"a := 1.;", "1:6: expected a digit after the decimal point"},
      {"a := #x;", "1:6: expected a character code or a quote after `#`"},
      {"var & := 1;", "1:5: expected a name after `&`"},
      {"begin (* a;\nend;", "1:12: expected `*)`"},
      {"a; {$ENDIF}", "1:4: this directive has no `{$IF}` or `{$IFDEF}` before it"},
      {"{$IFNDEF A} a;", "1:15: expected `{$ENDIF}`, found the end of the file"},
  }));
  INFO(text);
  CHECK(test::messages(parsed(text)) == Strings{message});
}

TEST_CASE("the rest of the tree survives a mistake") {
  const Parse parse = parsed("type T = class A: ; procedure B(; C: Integer; end;\nprocedure D; begin x := ; y; end;");
  CHECK(first<ClassType>(parse).end_kw());
  CHECK(first<Block>(parse).items().count() == 2);
}

TEST_CASE("closing delimiters have accessors, and every part a range") {
  const Parse parse = parsed("procedure P(a: T; var b: T); begin case x of 1..2: y; else z end end;");
  const auto params = first<ParamList>(parse);
  CHECK(params.params().last()->syntax().range() == TextRange{18, 26});
  CHECK(params.r_paren()->range() == TextRange{26, 27});
  const auto choice = first<CaseStmt>(parse);
  CHECK(choice.branches().first()->syntax().text() == "1..2: y;");
  CHECK(choice.else_branch()->syntax().text() == "else z");
  CHECK(choice.end_kw()->range() == TextRange{61, 64});
}

TEST_CASE("literals decode to their values") {
  CHECK(decoded(int_value, "1_000") == 1000);
  CHECK(decoded(int_value, "$b1") == 0xB1);
  CHECK(decoded(int_value, "0xbF") == 0xBF);
  CHECK(decoded(int_value, "%101") == 5);
  CHECK(decoded(int_value, "0B11") == 3);
  CHECK(decoded(int_value, "$FFFFFFFFFFFFFFFF") == -1);
  CHECK_FALSE(decoded(int_value, "9223372036854775808"));
  CHECK(decoded(float_value, "9223372036854775808") == 0x1p63);
  CHECK(decoded(float_value, "1_0.25E+2") == 1025.0);
  CHECK_FALSE(decoded(float_value, "'1'"));

  CHECK(decoded(string_value, "''").value().empty());
  CHECK(decoded(string_value, "''''") == "'");
  CHECK(decoded(string_value, "'it''s'#13#$0A\"a \"\"b\"\"\"") == "it's\r\na \"b\"");
  CHECK(decoded(string_value, "#$E9#$D83D#$DE00#128512") == "\u00E9\U0001F600\U0001F600");
  CHECK(decoded(string_value, "#'\n   a\n     b''\n   c'") == "a\n  b'\nc");
  CHECK(decoded(string_value, "'''\r\n  a\r\n    'b'\r\n  '''") == "a\r\n  'b'");
  CHECK(decoded(string_value, "'''\n'''").value().empty());
  CHECK_FALSE(decoded(string_value, "#$200000"));
  CHECK_FALSE(decoded(string_value, "#$D83D'a'"));
  CHECK(decoded([](const SyntaxToken& name) { return std::string(name_value(name)); }, "&end") == "end");
}

TEST_CASE("declarations give their names, signatures and docs") {
  const Parse parse = parsed(
      "/// A box.\ntype TBox = class(TObject) FSize: Integer; end;\n"
      "/// Opens it.\nprocedure TBox.Open(how: T); var n := 1; begin for var i in n do end;\n"
      "/// Lost.\n\nconst A = 1;");
  Strings found;
  for (const SyntaxNode node : parse.root().descendants()) {
    if (const auto declared = language().declaration(node)) {
      found.push_back(std::string(declared->name.text()) + " | " + parse.root().text().slice(declared->signature) +
                      " | " + declaration_docs(node).value_or(""));
    }
  }
  CHECK(found == Strings{"TBox | TBox = class(TObject) | A box.", "FSize | FSize: Integer | ",
                         "Open | procedure TBox.Open(how: T) | Opens it.", "how | how: T | ", "n | n := 1 | ",
                         "i | for var i in n | ", "A | A = 1 | "});
  CHECK(language().declaration(first<RoutineDecl>(parse))->kind == SymbolKind::Method);
  CHECK(language().declaration(first<TypeDecl>(parse))->kind == SymbolKind::Class);
  CHECK(detached_docs(parse.tree()).size() == 1);
}

TEST_CASE("chains take no stack, and nesting has a limit") {
  test::on_small_stack([] {
    for (const char* link : {" + a", ".a(1)[2]", " = a * b"}) CHECK(parsed("x := a" + test::repeat(link, 20'000)).ok());
    CHECK(parsed(test::repeat("if a then b else ", 20'000) + "c").ok());
    CHECK(parsed("x := " + test::repeat("if a then b else ", 20'000) + "c").ok());
    CHECK(parsed(test::repeat("begin ", 990) + test::repeat("end ", 990)).ok());
    CHECK(parsed(test::repeat("{$IFNDEF A}", 20'000) + test::repeat("{$ELSE}({$ENDIF}", 20'000)).ok());
    CHECK(parsed("{$IF " + test::repeat("(", 20'000) + "}{$ENDIF}").ok());

    const std::vector<std::pair<std::string, std::string>> nests{
        {"x := ", "("},        {"var x := ", "("},           {"x := ", "["},
        {"x := ", "not "},     {"x := ", "new ("},           {"", "f(lambda "},
        {"", "if a then "},    {"", "procedure P; "},        {"var x: ", "set of "},
        {"var x: ", "T<"},     {"", "type T = class "},      {"var x: ", "record a: "},
        {"", "case a of 1: "}, {"var x: ", "function (a: "}, {"x := ", "record a := "},
        {"", "try except "},
    };
    for (const auto& [start, level] : nests) {
      INFO(level);
      const Parse parse = parsed(start + test::repeat(level, 5'000));
      CHECK(std::ranges::count(parse.diagnostics(), "limit", &Diagnostic::code) == 1);
    }
  });
}
