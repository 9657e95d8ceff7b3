#include <algorithm>

#include "session.h"
#include "support/support.h"

namespace holly::test {
namespace {

using Strings = std::vector<std::string>;

constexpr int request_failed = -32803;

constexpr const char* shapes_module = R"(module Shapes exposing (Id(..), area)

type Id = Id Int

{-| How large. -}
area : Int -> Int
area side = side * side
)";

constexpr const char* main_module = R"(module Main exposing (view)

import Html exposing (text)
import Shapes as S exposing (Id(..))

type alias Model = { text : String }

view : Id -> Int
view (Id count) = text (S.area count + S.area 2)
)";

/// `Main.elm` is open, and `Shapes.elm` on disk.
Buffer elm_project(const Json& initialize = Json::object()) {
  Buffer buffer("Main.elm", main_module, initialize);
  buffer.write("Shapes.elm", shapes_module);
  return buffer;
}

Json watching() {
  return {{"capabilities", {{"workspace", {{"didChangeWatchedFiles", {{"dynamicRegistration", true}}}}}}}};
}

Json at(const Buffer& buffer, std::string_view context, Json more = Json::object()) {
  more["position"] = buffer.at(context);
  return more;
}

/// `file:line:column` for each location, from 0.
Strings places(const Json& locations) {
  Strings found;
  for (const Json& location : locations) {
    const Json& start = location.at("range").at("start");
    const std::string uri = location.value("uri", "/");
    found.push_back(uri.substr(uri.rfind('/') + 1) + ":" + start.at("line").dump() + ":" +
                    start.at("character").dump());
  }
  return found;
}

Strings definition_of(const Buffer& buffer, std::string_view context) {
  return places(buffer.ask("definition", at(buffer, context)));
}

/// Has the server wait for its folders, so that what is asked next does not depend on their being read in time.
void await_disk(Buffer& buffer) { buffer.send(request(1, "workspace/symbol", {{"query", ""}})); }

Strings completions_at(const Buffer& buffer, std::string_view context) {
  Strings labels;
  const Json list = buffer.ask("completion", at(buffer, context));
  for (const Json& item : list.at("items")) labels.push_back(item.at("label"));
  return labels;
}

Json renamed(const Buffer& buffer, std::string_view context, std::string_view name) {
  return buffer.ask("rename", at(buffer, context, {{"newName", name}})).at("changes");
}

/// Why the request fails.
std::string refusal(const Buffer& buffer, std::string_view method, const Json& params) {
  const Json error = buffer.after(method, params).response(Buffer::last_id).at("error");
  CHECK(error.at("code") == request_failed);
  return error.at("message");
}

TEST_CASE("a definition is found in the buffer or on disk") {
  const Buffer buffer = elm_project();
  CHECK(definition_of(buffer, "area |count") == Strings{"Main.elm:8:9"});
  CHECK(definition_of(buffer, "S.|area count") == Strings{"Shapes.elm:5:0"});
  CHECK(definition_of(buffer, ": |Id ->") == Strings{"Shapes.elm:2:5"});
  CHECK(definition_of(buffer, "(|Id count") == Strings{"Shapes.elm:2:10"});
  CHECK(definition_of(buffer, "import |Shapes") == Strings{"Shapes.elm:0:7"});
  CHECK(definition_of(buffer, "= |text (").empty());
  CHECK(definition_of(buffer, "|type alias").empty());
}

TEST_CASE("a member that several types have leads to each of them") {
  const Buffer buffer("a.gruel", "struct A { x: i32 }\nstruct B { x: u8 }\nfn f(a: A) { g(a).x }\n");
  CHECK(definition_of(buffer, ").|x") == Strings{"a.gruel:0:11", "a.gruel:1:11"});
  CHECK(buffer.ask("hover", at(buffer, ").|x")).is_null());
}

TEST_CASE("hover keeps namespaces apart, and reads other files") {
  Buffer buffer = elm_project();
  await_disk(buffer);
  const auto shown = [&](std::string_view context) {
    return buffer.ask("hover", at(buffer, context)).at("contents").at("value").get<std::string>();
  };
  CHECK(shown("S.|area") == "area : Int -> Int\n\nHow large.");
  CHECK(shown("(|Id count") == "Id Int");
  CHECK(shown(": |Id ->").starts_with("type Id"));
  CHECK(buffer.ask("hover", at(buffer, "= |text (")).is_null());
}

