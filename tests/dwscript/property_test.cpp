#include <holly/ast-view/conformance.h>
#include <holly/dwscript/dwscript.h>
#include <holly/dwscript/style.h>
#include <holly/testing/properties.h>
#include <rapidcheck.h>

#include <map>
#include <sstream>

#include "support/support.h"

using namespace holly;
using namespace holly::dwscript;

namespace {

/// A grammar of valid programs. A word is a symbol if it is a key; the first choice for each leads to an end.
const std::map<std::string, std::vector<std::string>>& productions() {
  static const std::map<std::string, std::vector<std::string>> table{
      {"FILE",
       {"ITEMS", "program p ; SECTION begin STMTS end .",
        "unit u.v ; interface SECTION HEADER implementation ROUTINE initialization STMTS end ."}},
      {"ITEMS", {"STMT ;", "ITEMS ITEMS", "SECTION ITEMS", "ROUTINE ITEMS", "{$IFDEF_X} if ( {$ELSE} ITEMS {$ENDIF}"}},
      {"SECTION",
       {"var NAME := EXPR ;", "var a , b : TYPE ; c : TYPE = ( 1 , EXPR ) ;",
        "const a : TYPE = ( x : EXPR ) ; b = EXPR ;",
        "type t = TYPE ; u < v > = class ( t ) MEMBERS private MEMBERS end ;", "type t = helper for u MEMBERS end ;"}},
      {"MEMBERS",
       {"f : TYPE ;", "MEMBERS MEMBERS", "HEADER virtual ;", "class HEADER begin STMTS end ;", "class var v := EXPR ;",
        "property p [ i : TYPE ] : t read ( EXPR ) write w ; default ;", "[ mark ( EXPR ) ] f := EXPR ;"}},
      {"HEADER", {"procedure p ;", "function f ( a : TYPE ; var b , c : TYPE = EXPR ) : TYPE ;"}},
      {"ROUTINE",
       {"HEADER begin STMTS end ;", "HEADER require a : EXPR ; SECTION ROUTINE begin STMTS ensure old a ; end ;"}},
      {"TYPE",
       {"Integer", "array of TYPE", "array [ 0 .. EXPR ] of TYPE", "set of t", "list < TYPE , t >", "( a , b = EXPR )",
        "procedure ( a : TYPE ) of object", "record MEMBERS end"}},
      {"STMTS", {"STMT ;", "STMTS STMTS", "STMTS ;", "SECTION STMTS"}},
      {"STMT",
       {"run", "NAME := EXPR", "a [ EXPR ] . b += EXPR", "run ( EXPR , EXPR )", "begin STMTS end", "if EXPR then STMT",
        "if EXPR then begin end else STMT", "while EXPR do STMT", "for var i := EXPR to EXPR do STMT",
        "for i in EXPR do STMT", "repeat STMTS until EXPR", "case EXPR of 1 , 2 .. 3 : STMT ; else STMTS end",
        "try STMTS finally STMTS end", "try STMTS except on e : t do STMT ; end", "exit EXPR", "asm f({}); end"}},
      {"EXPR",
       {"ATOM", "EXPR OPERATOR EXPR", "- ATOM", "not EXPR", "( EXPR )", "f ( EXPR , EXPR , EXPR )",
        "a . b ( EXPR ) . c", "[ EXPR , EXPR , ATOM .. ATOM ]", "( if EXPR then EXPR else EXPR )",
        "f ( lambda ( a ) => EXPR )", "f ( lambda ( ) STMTS end )", "f ( procedure begin STMTS end )",
        "new t < u > ( EXPR )", "record a := EXPR end"}},
      {"OPERATOR", {"+", "-", "*", "and", "=", ">=", ">>", "??", "not in", "is"}},
      {"ATOM", {"NAME", "1", "$FF", "1.5e3", "'it''s'#10", "\"two\nlines\"", "nil"}},
      {"NAME", {"a", "index", "&end", "aNameThatIsLongEnoughToFillHalfALine"}},
  };
  return table;
}

template <class Choices>
typename Choices::value_type pick(const Choices& choices) {
  return choices[*rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, choices.size()))];
}

