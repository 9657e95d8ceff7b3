#include <holly/cst/compare.h>
#include <holly/cst/verify.h>
#include <holly/dwscript/dwscript.h>
#include <holly/elm/elm.h>
#include <holly/gruel/gruel.h>
#include <holly/haskell/haskell.h>
#include <holly/json/dump.h>
#include <holly/lexer/decode.h>
#include <rapidcheck.h>

#include <array>

#include "support/support.h"

using namespace holly;
using Catch::Matchers::ContainsSubstring;

namespace {

std::array<const Language*, 4> languages() {
  return {&gruel::language(), &elm::language(), &dwscript::language(), &haskell::language()};
}

Result<JsonDump> read(std::string_view json) { return read_json_dump(json, languages()); }

std::string error_of(std::string_view json) {
  const Result<JsonDump> dump = read(json);
  return dump ? "no error" : dump.error().message;
}

bool round_trips(const Language& language, std::string_view text) {
  const Parse parsed = parse(language, text);
  const Result<JsonDump> dump = read(dump_json(parsed.tree(), parsed.diagnostics()));
  return dump && exactly_equal(dump->tree, parsed.tree()) && dump->tree.text() == text;
}

std::string with_root(const std::string& root) {
  return R"({"version":1,"language":"gruel","encoding":"utf-8","root":)" + root + "}";
}

std::string with_child(const std::string& child) {
  return with_root(R"({"kind":"SourceFile","range":[0,2],"children":[)" + child + "]}");
}

}  // namespace

TEST_CASE("a dump has the documented form") {
  CHECK(dump_json(parse(gruel::language(), "// \"\\\t\x01é\n").tree()) ==
        R"({"version":1,"language":"gruel","encoding":"utf-8","diagnostics":[],)"
        R"("root":{"kind":"SourceFile","range":[0,10],"children":[)"
        R"({"kind":"LineComment","range":[0,9],"text":"// \"\\\t\u0001é","trivia":"comment"},)"
        R"({"kind":"Whitespace","range":[9,10],"text":"\n","trivia":"whitespace"}]}})");
  CHECK_THAT(dump_json(parse(gruel::language(), "").tree()), ContainsSubstring(R"("range":[0,0],"children":[]}})"));
  CHECK_THAT(dump_json(parse(dwscript::language(), "{$A}").tree()),
             ContainsSubstring(R"("text":"{$A}","trivia":"other")"));

  const Parse legacy = parse(gruel::language(), "//\xE9");
  const std::string json = dump_json(legacy.tree(), legacy.diagnostics());
  CHECK_THAT(json, ContainsSubstring(R"("range":[0,3],"hex":"2f2fe9")"));
  CHECK_THAT(json, ContainsSubstring(R"("diagnostics":[{"severity":"error","code":"encoding","message":)"));
}

TEST_CASE("the reader takes keys in any order and passes over unknown ones") {
  const Result<JsonDump> dump =
      read(R"({"later":{"kind":[null,-1,{"root":2.5}]},"root":{"children":[{"hex":"666E","note":[[]],"range":[0,2],)"
           R"("kind":"FnKw"}],"range":[0,2],"kind":"SourceFile"},"language":"gruel","encoding":"utf-8","version":1})");
  REQUIRE(dump);
  CHECK(dump->tree.text() == "fn");
  CHECK(dump->tree.root().first_token()->info().name == "FnKw");
}

