#include <holly/cst/line_index.h>
#include <holly/languages/builtin.h>
#include <holly/rule-files/rule_file.h>

#include "helpers.h"

namespace holly::patterns {
namespace {

/// A rule file with one rule for Gruel, whose other keys start on line 5.
std::string gruel_rule(const std::string& keys) {
  return "[[rule]]\nid = 'a'\nlanguage = 'gruel'\nmessage = 'm'\n" + keys;
}

RuleSet rules_of(const std::string& text) {
  Result<std::vector<Rule>, Diagnostic> rules = read_rules(text, builtin_languages());
  INFO(rules.error().message);
  REQUIRE(rules);
  return RuleSet(*std::move(rules));
}

/// `line:column: message`
std::string placed(const Diagnostic& fault, std::string_view text) {
  const LineColumn place = LineIndex(text).position(fault.range.start);
  return std::to_string(place.line + 1) + ":" + std::to_string(place.column + 1) + ": " + fault.message;
}

std::string rule_fault(const std::string& text) {
  const Result<std::vector<Rule>, Diagnostic> rules = read_rules(text, builtin_languages());
  REQUIRE(!rules);
  return placed(rules.error(), text);
}

TEST_CASE("a hole can be held to a kind") {
  const RuleSet rules =
      rules_of(gruel_rule("pattern = 'f($X, $$$REST)'\nwhere.X.kind = 'NameRef'\nwhere.REST.kind = 'Literal'"));
  CHECK(found_by(rules, "fn g() { f((a), 1, 2); f(1); f(a, 1, b); }") == Texts{"f((a), 1, 2)"});
}

TEST_CASE("a hole can be held to a regular expression, where there is RE2") {
  const std::string text = gruel_rule("pattern = '$F($$$)'\nwhere.F = { regex = '^(o+)+ld_' }");
#ifdef HOLLY_HAS_RE2
  CHECK(found_by(rules_of(text), "fn g() { old_a(1); bold_b(); " + test::repeat("o", 100) + "(); }") ==
        Texts{"old_a(1)"});
  CHECK_THAT(rule_fault(gruel_rule("pattern = '$F'\nwhere.F.regex = '('")),
             Catch::Matchers::StartsWith("6:17: this is no regular"));
#else
  CHECK(rule_fault(text) == "6:21: `regex` needs RE2, and this program was built without it");
#endif
}

TEST_CASE("a rule can ask what is around a match, or in it") {
  const std::string source = "fn g() { f(1); while a { f(a); f(h(b)); } }";
  const auto found_with = [&](const std::string& key) {
    return found_by(rules_of(gruel_rule("pattern = 'f($X)'\n" + key)), source);
  };
  CHECK(found_with("inside = 'WhileExpr'") == Texts{"f(a)", "f(h(b))"});
  CHECK(found_with("not_inside = { kind = 'WhileExpr' }") == Texts{"f(1)"});
  CHECK(found_with("inside = 'while $X { $$$ }'") == Texts{"f(a)"});
  CHECK(found_with("not_inside = { pattern = 'while $_ { $$$ }', as = 'expression' }") == Texts{"f(1)"});
  CHECK(found_with("has = 'h($_)'") == Texts{"f(h(b))"});
  CHECK(found_with("has = 'Literal'") == Texts{"f(1)"});
  CHECK(found_with("has = 'f($_)'").empty());
}

TEST_CASE("a message quotes holes on one line") {
  const RuleSet rules = rules_of("[[rule]]\nid = 'a'\nlanguage = 'elm'\npattern = 'f $X'\nmessage = '`$X` costs $5'");
  const Parse file = parse(*in_elm.language, "a = f (g\n    x)\nb = f \"" + test::repeat("é", 40) + "\"");
  const std::vector<Match> matches = search(rules, file);
  REQUIRE(matches.size() == 2);
  CHECK(message_for(matches[0], file.tree()) == "`g x` costs $5");
  CHECK(message_for(matches[1], file.tree()) == "`\"" + test::repeat("é", 30) + "...` costs $5");
}

TEST_CASE("among many rules, each finds its own matches") {
  std::string text;
  for (int i = 0; i < 100; ++i) {
    const std::string name = "f" + std::to_string(i);
    text.append("[[rule]]\nid = '").append(name).append("'\nlanguage = 'elm'\nmessage = 'm'\n");
    text.append("pattern = '$X + ").append(name).append(" $Y'\n");
  }
  const RuleSet rules = rules_of(text);
  const std::vector<Match> matches = search(rules, parse(*in_elm.language, "a = 1 + f7 2 + (f42 <| 3) + f100 4"));
  REQUIRE(matches.size() == 2);
  CHECK(matches[0].rule->id == "f42");
  CHECK(matches[1].rule->id == "f7");
}

TEST_CASE("a fault in a rule file has its place") {
  CHECK_THAT(rule_fault("[[rule]]\nid = "), Catch::Matchers::StartsWith("2:"));
  CHECK(rule_fault("rules = []") == "1:1: unknown key `rules`");
  CHECK(rule_fault("rule = 1") == "1:8: `rule` takes a list of tables");
  CHECK(rule_fault("\n" + gruel_rule("")) == "2:1: the key `pattern` is missing");
  CHECK(rule_fault(gruel_rule("pattern = 1")) == "5:11: `pattern` takes a string");
  CHECK(rule_fault(gruel_rule("pattern = 'f($A)'\nreplacement = 'g($B)'")) == "6:18: the pattern has no hole `$B`");
  CHECK(rule_fault(gruel_rule("pattern = 'a'\nwhere.X.kind = 'Fn'")) == "6:7: the pattern has no hole `$X`");
  CHECK(rule_fault(gruel_rule("pattern = '$X'\nwhere.X.kind = 'Lambda'")) == "6:16: gruel has no kind `Lambda`");
  CHECK(rule_fault(gruel_rule("pattern = 'a'\nas = 'thing'")) ==
        "6:6: `as` takes expression, statement, declaration, type or pattern");
  CHECK(rule_fault(gruel_rule("pattern = 'a'\n") + gruel_rule("pattern = 'b'")) ==
        "7:6: an earlier rule has the id `a`");
  CHECK(rule_fault("[[rule]]\nid = 'a'\nlanguage = 'cobol'\npattern = 'a'\nmessage = 'm'") ==
        "3:12: unknown language `cobol`");
  CHECK(rule_fault("[[rule]]\nid = 'a'\nlanguage = 'elm'\npattern = 'a'\nmessage = 'an $X'") ==
        "5:15: the pattern has no hole `$X`");
  CHECK(!read_rules(test::repeat("a.", 100000) + "a = 1", builtin_languages()));
}

TEST_CASE("an example that does not hold is reported") {
  const std::string text = gruel_rule(R"(pattern = '$X + 0'
replacement = '$X'
examples = [
  { before = 'n + 0', after = 'n' },
  { before = 'fn f() { n + 1 }' },
  { before = 'n + 0' },
  { before = 'n + 1', after = 'n' },
  { before = 'n + 0', after = 'm' },
])");
  const Result<TestedRules, Diagnostic> tested = test_rules(text, builtin_languages());
  REQUIRE(tested);
  Texts failures;
  for (const Diagnostic& failure : tested->failures) failures.push_back(placed(failure, text));
  CHECK(tested->examples == 5);
  CHECK(failures == Texts{"10:3: an example of `a` fails: the rule matches, but there is no `after`",
                          "11:3: an example of `a` fails: the rule does not match",
                          "12:3: an example of `a` fails: the rule gives `n`"});
}

TEST_CASE("the starter rules pass their examples") {
  for (const char* path : {"rules/elm.toml", "rules/haskell.toml"}) {
    const Result<TestedRules, Diagnostic> tested =
        test_rules(test::read_file(test::source_path(path)), builtin_languages());
    INFO(path << ": " << tested.error().message);
    REQUIRE(tested);
    CHECK(tested->rules >= 25);
    CHECK(tested->examples >= tested->rules);
    for (const Diagnostic& failure : tested->failures) FAIL_CHECK(failure.message);
  }
}

}  // namespace
}  // namespace holly::patterns
