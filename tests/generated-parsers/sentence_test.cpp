#include <holly/gruel/ast.h>
#include <holly/json/ast.h>
#include <holly/lua/ast.h>
#include <holly/sketch/ast.h>
#include <holly/tally/ast.h>

#include "sentences.h"
#include "support/support.h"

namespace {

using holly::test::Around;
using holly::test::Oracle;

/// Every sentence parses without an error to the tree that made it, and the sentences hold every kind of node.
void check_sentences(const holly::Language& language, const std::string& path,
                     std::map<std::string, Oracle> oracles = {}) {
  using namespace holly::test;
  constexpr int least_sentences = 300;
  constexpr int most_tries = 20'000;
  SentenceMaker maker(read_file(source_path(path)), std::move(oracles));
  std::set<std::string> unseen = maker.node_names();
  std::mt19937 random(1);
  int sentences = 0;
  for (int tries = 0; tries < most_tries && (sentences < least_sentences || !unseen.empty()); ++tries) {
    const std::optional<Sentence> sentence = maker.make(random);
    if (!sentence) continue;
    ++sentences;
    INFO(sentence->text);
    const holly::Parse parsed = holly::parse(language, sentence->text);
    REQUIRE_THAT(messages(parsed), Catch::Matchers::Equals(std::vector<std::string>{}));
    REQUIRE(shape(parsed.root()) == sentence->tree);
    for (const std::string& node : sentence->nodes) unseen.erase(node);
  }
  CHECK(sentences >= least_sentences);
  for (const std::string& node : unseen) FAIL_CHECK("no sentence has a " << node);
}

Oracle always(bool answer) {
  return [answer](const Around&) { return answer; };
}

/// An oracle that knows only some of the places where its predicate holds.
Oracle holds_if(bool (*test)(const Around&)) {
  return [test](const Around& token) { return test(token) ? std::optional(true) : std::nullopt; };
}

std::optional<bool> at_field_inits(const Around& token) {
  if (token(-1) != "Ident" && token(-1) != "Self") return false;
  if (token(1) == "Ident" && (token(2) == ":" || token(2) == ",")) return true;
  return token(1) == "}" || (token(1) == "Ident" && token(2) == "}") ? std::nullopt : std::optional(false);
}

bool is_outside_let(const Around& token) {
  int distance = -1;
  while (!token(distance).empty() && token(distance) != "let" && token(distance) != "=") --distance;
  return token(distance) != "let";
}

}  // namespace

TEST_CASE("the sentences of the examples parse to the trees that made them") {
  check_sentences(json::language(), "examples/json/json.grammar");
  check_sentences(lua::language(), "examples/lua/lua.grammar");
  check_sentences(tally::language(), "examples/tally/tally.grammar");
}

TEST_CASE("the sentences of Sketch parse to the trees that made them") {
  const auto is_bare = [](const Around& token) {
    int distance = -1;
    while (!token(distance).empty() && token(distance) != "when") --distance;
    return token(distance).empty() ? std::optional(false) : std::nullopt;
  };
  check_sentences(sketch::language(), "tests/generated-parsers/sketch.grammar", {{"bare", is_bare}});
}

TEST_CASE("the sentences of Gruel parse to the trees that made them") {
  check_sentences(
      holly::gruel::language(), "languages/gruel/gruel.grammar",
      {
          {"at_let", always(true)},
          {"at_item", always(false)},
          {"at_anonymous_type", always(true)},
          {"at_array_type", holds_if([](const Around& token) { return token(2) == ";"; })},
          {"at_assignment", holds_if([](const Around& token) { return token(0) == "Ident" && token(1) == "="; })},
          {"needs_no_semicolon", holds_if([](const Around& token) { return token(0) == "}"; })},
          {"follows_name", [](const Around& token) { return token(-1) == "Ident"; }},
          {"follows_type", holds_if([](const Around& token) { return token(-1) == "Ident" && token(-2) != "::"; })},
          {"at_field_inits", at_field_inits},
          {"check_refutable", holds_if(is_outside_let)},
      });
}