TEST_CASE("a damaged dump gets an error that names the cause") {
  const std::string whole = with_child(R"({"kind":"FnKw","range":[0,2],"text":"fn"})");
  const auto replaced = [&](std::string_view from, std::string_view to) {
    return std::string(whole).replace(whole.find(from), from.size(), to);
  };
  REQUIRE(read(whole));
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "ends too soon"},
      {whole.substr(0, whole.size() - 1), "ends too soon"},
      {whole + "{}", "not valid JSON at byte"},
      {whole + '\0' + "{}", "NUL byte"},
      {"[]", "the top level must be an object"},
      {"{}", "it has no `version`"},
      {R"({"version":999})", "has version 999"},
      {R"({"root":"a later format","version":2})", "has version 2"},
      {replaced(":1", ":\"1\""), "version must be a whole number"},
      {replaced("gruel", "cobol\\u001b"), "unknown language `cobol\\u{1b}`"},
      {replaced("utf-8", "ebcdic"), "unknown encoding `ebcdic`"},
      {replaced("utf-8", "utf-16le"), "no byte-order mark"},
      {replaced("FnKw", "Nope"), "gruel has no kind `Nope`"},
      {replaced("FnKw", "SourceFile"), "is a node but has text"},
      {replaced("SourceFile", "FnKw"), "is a token but has children"},
      {replaced("[0,2]", "[0,3]"), "`SourceFile` at [0,3] has text that ends at 2"},
      {replaced("[0,2]", "[1,2]"), "should start at 0"},
      {replaced("[0,2]", "[0]"), "a start and an end"},
      {replaced("[0,2]", "[0,2,2]"), "a start and an end"},
      {replaced("[0,2]", "[0,-2]"), "whole number"},
      {replaced("[0,2]", "[0,4294967298]"), "whole number"},
      {replaced(R"("fn")", R"("f")"), "`FnKw` at [0,2] has text that ends at 1"},
      {replaced(R"("fn")", R"("")"), "a token is empty"},
      {replaced(R"("text":"fn")", R"("hex":"66g6")"), "hex digits"},
      {replaced(R"("text":"fn")", R"("hex":"666")"), "hex digits"},
      {replaced(R"("text":"fn")", R"("text":"fn","hex":"66")"), "exactly one of"},
      {replaced(R"("text":"fn")", R"("text":"f","text":"n")"), "two of `text`"},
      {replaced(R"("kind":"FnKw",)", ""), "an element has no `kind`"},
      {with_child("7"), "a child must be an object"},
      {with_child(R"({"kind":"Error","range":[0,0],"children":[]})"), "is empty"},
      {with_root(R"({"kind":"FnKw","range":[0,2],"text":"fn"})"), "its root is a token"},
  };
  for (const auto& [json, cause] : cases) {
    INFO(json);
    CHECK_THAT(error_of(json), ContainsSubstring(cause));
  }
}

TEST_CASE("a dump can be read a byte at a time") {
  const Parse parsed = parse(elm::language(), "a = \"é\"\n");
  const std::string json = dump_json(parsed.tree());
  std::size_t at = 0;
  const auto dump = read_json_dump([&] { return std::string_view(json).substr(at++, 1); }, languages());
  REQUIRE(dump);
  CHECK(exactly_equal(dump->tree, parsed.tree()));
}

TEST_CASE("deep trees and deep JSON take no stack") {
  test::on_small_stack([] {
    CHECK(round_trips(gruel::language(), "fn f() { a" + test::repeat(" + a", 50'000) + " }"));
    CHECK_THAT(error_of(R"({"x":)" + test::repeat("[", 200'000)), ContainsSubstring("ends too soon"));
  });
}

TEST_CASE("dumping and reading gives an equal tree") {
  const std::vector<std::string> words{"fn ", "f",    "(",    ")",    "{",  "}",    "=", "1",    "\"",
                                       "\\",  "--",   "//",   " ",    "\n", "\r\n", "é", "\xE9", "begin ",
                                       "end", "{$A}", "let ", " in ", ";",  ",",    "+", "😀"};
  CHECK(rc::check([&] {
    const auto piece = rc::gen::weightedOneOf<std::string>(
        {{9, rc::gen::elementOf(words)}, {1, rc::gen::container<std::string>(2, rc::gen::arbitrary<char>())}});
    std::string text;
    for (const std::string& part : *rc::gen::container<std::vector<std::string>>(piece)) text += part;
    for (const Language* language : languages()) RC_ASSERT(round_trips(*language, text));
  }));
}

// These files are never regenerated: they stand for the dumps that users have kept.
TEST_CASE("the dumps of the first release can still be read") {
  for (const Language* language : languages()) {
    const std::string stem = test::source_path("tests/json/stored/") + std::string(language->name);
    const Result<JsonDump> dump = read(test::read_file(stem + ".json"));
    INFO(stem << ": " << dump.error().message);
    REQUIRE(dump);
    CHECK(&dump->tree.language() == language);
    CHECK_FALSE(verify(dump->tree));
    CHECK(encode(dump->tree.text(), dump->encoding) == test::read_file(stem + ".source"));
  }
}