TEST_CASE("references span the project, and highlights the buffer") {
  Buffer buffer = elm_project();
  await_disk(buffer);
  const auto references = [&](std::string_view context, bool with_declaration) {
    return places(
        buffer.ask("references", at(buffer, context, {{"context", {{"includeDeclaration", with_declaration}}}})));
  };
  CHECK(references("S.|area", false) == Strings{"Main.elm:8:26", "Main.elm:8:41", "Shapes.elm:0:32"});
  CHECK(references("S.|area", true) ==
        Strings{"Main.elm:8:26", "Main.elm:8:41", "Shapes.elm:0:32", "Shapes.elm:5:0", "Shapes.elm:6:0"});
  CHECK(references("= |text (", true) == Strings{"Main.elm:2:22", "Main.elm:8:18"});

  const Json highlights = buffer.ask("documentHighlight", at(buffer, "area |count"));
  CHECK(places(highlights) == Strings{":8:9", ":8:31"});
  CHECK(highlights.at(0).at("kind") == 3);
  CHECK(highlights.at(1).at("kind") == 2);
}

TEST_CASE("completion offers the names in scope, the nearest first") {
  Buffer buffer = elm_project();
  await_disk(buffer);
  buffer.replace("S.area 2", "c + S. + \"c\" + Just");
  const Strings plain = completions_at(buffer, "+ c| +");
  REQUIRE_FALSE(plain.empty());
  CHECK(plain.front() == "count");
  CHECK(std::ranges::count(plain, "compare") == 1);
  CHECK(std::ranges::count(plain, "view") == 0);
  CHECK(completions_at(buffer, "S.|area") == Strings{"Id", "area"});
  CHECK(completions_at(buffer, "\"c|\"").empty());

  const Json item = buffer.ask("completion", at(buffer, "S.ar|ea")).at("items").at(0);
  CHECK(item.at("detail") == "area : Int -> Int");
  CHECK(item.at("kind") == 3);
  CHECK(buffer.text_in(item.at("textEdit").at("range")) == "ar");
}

TEST_CASE("completion works in code that is not finished") {
  CHECK(completions_at(Buffer("a.gruel", "fn f(zed: i32) {\n  let zone = 1;\n  let zoo = z"), "= z|") ==
        Strings{"zone", "zed"});
  CHECK(completions_at(Buffer("a.gruel", "enum E { A, B }\nfn f() { E:: }"), "::|") == Strings{"A", "B"});
  CHECK(completions_at(Buffer("a.elm", "import Dict\nf quota =\n    quo"), "  quo|").front() == "quota");
}

TEST_CASE("the order of completions does not depend on earlier edits") {
  Buffer buffer("a.gruel", "fn za() {}\nfn b() {}\nfn zc() {}\nfn d() { z }\n");
  CHECK(completions_at(buffer, "{ z|") == Strings{"za", "zc"});
  buffer.replace("za()", "zb()");
  CHECK(completions_at(buffer, "{ z|") == Strings{"zb", "zc"});
}

TEST_CASE("completion follows a path of several steps, and offers no half-typed name") {
  Buffer buffer("a.gruel", "const geo = @import(\"geo.gruel\");\nfn f() { geo.Kind:: }");
  buffer.write("geo.gruel", "pub enum Kind { A, B }");
  await_disk(buffer);
  CHECK(completions_at(buffer, "::|") == Strings{"A", "B"});
  CHECK(std::ranges::count(completions_at(Buffer("a.hs", "foo' = 2\n"), "foo'|"), "foo'x") == 0);
}

TEST_CASE("completion knows the scope in which the next name will stand") {
  const auto offers_zed = [](const std::string& file, const std::string& before, const std::string& after) {
    return std::ranges::count(completions_at(Buffer(file, before + after), before + "|"), "zed") == 1;
  };
  CHECK(offers_zed("a.gruel", "fn f() {\n  let zed = 1;\n  ", "\n\nfn g() {}\n"));
  CHECK(offers_zed("a.gruel", "struct S { zed: i32, fn f(self) { self.", "\n"));
  CHECK(offers_zed("a.elm", "f = List.map (\\zed -> 1 + ", ") []\n"));
  CHECK(offers_zed("a.hs", "f = do\n  zed <- g\n  ", "\n\nh = 1\n"));
  CHECK(offers_zed("a.pas", "procedure P(zed: Integer);\nbegin\n  ", ""));
  CHECK(offers_zed("a.pas", "for var zed := 1 to 2 do ", "\n"));
  CHECK_FALSE(offers_zed("a.hs", "f = do\n  g $ \\zed -> 1\n  ", "\n  h\n"));
  CHECK_FALSE(offers_zed("a.gruel", "fn f() { { let zed = 1; } ", "}\n"));
}

