#include "grammar.h"

#include <algorithm>

#include "support/support.h"

namespace {

namespace grammar = holly::grammar;
using holly::Category;
using holly::KindSet;
using holly::SyntaxKind;
using holly::test::repeat;

// One line, so that a rule after it is on line 2.
const std::string tokens =
    R"(%comment Note line %keywords 'let' 'else' %punctuation Comma=',' LParen='(' RParen=')' %token Ident identifier "a name")"
    "\n";

grammar::Grammar read(const std::string& text) {
  auto result = grammar::read(text);
  if (const auto* error = std::get_if<grammar::Error>(&result)) FAIL(error->line << ": " << error->message);
  return std::get<grammar::Grammar>(std::move(result));
}

std::string error_of(const std::string& text) {
  const auto result = grammar::read(text);
  const auto* error = std::get_if<grammar::Error>(&result);
  return error != nullptr ? std::to_string(error->line) + ": " + error->message : "no error";
}

/// The accessors of the root, as `name:View*`; a factory's flag has a `!`, and a token that it adds a `~`.
std::string fields_of(const std::string& body) {
  const grammar::Grammar result =
      read(tokens + "Root = " + body + "\nAnyExpr = Call | Branch\nCall = Ident\nBranch = Ident\nEntry = Ident");
  std::string list;
  for (const grammar::Field& field : result.rules[0].fields) {
    if (!list.empty()) list += ' ';
    if (field.supply != grammar::Supply::Argument) list += field.supply == grammar::Supply::Flag ? '!' : '~';
    list += field.name + (field.view.empty() ? "" : ":" + field.view);
    list += field.repeats ? "*" : field.required ? "" : "?";
  }
  return list;
}

}  // namespace

TEST_CASE("kind sets hold any kind, and combine") {
  constexpr SyntaxKind low{1};
  constexpr SyntaxKind middle{64};
  constexpr SyntaxKind high{holly::max_kinds - 1};
  constexpr KindSet ends{low, high};
  CHECK(ends.contains(high));
  CHECK_FALSE(ends.contains(middle));
  CHECK((ends | KindSet{middle}) == KindSet{low, middle, high});
  CHECK((ends - KindSet{low, middle}) == KindSet{high});
}

TEST_CASE("declarations give kinds, ordered by category") {
  const grammar::Grammar result = read(
      "\xEF\xBB\xBF%token Number number \"a \\\"number\\\"\"\r\n"
      "%operators Backslash='\\\\' Tick='\\'' // a comment\r\n"
      "Slashes='//'\r\n"
      "%keywords 'link_extern' SelfType='Self' 'self'\n"
      "%comment Doc doc-block Pragma directive\n"
      "File = Number");
  std::string names;
  for (const auto& kind : result.kinds) names += kind.name + kind.text + ' ';
  CHECK(names ==
        "Eof Error Invalid Whitespace ByteOrderMark Doc Pragma LinkExternKwlink_extern SelfTypeSelf SelfKwself "
        "Backslash\\ Tick' Slashes// Number File ");
  CHECK(result.kinds[5].comment == holly::CommentKind::DocBlock);
  CHECK(result.kinds[6].category == Category::Directive);
  CHECK(result.kinds[13].description == "a \"number\"");
}

TEST_CASE("a union holds the members of the unions in it, wherever they are defined") {
  const grammar::Grammar result =
      read(tokens + "Root = AnyOuter\nAnyOuter = AnyInner | Root\nAnyInner = Leaf\nLeaf = Ident");
  const auto leaf = static_cast<SyntaxKind>(result.kinds.size() - 1);
  const auto root = static_cast<SyntaxKind>(result.kinds.size() - 2);
  CHECK(std::ranges::find(result.unions, "AnyOuter", &grammar::Union::name)->kinds == KindSet{leaf, root});
}

TEST_CASE("accessors are named by label, or else by kind") {
  CHECK(fields_of("'let' name:Ident AnyExpr?") == "~let_kw name expr:AnyExpr?");
  CHECK(fields_of("Branch* Entry+ Call Call") == "branches:Branch* entries:Entry* calls:Call*");
  CHECK(fields_of("args:AnyExpr (',' args:AnyExpr)* ','?") == "args:AnyExpr* ~commas*");
  CHECK(fields_of("args:(AnyExpr (',' AnyExpr)*)") == "args:AnyExpr* ~commas*");
  CHECK(fields_of("value:Call | value:AnyExpr ','") == "value:AnyExpr !comma?");
  CHECK(fields_of("word:('let' | 'else') part:(Call | Entry)") == "word part");
  CHECK(fields_of("else:Call syntax:Ident") == "else_:Call syntax_");
}

