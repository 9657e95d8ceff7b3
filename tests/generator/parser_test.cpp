#include "grammar.h"
#include "support/support.h"

namespace {

/// The first error of a grammar with these rules, which start on line 2.
std::string parser_error(const std::string& rules) {
  const std::string tokens =
      R"(%language '.a' %keywords 'if' 'else' 'do' %punctuation Comma=',' LParen='(' RParen=')' Equals='=' )"
      R"(%operators Plus='+' Minus='-' %token Ident identifier "a name")"
      "\n";
  const auto result = holly::grammar::read(tokens + rules);
  const auto* error = std::get_if<holly::grammar::Error>(&result);
  return error != nullptr ? std::to_string(error->line) + ": " + error->message : "no error";
}

using Cases = std::vector<std::pair<std::string, std::string>>;

}  // namespace

TEST_CASE("a conflict names both lines and an input that shows it") {
  const std::string choice =
      "Root = 'do' AnyEntry\nAnyEntry = Named | Plain\nNamed = Ident '='\nPlain = Name\nName = Ident";
  CHECK(parser_error(choice) ==
        "4: conflict: `Named` (line 4) and `Plain` (line 5) can both go on with a name at the end of `do Ident`: begin "
        "them with the same symbols, or put a look-ahead such as `&(Ident '=')` before one");

  const std::string dangling = "Root = AnyStmt\nAnyStmt = If | Do\nDo = 'do'\nIf = 'if' AnyStmt\n  ('else' AnyStmt)?\n";
  CHECK(
      parser_error(dangling) ==
      "6: conflict: `else` at the end of `if if do else` can go on with `If` (line 6), or follow it in `If` (line 6): "
      "write `%greedy If` to go on, or add a look-ahead");
  CHECK(parser_error(dangling + "%greedy If") == "no error");

  const std::string calls =
      "Root = AnyExpr*\nAnyExpr = Name | Group | Call\nName = Ident\nGroup = '(' AnyExpr ')'\nCall = AnyExpr '(' ')'\n";
  CHECK(parser_error(calls) ==
        "6: conflict: `(` at the end of `Ident (` can go on with `Call` (line 6), or follow it in `Group` (line 5): "
        "write `%greedy Call` to go on, or add a look-ahead");
  CHECK(parser_error(calls + "%greedy Call") == "no error");

  CHECK(parser_error(
            "Root = AnyExpr\nAnyExpr = Name | Do | Call\nName = Ident\nDo = 'do' Call\nCall = AnyExpr '(' ')'") ==
        "5: conflict: `(` at the end of `do Ident (` can go on with `Call` (line 6), or follow `Do` (line 5): write "
        "`%greedy Do` to go on");

  CHECK(parser_error("Root = AnyOne\nAnyOne = A | B\nA = 'do' Ident\nB = 'do' Ident") ==
        "4: conflict: `A` (line 4) and `B` (line 5) can both match `do Ident`");
}

TEST_CASE("a look-ahead of one token settles a conflict, unless both sides have it") {
  const std::string rules = "\nA = '(' ')'\nB = '(' Ident ')'";
  CHECK(parser_error("Root = A | &'(' B" + rules) == "no error");
  CHECK(parser_error("Root = (&'(' A)? B" + rules) == "no error");
  CHECK_THAT(parser_error("Root = &'(' A | &'(' B" + rules), Catch::Matchers::StartsWith("3: conflict: "));
}

TEST_CASE("all conflicts are told at once, with names where soft keywords could stand") {
  const auto result = holly::grammar::read(R"(%language '.a' %soft-keywords 'of' %punctuation Comma=','
    %token Ident identifier "a name"
    Root = A Ident B ','
    A = ',' Ident?
    B = Ident ','?)");
  const auto& error = std::get<holly::grammar::Error>(result);
  CHECK_THAT(error.message, Catch::Matchers::StartsWith("conflict: a name at the end of `, Ident` can go on with `A`"));
  REQUIRE(error.others.size() == 1);
  CHECK(error.others[0].line == 5);
}

