// The spacing of entries that are added to lists or removed from them.

#include <holly/dwscript/make.h>
#include <holly/dwscript/style.h>
#include <holly/elm/make.h>
#include <holly/elm/style.h>
#include <holly/fmt/format.h>
#include <holly/gruel/style.h>
#include <holly/refactor/refactor.h>

#include <algorithm>
#include <random>

#include "session.h"

namespace holly::test {
namespace {

/// A list whose entries can be repeated, and of which one can go where `least` stay.
struct ListKind {
  std::string_view list;
  /// A part of the name of its entries' kinds; empty for any.
  std::string_view entry;
  int least;
};

struct Lists {
  const Language& language;
  /// Null for a language without a formatter.
  const Style* style;
  std::vector<ListKind> kinds;
};

std::vector<Lists> all_lists() {
  return {{elm::language(),
           &elm::style(),
           {{"SourceFile", "Import", 0},
            {"SourceFile", "Decl", 1},
            {"ExposingList", "", 1},
            {"TypeDecl", "Variant", 1},
            {"RecordType", "FieldType", 1},
            {"RecordExpr", "Field", 1},
            {"ListExpr", "", 0},
            {"ListPattern", "", 0},
            {"TupleExpr", "", 2},
            {"CaseExpr", "CaseBranch", 1},
            {"LetExpr", "Decl", 1}}},
          {gruel::language(),
           &gruel::style(),
           {{"SourceFile", "", 0},
            {"Block", "Let", 0},
            {"ArgList", "", 0},
            {"ParamList", "Param", 0},
            {"FieldList", "Field", 0},
            {"VariantList", "Variant", 0},
            {"ArmList", "", 0},
            {"FieldInitList", "", 2},
            {"ArrayExpr", "", 0},
            {"FnList", "", 0}}},
          {dwscript::language(),
           &dwscript::style(),
           {{"Block", "Stmt", 0},
            {"ArgList", "", 0},
            {"ParamList", "", 0},
            {"UsesClause", "", 1},
            {"EnumType", "", 1},
            {"CaseStmt", "CaseBranch", 1},
            {"VarSection", "VarDecl", 1},
            {"ConstSection", "ConstDecl", 1},
            {"VisibilitySection", "FieldDecl", 1}}},
          {haskell::language(),
           nullptr,
           {{"SourceFile", "Import", 0},
            {"ItemList", "", 0},
            {"ListExpr", "", 0},
            {"RecordType", "", 0},
            {"DataDecl", "Constructor", 1},
            {"CaseExpr", "Alternative", 1},
            {"DoExpr", "BindStmt", 1},
            {"WhereClause", "Decl", 1}}}};
}

struct Entry {
  SyntaxNode node;
  bool can_go;
};

/// Gruel has one `self`, and among DWScript's statements a `var` or `const` declares one name.
bool can_repeat(const SyntaxNode& entry) {
  const std::string_view kind = entry.info().name;
  if (kind != "VarDecl" && kind != "ConstDecl") return kind != "SelfParam";
  return std::ranges::distance(entry.parent()->child_nodes()) > 1;
}

std::vector<Entry> entries_in(const SyntaxNode& root, const std::vector<ListKind>& kinds) {
  std::vector<Entry> entries;
  for (const SyntaxNode list : root.descendants()) {
    for (const ListKind& kind : kinds) {
      if (list.info().name != kind.list) continue;
      const auto is_entry = [&](const SyntaxNode& node) {
        return node.info().name.find(kind.entry) != std::string_view::npos;
      };
      const bool can_go = std::ranges::count_if(list.child_nodes(), is_entry) > kind.least;
      for (const SyntaxNode node : list.child_nodes()) {
        if (is_entry(node) && can_repeat(node)) entries.push_back({node, can_go});
      }
    }
  }
  return entries;
}

void check_list_edit(const Parse& file, const Style* style, const Editor& editor) {
  const RefactorResult result = commit_and_check(file, editor);
  INFO(result.error().message);
  CHECK(result);
  if (!result) return;
  const std::string text = result->parse.tree().text();
  CHECK(apply_edits(file.tree().text(), result->edits) == text);
  if (style != nullptr) CHECK(*format_text(text, *style) == text);
}

/// Edits `count` entries of each file, or of one in `stride`, that is no larger than `most_bytes`.
void edit_lists(std::size_t stride, std::size_t most_bytes, std::size_t count) {
  std::mt19937 random(1);
  for (const Lists& lists : all_lists()) {
    if (corpus_files(lists.language.name, lists.language).empty()) continue;
    std::size_t edited = 0;
    const std::vector<std::string> paths = sample_files(lists.language);
    for (std::size_t i = 0; i < paths.size(); i += stride) {
      const std::string source = read_file(paths[i]);
      if (source.size() > most_bytes || !parse(lists.language, source).ok()) continue;
      const Parse file = parse(lists.language, lists.style != nullptr ? *format_text(source, *lists.style) : source);
      // A copy of one branch of a conditional directive is no list edit.
      if (!comments_in(file.root(), CommentKind::Directive).empty() && lists.style != nullptr) continue;
      std::vector<Entry> entries = entries_in(file.root(), lists.kinds);
      std::ranges::shuffle(entries, random);
      for (const Entry& entry : std::span(entries).first(std::min(count, entries.size()))) {
        INFO(paths[i] << ": " << entry.node.info().name << " at " << entry.node.range().start << ": "
                      << entry.node.text().to_string());
        Editor adding(file.tree());
        (adding.*(++edited % 2 == 0 ? &Editor::insert_after : &Editor::insert_before))(entry.node, entry.node, {});
        check_list_edit(file, lists.style, adding);
        Editor removing(file.tree());
        removing.remove(entry.node);
        if (entry.can_go) check_list_edit(file, lists.style, removing);
      }
    }
    CHECK(edited > 0);
  }
}

std::string filled(const Language& language, std::string_view text, std::string_view opener, SyntaxKind kind,
                   std::initializer_list<std::string_view> entries) {
  Session session(language, text);
  for (const std::string_view entry : entries)
    session.insert_after(session.token(opener), session.parsed_as(kind, entry));
  return session.result();
}

}  // namespace

TEST_CASE("adding or removing a list entry leaves a formatted corpus file formatted") { edit_lists(9, 4000, 2); }

TEST_CASE("so does an edit of the lists of any corpus file", "[.][exhaustive]") { edit_lists(1, 40'000, 6); }

// None of the files below is formatted, so that only the neighbours can tell.

TEST_CASE("a new separator is spaced as its list has them") {
  const auto with_variant = [](std::string_view text, std::string_view last) {
    Session session(elm::language(), text);
    session.insert_after(session.node(last), session.kept(elm::make::variant("Zzz")));
    return session.result();
  };
  CHECK(with_variant("type T\n  = A", "A") == "type T\n  = A\n  | Zzz");
  CHECK(with_variant("type T = A", "A") == "type T = A | Zzz");
  CHECK(with_variant("type T = A|B", "B") == "type T = A|B|Zzz");
  CHECK(with_after(elm::language(), "a =\n  [ x\n  ]", "x", "y") == "a =\n  [ x\n  , y\n  ]");
  CHECK(with_after(elm::language(), "a =\n  [ x ]", "x", "y") == "a =\n  [ x, y ]");
  CHECK(with_before(haskell::language(), "a = [x,y]", "y", "w") == "a = [x,w,y]");
}

TEST_CASE("an entry keeps to its column, wherever the comments before it stand") {
  const Language& language = haskell::language();
  CHECK(with_before(language, "f = 1 where a = 1\n -- c\n            b = 2", "b =", "n = 0") ==
        "f = 1 where a = 1\n            n = 0\n -- c\n            b = 2");
  CHECK(with_before(language, "f = 1 where\n      -- c\n  b = 2", "b =", "n = 0") ==
        "f = 1 where\n  n = 0\n      -- c\n  b = 2");
  CHECK(with_before(language, "f = 1 where -- c\n  b = 2", "b =", "n = 0") == "f = 1 where -- c\n  n = 0\n  b = 2");
  CHECK(without(language, "f = [\n-- c\n  a,\n  b]", {"a"}) == "f = [\n  b]");
  CHECK(without(language, "{- c -}a=1;b=2\n       d=3", {"a="}) == "{- c -}b=2\n       d=3");
}

TEST_CASE("a first entry goes without a trace") {
  CHECK(without(elm::language(), "a =\n  { r\n    | x = 1\n    , y = 2\n  }", {"x"}) == "a =\n  { r\n    | y = 2\n  }");
  CHECK(without(elm::language(), "type T\n  = A\n  | B", {"A"}) == "type T\n  = B");
  CHECK(without(elm::language(), "a = [ x ]", {"x"}) == "a = []");
}

TEST_CASE("an import joins the others, below the module's docs") {
  const auto with_import = [](std::string_view text, std::string_view anchor, bool before = false) {
    Session session(elm::language(), text);
    (session.*(before ? &Editor::insert_before : &Editor::insert_after))(
        session.node(anchor), session.parsed_as(elm::Kind::Import, "import N"), {});
    return session.result();
  };
  const std::string header = "module M exposing (a)\n\n{-| Docs. -}\n\n";
  CHECK(with_import(header + "import A\n\n\na = 1", "import") == header + "import A\nimport N\n\n\na = 1");
  CHECK(with_import(header + "import A\n\n\na = 1", "import", true) == header + "import N\nimport A\n\n\na = 1");
  CHECK(with_import(header + "import A\n\n\na = 1", "module") == header + "import N\nimport A\n\n\na = 1");
  CHECK(with_import(header + "import A\n\n\na = 1", "a =", true) == header + "import A\nimport N\n\n\na = 1");
  CHECK(with_import(header + "\na = 1", "module") == header + "import N\n\n\na = 1");
  CHECK(with_after(haskell::language(), "module M where\n\nimport A\n\na = 1", "import", "import N") ==
        "module M where\n\nimport A\nimport N\n\na = 1");
}

TEST_CASE("a block can be emptied and filled") {
  const Language& language = gruel::language();
  Session tail(language, "fn f() {\n  if c {\n    x\n  }\n}");
  tail.remove(tail.exactly("x"));
  CHECK(tail.result() == "fn f() {\n  if c {}\n}");
  CHECK(without(dwscript::language(), "begin\n  begin\n    A;\n  end;\nend;", {"A"}) == "begin\n  begin\n  end;\nend;");

  CHECK(filled(language, "fn f() {\n  if c {}\n}", "{}", gruel::Kind::ExprStmt, {"a;", "b;"}) ==
        "fn f() {\n  if c {\n    a;\n    b;\n  }\n}");
  CHECK(filled(language, "const k = g();", "(", gruel::Kind::NameRef, {"a", "b"}) == "const k = g(a, b);");
  CHECK(filled(language, "const k = g(c);", "(", gruel::Kind::NameRef, {"a", "b"}) == "const k = g(a, b, c);");
  CHECK(filled(elm::language(), "k = []", "[", elm::Kind::NameRef, {"a", "b"}) == "k = [ a, b ]");
  CHECK(filled(dwscript::language(), "if c then begin end;", "begin", dwscript::Kind::ExprStmt, {"A", "B"}) ==
        "if c then begin\n    A;\n    B;\nend;");
  CHECK(filled(haskell::language(), "f = 1 where\ng = 2", "where", haskell::Kind::FunctionDecl, {"a = 1", "b = 2"}) ==
        "f = 1 where\n  a = 1\n  b = 2\ng = 2");
}

TEST_CASE("a directive can be an anchor") {
  Session session(haskell::language(), "{-# LANGUAGE CPP #-}\n#if 1\na = 1\n#endif\n");
  session.insert_after(session.token("#endif"), session.fresh("a =", "b = 2"));
  CHECK(session.result() == "{-# LANGUAGE CPP #-}\n#if 1\na = 1\n#endif\n\nb = 2\n");
}

TEST_CASE("the style is followed only in a formatted file, and only if the caller lets it") {
  const auto without_y = [](std::string_view text, bool keeps_formatted) {
    const Session session(gruel::language(), text);
    Editor editor(session.file.tree(), {.keeps_formatted = keeps_formatted});
    editor.remove(session.node("yyyy"));
    const Mark last = editor.mark(session.node("z"));
    const Result<Edited> edited = editor.commit();
    CHECK(edited->find(last)->text() == "z();");
    return edited->tree().text();
  };
  const std::string aligned = "fn f() {\n    x;     // one\n    yyyy;  // two\n    z();\n}\n";
  CHECK(without_y(aligned, true) == "fn f() {\n    x;  // one\n    z();\n}\n");
  CHECK(without_y(aligned, false) == "fn f() {\n    x;     // one\n    z();\n}\n");
  CHECK(without_y(aligned + "\n", true) == "fn f() {\n    x;     // one\n    z();\n}\n\n");
}

}  // namespace holly::test