TEST_CASE("a factory has a flag for each fixed token that does not follow from its other arguments") {
  CHECK(fields_of("'let'? Ident ('else' Call)?") == "!let_kw? ident ~else_kw? call:Call?");
  CHECK(fields_of("Ident ('(' Call? ')')?") == "ident !l_paren? call:Call? ~r_paren?");
  CHECK(fields_of("Ident ('else' (Call | Entry))?") == "ident ~else_kw? call:Call? entry:Entry?");
  CHECK(fields_of("('let' | 'else') Ident") == "!let_kw? !else_kw? ident");
}

TEST_CASE("a wrong grammar gets an error with its line") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"", "1: the grammar needs a rule for its root node"},
      {"Root = Absent", "2: `Absent` is not defined"},
      {"Root =\n Ident\n 'if'", "4: the token 'if' is not declared"},
      {"Root = Note", "2: `Note` is trivia, which no rule can name"},
      {"Root = Ident\nRoot = Ident", "3: `Root` is already defined on line 2"},
      {"Error = Ident", "2: the name `Error` is built in"},
      {"root = Ident", "2: expected a name in CamelCase, found `root`"},
      {"Root = Name:Ident", "2: expected a label in snake_case, found `Name`"},
      {"Root = (Ident\nNext = Ident", "2: this `(` is not closed"},
      {"Root = Ident |\nNext = Ident", "3: expected a name, a token in single quotes or `(`, found `Next`"},
      {"Root =", "2: expected a name, a token in single quotes or `(`, found the end of the file"},
      {"Root = Ident)", "2: expected a rule or a `%` declaration, found `)`"},
      {"Root = 'let\n", "2: this quote is not closed on its line"},
      {"Root = Ident;", "2: unexpected character `;`"},
      {"Root = \xFF", "2: unexpected byte 0xFF"},
      {"Root = idents:Ident Ident*", "2: `Root` has two accessors named `idents`: label one"},
      {"AnyRoot = Root\nRoot = Ident", "2: the first rule is the root, so it cannot be a union"},
      {"Root = Ident\nAnyThing = Root*", "3: the union `AnyThing` can only list names, separated by `|`"},
      {"Root = Ident\nAnyThing = Root | Ident", "3: the union `AnyThing` mixes nodes and tokens"},
      {"Root = Ident\nAnyThing = Root | AnyThing", "3: the union `AnyThing` contains itself"},
      {"%operators '+'", "2: '+' needs a name: write Name='+'"},
      {"%operators Plus=''", "2: a token's text cannot be empty"},
      {"%operators Sequence=','\nRoot = ','", "3: ',' is both `Comma` and `Sequence`: write the name"},
      {"%token Text string", "2: expected a description in double quotes"},
      {"%comment Remark inline", "2: expected one of `line`, `block`, "},
      {"%tokens", "2: expected one of `%comment`, "},
      {"Root = " + repeat("(", 100'000), "2: parentheses nest more than 32 deep"},
      {"Root =" + repeat(" Ident", 100'000), "2: `Root` has more than 63 symbols"},
  }));
  CHECK_THAT(error_of(tokens + text), Catch::Matchers::StartsWith(message));
}

TEST_CASE("a grammar cannot have more kinds than a tree can store") {
  std::string text = tokens;
  for (std::size_t i = 0; i < holly::max_kinds; ++i) text += "Node" + std::to_string(i) + " = Ident\n";
  CHECK_THAT(error_of(text), Catch::Matchers::EndsWith("a grammar has at most 1024 names"));
}

TEST_CASE("every part of a grammar file is either read or refused on one of its lines") {
  const std::string whole = holly::test::read_file(holly::test::source_path("tests/ast-view/toy.grammar"));
  for (std::size_t cut = 0; cut < whole.size(); ++cut) {
    const std::string text = whole.substr(0, cut) + whole.substr(cut + 1);
    const auto result = grammar::read(text);
    if (const auto* error = std::get_if<grammar::Error>(&result)) {
      REQUIRE((error->line >= 1 && error->line <= std::ranges::count(text, '\n') + 1));
    } else {
      REQUIRE(grammar::generate(std::get<grammar::Grammar>(result), {"toy", "toy"}).size() == 9);
    }
  }
}
