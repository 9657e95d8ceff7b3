#include <holly/lsp/server.h>

#include <random>

#include "session.h"
#include "support/support.h"

namespace holly::test {
namespace {

constexpr int parse_error = -32700;
constexpr int invalid_request = -32600;
constexpr int method_not_found = -32601;
constexpr int invalid_params = -32602;
constexpr int not_initialized = -32002;
constexpr int cancelled = -32800;

constexpr const char* tidy = "fn one() -> i32 {\n    1\n}\n";
constexpr const char* published = "textDocument/publishDiagnostics";

Json document() { return {{"textDocument", {{"uri", "file:///a.gruel"}}}}; }

Json offering(const Json& encodings) { return {{"capabilities", {{"general", {{"positionEncodings", encodings}}}}}}; }

/// `changes` is JSON text, so that it can hold what nlohmann would not write.
std::string did_change(const std::string& changes) {
  return framed(R"({"jsonrpc":"2.0","method":"textDocument/didChange","params":{"textDocument":)"
                R"({"uri":"file:///a.gruel","version":9},"contentChanges":)" +
                changes + "}}");
}

std::string change(int line, int column, int end_line, int end_column, std::string_view text) {
  const Json range = {{"start", {{"line", line}, {"character", column}}},
                      {"end", {{"line", end_line}, {"character", end_column}}}};
  return Json{{"range", range}, {"text", text}}.dump();
}

/// The error codes that `bytes` get, after which the server must still hold its document.
std::vector<int> errors_for(const std::string& bytes) {
  Buffer buffer("a.gruel", tidy);
  buffer.send(bytes);
  buffer.send(request(99, "textDocument/formatting", document()));
  const Transcript transcript = buffer.transcript();
  CHECK(transcript.response(99).at("result") == Json::array());
  return transcript.error_codes();
}

TEST_CASE("the server follows the protocol's lifecycle") {
  const Json opened = {{"textDocument", {{"uri", "file:///a.gruel"}, {"text", "fn ("}}}};
  const Transcript transcript =
      converse({request(1, "shutdown"), notice("textDocument/didOpen", opened), request(2, "initialize", 7),
                request(3, "initialize"), notice("initialized"), request(4, "initialize"), request(5, "shutdown"),
                notice("textDocument/didOpen", opened), request(6, "textDocument/hover"),
                notice("exit") + request(7, "shutdown")});
  CHECK(transcript.error_codes() == std::vector{not_initialized, invalid_params, invalid_request, invalid_request});
  CHECK(transcript.response(3).at("result").at("serverInfo").at("name") == "holly");
  CHECK(transcript.response(5).at("result").is_null());
  CHECK(transcript.messages.size() == 6);
  CHECK(transcript.status == 0);

  CHECK(converse({notice("exit")}).status == 1);
  CHECK(converse({request(1, "initialize"), notice("exit"), request(2, "shutdown")}).status == 1);
  CHECK(converse({request(1, "initialize"), "Content-Length: 9\r\n\r\n{"}).status == 1);
}

TEST_CASE("a bad message gets its error code and costs no document") {
  const auto [body, code] = GENERATE(table<std::string, int>({
      {"", parse_error},
      {"{not json", parse_error},
      {"\"\xFF\"", parse_error},
      {"[1e999]", parse_error},
      {repeat("[", 200'000), parse_error},
      {"[" + repeat("0,", 4'000'001) + "0]", parse_error},
      {repeat("[", 200'000) + repeat("]", 200'000), invalid_request},
      {"7", invalid_request},
      {R"({"id":1,"method":"shutdown"})", invalid_request},
      {R"({"jsonrpc":"2.0","id":1,"method":7})", invalid_request},
      {R"({"jsonrpc":"2.0","id":[],"method":"shutdown"})", invalid_request},
      {R"({"jsonrpc":"2.0","id":1,"method":"no/such"})", method_not_found},
      {R"({"jsonrpc":"2.0","id":1,"method":"$/such"})", method_not_found},
      {R"({"jsonrpc":"2.0","id":1,"method":"textDocument/hover"})", invalid_params},
      {R"({"jsonrpc":"2.0","id":1,"method":"textDocument/hover","params":)" + repeat(R"({"a":)", 100'000) + "1" +
           repeat("}", 100'001),
       invalid_params},
  }));
  INFO(body.substr(0, 80));
  CHECK(errors_for(framed(body)) == std::vector{code});
}

TEST_CASE("wrong parameters and unopened documents are errors") {
  Json params = document();
  params["position"] = GENERATE(Json(), Json{{"line", -1}, {"character", 0}}, Json{{"line", 0.5}, {"character", 0}});
  params["positions"] = Json::array({params["position"]});
  params["range"] = Json::parse(change(1, 0, 0, 0, "")).at("range");
  for (const std::string method :
       {"hover", "onTypeFormatting", "selectionRange", "rangeFormatting", "codeAction", "semanticTokens/range"}) {
    CHECK(errors_for(request(1, "textDocument/" + method, params)) == std::vector{invalid_params});
  }
  const Json other = {{"textDocument", {{"uri", "file:///b.gruel"}}}};
  CHECK(errors_for(request(1, "textDocument/foldingRange", other)) == std::vector{invalid_params});
}

TEST_CASE("formatting a document that is not open gives null") {
  for (const std::string method : {"formatting", "rangeFormatting", "onTypeFormatting"}) {
    const Transcript transcript =
        converse({request(1, "initialize"), request(2, "textDocument/" + method, document())});
    CHECK(transcript.response(2).at("result").is_null());
  }
}

TEST_CASE("positions hold in a long text that is edited all over") {
  const std::string line = "fn é() { \"😀\" }\r\n";
  Buffer buffer("a.gruel", repeat("/// " + line, 1500) + "fn f() {}\n");
  const auto size = static_cast<std::uint32_t>(line.size() + 4);
  std::mt19937 random(2);
  for (int step = 0; step < 30; ++step) {
    const auto lines = static_cast<std::uint32_t>(buffer.text().size() / size);
    const std::uint32_t first = random() % lines;
    const std::uint32_t last = std::min<std::uint32_t>(lines - 1, first + random() % (step % 2 == 0 ? 2 : 600));
    buffer.replace({first * size + 9, last * size + 9},
                   repeat(line.substr(5) + "/// " + line.substr(0, 5), random() % 400));
  }
  buffer.replace("fn f() {}", "fn f( ) {}");
  CHECK(buffer.text_in(buffer.ask("documentSymbol").at(0).at("location").at("range")) == "fn f( ) {}");
  const std::string expected = buffer.text().substr(0, buffer.text().rfind("( )")) + "() {}\r\n";
  CHECK(buffer.edited(buffer.ask("formatting")) == expected);
}

TEST_CASE("responses and unknown or wrong notifications get no answer") {
  CHECK(errors_for(framed(R"({"jsonrpc":"2.0","id":1,"result":null})")).empty());
  CHECK(errors_for(notice("no/such") + notice("$/cancelRequest", 7) + notice("textDocument/didClose", 7)).empty());
  CHECK(errors_for(notice("textDocument/didOpen", document())).empty());

  Buffer buffer("a.gruel", tidy);
  buffer.send(did_change("[" + change(0, 0, 0, 0, "(") + R"(,{"text":7}])"));
  CHECK(buffer.ask("formatting") == Json::array());
  CHECK(buffer.transcript().notices("window/logMessage").size() == 1);
}

TEST_CASE("the server finds its place after a damaged header") {
  CHECK(errors_for("Content-Type: text/plain\r\n\r\n{}") == std::vector{parse_error});
  CHECK(errors_for("Content-Length: -2\r\n\r\n{}") == std::vector{parse_error});
  CHECK(errors_for("Content-Length: 99999999999999999999999\r\n\r\n") == std::vector{parse_error});
  CHECK(errors_for("Content-Length: 3\r\n\r\n[1,2,3]") == std::vector{parse_error});
  CHECK(errors_for("Content-Type: a/b; charset=utf-16\r\n" + request(1, "shutdown")) == std::vector{parse_error});
  CHECK(errors_for("\r\n" + repeat("x", 100'000)).empty());
  CHECK(errors_for("content-length:1\nContent-Type: a/b; charset=utf8\n\n7") == std::vector{invalid_request});
}

TEST_CASE("a message may arrive a byte at a time, and keeps its id") {
  std::vector<std::string> bytes;
  for (const char c : framed(R"({"jsonrpc":"2.0","id":"é\"","method":"initialize","params":{}})"))
    bytes.emplace_back(1, c);
  const Transcript transcript = converse(bytes);
  REQUIRE(transcript.messages.size() == 1);
  CHECK(transcript.messages[0].at("id") == "é\"");
  CHECK(transcript.messages[0].contains("result"));
}

TEST_CASE("a message over the limit is skipped, whatever it holds") {
  std::string body = request(1, "shutdown");
  body.resize(lsp::max_message_size + 1, ' ');
  CHECK(errors_for(framed(body)) == std::vector{parse_error});
}

TEST_CASE("a request is cancelled only while it waits") {
  const std::string formatting = request(1, "textDocument/formatting", document());
  const std::string cancel = notice("$/cancelRequest", {{"id", 1}});
  CHECK(errors_for(formatting + cancel) == std::vector{cancelled});
  CHECK(errors_for(cancel + formatting).empty());
  CHECK(errors_for(formatting + notice("$/cancelRequest", {{"id", "1"}})).empty());
}

TEST_CASE("positions count in the encoding that the client prefers") {
  const auto [offer, chosen, column] =
      GENERATE(table<std::vector<std::string>, std::string, int>({{{"utf-8", "utf-16"}, "utf-8", 19},
                                                                  {{"utf-32"}, "utf-32", 15},
                                                                  {{"utf-16", "utf-8"}, "utf-16", 16},
                                                                  {{"ebcdic"}, "utf-16", 16}}));
  Buffer buffer("a.gruel", "fn f() { (\"😀é\", 1) }", offering(offer));
  buffer.send(did_change("[" + change(0, column + 1, 0, column + 2, "=") + "]"));
  CHECK(buffer.transcript().response(0).at("result").at("capabilities").at("positionEncoding") == chosen);
  CHECK(buffer.diagnostics().at(0).at("range").at("end").at("character") == column + 2);
}

TEST_CASE("changes apply in order, and a position past the end is the end") {
  const auto symbols_after = [](const std::string& changes) {
    Buffer buffer("a.gruel", "fn a() {}\r\nfn b() {}");
    buffer.send(did_change("[" + changes + "]"));
    CHECK(buffer.diagnostics().empty());
    std::string names;
    for (const Json& symbol : buffer.ask("documentSymbol")) names += symbol.at("name").get<std::string>() + " ";
    return names;
  };
  CHECK(symbols_after(change(0, 3, 0, 4, "xy") + "," + change(0, 5, 0, 5, "z")) == "xyz b ");
  CHECK(symbols_after(change(0, 99, 0, 99, " fn c() {}")) == "a c b ");
  CHECK(symbols_after(change(7, 0, 9, 9, " fn c() {}")) == "a b c ");
  CHECK(symbols_after(R"({"text":"fn d() {}"},)" + change(0, 3, 0, 3, "e")) == "ed ");
  CHECK(symbols_after(repeat(change(0, 3, 0, 3, "x") + ",", 99) + change(1, 3, 1, 4, "y")) == repeat("x", 99) + "a y ");
  CHECK(symbols_after(R"({"text":"fn d() { \"\ud83d \ud83d\ude00 \\\\ud83d\" }"})") == "d ");
}

TEST_CASE("diagnostics follow the document until it is closed") {
  Buffer buffer("a.gruel", tidy);
  buffer.replace("1\n", "1 +\n");
  buffer.send(did_change("[" + change(1, 7, 1, 7, " ") + "]") + did_change("[" + change(1, 8, 1, 8, "2") + "]"));
  buffer.send(notice("textDocument/didClose", document()));
  const std::vector<Json> sent = buffer.transcript().notices(published);
  REQUIRE(sent.size() == 4);
  CHECK(sent[0] == Json{{"uri", buffer.uri()}, {"version", 1}, {"diagnostics", Json::array()}});
  CHECK(sent[1].at("diagnostics").at(0).at("severity") == 1);
  CHECK(sent[2] == Json{{"uri", buffer.uri()}, {"version", 9}, {"diagnostics", Json::array()}});
  CHECK(sent[3] == Json{{"uri", buffer.uri()}, {"diagnostics", Json::array()}});
}

TEST_CASE("the language comes from its id, or else from the extension") {
  const auto symbols_of = [](const std::string& uri, const std::string& id) {
    const Json params = {{"textDocument", {{"uri", uri}, {"languageId", id}, {"text", "procedure P; begin end;"}}}};
    const Transcript transcript = converse({request(1, "initialize"), notice("textDocument/didOpen", params),
                                            request(2, "textDocument/documentSymbol", params)});
    return transcript.response(2).at("result");
  };
  CHECK(symbols_of("file:///a.gruel", "dwscript").size() == 1);
  CHECK(symbols_of("git:/a.PAS?ref=main", "pascal").size() == 1);
  CHECK(symbols_of("file:///a.txt", "text").is_null());
  for (const char* id : {"pascal", "objectpascal", "opascal", "dws"}) CHECK(symbols_of("untitled:1", id).size() == 1);
  for (const char* id : {"", "plaintext"}) CHECK(symbols_of("file:///a.inc", id).size() == 1);
  CHECK(symbols_of("file:///a.inc", "php").is_null());
  CHECK(symbols_of("file:///a.hs", "lhaskell").is_null());
  CHECK(symbols_of("file:///a.lhs", "haskell").is_null());
  CHECK(symbols_of("file:///a.hs-boot", "haskell").is_array());
}

TEST_CASE("names are defined by the caller and by the client") {
  const std::string text = "{$IFDEF A} ) {$ENDIF}\n{$IFDEF B} ) {$ENDIF}";
  CHECK(Buffer("a.dws", text).diagnostics().empty());
  const Json options = {{"initializationOptions", {{"defines", {"B"}}}}};
  CHECK(Buffer("a.dws", text, options).diagnostics().at(0).at("range").at("start").at("line") == 1);

  const std::string open = notice("textDocument/didOpen", {{"textDocument", {{"uri", "a.dws"}, {"text", text}}}});
  const Transcript transcript = converse({request(1, "initialize"), open}, {.defines = {"A"}});
  CHECK(transcript.notices(published).at(0).at("diagnostics").at(0).at("range").at("start").at("line") == 0);
  CHECK(converse({request(1, "initialize", {{"initializationOptions", {{"defines", "B"}}}})}).error_codes() ==
        std::vector{invalid_params});
}

TEST_CASE("after any edits, diagnostics are those of the same text opened afresh") {
  const auto [name, pieces] = GENERATE(table<std::string, std::vector<std::string>>({
      {"a.gruel", {"/// é\n", "/// d\n\n", "// c\n", "fn f() {}\n", "struct S {\n", "a: i32,\n", "}\n", "\r\n", "\""}},
      {"a.elm", {"{-| é -}\n", "-- c\n", "module M exposing (..)\n", "f = 1\n", "import A\n", " ", "\n", "{-", "-}"}},
      {"a.dws", {"/// é\n", "// c\n", "var a := 1;\n", "procedure P;\n", "begin\n", "end;\n", "\r\n", "\r", "{", "}"}},
      {"a.hs", {"-- | é\n", "-- ^ b\n", "-- c\n", "module M where\n", "f = 1\n", "data T = A\n", " ", "\n", "{-"}},
  }));
  std::mt19937 random(1);
  for (int round = 0; round < 12; ++round) {
    Buffer buffer(name, "");
    std::vector<std::string> parts;
    std::vector<std::string> texts{""};
    for (int step = 0; step < 40; ++step) {
      const auto place = parts.begin() + static_cast<std::ptrdiff_t>(random() % (parts.size() + 1));
      std::uint32_t start = 0;
      for (auto part = parts.begin(); part != place; ++part) start += part->size();
      const bool deletes = place != parts.end() && random() % 3 == 0;
      const auto end = static_cast<std::uint32_t>(start + (deletes ? place->size() : 0));
      const auto splits_line_end = [&](std::uint32_t at) {
        return at > 0 && buffer.text().substr(at - 1, 2) == "\r\n";
      };
      if (splits_line_end(start) || splits_line_end(end)) continue;
      const std::string piece = deletes ? "" : pieces[random() % pieces.size()];
      buffer.replace({start, end}, piece);
      *(deletes ? place : parts.emplace(place)) = piece;
      texts.push_back(buffer.text());
    }
    const std::vector<Json> sent = buffer.transcript().notices(published);
    REQUIRE(sent.size() == texts.size());
    for (std::size_t step = 1; step < texts.size(); ++step) {
      INFO("from:\n" << texts[step - 1] << "\nto:\n" << texts[step]);
      REQUIRE(sent[step].at("diagnostics") == Buffer(name, texts[step]).diagnostics());
    }
  }
}

}  // namespace
}  // namespace holly::test