TEST_CASE("an answer of many pieces arrives whole") {
  constexpr std::size_t uses = 3000;
  std::string text = "fn f(zed: i32) {\n";
  for (std::size_t use = 0; use < uses; ++use) text += "zed;\n";
  const Buffer buffer("a.gruel", text + "}\n");
  const Json edits = renamed(buffer, "(|zed", "z").at(buffer.uri());
  CHECK(edits.size() == uses + 1);
  CHECK(buffer.edited(edits).find("zed") == std::string::npos);
}

TEST_CASE("a rename changes every file that uses the name") {
  const Buffer buffer = elm_project(able_to("rename", {{"prepareSupport", true}}));
  const Json prepared = buffer.ask("prepareRename", at(buffer, "S.a|rea"));
  CHECK(prepared.at("placeholder") == "area");
  CHECK(buffer.text_in(prepared.at("range")) == "area");

  const Json changes = renamed(buffer, "S.|area", "size");
  CHECK(changes.size() == 2);
  CHECK(buffer.edited(changes.at(buffer.uri())).ends_with("text (S.size count + S.size 2)\n"));
  CHECK(Buffer("Shapes.elm", shapes_module).edited(changes.at("file:///Shapes.elm")) ==
        "module Shapes exposing (Id(..), size)\n\ntype Id = Id Int\n\n{-| How large. -}\nsize : Int -> Int\n"
        "size side = side * side\n");
}

TEST_CASE("a rename is refused with the place that is in the way") {
  const Buffer buffer = elm_project();
  CHECK(refusal(buffer, "rename", at(buffer, "S.|area", {{"newName", "side"}})).starts_with("/Shapes.elm:7:"));
  CHECK(refusal(buffer, "prepareRename", at(buffer, "= |text (")).starts_with("/Main.elm:9:19: "));
  CHECK(buffer.ask("prepareRename", at(buffer, "|type alias")).is_null());
  CHECK(buffer.after("rename", at(buffer, "S.|area")).error_codes() == std::vector{-32602});
}

TEST_CASE("a closed file's positions leave out its byte-order mark") {
  Buffer buffer = elm_project();
  buffer.write("Shapes.elm", std::string("\xEF\xBB\xBF") + shapes_module);
  CHECK(definition_of(buffer, "import |Shapes") == Strings{"Shapes.elm:0:7"});
}

TEST_CASE("an open buffer wins over the disk until it is closed") {
  Buffer buffer = elm_project();
  buffer.open("Shapes.elm", std::string("\n\n") + shapes_module);
  CHECK(definition_of(buffer, "S.|area") == Strings{"Shapes.elm:7:0"});
  buffer.send(notice("textDocument/didClose", {{"textDocument", {{"uri", "file:///Shapes.elm"}}}}));
  CHECK(definition_of(buffer, "S.|area") == Strings{"Shapes.elm:5:0"});
  buffer.open("%53hapes.elm", "<?php", "php");
  CHECK(definition_of(buffer, "S.|area").empty());
}

TEST_CASE("a file's version from elsewhere is no part of the project") {
  Buffer buffer = elm_project();
  buffer.send(
      notice("textDocument/didOpen", {{"textDocument", {{"uri", "git:/Main.elm?HEAD"}, {"text", main_module}}}}));
  CHECK(renamed(buffer, "S.|area", "size").size() == 2);
}

