// holly.toml, --exclude and Git's ignore files.

#include "sandbox.h"

using namespace holly::test;

namespace {

constexpr const char* long_function = "fn f(first: A, second: B) {}\n";
constexpr const char* broken_function = "fn f(\n    first: A,\n    second: B\n) {}\n";

struct Project : Sandbox {
  void put_messy(std::initializer_list<const char*> names) const {
    for (const char* name : names) put(name, messy);
  }

  /// The files that `holly fmt ARGUMENTS` would change, a space after each.
  [[nodiscard]] std::string taken(const std::string& arguments, const std::string& directory = ".") const {
    return ok("export HOME=$PWD/.. XDG_CONFIG_HOME=; cd " + directory + "; holly fmt --check " + arguments +
              " | sed -n 's/^--- //p' | tr '\\n' ' '");
  }
};

}  // namespace

TEST_CASE_METHOD(Project, "the nearest holly.toml applies, and a flag wins over it") {
  put("holly.toml", "[gruel]\nmax_width = 16\n");
  put("inner/holly.toml", "");
  for (const char* name : {"a.gruel", "deep/er/b.gruel", "inner/c.gruel"}) put(name, long_function);
  CHECK(ok("holly fmt --max-width 0 --check .").empty());
  CHECK(ok("holly fmt -", long_function) == broken_function);
  CHECK(ok("holly fmt --stdin-filename inner/new/d.gruel -", long_function) == long_function);
  CHECK(ok("holly fmt --stdin-filename inner/new/../../d.gruel -", long_function) == broken_function);
  ok("cd deep && holly fmt");
  CHECK(get("a.gruel") == broken_function);
  CHECK(get("deep/er/b.gruel") == broken_function);
  CHECK(get("inner/c.gruel") == long_function);
}

TEST_CASE_METHOD(Project, "DWScript's table chooses the indentation and the place of begin") {
  const std::string text = "if a then\nbegin b; end;";
  put("holly.toml", "[dwscript]\nindent = 3\nbegin = 'same-line'\n");
  CHECK(ok("holly fmt --lang dwscript -", text) == "if a then begin\n   b;\nend;\n");
  CHECK(ok("holly fmt -", messy) == tidy);
  put("holly.toml", "dwscript.indent = 'tab'\n");
  CHECK(ok("holly fmt --lang dwscript -", text) == "if a then\nbegin\n\tb;\nend;\n");
}

TEST_CASE_METHOD(Project, "with elm_format, fmt does all that elm-format does") {
  const std::string header = "module A exposing (a)\n\n";
  put("holly.toml", "[elm]\nelm_format = true\n");
  for (const char* name : {"A.elm", "B.elm"}) put(name, header + "import C\nimport B\na = { b : (1) }\n");
  ok("holly fmt A.elm && holly fmt --check | patch -p0 && holly fmt --check");
  CHECK(get("A.elm") == header + "import B\nimport C\n\n\na =\n    { b = 1 }\n");
  CHECK(get("B.elm") == get("A.elm"));
  CHECK(fails("holly fmt --lang elm -", 1, "<stdin>:2:", "a=(1)\nb = )\n").empty());
  CHECK_THAT(fails("holly fmt --lang elm --allow-errors -", 1, "<stdin>:2:", "a=(1)\nb = )\n"),
             Catch::Matchers::StartsWith("a =\n    (1)\n"));
}

TEST_CASE_METHOD(Project, "defines count for every command, beside those of the call") {
  put("holly.toml", "[dwscript]\ndefines = ['A']\n[haskell]\ndefines = ['N=1']\n");
  put("a.pas", "{$IFDEF A}{$IFDEF B} x := ; {$ENDIF} y; {$ENDIF}\n");
  put("A.hs", "{-# LANGUAGE CPP #-}\n#if N == 1\nx = = 1\n#endif\n");
  ok("holly check a.pas && holly dump a.pas | grep -q 'Ident.*\"y\"'");
  fails("holly check -D B a.pas", 1, "a.pas:1:");
  fails("holly check A.hs", 1, "A.hs:3:");
  ok("holly check -D N=2 A.hs");
}

