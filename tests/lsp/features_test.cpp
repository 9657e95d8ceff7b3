#include <holly/fmt/format.h>
#include <holly/languages/builtin.h>
#include <holly/lexer/decode.h>

#include "session.h"
#include "support/support.h"

namespace holly::test {
namespace {

using Strings = std::vector<std::string>;

Json taking_literals(bool shows_disabled = false) {
  return able_to("codeAction", {{"codeActionLiteralSupport", Json::object()}, {"disabledSupport", shows_disabled}});
}

std::string hover_at(const Buffer& buffer, std::string_view context) {
  const Json hover = buffer.ask("hover", {{"position", buffer.at(context)}});
  return hover.is_null() ? "nothing" : hover.at("contents").at("value").get<std::string>();
}

/// `name:kind(children)` for each symbol.
std::string sketch(const Json& symbols) {
  std::string text;
  for (const Json& symbol : symbols) {
    text += (text.empty() ? "" : " ") + symbol.at("name").get<std::string>() + ":" + symbol.at("kind").dump();
    if (!symbol.value("children", Json()).empty()) text += "(" + sketch(symbol.at("children")) + ")";
  }
  return text;
}

Json nesting_symbols() {
  return able_to("documentSymbol", {{"hierarchicalDocumentSymbolSupport", true}, {"symbolKind", {{"valueSet", {23}}}}});
}

std::string outline_of(std::string_view name, const std::string& text) {
  return sketch(Buffer(name, text, nesting_symbols()).ask("documentSymbol"));
}

/// `first-last` for each fold of whole lines.
std::string folds_of(std::string_view name, const std::string& text, int limit = 100) {
  const Buffer buffer(name, text, able_to("foldingRange", {{"lineFoldingOnly", true}, {"rangeLimit", limit}}));
  std::string folds;
  for (const Json& fold : buffer.ask("foldingRange")) {
    folds += fold.at("startLine").dump() + "-" + fold.at("endLine").dump() + fold.value("kind", "") + " ";
  }
  return folds;
}

/// `text:type` for each semantic token, with `+modifier` for each of those.
Strings highlights_of(const Buffer& buffer, const Json& tokens) {
  const Json legend =
      buffer.transcript().response(0).at("/result/capabilities/semanticTokensProvider/legend"_json_pointer);
  const std::vector<unsigned> data = tokens.at("data");
  Strings found;
  for (unsigned i = 0, line = 0, column = 0; i < data.size(); i += 5) {
    line += data[i];
    column = data[i + 1] + (data[i] == 0 ? column : 0);
    const Json range = {{"start", {{"line", line}, {"character", column}}},
                        {"end", {{"line", line}, {"character", column + data[i + 2]}}}};
    found.push_back(buffer.text_in(range) + ":" + legend.at("tokenTypes").at(data[i + 3]).get<std::string>());
    for (unsigned bit = 0; (data[i + 4] >> bit) != 0; ++bit) {
      if ((data[i + 4] >> bit) % 2 == 1) found.back() += "+" + legend.at("tokenModifiers").at(bit).get<std::string>();
    }
  }
  return found;
}

Json actions_at(const Buffer& buffer, std::string_view context, const Json& only = nullptr) {
  const Json range = {{"start", buffer.at(context)}, {"end", buffer.at(context)}};
  return buffer.ask("codeAction", {{"range", range}, {"context", {{"diagnostics", Json::array()}, {"only", only}}}});
}

std::string after_action(const Buffer& buffer, const Json& actions) {
  REQUIRE(actions.size() == 1);
  return buffer.edited(actions[0].at("edit").at("changes").at(buffer.uri()));
}

TEST_CASE("formatting gives the formatter's text, as edits") {
  const auto [name, text] = GENERATE(table<std::string, std::string>({
      {"a.gruel", "fn main()->i32{\r\nlet s=(\"😀é\",1);\n0}\r\n"},
      {"a.gruel", "fn main()->i32{\n\n\r\nlet s=1;\r\n0}\n\n"},
      {"a.elm", "module A exposing (f)\nf x=(\"😀\",x+1)"},
      {"a.dws", "if a then begin b:='😀';c(1,2) end;\r\n"},
  }));
  Buffer buffer(name, text);
  const auto expected = format_text(text, *language_for_path(builtin_languages(), name)->style);
  REQUIRE(expected);
  CHECK(buffer.edited(buffer.ask("formatting")) == *expected);
  buffer.replace(text, *expected);
  CHECK(buffer.ask("formatting") == Json::array());
  buffer.replace(TextRange{0, 0}, ")");
  CHECK(buffer.ask("formatting").is_null());
}

TEST_CASE("a language without a style is not formatted") {
  const Buffer buffer("a.hs", "f   =  1\n");
  CHECK(buffer.ask("formatting").is_null());
  CHECK(buffer.ask("rangeFormatting", {{"range", buffer.around("f   =")}}).is_null());
  CHECK(buffer.ask("onTypeFormatting", {{"position", buffer.at("\n|")}, {"ch", "\n"}}).is_null());
}

TEST_CASE("part of a file is formatted while another part is broken") {
  const std::string before = "fn bad( {\n}\n\nfn f() {\n    let a=1;\n    ";
  const std::string after = "\n    let c=3; // d;\n}\n";
  Buffer buffer("a.gruel", before + "let b=2;" + after);
  const auto typed = [&](std::string_view context) {
    return buffer.edited(buffer.ask("onTypeFormatting", {{"position", buffer.at(context)}, {"ch", ";"}}));
  };
  CHECK(buffer.edited(buffer.ask("rangeFormatting", {{"range", buffer.around("b=")}})) ==
        before + "let b = 2;" + after);
  CHECK(typed("2;|") == before + "let b = 2;" + after);
  CHECK(typed("d;|") == buffer.text());
  buffer.replace("2;", "2;\n    ");
  CHECK(typed("2;\n    |") == before + "let b = 2;\n    " + after);
}

TEST_CASE("hover finds the nearest declaration in Gruel") {
  const Buffer buffer("a.gruel", R"(/// A point.
struct Point {
    /// Across.
    x: i32,
}

/// Outer.
fn x() -> i32 { 0 }

fn f(x: i64, p: Point) -> i32 {
    first(x);
    let x: u8 = second(x);
    { let x: u16 = 1; third(x); }
    fourth(x, p.x)
}

fn g() -> i32 { x() }
)");
  CHECK(hover_at(buffer, "fn |x") == "fn x() -> i32\n\nOuter.");
  CHECK(hover_at(buffer, "{ x|()") == "fn x() -> i32\n\nOuter.");
  CHECK(hover_at(buffer, "p: Po|int") == "struct Point\n\nA point.");
  CHECK(hover_at(buffer, "first(|x") == "x: i64");
  CHECK(hover_at(buffer, "second(|x") == "x: i64");
  CHECK(hover_at(buffer, "third(|x").starts_with("let x: u16"));
  CHECK(hover_at(buffer, "fourth(|x").starts_with("let x: u8"));
  CHECK(hover_at(buffer, "p.|x") == "x: i32\n\nAcross.");
  CHECK(hover_at(buffer, "|first") == "nothing");
  CHECK(hover_at(buffer, "A |point") == "nothing");
}

TEST_CASE("hover finds the nearest declaration in Elm") {
  const Buffer buffer("a.elm", R"(module A exposing (map)

import List

{-| Maps. -}
map : Int -> Int
map n =
    List.map (twice n)

other =
    let
        a = map 1
        map : Bool
        map = True
    in
    a
)");
  for (const char* place : {"(|map)", "|map :", "|map n"})
    CHECK(hover_at(buffer, place).starts_with("map : Int -> Int"));
  CHECK(hover_at(buffer, "|map n").ends_with("\n\nMaps."));
  CHECK(hover_at(buffer, "= |map 1").starts_with("map : Bool"));
  CHECK(hover_at(buffer, "twice |n") == "n");
  CHECK(hover_at(buffer, "List.|map") == "nothing");
}

TEST_CASE("hover in DWScript ignores case and knows lists of names") {
  const Buffer buffer("a.dws", R"(/// Adds.
function Add(a, b : Integer) : Integer;
begin
    Result := B;
end;

var b : String;
PrintLn(ADD(1, b));
)");
  CHECK(hover_at(buffer, "|ADD").starts_with("function Add(a, b : Integer) : Integer"));
  CHECK(hover_at(buffer, "|Result") == "Result");
  CHECK(hover_at(buffer, "|ADD").ends_with("\n\nAdds."));
  CHECK(hover_at(buffer, ":= |B") == "a, b : Integer");
  CHECK(hover_at(buffer, "1, |b").find("b : String") != std::string::npos);
}

TEST_CASE("hover in Haskell shows the signature for any equation, in Markdown if the client reads it") {
  const Buffer buffer("a.hs", "-- | Counts.\nlen :: [a] -> Int\nlen [] = 0\nlen (_ : r) = 1 + len r\n",
                      able_to("hover", {{"contentFormat", {"markdown", "plaintext"}}}));
  for (const char* place : {"|len ::", "|len (_", "+ |len"}) {
    CHECK(hover_at(buffer, place) == "```haskell\nlen :: [a] -> Int\n```\n\nCounts.");
  }
}

TEST_CASE("the outline nests declarations, without parameters and local values") {
  const std::string gruel = "struct P { x: i32, fn m(self) {} }\nenum E { A }\nfn f(n: i32) { let k = n; }\n";
  CHECK(outline_of("a.gruel", gruel) == "P:23(x:8 m:6) E:10(A:22) f:12");
  CHECK(outline_of("a.elm", "module M exposing (..)\ntype T = A\nf : T -> T\nf x = x\n") == "M:2 T:10(A:22) f:12");
  CHECK(outline_of("a.dws", "type T = class a, b : Integer; end;\nprocedure P(n : T); var k : T; begin end;") ==
        "T:5(a:8 b:8) P:12");

  const Buffer haskell("a.hs", "f :: Int -> Int\nf 0 = 0\nf n = g n\n  where g k = k\n", nesting_symbols());
  const Json symbols = haskell.ask("documentSymbol");
  CHECK(sketch(symbols) == "f:12(g:12)");
  CHECK(haskell.text_in(symbols.at(0).at("range")) + "\n" == haskell.text());

  const Json flat = Buffer("a.gruel", gruel).ask("documentSymbol");
  CHECK(sketch(flat) == "P:5 x:8 m:6 E:10 A:14 f:12");
  CHECK(flat.at(1).at("containerName") == "P");
  CHECK(flat.at(1).at("location").at("uri") == "file:///a.gruel");
}

TEST_CASE("folds cover nodes and runs of comments, and leave closers in view") {
  const std::string gruel = "// a\n// b\n\n/// c\nfn f() {\n    g(\n        1,\n    );\n    {\n    }\n}\n";
  CHECK(folds_of("a.gruel", gruel) == "0-1comment 4-9 5-6 ");
  CHECK(folds_of("a.gruel", gruel, 1) == "4-9 ");
  CHECK(folds_of("a.elm", "{- a\n-}\nf x =\n    case x of\n        _ ->\n            ()\n") ==
        "0-1comment 2-5 3-5 4-5 ");
  CHECK(folds_of("a.dws", "procedure P;\nbegin\n    Q;\nend;\n") == "0-2 1-2 ");
  CHECK(folds_of("a.hs", "f = do\n  a\n  b\n") == "0-2 ");
  CHECK(Buffer("a.gruel", gruel).ask("foldingRange").at(2) ==
        Json{{"startLine", 5}, {"endLine", 7}, {"endCharacter", 4}});
}

TEST_CASE("the outline has Haskell's instances") {
  CHECK(outline_of("a.hs",
                   "instance Show a\n  => Show (T a) where\n  show A = a\n  show B = b\n"
                   "instance Show U where\n  show = u\nderiving instance Eq U\ntype instance F U = Int\n") ==
        "instance Show a => Show (T a):5(show:6) instance Show U:5(show:6) deriving instance Eq U:5 "
        "type instance F U = Int:5");
}

TEST_CASE("imports fold together") {
  CHECK(folds_of("a.elm", "module A exposing (f)\n\nimport B\n    exposing (b)\n\n-- c\nimport C\n\nf = 1\n") ==
        "2-6imports ");
  CHECK(folds_of("a.hs", "import B\nimport C (c,\n  d)\nf = 1\n") == "0-2imports 1-2 ");
  CHECK(folds_of("a.hs", "import B\nf = 1\n").empty());
  CHECK(folds_of("a.dws", "uses\n  A,\n  B;\n") == "0-2imports ");
  CHECK(folds_of("a.gruel", "const a = @import(\"a\");\nconst b = @import(\"b\");\nconst c = 1;\n") == "0-1imports ");
}

TEST_CASE("folds never cross") {
  CHECK(folds_of("a.gruel", "fn f() {\n  g(\n    a(1,\n      2,\n      3), b(4,\n      5),\n  );\n}\n") ==
        "0-6 1-5 2-3 4-5 ");
  CHECK(folds_of("a.hs", "f = [ a\n    , b\n    , c ] {- d\n-}\n") == "0-1 2-3comment ");

  for (const LanguageSupport& support : builtin_languages()) {
    for (const std::string& path : source_files("tests/" + std::string(support.language->name), *support.language)) {
      const std::string text = read_file(path);
      if (!is_valid_utf8(text)) continue;
      std::vector<int> open_ends;
      for (const Json& fold : Buffer("a" + path.substr(path.rfind('.')), text).ask("foldingRange")) {
        INFO(path << fold);
        while (!open_ends.empty() && open_ends.back() < fold.at("startLine")) open_ends.pop_back();
        REQUIRE((open_ends.empty() || fold.at("endLine") <= open_ends.back()));
        open_ends.push_back(fold.at("endLine"));
      }
    }
  }
}

TEST_CASE("a selection grows from the token to the file") {
  const Buffer buffer("a.gruel", "fn f() { g(a + 1) }\n");
  const Json chains = buffer.ask("selectionRange", {{"positions", {buffer.at("a| +"), buffer.at("\n|")}}});
  REQUIRE(chains.size() == 2);
  Strings texts;
  for (Json link = chains[0]; !link.is_null(); link = link.value("parent", Json())) {
    texts.push_back(buffer.text_in(link.at("range")));
  }
  CHECK(texts == Strings{"a", "a + 1", "(a + 1)", "g(a + 1)", "{ g(a + 1) }", "fn f() { g(a + 1) }", buffer.text()});
}

TEST_CASE("semantic tokens class names by their declarations, a line at a time") {
  const Buffer buffer("a.elm", "{-| 😀\r\n\r\n-}\r\nf n = if g n then \"é\" else f 1 + 2\r\n");
  CHECK(highlights_of(buffer, buffer.ask("semanticTokens/full")) ==
        Strings{"{-| 😀:comment+documentation", "-}:comment+documentation", "f:function+declaration",
                "n:parameter+declaration", "if:keyword", "n:parameter", "then:keyword", "\"é\":string", "else:keyword",
                "f:function", "1:number", "+:operator", "2:number"});
  CHECK(highlights_of(buffer, buffer.ask("semanticTokens/range", {{"range", buffer.around("se f ")}})) ==
        Strings{"else:keyword", "f:function"});
}

TEST_CASE("semantic tokens come as a change to those sent before") {
  Buffer buffer("a.gruel", repeat("fn f(n: i32) { n }\n", 3) + "fn g() { 1 }\n" + repeat("fn h(n: i32) { n }\n", 3));
  const Json first = buffer.ask("semanticTokens/full");
  buffer.send(request(1, "textDocument/semanticTokens/full", {{"textDocument", {{"uri", buffer.uri()}}}}));
  const Json since = {{"previousResultId", first.at("resultId")}};
  CHECK(buffer.ask("semanticTokens/full/delta", since).at("edits") == Json::array());

  buffer.replace("{ 1 }", "{\n  22 + 1 }");
  const Json delta = buffer.ask("semanticTokens/full/delta", since);
  CHECK(delta.at("resultId") != first.at("resultId"));
  REQUIRE(delta.at("edits").size() == 1);
  const Json& edit = delta.at("edits").at(0);
  CHECK(edit.at("data").size() == 3 * 5);
  std::vector<int> data = first.at("data");
  const auto start = data.begin() + edit.at("start").get<int>();
  data.insert(data.erase(start, start + edit.at("deleteCount").get<int>()), edit.at("data").begin(),
              edit.at("data").end());
  CHECK(Json(data) == buffer.ask("semanticTokens/full").at("data"));
  CHECK(Json(data) == buffer.ask("semanticTokens/full/delta", {{"previousResultId", "other"}}).at("data"));
}

TEST_CASE("a client that takes no literals gets commands, if it can apply their edits") {
  const std::string text = "fn a() {}\n\n/// One.\n\nfn b() {}\n";
  CHECK(actions_at(Buffer("a.gruel", text), "O|ne").empty());

  Buffer buffer("a.gruel", text, {{"capabilities", {{"workspace", {{"applyEdit", true}}}}}});
  const Json command = actions_at(buffer, "O|ne").at(0);
  CHECK(command.at("command").is_string());
  const std::vector<Json> asked = buffer.after("workspace/executeCommand", command).notices("workspace/applyEdit");
  CHECK(after_action(buffer, asked) == "fn a() {}\n\n/// One.\nfn b() {}\n");

  buffer.replace("fn a", "fn c");
  const Transcript late = buffer.after("workspace/executeCommand", command);
  CHECK(late.notices("workspace/applyEdit").empty());
  CHECK(late.error_codes() == std::vector{-32803});
}

TEST_CASE("a quick fix attaches a doc comment that a blank line detaches") {
  const Buffer buffer("a.gruel", "fn a() {}\r\n\r\n/// One.\r\n\r\n\r\nfn b() {}\r\n\r\n/// Two.\r\n",
                      taking_literals());
  CHECK(buffer.diagnostics().size() == 2);
  const Json actions = actions_at(buffer, "O|ne");
  CHECK(after_action(buffer, actions) == "fn a() {}\r\n\r\n/// One.\r\nfn b() {}\r\n\r\n/// Two.\r\n");
  CHECK(actions[0].at("diagnostics").at(0) == buffer.diagnostics().at(0));
  CHECK(actions_at(buffer, "O|ne", {"refactor"}).empty());
  CHECK(actions_at(buffer, "T|wo").empty());
  CHECK(actions_at(buffer, "fn |a").empty());
}

TEST_CASE("a local binding can be lifted") {
  const std::string text = "f x = g x + h\n  where\n    g y = y\n    h = x\n";
  const Buffer haskell("a.hs", text, taking_literals());
  CHECK(after_action(haskell, actions_at(haskell, "|g y", {"refactor"})) ==
        "f x = g x + h\n  where\n    h = x\n\ng y = y\n");
  CHECK(actions_at(haskell, "|g y", {"quickfix", "ref"}).empty());
  CHECK(actions_at(haskell, "|f x").empty());
  CHECK(actions_at(haskell, "|h = x").empty());

  const Buffer explaining("a.hs", text, taking_literals(true));
  CHECK(actions_at(explaining, "|h = x").at(0).at("disabled").at("reason").get<std::string>().find('x') !=
        std::string::npos);

  const Buffer elm("a.elm", "f =\n    let\n        g =\n            1\n    in\n    g\n", taking_literals());
  CHECK(after_action(elm, actions_at(elm, "|g =")) == "f =\n    g\n\n\ng =\n    1\n");
}

TEST_CASE("every request copes with an empty file and with a very deep tree") {
  const std::string text =
      GENERATE(std::string(), "fn f(a: i32) { a" + repeat(" + a", 20'000) + " }", repeat("fn f() { struct { ", 300),
               "fn f() " + repeat("{\n", 900) + repeat("}\n", 900));
  const Buffer buffer("a.gruel", text);
  const Json range = buffer.range_of({15, 16});
  const Json params = {{"range", range}, {"position", range.at("start")}, {"positions", {range.at("start")}}};
  for (const char* method : {"documentSymbol", "foldingRange", "selectionRange", "codeAction"}) {
    CHECK(buffer.ask(method, params).is_array());
  }
  CHECK(buffer.ask("semanticTokens/full").at("data").empty() == text.empty());
  CHECK(buffer.ask("hover", params).is_null() != text.starts_with("fn f(a"));
}

}  // namespace
}  // namespace holly::test
