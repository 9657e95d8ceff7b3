#include <holly/elm/elm.h>
#include <holly/elm/names.h>
#include <holly/gruel/gruel.h>
#include <holly/gruel/names.h>
#include <holly/names/name_in.h>
#include <holly/testing/name_laws.h>

#include <set>

#include "helpers.h"

using namespace holly;
using namespace holly::test;
using names::FileId;
using names::Meaning;
using names::Project;

namespace {

int described_nodes = 0;
int outlined_nodes = 0;

/// Elm's rules, counting their calls.
const names::Rules& counting_rules() {
  static const names::Rules rules = [] {
    names::Rules counting = elm::name_rules();
    counting.describe = [](const SyntaxElement& element, names::Facts& out) {
      ++described_nodes;
      elm::name_rules().describe(element, out);
    };
    counting.outline = [](const SyntaxNode& item, names::Outline& out) {
      ++outlined_nodes;
      elm::name_rules().outline(item, out);
    };
    return counting;
  }();
  return rules;
}

std::string numbered(std::string_view line, int count) {
  std::string text;
  for (int number = 0; number < count; ++number) {
    for (const char byte : line) text += byte == '#' ? std::to_string(number) : std::string(1, byte);
  }
  return text;
}

std::set<std::string> visible_at(const MarkedProject& marked, std::string_view qualifier = {}) {
  std::set<std::string> found;
  for (const names::Visible& each : marked.project.in_scope(marked.marks[0].first, marked.marks[0].second, qualifier)) {
    found.emplace(each.name);
  }
  return found;
}

/// Where the last `name` in a Gruel text is declared, by the fall-back for languages without rules.
std::size_t plainly_declared(const std::string& text, std::string_view name) {
  Project project(gruel::language());
  const FileId file = project.set("a", parse(gruel::language(), text));
  const auto found = project.resolve(file, static_cast<std::uint32_t>(text.rfind(name)));
  return found && found->resolution.symbol ? found->resolution.symbol->range.start : std::string::npos;
}

}  // namespace

TEST_CASE("a look-up reads one declaration, and an edit keeps the others") {
  Project project(elm::language(), &counting_rules());
  const FileId file = project.set("A.elm", parse(elm::language(), numbered("f# x = f0 x\n", 1000)));
  project.set("B.elm", parse(elm::language(), "module B exposing (..)\ng = 1"));
  const std::uint32_t last_use = project.parse(file).tree().text_size() - 5;
  described_nodes = outlined_nodes = 0;
  CHECK(project.resolve(file, last_use)->resolution.symbol->range == TextRange{0, 2});
  CHECK(described_nodes == 3);
  CHECK(outlined_nodes == 1000);

  CHECK(project.occurrences(file).size() == 4000);
  described_nodes = outlined_nodes = 0;
  project.update(file, *reparse(project.parse(file), TextEdit{{23, 23}, " x"}));
  CHECK(project.occurrences(file).size() == 4001);
  CHECK(described_nodes <= 11);
  CHECK(outlined_nodes <= 3);
  check_no(check_updated(project, file));
}

TEST_CASE("other files see a change, a new module and a removal") {
  Project project(elm::language(), &elm::name_rules());
  const FileId user = project.set("Main.elm", parse(elm::language(), "import A\nx = A.f"));
  const auto meaning = [&] { return project.resolve(user, 15)->resolution.meaning; };
  CHECK(meaning() == Meaning::Outside);
  const FileId module = project.set("A.elm", parse(elm::language(), "module A exposing (..)\nf = 1"));
  CHECK(meaning() == Meaning::Declared);
  const Project copy = project;
  project.update(module, *reparse(project.parse(module), TextEdit{{23, 24}, "g"}));
  CHECK(meaning() == Meaning::Unbound);
  CHECK(copy.resolve(user, 15)->resolution.meaning == Meaning::Declared);
  project.remove(module);
  CHECK(meaning() == Meaning::Outside);
}

TEST_CASE("of two modules with one name, an import means the nearer") {
  Project project(elm::language(), &elm::name_rules());
  const auto add = [&](std::string_view path) {
    return project.set(path, parse(elm::language(), "module A exposing (..)"));
  };
  const FileId vendored = add("one/src/vendor/deep/A.elm");
  const FileId first = add("one/src/A.elm");
  const FileId second = add("two/src/A.elm");
  CHECK(project.find_module(add("one/tests/T.elm"), "A") == first);
  CHECK(project.find_module(add("two/src/Page/P.elm"), "A") == second);
  CHECK(project.find_module(add("one/src/vendor/V.elm"), "A") == vendored);
  CHECK_FALSE(project.find_module(first, "B"));
}

