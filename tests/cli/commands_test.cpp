// What each command prints, and its status.

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <sstream>

#include "sandbox.h"

using namespace holly::test;
using Catch::Matchers::ContainsSubstring;
using Catch::Matchers::EndsWith;
using Catch::Matchers::StartsWith;

namespace {

constexpr const char* detached = "fn f() {}\n\n/// Adds\n\nfn g() {}\n";

std::size_t count(const std::string& text, std::string_view part) {
  std::size_t found = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++found;
  return found;
}

/// The two lines under the first diagnostic's heading.
std::string excerpt(const std::string& messages) {
  const std::size_t start = messages.find('\n') + 1;
  return messages.substr(start, messages.find('\n', messages.find('\n', start) + 1) + 1 - start);
}

/// What a short script shows on a terminal.
std::string on_terminal(const Sandbox& sandbox, const std::string& script) {
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
  REQUIRE((terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0));
  sandbox.ok("export TERM=xterm; unset NO_COLOR; { " + script + "; true; } >" + ptsname(terminal) + " 2>&1");
  std::string shown;
  std::array<char, 256> buffer{};
  for (ssize_t size = 0; (size = read(terminal, buffer.data(), buffer.size())) > 0;) {
    shown.append(buffer.data(), static_cast<std::size_t>(size));
  }
  close(terminal);
  return shown;
}

}  // namespace

TEST_CASE_METHOD(Sandbox, "a wrong call has status 2 and says what is wrong") {
  put("a.gruel", messy);
  put("b.gruel", messy);
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "Usage: holly COMMAND"},
      {"format", "unknown command `format`"},
      {"--check fmt", "a command must come before `--check`"},
      {"refactor", "refactor rename"},
      {"refactor extract", "unknown command `extract`"},
      {"fmt --nope a.gruel", "--nope"},
      {"fmt --lang cobol -", "--lang takes gruel, elm, dwscript or haskell, not `cobol`"},
      {"fmt --jobs 0 a.gruel", "--jobs"},
      {"fmt --max-width=-1 a.gruel", "--max-width takes a whole number from 0"},
      {"fmt --lines 3 a.gruel", "--lines takes two line numbers"},
      {"fmt --lines 3:2 a.gruel", "--lines takes two line numbers"},
      {"fmt --lines 0:2 a.gruel", "--lines takes two line numbers"},
      {"fmt --lines 1:2 .", "--lines takes one file"},
      {"fmt --emit stdout a.gruel b.gruel", "one file only"},
      {"fmt - a.gruel", "one file only"},
      {"fmt --check --emit stdout a.gruel", "--check excludes --emit stdout"},
      {"check", "PATH is required"},
      {"check --format xml .", "--format takes text or json"},
      {"dump .", "not a directory"},
      {"dump a.gruel b.gruel", "b.gruel"},
      {"refactor rename main a.gruel", "PATH is required"},
      {"refactor lift main a.gruel", "lift does not work for gruel"},
  };
  for (const auto& [arguments, complaint] : cases) CHECK(fails("holly " + arguments, 2, complaint).empty());
  CHECK(get("a.gruel") == messy);
}

TEST_CASE_METHOD(Sandbox, "each command has help, whose options the manuals and completions also have", "[native]") {
  CHECK_THAT(ok("holly --version"), Catch::Matchers::Matches("holly [0-9]+\\.[0-9]+\\.[0-9]+\n"));
  const std::string manuals = GENERATE("docs/cli.md", "cli/holly.1", "cli/completions/_holly");
  const std::string manual = ok("tr -d '\\\\' <'" + source_path(manuals) + "'");
  for (const std::string command :
       {"fmt", "check", "dump", "print", "comments", "refactor rename", "refactor lift", "lsp"}) {
    CHECK_THAT(ok("holly --help"), ContainsSubstring("  " + command + " "));
    CHECK_THAT(ok("holly " + command + " --help"), ContainsSubstring("Example:\n  holly " + command + " "));

    const std::string options = ok("holly " + command + " --help | grep -o -- '--[a-z][a-zA-Z-]*' | sort -u");
    CHECK(ok("source '" + source_path("cli/completions/holly.bash") + "'; COMP_WORDS=(holly " + command +
             R"( --); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _holly; printf '%s\n' "${COMPREPLY[@]}" | sort)") ==
          options);
    std::istringstream lines(options);
    for (std::string option; std::getline(lines, option);) CHECK_THAT(manual, ContainsSubstring(option));
  }
}

