// How the command finds, reads, compares and writes files.

#include <holly/fmt/diff.h>
#include <holly/lexer/decode.h>
#include <rapidcheck.h>
#include <unistd.h>

#include "sandbox.h"

using namespace holly;
using namespace holly::test;
using Catch::Matchers::ContainsSubstring;
using Catch::Matchers::StartsWith;

namespace {

std::string with_crlf(std::string_view text) {
  std::string changed;
  for (const char c : text) changed += c == '\n' ? "\r\n" : std::string(1, c);
  return changed;
}

std::string numbered_lines(int count) {
  std::string text;
  for (int line = 0; line < count; ++line) text += std::to_string(line % 10) + "\n";
  return text;
}

}  // namespace

TEST_CASE_METHOD(Sandbox, "with no path, fmt formats the enclosing project") {
  fails("holly fmt", 2, "no gruel.json or elm.json");
  put("project/elm.json", "{}");
  const std::vector<std::string> done{"project/src/a.gruel", "project/b é.GRUEL", "project/.c.gruel"};
  const std::vector<std::string> skipped{"outside/a.gruel",
                                         "project/target/a.gruel",
                                         "project/elm-stuff/a.gruel",
                                         "project/src/node_modules/a.gruel",
                                         "project/.git/a.gruel",
                                         "project/dist-newstyle/a.gruel",
                                         "project/a.hs",
                                         "project/a.txt"};
  for (const std::string& name : done) put(name, messy);
  for (const std::string& name : skipped) put(name, messy);
  ok("cd project/src && holly fmt");
  for (const std::string& name : done) CHECK(get(name) == tidy);
  for (const std::string& name : skipped) CHECK(get(name) == messy);
}

TEST_CASE_METHOD(Sandbox, "a link to a directory is not followed", "[posix]") {
  put("outside/a.gruel", messy);
  put("project/b.gruel", messy);
  ok("cd project && ln -s ../outside link && ln -s . loop && holly fmt .");
  CHECK(get("outside/a.gruel") == messy);
  CHECK(get("project/b.gruel") == tidy);
}

TEST_CASE_METHOD(Sandbox, "the language comes from --lang, then from the name") {
  put("a.txt", messy);
  put("[id]/b.gruel", messy);
  put("[id]/c.elm", "c=1");
  put("d.hs", "d=1");
  fails("holly fmt a.txt", 2, "a.txt: error: cannot tell the language");
  ok("holly fmt --lang gruel a.txt '[id]'");
  CHECK(get("a.txt") == tidy);
  CHECK(get("[id]/b.gruel") == tidy);
  CHECK(get("[id]/c.elm") == "c=1");
  fails("holly fmt d.hs '[id]/c.elm'", 2, "d.hs: error: there is no formatter for haskell");
  CHECK(get("[id]/c.elm") == "c =\n    1\n");
  CHECK(ok("holly fmt --stdin-filename src/A.ELM -", "c=1") == "c =\n    1\n");
  CHECK(ok("holly fmt -", messy) == tidy);
  CHECK(ok("holly fmt -", "").empty());
}

TEST_CASE_METHOD(Sandbox, "on Windows, paths have backslashes, drives and wildcards", "[.windows]") {
  for (const char* name : {"日本/[é]1.gruel", "日本/[é]2.GRUEL", "日本/other.gruel", "a.gruel"}) put(name, messy);
  ok(R"(holly fmt '日本\[é]*.gruel' "Z:$PWD\a.gruel")");
  for (const char* name : {"日本/[é]1.gruel", "日本/[é]2.GRUEL", "a.gruel"}) CHECK(get(name) == tidy);
  CHECK_THAT(run("holly fmt --check \"Z:$PWD\"").out, StartsWith("--- 日本/other.gruel\n"));
  fails("holly fmt '*.pas'", 1, "*.pas: error: cannot read the file");
}

