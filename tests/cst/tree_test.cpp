#include <holly/cst/builder.h>
#include <holly/cst/compare.h>
#include <holly/cst/detail/splice.h>
#include <holly/cst/detail/splicer.h>
#include <holly/cst/dump.h>
#include <holly/cst/line_index.h>
#include <holly/cst/verify.h>
#include <holly/cst/walk.h>
#include <holly/gruel/gruel.h>

#include <ranges>

#include "support/support.h"

using namespace holly;
using namespace holly::test;
using gruel::Kind;

static_assert(std::ranges::forward_range<decltype(std::declval<SyntaxNode>().descendants())>);
static_assert(std::ranges::input_range<Preorder>);

namespace {

SyntaxTree tree_of(std::string_view text) { return checked_parse(gruel::language(), text).tree(); }

SyntaxNode find(const SyntaxTree& tree, SyntaxKind kind) {
  return *std::ranges::find(tree.root().descendants(), kind, &SyntaxNode::kind);
}

std::string names(auto elements) {
  std::string text;
  for (const SyntaxElement element : elements) text += std::string(element.info().name) + " ";
  return text;
}

void add_name(TreeBuilder& builder, std::string_view name) {
  builder.start_node(Kind::NameRef);
  builder.token(Kind::Ident, name);
  builder.finish_node();
}

}  // namespace

TEST_CASE("kind sets") {
  constexpr KindSet set = KindSet{Kind::Comma, SyntaxKind{1023}} | KindSet{Kind::Dot};
  CHECK((set.contains(Kind::Dot) && set.contains(SyntaxKind{1023}) && !set.contains(Kind::Colon)));
  CHECK(set - KindSet{Kind::Dot, SyntaxKind{1023}} == KindSet{Kind::Comma});
}

TEST_CASE("views know their neighbours") {
  const SyntaxTree tree = tree_of("const A = b + 12; // c");
  const SyntaxNode sum = find(tree, Kind::BinaryExpr);
  CHECK(names(sum.children()) == "NameRef Whitespace Plus Whitespace Literal ");
  CHECK(names(sum.child_nodes()) == "NameRef Literal ");
  CHECK(names(sum.ancestors()) == "Const SourceFile ");
  CHECK(names(sum.tokens()) == "Ident Whitespace Plus Whitespace Int ");
  CHECK(sum.range() == TextRange{10, 16});
  CHECK(sum.text() == "b + 12");
  CHECK(sum.text().slice({12, 99}) == "+ 12");
  CHECK(sum.next_token()->text() == ";");
  CHECK(sum.previous_token()->previous_token()->text() == "=");
  CHECK_FALSE(tree.root().parent());
  CHECK_FALSE(tree.root().last_token()->next_token());

  CHECK(tree.root().token_at(15)->text() == "12");
  CHECK(tree.root().token_at(22)->text() == "// c");
  CHECK_FALSE(tree.root().token_at(23));
  CHECK(tree.root().covering_element({10, 13}) == sum);
  CHECK(tree.root().covering_element({14, 15}).kind() == Kind::Int);
}

TEST_CASE("a walk enters, leaves and skips") {
  const SyntaxTree tree = tree_of("const A=-b;");
  std::string trace;
  Preorder walk(tree.root());
  for (const auto [element, leaving] : walk) {
    if (element.is_node()) trace += (leaving ? "/" : "") + std::string(element.info().name) + " ";
    if (element.kind() == Kind::UnaryExpr) walk.skip_subtree();
  }
  CHECK(trace == "SourceFile Const UnaryExpr /UnaryExpr /Const /SourceFile ");
}

TEST_CASE("an empty file is a node") {
  const SyntaxTree tree = tree_of("");
  CHECK(dump_text(tree.root()) == "SourceFile@0..0\n");
  CHECK((tree.root().children().empty() && !tree.root().first_token() && !tree.root().token_at(0)));
}