TEST_CASE_METHOD(Sandbox, "a diagnostic shows its line with a caret under the place") {
  const auto shown = [this](const std::string& source) { return excerpt(run("holly check -", source).err); };
  CHECK(shown("fn f() {\r\n\tg(\"日本\") $;\r\n}\r\n") ==
        "    2 |     g(\"日本\") $;\n"
        "      |               ^\n");
  CHECK(shown("fn \x1b") ==
        "    1 | fn \\u{1b}\n"
        "      |    ^~~~~~\n");
  CHECK(shown("/// " + repeat("é", 100)) ==
        "    1 | /// " + repeat("é", 58) + "...\n      | ^" + repeat("~", 61) + "\n");
  CHECK(shown(repeat(" ", 5000) + "$" + repeat(" ", 5000)) ==
        "    1 | ..." + repeat(" ", 60) + "$" + repeat(" ", 59) + "...\n      | " + repeat(" ", 63) + "^\n");
  fails("holly check -", 1, "<stdin>:1:1: error: unexpected character `$`\n    1 | $\n", "\xEF\xBB\xBF$");
  fails("holly check --stdin-filename $'\\e[2J.gruel' -", 1, "\\u{1b}[2J.gruel:1:1:", "$");
}

TEST_CASE_METHOD(Sandbox, "at most 100 diagnostics are shown, and warnings do not hide an error") {
  const Outcome outcome = run("holly check -", repeat(detached, 150) + broken);
  CHECK(outcome.status == 1);
  CHECK(count(outcome.err, ": warning: ") == 99);
  CHECK(count(outcome.err, ": error: ") == 1);
  CHECK_THAT(outcome.err, EndsWith("<stdin>: note: 51 more not shown\n"));
}