TEST_CASE_METHOD(Sandbox, "a bad file does not stop the others") {
  put("a.gruel", broken);
  put("z.gruel", messy);
  const Outcome outcome = run("truncate -s 300M big.gruel; holly fmt a.gruel big.gruel missing z.gruel");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, StartsWith("a.gruel:2:"));
  CHECK_THAT(outcome.err, ContainsSubstring("big.gruel: error: the file is larger than the limit of 256 MiB"));
  CHECK_THAT(outcome.err, ContainsSubstring("missing: error: cannot read the file: No such file"));
  CHECK(get("a.gruel") == broken);
  CHECK(get("z.gruel") == tidy);
}

TEST_CASE_METHOD(Sandbox, "pipes, devices and dangling links neither hang nor stop a run", "[posix]") {
  put("z.gruel", messy);
  ok("mkfifo pipe.gruel && ln -s /dev/zero device.gruel && ln -s nowhere dangling.gruel");
  const Outcome outcome = run("holly fmt .");
  CHECK(outcome.status == 0);
  CHECK(outcome.err ==
        "./dangling.gruel: warning: skipped, as it links to nothing\n"
        "./device.gruel: warning: skipped, as it is not a regular file\n"
        "./pipe.gruel: warning: skipped, as it is not a regular file\n");
  CHECK(get("z.gruel") == tidy);
  fails("holly fmt pipe.gruel", 1, "a pipe that nothing writes to");
  fails("holly fmt device.gruel", 1, "not a regular file");
  CHECK(ok("holly fmt --emit stdout --lang gruel <(cat)", messy) == tidy);
}

TEST_CASE_METHOD(Sandbox, "an empty pipe is an empty file", "[posix]") {
  CHECK(ok("holly fmt --emit stdout --lang gruel <(true)").empty());
  CHECK(ok("exec 3< <(true); wait $!; holly fmt --emit stdout --lang gruel /dev/fd/3").empty());
  CHECK(ok("mkfifo pipe.gruel; : > pipe.gruel & holly fmt --emit stdout pipe.gruel").empty());
}

#ifdef HOLLY_FLAKY_SYSTEM
TEST_CASE_METHOD(Sandbox, "interrupted calls are repeated, fsync may be missing, and the directory is synced",
                 "[native]") {
  const std::string flaky = "LD_PRELOAD='" HOLLY_FLAKY_SYSTEM "' holly ";
  put("a.gruel", messy);
  put("b.gruel", tidy);
  CHECK(ok(flaky + "fmt -", messy) == tidy);
  CHECK(ok(flaky + "fmt a.gruel 2>&1") == "sync file\nrename\nsync directory\n");
  CHECK(get("a.gruel") == tidy);
  CHECK(ok(flaky + "refactor rename main start . 2>&1") == "sync file\nsync file\nrename\nrename\nsync directory\n");
}
#endif

TEST_CASE_METHOD(Sandbox, "a replaced file keeps its mode and its link, and a tidy one is not written", "[posix]") {
  put("real/a.gruel", messy);
  put("tidy.gruel", tidy);
  ok("chmod 751 real/a.gruel && ln -s real/a.gruel link.gruel && touch -d @1 tidy.gruel && holly fmt . link.gruel");
  CHECK(get("real/a.gruel") == tidy);
  CHECK(ok("stat -c %a real/a.gruel; readlink link.gruel; stat -c %Y tidy.gruel; ls -A real") ==
        "751\nreal/a.gruel\n1\na.gruel\n");
}

TEST_CASE_METHOD(Sandbox, "the superuser keeps a file's owner, and anyone else respects a read-only file", "[posix]") {
  put("a.gruel", messy);
  if (geteuid() == 0) {
    CHECK(ok("chown 1234:5678 a.gruel && chmod 6755 a.gruel && holly fmt a.gruel && stat -c '%u:%g %a' a.gruel") ==
          "1234:5678 6755\n");
    CHECK(get("a.gruel") == tidy);
  } else {
    fails("chmod 444 a.gruel && holly fmt a.gruel", 1, "Permission denied");
    CHECK(get("a.gruel") == messy);
  }
}

