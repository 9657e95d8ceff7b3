#include <holly/cst/compare.h>
#include <holly/cst/editor.h>
#include <holly/cst/verify.h>

#include <random>

#include "session.h"

using namespace holly;
using namespace holly::test;

namespace {

constexpr std::string_view broken_call = "const k = g(\n    // about x\n    x, // x\n    y, // y\n    z // z\n);\n";
constexpr std::string_view elm_list = "a =\n    [ x\n    -- about y\n    , y\n    , z -- z\n    ]\n";

}  // namespace

TEST_CASE("a removed entry takes its separator and comments") {
  const Language& language = gruel::language();
  CHECK(without(language, "const k = g(x, y, z);", {"x"}) == "const k = g(y, z);");
  CHECK(without(language, "const k = g(x, y, z);", {"y"}) == "const k = g(x, z);");
  CHECK(without(language, "const k = g(x, y, z);", {"z", "y"}) == "const k = g(x);");
  CHECK(without(language, "const k = g(x, y, z);", {"x", "y", "z"}) == "const k = g();");
  CHECK(without(language, broken_call, {"x,"}) == "const k = g(\n    y, // y\n    z // z\n);\n");
  CHECK(without(language, broken_call, {"z /"}) == "const k = g(\n    // about x\n    x, // x\n    y // y\n);\n");
  CHECK(without(elm::language(), elm_list, {"y\n    , z"}) == "a =\n    [ x\n    , z -- z\n    ]\n");
  CHECK(without(elm::language(), elm_list, {"z -"}) == "a =\n    [ x\n    -- about y\n    , y\n    ]\n");
  CHECK(without(elm::language(), elm_list, {"x"}) == "a =\n    [ -- about y\n      y\n    , z -- z\n    ]\n");
  CHECK(without(elm::language(), "type T = A | B | C", {"C"}) == "type T = A | B");
  CHECK(without(dwscript::language(), "procedure P(a: X; b: Y); begin end;", {"b:"}) ==
        "procedure P(a: X); begin end;");
}

TEST_CASE("no blank hole is left") {
  const Language& language = gruel::language();
  constexpr std::string_view items = "// Licence.\n\n/// A.\nfn a() {}\n\nfn b() {} // b\n\nfn c() {}\n";
  CHECK(without(language, items, {"fn a"}) == "// Licence.\n\nfn b() {} // b\n\nfn c() {}\n");
  CHECK(without(language, items, {"fn b"}) == "// Licence.\n\n/// A.\nfn a() {}\n\nfn c() {}\n");
  CHECK(without(language, items, {"fn b", "fn c"}) == "// Licence.\n\n/// A.\nfn a() {}\n");
  CHECK(without(language, "fn a() {}\n\nfn b() {}\n", {"fn a"}) == "fn b() {}\n");
  CHECK(without(language, "fn f() {\n    x;\n\n    y;\n}", {"x;"}) == "fn f() {\n    y;\n}");
  CHECK(without(language, "fn f() {\n    x;\n\n    y;\n}", {"y;"}) == "fn f() {\n    x;\n}");
  CHECK(without(haskell::language(), "f = do a\n       b\n       c\n", {"a"}) == "f = do b\n       c\n");
  CHECK(without(haskell::language(), "f = do { a; b }\n", {"b"}) == "f = do { a }\n");
}

TEST_CASE("an inserted entry follows the style of its list") {
  const Language& language = gruel::language();
  CHECK(with_after(language, "const k = g(x);", "x", "w") == "const k = g(x, w);");
  CHECK(with_before(language, "const k = g(x);", "x", "w") == "const k = g(w, x);");
  CHECK(with_after(language, broken_call, "x,", "w") ==
        "const k = g(\n    // about x\n    x, // x\n    w,\n    y, // y\n    z // z\n);\n");
  CHECK(with_after(language, broken_call, "z /", "w") ==
        "const k = g(\n    // about x\n    x, // x\n    y, // y\n    z, // z\n    w\n);\n");
  CHECK(with_before(language, broken_call, "x,", "w") ==
        "const k = g(\n    w,\n    // about x\n    x, // x\n    y, // y\n    z // z\n);\n");
  CHECK(with_after(language, "fn a() {}\r\n", "fn a", "fn b() {\n    1\n}") ==
        "fn a() {}\r\n\r\nfn b() {\r\n    1\r\n}\r\n");
  CHECK(with_after(elm::language(), elm_list, "z -", "w") ==
        "a =\n    [ x\n    -- about y\n    , y\n    , z -- z\n    , w\n    ]\n");
  CHECK(with_before(elm::language(), elm_list, "y\n    , z", "w") ==
        "a =\n    [ x\n    , w\n    -- about y\n    , y\n    , z -- z\n    ]\n");
  CHECK(with_before(elm::language(), "a =\n    [ x\n    , y\n    ]", "x", "w") ==
        "a =\n    [ w\n    , x\n    , y\n    ]");
  CHECK(with_after(elm::language(), "a = f x", "x", "w") == "a = f x w");
  CHECK(with_after(haskell::language(), "f = do a -- a\n", "a -", "b") == "f = do a -- a\n       b\n");
  CHECK(with_before(haskell::language(), "f = do a\n       b\n", "a", "w") == "f = do w\n       a\n       b\n");
  CHECK(with_after(haskell::language(), "f = do { a }", "a", "b") == "f = do { a; b }");
  CHECK(with_after(dwscript::language(), "begin\n\tA\nend;", "A", "if B then\n\tC;") ==
        "begin\n\tA;\n\tif B then\n\t\tC;\nend;");
}

