#include <holly/languages/builtin.h>
#include <holly/patterns/pattern.h>

#include <memory>
#include <random>

#include "session.h"
#include "support/support.h"

namespace holly::test {
namespace {

/// A buffer with one rule, whose message quotes the hole `$X`.
Buffer linted(const std::string& name, const std::string& text, std::string_view pattern, std::string_view fix = "") {
  const LanguageSupport& support = *language_for_path(builtin_languages(), name);
  patterns::Rule rule{*patterns::Pattern::compile(pattern_syntax_of(support), pattern), {}, "rule", "about $X"};
  if (!fix.empty()) rule.replacement = *patterns::Replacement::compile(rule.pattern, fix);
  Buffer buffer(name, text, able_to("codeAction", {{"codeActionLiteralSupport", Json::object()}}));
  buffer.settings.rules = std::make_shared<const patterns::RuleSet>(std::vector{rule});
  return buffer;
}

std::string warnings_in(const Buffer& buffer) {
  std::string found;
  for (const Json& warning : buffer.diagnostics()) {
    if (warning.at("code") != "rule") continue;
    found += buffer.text_in(warning.at("range")) + ": " + warning.at("message").get<std::string>() + "; ";
  }
  return found;
}

TEST_CASE("a lint rule's matches are warnings, each with its own fix") {
  Buffer buffer = linted("a.gruel", "fn f() { a + 0 }\nfn g() { (b + 0) * c }\n", "$X + 0", "$X");
  CHECK(warnings_in(buffer) == "a + 0: about a; b + 0: about b; ");
  CHECK(buffer.diagnostics().at(0).at("severity") == 2);

  const Json actions = buffer.ask("codeAction", {{"range", buffer.around("a")}});
  REQUIRE(actions.size() == 1);
  CHECK(actions[0].at("kind") == "quickfix");
  CHECK(actions[0].at("diagnostics").at(0) == buffer.diagnostics().at(0));
  CHECK(buffer.edited(actions[0].at("edit").at("changes").at(buffer.uri())) ==
        "fn f() { a }\nfn g() { (b + 0) * c }\n");
  CHECK(buffer.ask("codeAction", {{"range", buffer.around("c")}}).empty());

  buffer.settings.is_excluded = true;
  CHECK(warnings_in(buffer).empty());
}

TEST_CASE("a changed import changes what is matched far below it") {
  Buffer buffer = linted("A.elm", "import Dict as D\n\na = 1\n\nb = 2\n\nc = D.size d\n", "Dict.size $X");
  CHECK(warnings_in(buffer) == "D.size d: about d; ");
  buffer.replace("Dict", "Set");
  CHECK(warnings_in(buffer).empty());
  buffer.replace("import Set as D", "import Dict as D");
  CHECK(warnings_in(buffer) == "D.size d: about d; ");
  buffer.replace("import Dict as D", "");
  CHECK(warnings_in(buffer).empty());
}

TEST_CASE("after any edits, the matches are those of the same text opened afresh") {
  const auto [name, pieces] = GENERATE(table<std::string, std::vector<std::string>>({
      {"a.gruel", {"fn f() { a + 0 }", "fn g() {\n", "b + 0", ";", "}", "\n", "1", "// c\n"}},
      {"a.dws", {"a := b + 0;", "begin ", "end;", "c + 0", "1", "\n", "{", "}"}},
      {"a.elm", {"f = a + 0\n", "g = ", "b + 0", " ", "\n", "1", "(", ")"}},
  }));
  std::mt19937 random(3);
  for (int round = 0; round < 4; ++round) {
    Buffer buffer = linted(name, repeat(pieces.front(), 4), "$X + 0");
    std::vector<std::string> texts{buffer.text()};
    for (int step = 0; step < 25; ++step) {
      const auto size = static_cast<std::uint32_t>(buffer.text().size());
      const std::uint32_t start = random() % (size + 1);
      const bool deletes = random() % 3 == 0;
      const std::uint32_t end = deletes ? std::min<std::uint32_t>(size, start + random() % 20) : start;
      buffer.replace({start, end}, deletes ? "" : pieces[random() % pieces.size()]);
      texts.push_back(buffer.text());
    }
    const std::vector<Json> sent = buffer.transcript().notices("textDocument/publishDiagnostics");
    REQUIRE(sent.size() == texts.size());
    for (std::size_t step = 1; step < texts.size(); ++step) {
      INFO("from:\n" << texts[step - 1] << "\nto:\n" << texts[step]);
      REQUIRE(sent[step].at("diagnostics") == linted(name, texts[step], "$X + 0").diagnostics());
    }
  }
}

}  // namespace
}  // namespace holly::test