TEST_CASE_METHOD(Sandbox, "a failed write leaves the file whole and nothing beside it", "[posix]") {
  const std::string large = repeat("fn f(){}\n", 500);
  put("a.gruel", large);
  fails("ulimit -f 1; holly fmt a.gruel", 1, "a.gruel: error: cannot write the file: File too large");
  CHECK(get("a.gruel") == large);
  CHECK(ok("ls -A") == "a.gruel\n");
}

TEST_CASE_METHOD(Sandbox, "with standard error closed, no message ends up in a file") {
  for (int i = 0; i < 100; ++i) put(std::to_string(i) + ".gruel", i % 2 == 0 ? messy : broken);
  CHECK(run("holly fmt --jobs 4 . 2>&-").status == 1);
  for (int i = 0; i < 100; i += 2) CHECK(get(std::to_string(i) + ".gruel") == tidy);
}

TEST_CASE_METHOD(Sandbox, "a killed run leaves each file wholly old or wholly new") {
  const std::string before = repeat("fn f(){0}\n", 3000);
  const std::string after = ok("holly fmt -", before);
  for (int i = 10; i < 50; ++i) put(std::to_string(i) + ".gruel", before);
  ok("cp 10.gruel old; holly fmt . & while kill -0 $! && cmp -s 10.gruel old; do :; done; kill -9 $!; wait; true");
  CHECK(get("10.gruel") == after);
  for (int i = 11; i < 50; ++i) {
    const std::string now = get(std::to_string(i) + ".gruel");
    CHECK((now == before || now == after));
  }
}

TEST_CASE_METHOD(Sandbox, "a file that changed since it was read is not overwritten", "[posix]") {
  put("a.gruel", "fn f() {}\n");
  put("b.gruel", "fn f() {}\n");
  // The pipe is read last and cannot hold all that is sent, so the change comes after both files were read.
  fails(
      "{ yes '' | head -c 2000000; echo 'fn h() {}' > b.gruel; } |"
      "holly refactor rename f g --jobs 1 --lang gruel a.gruel b.gruel /dev/stdin",
      1, "b.gruel: error: the file changed on disk");
  CHECK(get("a.gruel") == "fn f() {}\n");
  CHECK(get("b.gruel") == "fn h() {}\n");
  CHECK(ok("ls -A") == "a.gruel\nb.gruel\n");
}

TEST_CASE_METHOD(Sandbox, "each encoding and line end survives fmt, its diff, and a dump") {
  const auto [mark, encoding] = GENERATE(table<std::string, Encoding>({{"", Encoding::Utf8},
                                                                       {"\xEF\xBB\xBF", Encoding::Utf8},
                                                                       {"\xEF\xBB\xBF", Encoding::Utf16Le},
                                                                       {"\xEF\xBB\xBF", Encoding::Utf16Be}}));
  const bool crlf = GENERATE(false, true);
  const std::string before = encode(mark + (crlf ? with_crlf(messy) : messy), encoding);
  const std::string after = encode(mark + (crlf ? with_crlf(tidy) : tidy), encoding);
  put("written.gruel", before);
  put("patched.gruel", before);
  ok("holly fmt written.gruel && holly fmt --check patched.gruel | patch -p0");
  CHECK(get("written.gruel") == after);
  CHECK(get("patched.gruel") == after);
  CHECK(ok("holly dump --format json - | holly print -", before) == before);
}

TEST_CASE_METHOD(Sandbox, "only DWScript takes a legacy code page") {
  CHECK(ok("holly fmt --lang dwscript -", "s:='caf\xE9';") == "s := 'caf\xE9';\n");
  CHECK(fails("holly fmt -", 1, "<stdin>:2:7: error: the byte \\xe9 is not valid UTF-8", "\n// caf\xE9\n").empty());
}

