// Patterns, held against Git itself.

#include <holly/gruel/gruel.h>
#include <holly/settings/detail/finder.h>
#include <rapidcheck.h>

#include <array>
#include <set>
#include <sstream>

#include "sandbox.h"

using namespace holly;
using namespace holly::settings_detail;
using namespace holly::test;

namespace {

template <class Choices>
std::string any_of(const Choices& choices) {
  return *rc::gen::elementOf(std::vector<std::string>(choices.begin(), choices.end()));
}

int up_to(int most) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, most + 1)); }

std::string random_name_pattern() {
  constexpr std::array common{"a", "b", "ab", "*", "**", "***", "?", "a*", "*b", "1"};
  constexpr std::array rare{"A",     "B",       "b",          "a",     "*",    "?",    "é",           "1",
                            "[ab]",  "[!a]",    "[^b]",       "[a-b]", "[]a]", "[a-]", "[b-a]",       "[\\]-a]",
                            "[a/b]", "[",       "]",          "\\",    "\\*",  "\\[",  "\\ ",         " ",
                            "\\!",   "\\#",     "#",          "!",     "-",    "[[:]", "[[:upper:]]", "[[:digit:]a]",
                            "[:a:]", "[[:x:]]", "[[:punct:]]"};
  if (up_to(1) == 0) return any_of(common);
  std::string pattern;
  for (int count = 1 + up_to(2); count > 0; --count) {
    // Git took `a**` for `a*` in some versions, and for `a` and then `**` in others.
    if (const std::string piece = any_of(rare); piece != "*" || !pattern.ends_with('*')) pattern += piece;
  }
  return pattern;
}

std::string random_ignore_file() {
  std::string text;
  for (int lines = up_to(4); lines > 0; --lines) {
    text += any_of(std::array{"", "", "", "/", "!", "!/"}) + random_name_pattern();
    for (int more = up_to(3) - 1; more > 0; --more) text += "/" + random_name_pattern();
    text += any_of(std::array{"\n", "\n", "\n", "/\n", "  \n", "/ \r\n"});
  }
  return text;
}

std::set<std::string> lines_of(const std::string& text) {
  std::set<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.insert(line);
  return lines;
}

}  // namespace

TEST_CASE_METHOD(Sandbox, "a file is left out exactly where git check-ignore says so", "[native]") {
  std::set<std::string> files;
  for (const std::string directory : {"", "a/", "b/", "a/a/", "a/b/", "b/a/", "a/b/a/", "a/b/a/b/"}) {
    for (const char* name : {"ab", "ba", "1", "B", "Ab", "a b", "a ", "*", "[a]", "]", "-", "!a", "#a", "é", "a\\"}) {
      files.insert(directory + name);
    }
  }
  std::string listed;
  for (const std::string& file : files) {
    put(file, "");
    listed += "./" + file + '\0';
  }
  ok("git init -q --template= . && git config core.excludesFile .git/own && git config core.ignoreCase false");

  const LanguageSupport any{.language = &gruel::language()};
  const auto language_of = [&](std::string_view name, bool) { return name.starts_with('.') ? nullptr : &any; };
  CHECK(rc::check([&] {
    for (const char* name : {".git/own", ".git/info/exclude", ".gitignore", "a/.gitignore", "a/b/.gitignore"}) {
      put(name, up_to(1) == 0 ? "" : random_ignore_file());
      RC_LOG() << "== " << name << "\n" << get(name);
    }
    const Outcome git = run("git check-ignore --no-index --stdin -z | tr '\\0' '\\n' | cut -c 3-", listed);
    RC_ASSERT(git.err.empty());
    const std::set<std::string> ignored = lines_of(git.out);

    Finder finder({&any, 1}, {.ignore_mode = IgnoreMode::Always});
    const auto found = finder.walk(path(""), language_of);
    std::set<std::string> walked;
    for (const FoundFile& file : found->files) walked.insert(file.path.substr(path("").size()));
    for (const std::string& file : files) {
      if (walked.contains(file) == ignored.contains(file)) RC_FAIL("Git and the walk disagree on " + file);
    }
  }));
}

TEST_CASE("a pattern with many stars takes little time") {
  PatternList patterns;
  REQUIRE(patterns.add(repeat("**/a/", 100) + repeat("*a", 100) + "b"));
  const std::string path = repeat("a/", 200) + repeat("a", 200);
  CHECK_FALSE(patterns.excludes(path, false));
  CHECK(patterns.excludes(path + "b", false) == true);
}