TEST_CASE("an empty list is filled at its opening token") {
  Session session(gruel::language(), "fn f() { g(); 1; }\nfn h() {}");
  session.insert_after(session.token("();"), session.fresh("g", "x").first_child().value());
  session.insert_after(session.token("{}"), session.node("1;"), 1);
  CHECK(session.result() == "fn f() { g(x); 1; }\nfn h() {\n    1;\n}");
}

TEST_CASE("a moved node keeps its comments, its shape and the edits inside it") {
  Session session(gruel::language(),
                  "fn f() {\n    if c {\n        // lead\n        g(\n            x\n        ); // trail\n"
                  "        h();\n    }\n    z();\n}\n");
  session.move_after(session.node("z()"), session.node("g("));
  session.replace_text(session.token("x"), "y");
  CHECK(session.result() ==
        "fn f() {\n    if c {\n        h();\n    }\n    z();\n    // lead\n    g(\n        y\n    ); // trail\n}\n");
}

TEST_CASE("two entries swap with their comments") {
  Session session(gruel::language(), broken_call);
  session.move_over(session.node("x,"), session.node("z /"));
  session.move_over(session.node("z /"), session.node("x,"));
  CHECK(session.result() == "const k = g(\n    z, // z\n    y, // y\n    // about x\n    x // x\n);\n");
}

TEST_CASE("a line comment never swallows what follows its new place") {
  Session session(gruel::language(), "const k = g(x, // x\n  y);\nconst j = h(1, 2);");
  session.move_after(session.node("1"), session.node("x,"));
  CHECK(session.result() == "const k = g(y);\nconst j = h(1, x, // x\n2);");
}

TEST_CASE("comments can be handed over, or removed alone") {
  Session session(gruel::language(), "/// A.\nfn a() {} // a\n\nfn b() {}\n\n// gone\nfn c() {}\n");
  session.hand_over_comments(session.node("fn a"), session.node("fn b"));
  session.remove(session.node("fn a"));
  session.remove(session.token("// gone"));
  CHECK(session.result() == "/// A.\nfn b() {} // a\n\nfn c() {}\n");
}

TEST_CASE("a replacement keeps the comments around it and does not join its neighbours") {
  Session session(haskell::language(), "f = 1+x -- x\ng = h(y)\n");
  session.replace(session.node("(y)"), session.node("y"));
  session.replace(session.node("x -"), session.fresh("x -", "\\a -> do a\n         a"));
  CHECK(session.result() == "f = 1+ \\a -> do a\n                a -- x\ng = h y\n");
}

TEST_CASE("a multi-line string is never touched") {
  Session session(elm::language(), "a =\n    f (let b = \"\"\"x\n  y\"\"\"\n           c = 1 in b)\n");
  session.replace_text(session.token("f ("), "fold");
  CHECK(session.result() == "a =\n    fold (let b = \"\"\"x\n  y\"\"\"\n              c = 1 in b)\n");
}

TEST_CASE("deltas can be read and set") {
  Session session(haskell::language(), "f x  = do a\n          b\ng =\n    y +\n      1\n");
  CHECK(delta_from_previous(session.token("= do")) == Delta{0, 2});
  CHECK(delta_from_anchor(session.token("= do")) == Delta{0, 5});
  CHECK(delta_from_previous(session.token("b")) == Delta{1, 3});
  CHECK(anchor_of(session.token("b")) == session.node("do"));
  CHECK(column_of(session.token("y")) == 4);
  session.set_delta_from_previous(session.token("do"), {1, 2});
  session.set_delta_from_anchor(session.node("y"), {0, 5});
  CHECK(session.result() == "f x  =\n  do a\n     b\ng =  y +\n       1\n");
  session.set_delta_from_previous(session.token("x"), {0, -1});
  CHECK(session.result().starts_with("error: a delta"));
}