TEST_CASE_METHOD(Sandbox, "patch applies what --check prints, whatever the file is called", "[posix]") {
  const std::vector<std::string> names{"a.gruel", "with space.gruel", "é/\"quote\\.gruel", "tab\tline\n.gruel"};
  for (const std::string& name : names) put(name, messy);
  const Outcome outcome = run("ln -s a.gruel 0.gruel; holly fmt --check \"$PWD\"");
  CHECK(outcome.status == 1);
  CHECK(get("a.gruel") == messy);
  ok("patch -p0 --batch", outcome.out);
  for (const std::string& name : names) CHECK(get(name) == tidy);
  CHECK(ok("holly fmt --check .").empty());
}

TEST_CASE_METHOD(Sandbox, "patch and git apply take the diffs of a directory with links in it", "[posix]") {
  const std::string apply = GENERATE("patch -p0 --batch", "git apply -p0");
  for (const char* name : {"outside.gruel", "p/a.gruel", "p/src/z.gruel"}) put(name, messy);
  ok("cd p && ln -s src/z.gruel in.gruel && ln -s ../outside.gruel out.gruel");
  fails("cd p && holly fmt --check . | " + apply, 0, "out.gruel: error: the file would change, but is left out");
  CHECK(get("p/a.gruel") == tidy);
  CHECK(get("p/src/z.gruel") == tidy);
  CHECK(ok("ls p; readlink p/in.gruel") == "a.gruel\nin.gruel\nout.gruel\nsrc\nsrc/z.gruel\n");
  CHECK(fails("cd p && holly fmt --check .", 1, "outside.gruel").empty());
}

TEST_CASE_METHOD(Sandbox, "the output is the same on any number of threads") {
  for (std::size_t i = 0; i < 60; ++i) {
    put(std::to_string(i) + ".gruel", i % 5 == 0 ? broken : repeat("fn f(){0}\n", 1 + i % 7 * 40));
  }
  const Outcome one = run("holly fmt --check --jobs 1 .");
  const Outcome many = run("holly fmt --check --jobs 8 .");
  CHECK_THAT(one.out, StartsWith("--- 1.gruel\n"));
  CHECK(one.out == many.out);
  CHECK(one.err == many.err);
}

TEST_CASE("a diff has three lines of context, and joins changes whose context meets") {
  const std::string text = numbered_lines(20);
  const std::vector<TextEdit> edits{{{0, 1}, "a"}, {{14, 14}, "b\n"}, {{28, 30}, ""}};
  CHECK(unified_diff("f", text, edits) ==
        "--- f\n+++ f\n"
        "@@ -1,10 +1,11 @@\n-0\n+a\n 1\n 2\n 3\n 4\n 5\n 6\n+b\n 7\n 8\n 9\n"
        "@@ -12,7 +13,6 @@\n 1\n 2\n 3\n-4\n 5\n 6\n 7\n");
  CHECK(unified_diff("f", "", std::vector<TextEdit>{{{0, 0}, "a"}}) ==
        "--- f\n+++ f\n@@ -0,0 +1,1 @@\n+a\n\\ No newline at end of file\n");
  CHECK(unified_diff("f", text, std::vector<TextEdit>{{{2, 5}, "1\n2"}}).empty());
}

TEST_CASE_METHOD(Sandbox, "patch turns any text into its edited form", "[native]") {
  CHECK(rc::check([this] {
    const auto lines = rc::gen::container<std::string>(rc::gen::element('a', 'b', '\n', '\n', '\r'));
    const std::string text = *lines;
    const auto size = static_cast<std::uint32_t>(text.size());
    std::vector<TextEdit> edits;
    for (auto at = *rc::gen::inRange(0U, 9U); at <= size && edits.size() < 9; at += *rc::gen::inRange(0U, 30U)) {
      const std::uint32_t end = std::min(size, at + *rc::gen::inRange(0U, 5U));
      edits.push_back({{at, end}, *rc::gen::resize(4, lines)});
      at = end;
    }
    put("f", text);
    const Outcome outcome = run("patch -p0 --batch --fuzz=0", unified_diff("f", text, edits));
    RC_ASSERT(outcome.status == 0);
    RC_ASSERT(outcome.out.find("offset") == std::string::npos);
    RC_ASSERT(get("f") == apply_edits(text, edits));
  }));
}