TEST_CASE("the names in scope are those that could be written") {
  const MarkedProject marked(elm::language(), elm::name_rules(),
                             {"import A exposing (shown)\nimport Html exposing (text)\nf a = \\b -> b §\ng c = 1",
                              "module A exposing (shown, qualified)\nshown = 1\nqualified = 2\nhidden = 3"});
  const std::set<std::string> plain = visible_at(marked);
  for (const char* name : {"a", "b", "f", "g", "shown", "text", "max", "Just", "Html"}) CHECK(plain.contains(name));
  for (const char* name : {"c", "qualified", "hidden", "map"}) CHECK_FALSE(plain.contains(name));
  CHECK(visible_at(marked, "A") == std::set<std::string>{"shown", "qualified"});
  const MarkedProject members(gruel::language(), gruel::name_rules(), {"struct P { x: i32, fn f(self) { §1 } }"});
  CHECK(visible_at(members, "self") == std::set<std::string>{"x", "f"});
}

TEST_CASE("names of any length are told apart by each of their bytes") {
  std::vector<std::string> spellings;
  for (std::size_t size = 1; size <= 40; ++size) {
    spellings.emplace_back(size, 'a');
    for (std::size_t at = 0; at < size; ++at) spellings.emplace_back(size, 'a')[at] = 'b';
  }
  std::string text;
  for (const std::string& name : spellings) text.append(name).append(" = ").append(name).append("\n");
  Project project(elm::language(), &elm::name_rules());
  const std::vector<names::Occurrence> found = project.occurrences(project.set("A.elm", parse(elm::language(), text)));
  REQUIRE(found.size() == 2 * spellings.size());
  std::vector<std::string> declared;
  for (std::size_t use = 1; use < found.size(); use += 2) {
    if (found[use].resolution.symbol->range == found[use - 1].range) declared.emplace_back(found[use].name);
  }
  CHECK(declared == spellings);
}

TEST_CASE("a node's name is found however many children come before it") {
  for (const int count : {0, 100}) {
    std::string text = "x = r ";
    for (int comment = 0; comment < count; ++comment) text += "{- -} ";
    const Parse file = parse(elm::language(), text + "|> f");
    const SyntaxNode pipe = *file.root().last_token()->parent()->parent();
    const names::Name name =
        names::name_in(pipe, {file.root().token_at(static_cast<std::uint32_t>(text.size()))->kind()});
    CHECK(name.text == "|>");
    CHECK(name.range.start == text.size());
    CHECK(names::name_in(pipe, {elm::Kind::LowerName}).range.empty());
  }
}

TEST_CASE("a language without rules follows its declarations and scopes") {
  CHECK(plainly_declared("fn f() { let n = 1; let n = 2; n }", "n") == 24);
  CHECK(plainly_declared("fn f(n: i32) { let n = n; }", "n") == 5);
  CHECK(plainly_declared("fn f(q: i32) {} fn g() { q }", "q") == std::string::npos);
  CHECK(plainly_declared("fn g() {} fn f() { g() }", "g") == 3);
  CHECK(plainly_declared("struct P { x: i32 } fn f(x: P) { x.x }", "x") == 11);
  CHECK(plainly_declared("enum E { A } fn f() { E::A }", "A") == 9);
}

TEST_CASE("long chains and blocks neither overflow the stack nor take quadratic time") {
  constexpr int count = 20'000;
  on_small_stack([] {
    Project project(gruel::language(), &gruel::name_rules());
    const auto names_in = [&](const std::string& text) {
      return project.occurrences(project.set("a.gruel", parse(gruel::language(), text))).size();
    };
    CHECK(names_in("struct P { b: P } fn f(a: P) { a" + repeat(".b", count) + " }") == count + 8);
    CHECK(names_in("fn f(x: i32) { {" + repeat("let x = x;", count) + "}" + repeat("x;", count) + " }") ==
          3 * count + 2);
    CHECK(names_in("const A = B; const B = A.c; fn f() { A.d }") == 8);
  });
}