TEST_CASE("what needs no look-ahead is no conflict") {
  for (const char* rules : {
           "Root = '(' (Ident (',' Ident)* ','?)? ')'",
           "Root = AnyOne\nAnyOne = A | B\nA = 'if'* 'do' Ident\nB = 'if'* 'do' '='",
           "Root = AnyExpr\nAnyExpr = Name | Sum | Do\nName = Ident\nSum = AnyExpr '+' AnyExpr\nDo = 'do' "
           "AnyExpr\n%left '+'",
           "Root = Sum\nSum = Sum '+' Ident | Ident",
       }) {
    CHECK(parser_error(rules) == "no error");
  }
}

TEST_CASE("a grammar that can have no parser gets an error with its line") {
  const std::string sums = "Root = AnyExpr\nAnyExpr = Name | Sum\nName = Ident\nSum = AnyExpr ('+' | '-') AnyExpr\n";
  for (const auto& [rules, message] : Cases{
           {"Root = A\nA = 'do' (Ident?  'if'?)*",
            "3: `A` repeats something that can match nothing, and so would loop"},
           {"Root = 'do' A\nA = Ident*", "2: `A` can be empty, and then makes no node: write `A?`"},
           {"Root = A\nA = 'do' A", "3: `A` can never end, so no text matches it"},
           {"Root = A\nA = B '+' | Ident\nB = A '-'", "3: `A` can begin with itself, through `B` on line 4: "},
           {"Root = A\nA = A '+'", "3: every form of `A` begins with `A`"},
           {sums + "%left '+'", "5: `-` in `Sum` has no precedence: list it after `%left`, `%right` or `%nonassoc`"},
           {sums + "%left '+'\n%right '-' '+'", "7: `+` already has a level, on line 6"},
           {sums + "%postfix Sum", "5: `Sum` has an operand on each side, so it cannot be `%postfix`"},
           {sums + "%left Sum '='", "6: `=` has a level, but is no operator of a left-recursive rule"},
           {"Root = Ident\n%greedy Other", "3: `Other` is not a rule"},
           {"Root = Ident\n%indented Root", "3: `Root` needs a `*` or a `+` for the entries of its block"},
           {"Root = A\nA = Ident '='? %backtrack A until '='", "3: `until` needs a token that `A` always has, "},
           {"Root = Ident<bare>", "2: `bare` is not among the `%flags`"},
           {"Root = Ident %flags a b c d e", "2: a grammar has at most 4 flags"},
           {"Root = &(Root) Ident", "2: a look-ahead takes only tokens, and no `*` or `+`"},
           {"Root = &(Ident?) Ident", "2: this look-ahead can match nothing, so it decides nothing"},
           {"Root = &'do' Ident", "2: this look-ahead shuts out all that can follow it"},
           {"Root = &at_end", "2: a node needs a child"},
           {"Root = name\nname = Ident", "2: expected a name in CamelCase, found `name`: "},
           {"Root = @root(Ident)\nroot = Ident", "3: `root` is already defined, as `Root` on line 2"},
           {"Root = @name(Ident)\nname = Ident | 'do'", "3: the rule of `Root` has no place for this `DoKw`"},
           {"Root = @short_form(A)\nA = 'do' Ident\nshort_form = A{'do'}",
            "4: the rule of `A` needs more children than these"},
           {"Root = @never(Ident)", "2: `@never` can only be a whole alternative"},
           {"Root = @if(Ident)", "2: `if` cannot be the name of a C++ function here"},
           {"Root = &check Ident @check()", "2: `check` cannot both give a value and give none"},
           {"Root = Ident\n%language '.b'", "3: `%language` already stands on line 1"},
       }) {
    CHECK_THAT(parser_error(rules), Catch::Matchers::StartsWith(message));
  }
}

TEST_CASE("loops inside loops give code in proportion") {
  using holly::test::repeat;
  const auto result =
      holly::grammar::read("%language '.a' %keywords 'a' 'b' %greedy Root\nRoot = " + repeat("('a' ", 30) + "'b'" +
                           repeat(")+", 30) + "\nunused = 'a'");
  const auto files = holly::grammar::generate(std::get<holly::grammar::Grammar>(result), {"a", "a"});
  CHECK(files.back().text.size() < 20'000);
}
