// The language server on a real disk. tests/lsp has the protocol and the features.

#ifdef HOLLY_LSP

#include "sandbox.h"

namespace holly::test {
namespace {

using Catch::Matchers::ContainsSubstring;

/// Shell functions that write a client's messages, and `serve`, which prints the server's on a line each.
constexpr const char* client = R"sh(
send() { local body="{\"jsonrpc\":\"2.0\",$1}"; printf 'Content-Length: %d\r\n\r\n%s' ${#body} "$body"; }
document() { echo "\"textDocument\":{\"uri\":\"file://$PWD/$1\"${2:+,$2}}"; }
start() { send "\"id\":0,\"method\":\"initialize\",\"params\":{\"rootUri\":\"file://$PWD\"${1:+,$1}}"; }
open() { send "\"method\":\"textDocument/didOpen\",\"params\":{$(document "$1" "\"text\":\"$2\"")}"; }
ask() { send "\"id\":\"$1 $2\",\"method\":\"textDocument/$1\",\"params\":{$(document "$2" "")${3:+,$3}}"; }
serve() { holly lsp | sed 's/Content-Length.*//' | tr -d '\r' | grep -v '"id":0'; }
await() { for _ in $(seq 600); do grep -q "$1" answers && return; sleep 0.1; done; }
)sh";

std::string session(const Sandbox& box, const std::string& messages) {
  return box.ok(client + ("{ start; " + messages + "; } | serve"));
}

TEST_CASE("the server formats as holly.toml says", "[posix]") {
  const Sandbox box;
  box.put("holly.toml", "exclude = ['/vendor/']\n[dwscript]\ndefines = ['A']\nmax_width = 12\n");
  CHECK_THAT(session(box, "open a.dws 'P(1234, 56789);'; ask formatting a.dws"),
             ContainsSubstring(R"("newText":"\n    ")"));
  CHECK_THAT(session(box, "open a.dws '{$IFDEF A} ) {$ENDIF}'"), ContainsSubstring(R"("severity":1)"));
  CHECK_THAT(session(box, "open vendor/a.dws 'P( );'; ask formatting vendor/a.dws"),
             ContainsSubstring(R"("result":null)"));

  box.put("holly.toml", "[dwscript]\nindent = 'wide'\n");
  const std::string answers = session(box, "open a.dws 'P( );'; ask formatting a.dws");
  CHECK_THAT(answers, ContainsSubstring("window/showMessage") && ContainsSubstring("holly.toml:2: ") &&
                          ContainsSubstring(R"("result":null)"));
}

TEST_CASE("the server does all that elm-format does where holly.toml says so", "[posix]") {
  const Sandbox box;
  const std::string messages = R"(open A.elm 'module A exposing (a)\n\n\na =\n    (1)\n'; ask formatting A.elm)";
  CHECK_THAT(session(box, messages), ContainsSubstring(R"("result":[])"));
  box.put("holly.toml", "[elm]\nelm_format = true\n");
  CHECK_THAT(session(box, messages), ContainsSubstring(R"("result":[{"range":{"start":{"line":4,"character":4})"));
}

TEST_CASE("the server lints with the project's rules as they are now", "[posix]") {
  const Sandbox box;
  box.put("holly.toml", "rules = ['rules.toml']\nexclude = ['old.gruel']\n");
  box.put("rules.toml", "[[rule]]\nid = 'plus-zero'\nlanguage = 'gruel'\npattern = '$X + 0'\nmessage = 'no use'\n");
  CHECK_THAT(session(box, "open a.gruel 'fn f() { a + 0 }'"), ContainsSubstring(R"("code":"plus-zero")"));
  CHECK_THAT(session(box, "open old.gruel 'fn f() { a + 0 }'"), ContainsSubstring(R"("diagnostics":[])"));

  const std::string script = R"sh(
    { start; open a.gruel 'fn f() { a + 0 }'; await plus-zero
      sed -i s/plus-zero/renamed/ rules.toml
      send "\"method\":\"workspace/didChangeWatchedFiles\",\"params\":{\"changes\":[{\"uri\":\"file://$PWD/rules.toml\"}]}"
    } | holly lsp >answers; cat answers)sh";
  CHECK_THAT(box.ok(client + script), ContainsSubstring(R"("code":"renamed")"));

  box.put("rules.toml", "[[rule]]\nid = 'a'\nlanguage = 'cobol'\npattern = '1'\nmessage = 'b'\n");
  CHECK_THAT(session(box, "open a.gruel 'fn f( ) {}'; ask formatting a.gruel"),
             ContainsSubstring("rules.toml:3: ") && ContainsSubstring("newText"));
}

TEST_CASE("the server reads its folders past what is in the way", "[posix]") {
  const Sandbox box;
  box.put("holly.toml", "exclude = ['/vendor/']\n");
  box.put("vendor/a.gruel", "fn excluded() {}");
  box.put("odd/holly.toml", "not toml");
  box.put("odd/a.gruel", "fn found() {}");
  box.put("b c/a.dws", std::string("\xFF\xFEv\0a\0r\0 \0w\0i\0d\0e\0:\0T\0;\0", 24));
  box.ok(
      "mkfifo pipe.elm; ln -s nowhere dead.elm; ln -s . loop; ln -s odd/a.gruel twice.gruel; truncate -s 1G huge.hs");
  const std::string answers = session(box, R"(send '"id":1,"method":"workspace/symbol","params":{"query":""}')");
  CHECK_THAT(answers, ContainsSubstring(R"("name":"wide")") && ContainsSubstring("/b%20c/a.dws") &&
                          !ContainsSubstring("excluded"));
  CHECK_THAT(answers, ContainsSubstring(R"("name":"found")") && !ContainsSubstring("twice.gruel"));
  CHECK_THAT(answers, ContainsSubstring("huge.hs was not read: it is over 16 MiB"));
}

TEST_CASE("a rename in the server warns of a module in a skipped folder", "[posix]") {
  const Sandbox box;
  box.put("target/B.elm", "module B exposing (b)\nimport A\nb = A.old\n");
  const std::string answers = session(box, R"(open A.elm 'module A exposing (old)\nold = 1'
      ask rename A.elm '"position":{"line":1,"character":0},"newName":"new"')");
  CHECK_THAT(answers, ContainsSubstring(R"("newText":"new")") && ContainsSubstring("target/B.elm: it holds the name"));
}

TEST_CASE("the server exits when its client's process has gone", "[posix][native]") {
  const Sandbox box;
  // The pipe stays open, so only the process can end the server.
  const std::string script = R"sh(
    mkfifo pipe; exec 3<>pipe
    sleep 600 & editor=$!
    timeout 60 holly lsp <pipe >answers & server=$!
    start "\"processId\":$editor" >&3
    await serverInfo; sleep 1.2
    kill -0 $server && echo alive
    kill $editor; wait $editor
    wait $server; echo "status $?")sh";
  CHECK(box.ok(client + script) == "alive\nstatus 1\n");
}

}  // namespace
}  // namespace holly::test

#endif