TEST_CASE_METHOD(Sandbox, "check warns of a detached doc comment") {
  put("a.gruel", detached);
  CHECK(fails("holly check a.gruel", 0, "a.gruel:3:1: warning: ").empty());
  fails("holly check --deny-warnings a.gruel", 1, "blank line");
  const std::string json = ok("holly check --format json a.gruel");
  CHECK_THAT(json, StartsWith(R"({"file":"a.gruel","severity":"warning","code":"detached-doc","message":")"));
  CHECK_THAT(json, EndsWith("\"range\":[11,19],\"line\":3,\"column\":1}\n"));
}

TEST_CASE_METHOD(Sandbox, "JSON counts columns in characters and reports unreadable files") {
  CHECK_THAT(run("holly check --format json -", "const a = \"é😀\"; $").out,
             ContainsSubstring(R"("range":[20,21],"line":1,"column":17})"));
  CHECK_THAT(fails("holly check --format json missing.elm", 1, "missing.elm"),
             StartsWith(R"({"file":"missing.elm","severity":"error","code":"io")"));
}

TEST_CASE_METHOD(Sandbox, "--define chooses the branch that is parsed") {
  put("a.pas", "{$IFDEF A}{$IFDEF B} x := ; {$ENDIF}{$ENDIF}\n");
  ok("holly check --define A a.pas");
  fails("holly check --define A -D B a.pas", 1, "a.pas:1:");
}

TEST_CASE_METHOD(Sandbox, "fmt hands its options to the formatter") {
  CHECK(ok("holly fmt --lines 3:3 -", "fn f( ){}\n\nfn g( ){}\n") == "fn f( ){}\n\nfn g() {}\n");
  CHECK(ok("holly fmt --max-width 16 --trailing-commas all -", "fn f(first: A, second: B) {}") ==
        "fn f(\n    first: A,\n    second: B,\n) {}\n");
  CHECK(fails("holly fmt --allow-errors -", 1, "<stdin>:4:", std::string("fn f( ){}\n\n") + broken) ==
        std::string("fn f() {}\n\n") + broken);
  CHECK(fails("holly fmt -", 1, "<stdin>:2:", broken).empty());
}

TEST_CASE_METHOD(Sandbox, "dump shows a broken file too, and print refuses a damaged dump") {
  CHECK_THAT(ok("holly dump -", broken), StartsWith("SourceFile@0..25\n"));
  CHECK(ok("holly dump --format json - > tree.json && holly print tree.json", broken) == broken);
  CHECK(fails("head -c 99 tree.json | holly print -", 1, "<stdin>: error: the dump is damaged").empty());
  fails("holly print missing.json", 1, "missing.json: error: cannot read");
}

TEST_CASE_METHOD(Sandbox, "comments lists comments, blank lines and trailing commas") {
  const std::string json = ok("holly comments -", "/// A\nstruct A { a: B, }\n\n// end\n");
  CHECK_THAT(json,
             StartsWith(R"({"comments":[{"kind":"doc-line","range":[0,5],"text":"/// A","placement":"leading",)"));
  CHECK_THAT(json,
             EndsWith(R"("range":[6,24]}},{"kind":"line","range":[26,32],"text":"// end","placement":"dangling",)"
                      R"("owner":{"kind":"SourceFile","range":[0,33]}}],"blank_lines":[25],"trailing_commas":[21]})"
                      "\n"));
}

TEST_CASE_METHOD(Sandbox, "rename changes all its files or none") {
  put("a.gruel", "fn f( ) {}\n");
  put("b.gruel", "fn g() { f() }\n");
  put("c.gruel", "fn other() {}\n");
  fails("holly refactor rename f g .", 1, "no file was changed");
  fails("holly refactor rename f h . missing.gruel", 1, "no file was changed");
  fails("holly refactor rename absent h .", 1, "no identifier `absent`");
  CHECK_THAT(fails("holly refactor rename f h --check .", 1, ""),
             ContainsSubstring("-fn g() { f() }\n+fn g() { h() }\n"));
  CHECK(ok("holly refactor rename f h --emit stdout a.gruel") == "fn h( ) {}\n");
  CHECK(ok("cat *; ls -A") == "fn f( ) {}\nfn g() { f() }\nfn other() {}\na.gruel\nb.gruel\nc.gruel\n");
  CHECK(ok("holly refactor rename f h . && cat *") == "fn h( ) {}\nfn g() { h() }\nfn other() {}\n");
}

TEST_CASE_METHOD(Sandbox, "a rename that cannot write its second file leaves the first as it was", "[posix]") {
  put("a.gruel", "fn f( ) {}\n");
  put("b.gruel", "fn g() { f() }\n");
  fails("ulimit -f 1; holly refactor rename f " + repeat("h", 1012) + " .", 1, "b.gruel: error: cannot write");
  CHECK(ok("cat *; ls -A") == "fn f( ) {}\nfn g() { f() }\na.gruel\nb.gruel\n");
}

TEST_CASE_METHOD(Sandbox, "lift takes the binding on the line that --at gives") {
  put("A.hs", "f = k\n  where k = 1\n\ng = k\n  where k = 2\n");
  fails("holly refactor lift k A.hs", 1, "`k`");
  ok("holly refactor lift k A.hs --at 5");
  CHECK(get("A.hs") == "f = k\n  where k = 1\n\ng = k\n\nk = 2\n");
}

TEST_CASE_METHOD(Sandbox, "colour is for terminals, unless NO_COLOR is set", "[posix]") {
  put("a.gruel", broken);
  put("b.gruel", "// \x1b[2J\nfn f( ) {}\n");
  const std::string shown = on_terminal(*this, "holly fmt --check .");
  CHECK_THAT(shown, ContainsSubstring("\x1b[31merror:\x1b[0m") && ContainsSubstring("\x1b[32m+fn f() {}\x1b[0m"));
  CHECK_THAT(shown, ContainsSubstring("// \\u{1b}[2J"));
  CHECK_THAT(on_terminal(*this, "NO_COLOR=1 holly check a.gruel"),
             ContainsSubstring("error:") && !ContainsSubstring("\x1b"));
}

TEST_CASE_METHOD(Sandbox, "a closed pipe ends the program quietly, and a full device does not") {
  put("a.gruel", repeat("fn f() {}\n", 20'000));
  const Outcome outcome = run("set -o pipefail; holly dump --format json a.gruel | head -c 1");
  CHECK(outcome.status == 0);
  CHECK(outcome.err.empty());
  fails("holly dump a.gruel > /dev/full", 1, "cannot write to standard output: No space left");
}