TEST_CASE("a commit shares what it did not touch, finds marks and gives minimal edits") {
  Session session(gruel::language(), "fn a() { total }\nfn b() { 2 }\nfn c() { 3 }\n");
  const Mark moved = session.mark(session.node("fn b"));
  const Mark renamed = session.mark(session.token("total"));
  const Mark removed = session.mark(session.node("3"));
  session.replace_text(session.token("total"), "toxal");
  const Result<Edited> small = session.commit();
  CHECK(small->edits() == std::vector<TextEdit>{{{11, 12}, "x"}});
  CHECK(small->find(moved)->as_node()->green() == session.node("fn b").green());

  session.move_before(session.node("fn a"), session.node("fn b"));
  session.remove(session.node("fn c"));
  const Result<Edited> edited = session.commit();
  CHECK(edited->tree().text() == "fn b() { 2 }\nfn a() { toxal }\n");
  CHECK(edited->find(moved)->range() == TextRange{0, 12});
  CHECK(edited->find(renamed)->text() == "toxal");
  CHECK_FALSE(edited->find(removed));
  CHECK(session.file.tree().text() == session.text);
}

TEST_CASE("overlapping edits are an error") {
  const auto outcome = [](void (*edit)(Session&)) {
    Session session(gruel::language(), "fn a() { x; }\nfn b() { y; }\n");
    edit(session);
    return session.result();
  };
  const auto overlaps = [&](void (*edit)(Session&)) { return outcome(edit).starts_with("error: two edits overlap"); };
  CHECK(overlaps([](Session& s) { s.remove(s.node("x")), s.remove(s.node("x")); }));
  CHECK(overlaps([](Session& s) { s.remove(s.node("fn a")), s.replace_text(s.token("x"), "z"); }));
  CHECK(overlaps([](Session& s) { s.replace(s.node("x"), s.node("y")), s.remove(s.node("x")); }));
  CHECK(overlaps([](Session& s) { s.remove(s.node("x")), s.insert_after(s.node("x"), s.node("y")); }));
  CHECK(overlaps([](Session& s) { s.move_after(s.node("x"), s.node("fn a")); }));
  CHECK(overlaps([](Session& s) { s.move_after(s.node("x"), s.node("x")); }));
  CHECK(outcome([](Session& s) { s.remove(s.fresh("x", "z;")); }).find("another tree") != std::string::npos);
  CHECK(outcome([](Session& s) { s.remove(s.node("fn a")), s.move_after(s.node("y"), s.node("x")); }) ==
        "fn b() { y; x; }\n");
}

TEST_CASE("an edit at the bottom of a deep tree needs no stack") {
  on_small_stack([] {
    const Parse file = parse(gruel::language(), "const k = x" + repeat(" + 1", 100'000) + ";");
    Editor editor(file.tree());
    editor.replace_text(*file.root().token_at(10), "xy");
    CHECK(editor.commit()->edits() == std::vector<TextEdit>{{{11, 11}, "y"}});
  });
}

TEST_CASE("any move in the samples gives a sound tree with every comment") {
  std::mt19937 random(1);
  for (const Language* language : all_languages()) {
    for (const std::string& path : source_files("tests/" + std::string(language->name) + "/fixtures", *language)) {
      const Parse file = parse(*language, read_file(path));
      std::vector<SyntaxNode> nodes;
      for (const SyntaxNode node : file.root().descendants()) nodes.push_back(node);
      for (int round = 0; round < 20 && nodes.size() > 1; ++round) {
        const SyntaxNode moved = nodes[1 + random() % (nodes.size() - 1)];
        const SyntaxNode anchor = nodes[1 + random() % (nodes.size() - 1)];
        if (moved.range().contains(anchor.range())) continue;
        INFO(path << ": " << moved.range().start << " to " << anchor.range().start);
        Editor editor(file.tree());
        (editor.*(round % 2 == 0 ? &Editor::move_after : &Editor::move_before))(anchor, moved, {});
        const Result<Edited> edited = editor.commit();
        REQUIRE(edited.error().message.empty());
        CHECK_FALSE(verify(edited->tree()));
        CHECK(apply_edits(file.tree().text(), edited->edits()) == edited->tree().text());
        CHECK(comments_in(edited->tree().root()).size() == comments_in(file.root()).size());
      }
    }
  }
}