/// Expands `symbol`, with whitespace and comments of every kind between its tokens.
std::string generate(const std::string& symbol, int depth) {
  static const std::vector<std::string> gaps{
      " ",           " ",  " ",  " ",        " ",       " ",       " ",           " ",
      " ",           "\t", "\n", "\n\n\n\n", " // c\n", " { c } ", "\n(* c *)\n", " {$HINTS ON} ",
      " { c\n  d } "};
  const auto found = productions().find(symbol);
  if (found == productions().end()) return (symbol == "{$IFDEF_X}" ? "{$IFDEF X}" : symbol) + pick(gaps);
  std::istringstream words(depth > 0 ? pick(found->second) : found->second.front());
  std::string text;
  for (std::string word; std::getline(words, word, ' ');) text += generate(word, depth - 1);
  return text;
}

std::string describe(const std::optional<Error>& breach) { return breach ? breach->message : ""; }

}  // namespace

TEST_CASE("DWScript keeps every law") {
  std::vector<std::string> samples;
  for (const std::string& path : test::source_files("tests/dwscript/fixtures", language())) {
    samples.push_back(test::read_file(path));
  }
  CHECK(check_properties(language(), &style(), samples));
}

TEST_CASE("generated programs parse, match the grammar file and format safely") {
  CHECK(rc::check([] {
    const std::string text = generate("FILE", 6);
    RC_LOG() << text;
    const Parse result = parse(language(), text);
    RC_ASSERT(test::messages(result) == std::vector<std::string>{});
    RC_ASSERT(describe(check_conformance(result.root(), rule_table)) == std::string());
    RC_ASSERT(describe(check_round_trip(language(), text)) == std::string());
    RC_ASSERT(describe(check_formatting(language(), style(), text)) == std::string());
  }));
}

TEST_CASE("formatting settles at once with any settings") {
  CHECK(rc::check([] {
    const std::string text = generate("FILE", 5);
    const FormatOptions options{
        .max_width = pick(std::vector<std::uint32_t>{0, 24, 40, 60}),
        .indent = pick(std::vector<Indentation>{{.width = 2}, {.width = 3}, {.tabs = true}}),
        .block_opener = pick(std::vector<BlockOpener>{BlockOpener::OwnLine, BlockOpener::SameLine})};
    RC_LOG() << "width " << *options.max_width << "\n" << text;
    const Result<std::string, Diagnostic> once = format_text(text, style(), options);
    RC_ASSERT(once.error().message == std::string());
    const Result<std::string, Diagnostic> twice = format_text(*once, style(), options);
    RC_ASSERT(twice.error().message == std::string());
    RC_ASSERT(*twice == *once);
  }));
}

TEST_CASE("a keystroke reparses little") {
  const std::string members = test::repeat("    procedure Run(a: Integer); virtual;\n", 200);
  const std::string types = test::repeat("  TOther = class end;\n", 200);
  const std::string routines = test::repeat("procedure T.Run;\nbegin\n  if a then b(1);\nend;\n\n", 200);
  const std::string text = "unit U;\n{$DEFINE A}\ninterface\ntype\n" + types + "  T = class\n  public\n" + members +
                           "    FField: Integer;\n" + members + "  end;\n" + types + "implementation\n" + routines +
                           "{$IFDEF A}\nprocedure Here;\nbegin\n  target(1);\nend;\n{$ENDIF}\n" + routines + "end.\n";
  const Parse before = parse(language(), text);
  REQUIRE(before.ok());

  const auto [place, typed] = GENERATE(table<const char*, const char*>({
      {"target", "x := "},
      {"target", "("},
      {"(1);\nend;\n{$ENDIF}", "."},
      {"FField", "private "},
      {"FField", "FOther, "},
      {"FField", "function "},
      {"TOther = class end;\n  T = class", "TNew = Integer; "},
      {"procedure Here", "var a := 1;\n"},
  }));
  INFO(typed << " before " << place);
  const auto offset = static_cast<std::uint32_t>(text.find(place));
  const TextEdit edit{{offset, offset}, typed};
  const Result<Reparse> after = checked_reparse(before, {&edit, 1});
  REQUIRE(after);
  REQUIRE(after->changed.size() == 1);
  // A visibility word takes over the members below it.
  CHECK(after->changed.front().size() < (typed == std::string("private ") ? 3 * members.size() : 200));
}
