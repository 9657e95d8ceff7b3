#include <holly/cst/comments.h>

#include "helpers.h"

using namespace holly;
using namespace holly::test;
using Lines = std::vector<std::string>;

namespace {

/// Each comment as "kind placement owner", where the owner is its first line, or its kind if it encloses the comment.
Lines owners(const Language& language, std::string_view text) {
  const Parse file = checked_parse(language, text);
  CHECK(messages(file).empty());
  Lines found;
  for (const Comment& comment : comments_in(file.root())) {
    const std::string source = comment.owner.text().to_string();
    const std::string owner = comment.placement == Placement::Dangling ? std::string(comment.owner.info().name)
                                                                       : source.substr(0, source.find('\n'));
    found.push_back(std::string(name_of(comment.kind)) + " " + std::string(name_of(comment.placement)) + " " + owner);
  }
  return found;
}

std::vector<Detachment> causes(const Language& language, std::string_view text) {
  const Parse file = checked_parse(language, text);
  std::vector<Detachment> found;
  for (const DetachedDoc& doc : detached_docs(file.tree())) found.push_back(doc.cause);
  return found;
}

SyntaxNode node_at(const Parse& file, std::string_view start, std::string_view kind) {
  const auto token = file.root().token_at(static_cast<std::uint32_t>(file.tree().text().find(start)));
  for (const SyntaxNode node : token->ancestors()) {
    if (node.info().name == kind) return node;
  }
  FAIL("no such node");
  return file.root();
}

}  // namespace

TEST_CASE("a comment belongs to the node beside it") {
  CHECK(owners(gruel::language(),
               "/// Module.\n\n/// A.\nfn a() {\n    // lead\n    b(); // trail\n}\n\nfn c() {\n    // alone\n}\n") ==
        Lines{"module-line dangling SourceFile", "doc-line leading fn a() {", "line leading b();", "line trailing b();",
              "line dangling Block"});
  CHECK(owners(gruel::language(),
               "// Licence.\n\nfn a() { f(\n  x, // x\n  y,\n  // after y\n) }\n// below\n\nfn b() {}") ==
        Lines{"line dangling SourceFile", "line trailing x", "line trailing y", "line trailing fn a() { f("});
  CHECK(owners(elm::language(), "a =\n    [ 1 -- one\n\n    -- two\n    , 2\n    , -- three\n      3\n    ]\n") ==
        Lines{"line trailing 1", "line leading 2", "line leading 3"});
  CHECK(owners(dwscript::language(), "P({ in } a, b { out });\n// above\n{$HINTS OFF}\nQ;\n") ==
        Lines{"block leading a", "block trailing b", "line trailing P({ in } a, b { out });",
              "directive dangling SourceFile"});
}

TEST_CASE("a comment after the last entry of a block belongs to that entry") {
  CHECK(owners(haskell::language(), "f = a\n  where\n    a = 1 -- a\n    b = 2 -- b\n    -- more\ng = 3\n") ==
        Lines{"line trailing a = 1", "line trailing b = 2", "line trailing b = 2"});
  CHECK(owners(dwscript::language(), "var\n  a: Integer; // a\n  b: Integer; // b\n") ==
        Lines{"line trailing a: Integer;", "line trailing b: Integer;"});
}

TEST_CASE("Haddock comments point forward or back") {
  CHECK(owners(haskell::language(),
               "data T\n  -- | a\n  = A\n  | B -- ^ b\n  | C\n  -- ^ c\n  -- more\n\n-- * Part\n\nx :: T\n-- ^ x\n") ==
        Lines{"doc-line leading A", "doc-line trailing B", "doc-line trailing C", "doc-line trailing C",
              "doc-line dangling SourceFile", "doc-line trailing x :: T"});
  CHECK(causes(haskell::language(), "f = 1\n-- $chunk\n--\n-- | Text.\n").empty());
  CHECK(causes(haskell::language(), "-- | F.\n\n-- note\nf = 1\n").empty());
  CHECK(causes(haskell::language(), "-- ^ Nothing before.\nf = 1\n-- | Nothing after.\n") ==
        std::vector{Detachment::NoDeclaration, Detachment::NoDeclaration});
}

