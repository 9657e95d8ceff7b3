#include <holly/cst/comments.h>
#include <holly/lexer/lexer.h>
#include <holly/medley/ast.h>
#include <holly/medley/syntax.h>
#include <holly/parser/parser.h>
#include <holly/testing/properties.h>

#include "support/support.h"

namespace medley {
namespace {

using holly::Parser;

bool item(Parser& p) {
  if (p.at_end() || p.at({Kind::RBrace, Kind::StringMiddle, Kind::StringTail})) return false;
  if (!p.at({Kind::LBrace, Kind::StringHead})) return p.leaf(Kind::Atom);
  const auto nesting = p.nest();
  const holly::Marker m = p.start();
  const bool is_group = p.at(Kind::LBrace);
  p.bump();
  do {
    p.items(item);
  } while (!is_group && p.eat(Kind::StringMiddle));
  p.expect(is_group ? Kind::RBrace : Kind::StringTail);
  return p.finish(m, is_group ? Kind::Group : Kind::Template);
}

constexpr holly::Grammar grammar{.lex = syntax::lex, .item = item};
constexpr holly::Language medley{.name = "medley",
                                 .kinds = kind_table,
                                 .grammar = &grammar,
                                 .ignores_case = true,
                                 .comment_body = syntax::comment_body};

/// Each token as `Kind<text>`, and then the first error.
std::string tokens_of(std::string_view text) {
  const holly::Parse parse = holly::test::checked_parse(medley, text);
  std::string list;
  for (const holly::SyntaxToken token : parse.root().tokens()) {
    if (token.kind() == Kind::Whitespace) continue;
    list.append(list.empty() ? "" : " ").append(token.info().name).append("<").append(token.text()).append(">");
  }
  return parse.ok() ? list : list + ": " + parse.diagnostics().front().message;
}

}  // namespace

holly::SyntaxKind syntax::stars(holly::Lexer& in) { return in.text().size() % 2 == 0 ? Kind::Even : Kind::Odd; }

const holly::Language& language() { return medley; }

TEST_CASE("the longest start wins, and then a fixed token") {
  CHECK(tokens_of("if IF iffy _ _a αβ→r #Include") ==
        "IfKw<if> IfKw<IF> Ident<iffy> Underscore<_> Ident<_a> Ident<αβ> Arrow<→> Ident<r> Include<#Include>");
  CHECK(tokens_of("1.5e-3 1.e 2e3 0xFF....\f** ***") ==
        "Float<1.5e-3> Int<1> Dot<.> Ident<e> Float<2e3> Int<0xFF> Ellipsis<...> Dot<.> Even<**> Odd<***>");
  CHECK(tokens_of("// a\rb\n/// c\n--[=d\n-") == "Note<// a\rb> DocNote</// c> Note<--[=d> Minus<->");
  CHECK(tokens_of("`é` |else if|") == "Char<`é`> ElseIf<|else if|>");
}

TEST_CASE("a condition decides what a token is") {
  CHECK(tokens_of("a /b/ c; /d/ (e) /* */ /f") ==
        "Ident<a> Slash</> Ident<b> Slash</> Ident<c> Semicolon<;> Regex</d/> LParen<(> Ident<e> RParen<)> "
        "Remark</* */> Slash</> Ident<f>");
  CHECK(tokens_of("#!a\n !b\nc != #!") ==
        "Note<#!a> Margin<!b> Ident<c> NotEqual<!=> Invalid<#> Invalid<!>: this is only the start of `#include`");
}

TEST_CASE("a body runs to its own closer") {
  const std::string fence(100, '=');
  CHECK(tokens_of("/* /* */ */a") == "Remark</* /* */ */> Ident<a>");
  CHECK(tokens_of("--[==[ ]] ]=]\n]==]a") == "Remark<--[==[ ]] ]=]\n]==]> Ident<a>");
  CHECK(tokens_of("--[" + fence + "[]" + fence + "]") == "Remark<--[" + fence + "[]" + fence + "]>");
  CHECK(tokens_of("r#\"\"\n\"# 'it''s' ''") == "Raw<r#\"\"\n\"#> Quoted<'it''s'> Quoted<''>");
  CHECK(tokens_of("\"\\\"\\z\n;\\${\"") == "String<\"\\\"\\z\n;\\${\">");
  CHECK(tokens_of("<<END END\nENDING\r\n  END;") == "String<<<END END\nENDING\r\n  END> Semicolon<;>");
}

TEST_CASE("a hole runs to the bracket that matches") {
  CHECK(tokens_of(R"("a${ {"${b}"} }c${d}}")") ==
        R"(StringHead<"a${> LBrace<{> StringHead<"${> Ident<b> StringTail<}"> RBrace<}> StringMiddle<}c${> Ident<d> )"
        R"(StringTail<}}">)");
  CHECK(tokens_of("<<A\n${<<B\nA\nB}\"\nB\nA") == "StringHead<<<A\n${> String<<<B\nA\nB> StringTail<}\"\nB\nA>");
}

TEST_CASE("a bad token says what is wrong with it") {
  CHECK(tokens_of("0xFFFFF") == "Invalid<0xFFFFF>: this number is malformed");
  CHECK(tokens_of("`ab") == "Invalid<`a> Ident<b>: this is only the start of a character");
  CHECK(tokens_of("Ω") == "Invalid<Ω>: unexpected character `Ω`");
  CHECK(tokens_of("\"a\nb") == "Invalid<\"a> Ident<b>: this string is not closed on its line");
  CHECK(tokens_of(R"("\u{}")") == R"(String<"\u{}">: this string has an unknown escape)");
  CHECK(tokens_of("'\t'") == "Quoted<'\t'>: this text cannot hold this character");
  CHECK(tokens_of("--[=[ a ]]") == "Remark<--[=[ a ]]>: expected `]=]`");
}

TEST_CASE("a comment's text is what stands between its own delimiters") {
  const holly::Parse parse = holly::parse(medley, "--[==[ a]] ]==] /* b */ --[[c]] ///*d\n!e");
  std::vector<std::string> texts;
  for (const holly::Comment& comment : holly::comments_in(parse.root())) texts.push_back(comment_text(comment.token));
  CHECK(texts == std::vector<std::string>{"a]]", "b", "c", "*d", "e"});
}

TEST_CASE("a generated lexer keeps every law") {
  const std::string sample = R"(#!run
a / b; /c d/ 1.5 e; / f g
! margin
"one ${ f / g; { /h/ } "two\z
  ; ${ i } three" j } four" r#" "
"# |else if| 'it''s'
<<END
  a body ${ k; l } with "
  END
{ m /* n /* o */ */ / p --[=[ q
]=] `é` } /// r
)";
  CHECK(holly::parse(medley, sample).ok());
  CHECK(holly::check_properties(medley, nullptr, {sample, holly::test::repeat(sample.substr(6), 3)}));
}

}  // namespace medley