TEST_CASE("a wide node looks like any other") {
  const SyntaxTree tree = tree_of(repeat("const A = 1;\n", 5000));
  const SyntaxNode root = tree.root();
  CHECK(std::ranges::distance(root.children()) == 10'000);
  std::uint32_t end = tree.text_size();
  bool all_right = true;
  for (auto child = root.last_child(); child; child = child->previous_sibling()) {
    all_right = all_right && child->range().end == end && child->parent() == root &&
                root.covering_element(child->range()) == *child;
    end = child->range().start;
  }
  CHECK((all_right && end == 0));
}

TEST_CASE("replacing a node shares all else") {
  const SyntaxTree old = tree_of("fn a() { 1 }\nfn b() { x }\n" + repeat("const C = 2;\n", 100));
  const SyntaxTree donor = tree_of("const D = f(a_long_name);");
  const SyntaxTree made = old.replace(find(old, Kind::NameRef), find(donor, Kind::CallExpr));
  CHECK(exactly_equal(made, tree_of("fn a() { 1 }\nfn b() { f(a_long_name) }\n" + repeat("const C = 2;\n", 100))));
  CHECK_FALSE(exactly_equal(made, old));
  CHECK(find(made, Kind::Fn).green() == find(old, Kind::Fn).green());
  CHECK(find(old, Kind::NameRef).text() == "x");
}

TEST_CASE("spliced tokens go where a parser would put them") {
  const SyntaxTree old = tree_of("const A=f(b  ,);");
  detail::Splicer splicer(old, 4);
  splicer.replace({7, 7}, splicer.make_token(Kind::Whitespace, " "));
  splicer.replace({8, 9}, splicer.make_token(Kind::Ident, "gather"));
  splicer.remove({11, 14});
  splicer.replace({16, 16}, splicer.make_token(Kind::Whitespace, "\n"));
  CHECK(exactly_equal(splicer.finish(), tree_of("const A =gather(b);\n")));
}

TEST_CASE("the builder wraps, rolls back and inserts") {
  const SyntaxTree donor = tree_of("const A = 12;");
  TreeBuilder builder(gruel::language());
  const TreeBuilder::Checkpoint left = builder.checkpoint();
  add_name(builder, "a");
  builder.start_node_at(left, Kind::BinaryExpr);
  builder.token(Kind::Plus, "+");
  const TreeBuilder::Checkpoint right = builder.checkpoint();
  builder.start_node(Kind::UnaryExpr);
  add_name(builder, "dropped");
  builder.rollback(right);
  builder.insert(find(donor, Kind::Literal));
  builder.finish_node();
  const Result<SyntaxTree> tree = builder.finish();
  REQUIRE(tree);
  CHECK(dump_text(tree->root()) == R"(BinaryExpr@0..4
  NameRef@0..1
    Ident@0..1 "a"
  Plus@1..2 "+"
  Literal@2..4
    Int@2..4 "12"
)");
  CHECK(find(*tree, Kind::Literal).green() == find(donor, Kind::Literal).green());
}

TEST_CASE("misuse of the builder, and a malformed tree, are errors") {
  TreeBuilder unfinished(gruel::language());
  unfinished.start_node(Kind::Block);
  CHECK(unfinished.finish().error().message == "a node was started and never finished");

  TreeBuilder wrong_kind(gruel::language());
  wrong_kind.token(Kind::Block, "{");
  CHECK(wrong_kind.finish().error().message == "a token needs a token's kind");

  TreeBuilder empty_token(gruel::language());
  empty_token.token(Kind::Ident, "");
  CHECK(empty_token.finish().error().message == "a token cannot be empty");

  TreeBuilder builder(gruel::language());
  builder.start_node(Kind::SourceFile);
  builder.start_node(Kind::Block);
  builder.token(Kind::Whitespace, " ");
  builder.finish_node();
  builder.finish_node();
  CHECK(verify(*builder.finish())->message == "Block@0..1 has trivia at an edge");
}

TEST_CASE("a very deep tree, and a long line of versions, take no stack") {
  on_small_stack([] {
    const std::string text = "const A = " + repeat("a + ", 100'000) + "a;";
    const SyntaxTree tree = tree_of(text);
    const SyntaxToken deepest = *tree.root().token_at(10);
    CHECK(std::ranges::distance(deepest.ancestors()) == 100'003);
    CHECK(exactly_equal(tree.replace(deepest, deepest), tree_of(text)));
    CHECK(dump_text(tree.root()).size() < 300 * text.size() * 2);

    const SyntaxTree leaf = tree_of("const A = a;");
    SyntaxTree version = find(leaf, Kind::NameRef).tree();
    for (int i = 0; i < 50'000; ++i) {
      TreeBuilder builder(gruel::language());
      builder.start_node(Kind::ParenExpr);
      builder.insert(version.root());
      builder.finish_node();
      version = *builder.finish();
    }
    CHECK(version.text() == "const A = a;");
  });
}

TEST_CASE("the line index counts bytes, characters and UTF-16 units") {
  const LineIndex lines("a\r\né😀b\rc\n");
  CHECK(lines.line_count() == 4);
  CHECK(lines.line_range(1) == TextRange{3, 10});
  CHECK(lines.position(9, ColumnUnit::Bytes) == LineColumn{1, 6});
  CHECK(lines.position(9, ColumnUnit::Characters) == LineColumn{1, 2});
  CHECK(lines.position(9, ColumnUnit::Utf16) == LineColumn{1, 3});
  CHECK(lines.position(99) == LineColumn{3, 0});
  CHECK(lines.offset({1, 3}, ColumnUnit::Utf16) == 9);
  CHECK(lines.offset({1, 2}, ColumnUnit::Utf16) == 5);
  CHECK(lines.offset({0, 50}) == 1);
  CHECK(lines.offset({9, 0}) == 13);
}

TEST_CASE("a line index that follows edits equals a fresh one") {
  const std::string before = "a\r\né😀\nb\r";
  for (const std::string inserted : {"", "\n", "\r", "é\nx"}) {
    for (std::uint32_t start = 0; start <= before.size(); ++start) {
      for (std::uint32_t end = start; end <= before.size(); ++end) {
        const std::string after = std::string(before).replace(start, end - start, inserted);
        LineIndex updated(before);
        updated.update({start, end}, after);
        const LineIndex fresh(after);
        bool agree = updated.line_count() == fresh.line_count();
        for (std::uint32_t at = 0; at <= after.size(); ++at) {
          agree = agree && updated.position(at, ColumnUnit::Utf16) == fresh.position(at, ColumnUnit::Utf16);
        }
        CHECK(agree);
      }
    }
  }
}