TEST_CASE("a detached doc comment knows its cause") {
  const Language& language = gruel::language();
  CHECK(causes(language, "/// A.\n@mark(copy)\nstruct A {}\n").empty());
  CHECK(causes(language, "@mark(copy)\n/// A.\nstruct A {}\n") == std::vector{Detachment::BelowDirective});
  CHECK(causes(language, "fn a() {}\n/// B.\n// later\nfn b() {}\n") == std::vector{Detachment::Comment});
  CHECK(causes(language, "fn a() {\n  /// B.\n  b();\n}\n/// End.") ==
        std::vector{Detachment::NoDeclaration, Detachment::NoDeclaration});

  const std::string text = "fn a() {}\r\n/// B,\r\n/// too.\r\n\r\n\r\n  fn b() {}\r\n";
  const Parse file = checked_parse(language, text);
  const std::vector<DetachedDoc> docs = detached_docs(file.tree());
  REQUIRE(docs.size() == 1);
  CHECK(docs[0].range == TextRange{11, 27});
  CHECK(docs[0].diagnostic().hint.find("blank line") != std::string::npos);
  CHECK(apply_edits(text, docs[0].fix) == "fn a() {}\r\n/// B,\r\n/// too.\r\n  fn b() {}\r\n");
  CHECK(detached_docs(file.tree(), {12, 12}).size() == 1);
  CHECK(detached_docs(file.tree(), {0, 3}).empty());
  CHECK_FALSE(doc_comment(node_at(file, "fn b", "Fn")));
}

TEST_CASE("docs come as clean text") {
  const Parse gruel_file = checked_parse(gruel::language(), "/// Top.\n\n/// One\n///\n///     two\nfn a() {}\n");
  CHECK(module_docs(gruel_file.tree()) == "Top.");
  CHECK(doc_comment(node_at(gruel_file, "fn a", "Fn")) == "One\n\n    two");

  const Parse elm_file =
      checked_parse(elm::language(), "module A exposing (a)\n{-| Top. -}\n{-| Adds.\n\n    a 1\n\n-}\n\na = 1\n");
  CHECK(module_docs(elm_file.tree()) == "Top.");
  CHECK(doc_comment(node_at(elm_file, "a = 1", "ValueDecl")) == "Adds.\n\n    a 1");

  const Parse haskell_file = checked_parse(
      haskell::language(),
      "{- | Top\n     line. -}\nmodule A where\n-- * Part\n\n-- | F\n-- and more\nf :: T\nf 0 = 1\nf n = n\n");
  CHECK(module_docs(haskell_file.tree()) == "Top\nline.");
  CHECK_FALSE(doc_comment(node_at(haskell_file, "f n", "FunctionDecl")));
  CHECK(declaration_docs(node_at(haskell_file, "f n", "FunctionDecl")) == "F\nand more");

  const Parse pascal_file = checked_parse(dwscript::language(), "/// A.\ntype TA = Integer;\n  TB = Integer;\n");
  CHECK(declaration_docs(node_at(pascal_file, "TA", "TypeDecl")) == "A.");
  CHECK_FALSE(declaration_docs(node_at(pascal_file, "TB", "TypeDecl")));
}

TEST_CASE("the trivia around a node") {
  const Parse file = checked_parse(gruel::language(), "\nfn a() { f(1, 2,); } // a\r\n \n// b\nfn b() {}\nfn c() {}");
  const SyntaxNode a = node_at(file, "fn a", "Fn");
  const SyntaxNode b = node_at(file, "fn b", "Fn");
  const auto texts = [](const std::vector<SyntaxToken>& tokens) {
    Lines found;
    for (const SyntaxToken& token : tokens) found.emplace_back(token.text());
    return found;
  };
  CHECK(texts(trailing_trivia(a)) == Lines{" ", "// a"});
  CHECK(texts(leading_trivia(b)) == Lines{"\r\n \n", "// b", "\n"});
  CHECK(has_blank_line_before(b));
  CHECK_FALSE(has_blank_line_before(node_at(file, "fn c", "Fn")));
  CHECK(blank_lines(file.tree()) == std::vector<std::uint32_t>{0, 28});
  CHECK(trailing_commas(file.tree()) == std::vector<std::uint32_t>{16});
  CHECK(line_ends(file.tree()) == std::vector<TextRange>{{0, 1}, {26, 28}, {29, 30}, {34, 35}, {44, 45}});
  CHECK(comments_before(file.tree(), b.range().start).size() == 2);
  CHECK(comments_before(file.tree(), 29).size() == 1);
  CHECK(comments_in(file.root(), CommentKind::DocLine).empty());
  CHECK(as_comment(trailing_trivia(a).back())->owner == a);
  CHECK(as_comment(trailing_trivia(a).back())->enclosing() == file.root());
}

TEST_CASE("every comment of the fixtures and the corpus is found from its one owner") {
  for (const Language* language : all_languages()) {
    for (const std::string& path : sample_files(*language)) {
      INFO(path);
      const Parse file = parse(*language, read_file(path));
      std::size_t owned = 0;
      for (const SyntaxNode node : file.root().descendants()) owned += comments_of(node).size();
      CHECK(owned == comments_in(file.root()).size());
    }
  }
}

TEST_CASE("a long run of comments is one pass") {
  const Parse file = parse(gruel::language(), "fn a() {}\n" + repeat("/// x\n// y\n", 100'000) + "fn b() {}\n");
  CHECK(comments_in(file.root()).size() == 200'000);
  CHECK(detached_docs(file.tree()).size() == 100'000);
}