TEST_CASE_METHOD(Project, "wrong settings give status 2 and their line, and nothing is written") {
  put_messy({"a.gruel", "sub/b.gruel"});
  const std::vector<std::pair<std::string, std::string>> cases{
      {"\nexclud = []", "2: error: unknown key `exclud`"},
      {"[cobol]", "1: error: unknown key `cobol`"},
      {"[dwscript]\nindnet = 3", "2: error: unknown key `indnet`; [dwscript] takes indent, begin, max_width, defines"},
      {"[gruel]\nindent = 2", "2: error: unknown key `indent`; [gruel] takes max_width, defines"},
      {"[dwscript]\nzeta = 1\nalpha = 1", "2: error: unknown key `zeta`"},
      {"[dwscript]\nindent = 0", "2: error: `indent` takes a number from 1 to 16, or \"tab\""},
      {"[dwscript]\nindent = 260", "2: error: `indent` takes"},
      {"[dwscript]\nindent = 2.0", "2: error: `indent` takes"},
      {"[dwscript]\nbegin = 'next-line'", "2: error: `begin` takes \"own-line\" or \"same-line\""},
      {"[elm]\nmax_width = -1", "2: error: `max_width` takes"},
      {"[elm]\ndefines = 'A'", "2: error: `defines` takes a list of strings"},
      {"[elm]\nelm_format = 'yes'", "2: error: `elm_format` takes true or false"},
      {"elm = 1", "1: error: `elm` takes a table"},
      {"rules = [\n'a',\n1]", "3: error: each entry of `rules` must be a string"},
      {"exclude = [\n'[a']", "2: error: the pattern `[a` is malformed"},
      {"\n[,", "2: error: "},
      {"\ndéfines = 1", "2: error: "},
      {"\nrules = [}", "2: error: "},
      {"\n\nexclude = = 1", "3: error: "},
      {"\n" + repeat("a.", 100'000) + "a = 1", "2: error: the line has more than 1,000 dots"},
  };
  for (const auto& [text, complaint] : cases) {
    put("sub/holly.toml", text);
    fails("holly fmt a.gruel .", 2, "sub/holly.toml:" + complaint);
  }
  CHECK(fails("cd sub; holly dump -", 2, "holly.toml:2: ").empty());
  CHECK(get("a.gruel") == messy);
  fails("holly fmt --exclude 'a[' .", 2, "--exclude: `a[` is malformed");
  ok("holly fmt --exclude sub .");
}

TEST_CASE_METHOD(Project, "patterns lead from the folder of holly.toml, and those of the call win") {
  put("holly.toml", "exclude = ['/vendor/', '*_gen.gruel', '!kept_gen.gruel']");
  put("vendor/own/holly.toml", "not even read");
  put_messy({"vendor/a.gruel", "src/vendor/b.gruel", "src/c_gen.gruel", "src/kept_gen.gruel"});
  CHECK(taken("") == "src/kept_gen.gruel src/vendor/b.gruel ");
  CHECK(taken("--exclude /src/vendor --exclude '!c_*' .", "src") == "c_gen.gruel kept_gen.gruel ");
  CHECK(taken("--exclude '[sv]*[cr]' .").empty());
  CHECK(taken("--exclude own vendor src/c_gen.gruel") == "vendor/a.gruel src/c_gen.gruel ");
  ok("holly refactor rename main start . && grep -q main vendor/a.gruel && grep -q start src/kept_gen.gruel");
}

TEST_CASE_METHOD(Project, "without holly.toml, --exclude leads from the working directory and Git has no say") {
  put(".git/HEAD", "");
  put(".gitignore", "*");
  put_messy({"a/b/c.gruel", "a/d.gruel", "b/e.gruel"});
  CHECK(taken("--exclude /b a b") == "a/b/c.gruel a/d.gruel b/e.gruel ");
  CHECK(taken("--exclude a/b a") == "a/d.gruel ");
  CHECK(taken("--exclude b/ ../a", "b") == "../a/d.gruel ");
}

TEST_CASE_METHOD(Project, "all of Git's ignore files count under holly.toml, unless --no-ignore") {
  put("../main/.git/info/exclude", "info.gruel\n");
  put("../main/.git/config", "[core]\nignorecase\nexcludesFile = ../my ignore\n");
  put("../main/.git/worktrees/w/commondir", "../..\n");
  put("../my ignore", "user.gruel\n");
  put(".git", "gitdir: ../main/.git/worktrees/w\n");
  put(".gitignore", "\xEF\xBB\xBF/p/TOP.gruel\r\nout/\r\n");
  put("p/holly.toml", "");
  put("p/nested/.git/HEAD", "");
  put_messy({"p/info.gruel", "p/user.gruel", "p/top.gruel", "p/out/a.gruel", "p/nested/out/b.gruel", "p/z.gruel"});
  CHECK(taken("", "p") == "nested/out/b.gruel z.gruel ");
  CHECK(taken("top.gruel out", "p") == "top.gruel out/a.gruel ");
  CHECK(taken("--no-ignore --exclude nested", "p") == "info.gruel out/a.gruel top.gruel user.gruel z.gruel ");
}

TEST_CASE_METHOD(Project, "the user's own ignore file counts", "[posix]") {
  put(".git/HEAD", "");
  put("holly.toml", "");
  put("../.config/git/ignore", "a.gruel\n");
  put("../my ignore", "b.gruel\n");
  put_messy({"a.gruel", "b.gruel"});
  CHECK(taken("") == "b.gruel ");
  put("../.gitconfig", "[Core]\n\texcludesfile = \"~/my ignore\" ; mine\n[other]\nexcludesFile = none\n");
  CHECK(taken("") == "a.gruel ");
}

TEST_CASE_METHOD(Project, "outside a repository, only the project's own ignore files count") {
  put(".gitignore", "*");
  put("p/holly.toml", "");
  put("p/.gitignore", "a.gruel");
  put_messy({"p/src/a.gruel", "p/src/b.gruel"});
  CHECK(taken("p/src") == "p/src/b.gruel ");
}

TEST_CASE_METHOD(Project, "an excluded file passes through standard input") {
  put("holly.toml", "exclude = ['/vendor/']");
  put(".gitignore", "out/");
  for (const std::string name : {"vendor/new/a.gruel", "out/a.gruel", "--exclude a.*"}) {
    const std::string call = " - --stdin-filename " + (name.starts_with('-') ? "a.gruel " + name : name);
    CHECK(ok("holly fmt" + call, broken) == broken);
    CHECK(ok("holly refactor rename main start" + call, messy) == messy);
    CHECK(ok("holly fmt --check" + call, broken).empty());
    CHECK(ok("holly check" + call, broken).empty());
  }
  CHECK(ok("holly fmt - --stdin-filename src/vendor/a.gruel", messy) == tidy);
  CHECK(ok("holly fmt - --stdin-filename out/a.gruel --no-ignore", messy) == tidy);
}

TEST_CASE_METHOD(Project, "a link does not lead into what is excluded", "[posix]") {
  put("holly.toml", "exclude = ['/vendor/']");
  put_messy({"vendor/a.gruel", "z.gruel"});
  ok("ln -s vendor/a.gruel link.gruel");
  CHECK(taken("") == "z.gruel ");
}

TEST_CASE_METHOD(Project, "a bare fmt leaves .inc files alone under a manifest") {
  put("holly.toml", "");
  put("web/elm.json", "{}");
  for (const char* name : {"a.inc", "web/b.pas", "web/parts/c.INC"}) put(name, "a:=1;");
  CHECK(taken("", "web") == "b.pas ");
  CHECK(taken("") == "a.inc web/b.pas ");
  CHECK(taken(".", "web") == "b.pas parts/c.INC ");
  put("web/holly.toml", "");
  CHECK(taken("", "web") == "b.pas ");
}