TEST_CASE("changes to files are followed, with or without word from the client") {
  const bool watches = GENERATE(false, true);
  Buffer buffer = elm_project(watches ? watching() : Json::object());
  const auto change = [&](const std::string& name, const std::optional<std::string>& text) {
    await_disk(buffer);
    buffer.write(name, text);
    if (watches) buffer.send(notice("workspace/didChangeWatchedFiles", {{"changes", {{{"uri", "file:///" + name}}}}}));
  };
  buffer.send(notice("initialized"));
  const std::vector<Json> asked = buffer.transcript().notices("client/registerCapability");
  REQUIRE(asked.size() == (watches ? 1 : 0));
  if (watches) CHECK(asked.front().dump().find("**/*.elm") != std::string::npos);

  change("Shapes.elm", std::string("\n") + shapes_module);
  CHECK(definition_of(buffer, "S.|area") == Strings{"Shapes.elm:6:0"});
  change("Shapes.elm", std::nullopt);
  CHECK(definition_of(buffer, "S.|area").empty());
  change("lib/New.elm", shapes_module);
  CHECK(definition_of(buffer, "S.|area") == Strings{"New.elm:5:0"});
}

TEST_CASE("a rename reads a change that the client has not reported yet") {
  Buffer buffer = elm_project(watching());
  await_disk(buffer);
  buffer.write("Other.elm", "module Other exposing (a)\nimport Shapes\na = Shapes.area 1\n");
  CHECK(renamed(buffer, "S.|area", "size").contains("file:///Other.elm"));
}

TEST_CASE("folders join and leave the workspace") {
  Buffer buffer("app/Main.elm", main_module, {{"workspaceFolders", {{{"uri", "file:///app"}}}}});
  buffer.write("lib/Shapes.elm", shapes_module);
  const auto change = [&](const std::string& how) {
    buffer.send(notice("workspace/didChangeWorkspaceFolders", {{"event", {{how, {{{"uri", "file:///lib"}}}}}}}));
  };
  CHECK(definition_of(buffer, "S.|area").empty());
  change("added");
  CHECK(definition_of(buffer, "S.|area") == Strings{"Shapes.elm:5:0"});
  change("removed");
  CHECK(definition_of(buffer, "S.|area").empty());
}

TEST_CASE("a file that is unreadable, huge or broken stops nothing, and a rename says what it did not read") {
  Buffer buffer = elm_project();
  buffer.write("Broken.elm", "module Broken exposing (\n\xFF(((\nworks = 1\n");
  buffer.write("Huge.elm", std::string((std::size_t{16} << 20U) + 1, ' '));
  buffer.write("Secret.elm", "unreadable");
  CHECK(buffer.ask("workspace/symbol", {{"query", "works"}}).at(0).at("location").at("uri") == "file:///Broken.elm");

  const Transcript transcript = buffer.after("rename", at(buffer, "S.|area", {{"newName", "size"}}));
  CHECK(transcript.response(Buffer::last_id).at("result").at("changes").size() == 2);
  const std::vector<Json> shown = transcript.notices("window/showMessage");
  REQUIRE(shown.size() == 1);
  CHECK(shown.front().at("message") == "nothing was renamed in /Huge.elm: it is over 16 MiB (1 more in the log)");
}

TEST_CASE("workspace symbols match in any case, the closest first") {
  Buffer buffer = elm_project();
  buffer.write("a.gruel", "struct Arena { are: i32 }\nfn square() {}\n");
  Strings found;
  for (const Json& symbol : buffer.ask("workspace/symbol", {{"query", "ARE"}})) {
    found.push_back(symbol.value("containerName", "") + "." + symbol.at("name").get<std::string>());
  }
  CHECK(found == Strings{"Arena.are", ".area", ".Arena", ".square"});
}

TEST_CASE("file URIs can have drives, hosts and escapes") {
  const auto [root, path, uri] = GENERATE(table<std::string, std::string, std::string>({
      {"file:///c%3A/a%20b", "C:/a b/é.elm", "file:///C:/a%20b/%C3%A9.elm"},
      {"file://server/share", "//server/share/#.elm", "file://server/share/%23.elm"},
      {"file://localhost/100%", "/100%/A.elm", "file:///100%25/A.elm"},
      {"file:/a", "/a/A.elm", "file:///a/A.elm"},
  }));
  const Transcript transcript =
      converse({request(1, "initialize", {{"rootUri", root}}), request(2, "workspace/symbol", {{"query", ""}})}, {},
               {{path, "a = 1"}});
  CHECK(transcript.response(2).at("result").at(0).at("location").at("uri") == uri);
}

}  // namespace
}  // namespace holly::test
