// What the reader makes of the forms of tokens and of binders. tests/generated-lexer runs the code that comes out.

#include <rapidcheck.h>

#include "grammar.h"
#include "support/support.h"

namespace {

std::string fault_in(const std::string& declarations) {
  const auto result = holly::grammar::read("%punctuation RBrace='}'\n" + declarations + "\nRoot = name:'}'");
  const auto* error = std::get_if<holly::grammar::Error>(&result);
  return error != nullptr ? std::to_string(error->line) + ": " + error->message : "no error";
}

holly::grammar::ScanGraph graph_of(std::string_view source) {
  const auto pattern = std::get<holly::grammar::Pattern>(holly::grammar::parse_pattern(source));
  return *holly::grammar::scan_graph(std::array{&pattern});
}

std::string utf8_of(unsigned code_point) {
  const unsigned tails = code_point < 0x80 ? 0 : code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
  std::string text(1, static_cast<char>(std::array{0U, 0xC0U, 0xE0U, 0xF0U}[tails] | code_point >> (6 * tails)));
  for (unsigned i = tails; i-- > 0;) text += static_cast<char>(0x80U | (code_point >> (6 * i) & 0x3FU));
  return text;
}

}  // namespace

TEST_CASE("a pattern matches what it says") {
  const auto [source, matched, refused] =
      GENERATE(table<std::string, std::vector<std::string>, std::vector<std::string>>({
          {"(ab|c)+d?", {"ab", "cabc", "cd"}, {"", "a", "d", "abdd"}},
          {"(a?b?)*c", {"c", "bac", "aabbc"}, {"ab", "cc"}},
          {R"(\h{2,3})", {"0f", "A1b"}, {"f", "0000", "0g"}},
          {R"([^a-c\]]x)", {"dx", "éx", "😀x"}, {"bx", "]x", "ééx"}},
          {R"([+-]\/\x41\u{3b1}\t)", {"-/Aα\t"}, {",/Aα\t"}},
          {".*", {"", "aé "}, {"a\n", "\r", std::string(1, '\0')}},
      }));
  CAPTURE(source);
  const auto graph = graph_of(source);
  for (const std::string& text : matched) CHECK(graph.match(text));
  for (const std::string& text : refused) CHECK_FALSE(graph.match(text));
}

TEST_CASE("a range of code points holds just those between its ends") {
  CHECK(rc::check([] {
    const auto any = rc::gen::resize(100, rc::gen::mapcat(rc::gen::element(0x100U, 0x1000U, 0x12000U, 0x10FFF0U),
                                                          [](unsigned end) { return rc::gen::inRange(2U, end); }));
    const auto [first, last] = std::minmax({*any, *any});
    std::array<char, 32> source{};
    std::snprintf(source.data(), source.size(), "[\\u{%x}-\\u{%x}]", first, last);
    const auto graph = graph_of(source.data());
    for (const unsigned each : {first - 1, first, *any, (first + last) / 2, last, last + 1}) {
      RC_ASSERT(graph.match(utf8_of(each)).has_value() == (first <= each && each <= last));
    }
  }));
}

TEST_CASE("a token that can never match is an error") {
  const std::string name = "%token Ident identifier \"a name\" /\\w+/\n";
  CHECK(fault_in(name + R"(%token Int number "a number" /\d+/)") ==
        "3: /\\d+/ can never match as `Int`: other tokens take all its texts, as `Ident` on line 2 takes `1`");
  CHECK(fault_in(name + "%operators Floor='//'\n%comment Note line '//'") ==
        "4: '//' can never match as `Note`: other tokens take all its texts, as `Floor` on line 3 takes `//`");
  CHECK(fault_in(name + "%keywords A='x' B='x'") == "3: 'x' can never match as `B`: `A`, on line 3, has the same text");
  CHECK(fault_in(name + "%ignore-case %keywords A='x' B='X'").ends_with("`A`, on line 3, has the same letters"));
  CHECK(fault_in(name + "%comment Note line") ==
        "3: `Note` can never match: say how it is written, as other tokens do");
  CHECK(fault_in(name + "%comment Note line ' #'") ==
        "3: ' #' can never match as `Note`: whitespace is skipped before a token starts");
  CHECK(fault_in(name + "%comment Note line @note") ==
        "3: @note can never match as `Note`: no token says at which text that function is called");
  CHECK(fault_in("%comment Label line /\\d+/ at line-start\n" + name) == "no error");
}

TEST_CASE("a wrong form or binder is reported with its cause") {
  const auto [declaration, message] = GENERATE(table<std::string, std::string>({
      {"%trivia T /a*/", "/a*/ can match no text at all"},
      {"%trivia T /a", "this pattern is not closed on its line"},
      {"%trivia T /(a/", "this pattern has a `(` that is not closed"},
      {"%trivia T /[z-a]/", "a range runs from one character up to another"},
      {"%trivia T /[[:digit:]]/", "there are no classes such as `[:digit:]`"},
      {"%trivia T /^a/", "`^` means nothing here; write `\\^` for the character"},
      {"%trivia T /\\p/", "`\\p` is not an escape"},
      {"%trivia T /(a{100}){100}/", "the counts of this pattern make it over 1000"},
      {"%trivia T /[ab]*a[ab]{12}/", "/[ab]*a[ab]{12}/ and the tokens that start like it take too many states"},
      {"%trivia T '[' fence:/=*/ '[' to ']]'", "a fence must stand both in the start and in the closer"},
      {"%trivia T '(*' to '*)' nests '{'", "the token must start with the text that nests"},
      {"%trivia T '\"' to '\"' holes '{'", "only a `%token` can have holes"},
      {"%token T string \"t\" '\"' to '\"' holes '$('", "these holes end with ')', so declare that token"},
      {"%trivia T '#' not after (Nothing)", "the token Nothing is not declared"},
      {"%trivia T '#' at line-start | '##' at file-start", "'##' at file-start starts like a token with another"},
      {"%trivia T '#' @char", "C++ or the library has taken this function's name"},
      {"%whitespace /ab/", "this pattern must be one class of ASCII characters"},
      {"%scopes RBrace", "`RBrace` is neither a node nor a union of nodes"},
      {"%binds variable Block", "`Block` must be a node with one token that is labelled `name`"},
      {"%binds variable Root after 'do'", "'do' is neither a node nor a token"},
      {"%binds variable Root Root", "`Root` already binds on line 2"},
  }));
  CHECK_THAT(fault_in(declaration), Catch::Matchers::StartsWith("2: " + message));
}
