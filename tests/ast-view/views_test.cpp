#include <holly/ast-view/conformance.h>
#include <holly/cst/builder.h>
#include <holly/cst/compare.h>
#include <holly/cst/formatters.h>
#include <holly/cst/structure.h>
#include <holly/toy/make.h>

#include <numeric>
#include <unordered_set>

#include "support/support.h"

namespace toy {
namespace {

using holly::Folded;
using holly::Overloaded;
using holly::Owned;
using holly::Replacement;
using holly::SyntaxKind;
using holly::SyntaxNode;
using holly::SyntaxToken;
using holly::SyntaxTree;
using holly::View;
using holly::Visit;
using holly::test::repeat;

static_assert(sizeof(CallExpr) == sizeof(SyntaxNode) && sizeof(AnyExpr) == sizeof(SyntaxNode));
static_assert(std::is_trivially_copyable_v<CallExpr> && std::is_trivially_copyable_v<AnyExpr>);
static_assert(std::is_convertible_v<Literal, AnyAtom> && std::is_convertible_v<AnyAtom, AnyExpr>);
static_assert(!std::is_convertible_v<AnyExpr, AnyAtom> && !std::is_convertible_v<Binding, AnyExpr>);
static_assert(!std::is_convertible_v<Owned<Binding>, holly::Child<AnyExpr>>);
static_assert(!std::is_convertible_v<const char*, holly::Child<AnyExpr>>);
static_assert(std::ranges::forward_range<holly::ChildList<AnyExpr>>);
static_assert(std::ranges::borrowed_range<holly::ChildList<AnyExpr>>);
static_assert(kind_table.root() == Kind::SourceFile && kind_table.find("Plus") == Kind::Plus);

// A visitor with two equally good overloads for a node must not compile, rather than miss that node.
struct Ambiguous {
  void operator()(AnyAtom /*atom*/) {}
  void operator()(AnyExpr /*expr*/) {}
};
static_assert(!std::is_invocable_v<holly::view_detail::WithLastResort<Ambiguous>&, Literal>);
static_assert(holly::view_detail::handles<Ambiguous, CallExpr>() && !holly::view_detail::handles<Ambiguous, Binding>());

SyntaxTree parse(std::string_view text) { return holly::test::checked_parse(language(), text).tree(); }

template <class T>
T first(const SyntaxTree& tree) {
  for (const SyntaxNode node : tree.root().descendants()) {
    if (const auto view = T::cast(node)) return *view;
  }
  throw std::logic_error("the tree has no such node");
}

/// A node of any children, whatever its rule says: a digit is a literal, and any other character a token.
SyntaxTree node_of(SyntaxKind kind, std::string_view children) {
  holly::TreeBuilder builder(language());
  builder.start_node(kind);
  for (const char c : children) {
    const bool is_digit = c >= '0' && c <= '9';
    if (is_digit) builder.start_node(Kind::Literal);
    builder.token(is_digit ? Kind::Number : c == '+' ? Kind::Plus : c == 'i' ? Kind::IfKw : Kind::ElseKw, {&c, 1});
    if (is_digit) builder.finish_node();
  }
  builder.finish_node();
  return *builder.finish();
}

template <class T>
std::string show(const std::optional<T>& child) {
  return child ? fmt::format("{}", *child) : "-";
}
template <class T>
std::string show(const holly::ChildList<T>& children) {
  return fmt::format("[{}]", fmt::join(children, " "));
}
template <class T>
std::string show(const Owned<T>& node) {
  return node ? node.text() : "error: " + node.error().message;
}
std::string show(const holly::Result<SyntaxTree>& tree) {
  return tree ? tree->text() : "error: " + tree.error().message;
}
template <class... Parts>
  requires(sizeof...(Parts) > 1)
std::string show(const Parts&... parts) {
  return fmt::format("{}", fmt::join(std::array{show(parts)...}, " "));
}

Owned<Literal> number(int value) { return make::literal(std::to_string(value)); }

TEST_CASE("accessors give each child, past any trivia") {
  const SyntaxTree tree = parse("pub let x = # why\n a.b.f(1, 2 + 3,);");
  const auto binding = first<Binding>(tree);
  CHECK(show(binding.pub_kw(), binding.name(), binding.value(), binding.semicolon()) == "pub x a.b.f(1, 2 + 3,) ;");
  const auto call = first<CallExpr>(tree);
  CHECK(show(call.callee(), call.args(), call.commas(), call.r_paren()) == "a.b.f [1 2 + 3] [, ,] )");
  CHECK(show(call.args().first(), call.args().last(), call.args().nth(2)) == "1 2 + 3 -");
  CHECK(call.args().count() == 2);
  CHECK(show(first<Path>(tree).qualifiers(), first<Path>(tree).name()) == "[a b] f");

  const AnyExpr any = call;
  CHECK((any.is<CallExpr>() && !any.is<AnyAtom>() && !any.as<Path>()));
  CHECK(any.as<CallExpr>()->syntax() == call.syntax());
}

TEST_CASE("children keep their places when others are missing") {
  const auto binary = [](std::string_view children) {
    const SyntaxTree tree = node_of(Kind::BinaryExpr, children);
    const auto node = first<BinaryExpr>(tree);
    return show(node.left(), node.op(), node.right());
  };
  CHECK(binary("1+") == "1 + -");
  CHECK(binary("+2") == "- + 2");
  CHECK(binary("12") == "1 - 2");
  CHECK(binary("1e+23") == "1 + 2");

  const SyntaxTree no_branch = node_of(Kind::Conditional, "i1e3");
  const auto conditional = first<Conditional>(no_branch);
  CHECK(show(conditional.condition(), conditional.then(), conditional.else_()) == "1 - 3");

  const SyntaxTree broken = parse("let = ) 1 ; let y = a.;");
  CHECK(show(first<Binding>(broken).name(), first<Binding>(broken).value()) == "- -");
  CHECK(show(first<Path>(broken).qualifiers(), first<Path>(broken).name()) == "[a] -");
}

TEST_CASE("a child's place can depend on several children after it") {
  const SyntaxTree tree = node_of(Kind::LastTwo, "12345");
  const auto node = first<LastTwo>(tree);
  CHECK(show(node.rest(), node.second_last(), node.last()) == "[1 2 3] 4 5");
}

TEST_CASE("the conformance check names the first node that breaks its rule") {
  const auto check = [](const SyntaxTree& tree) {
    return holly::check_conformance(tree.root(), rule_table).value_or(holly::Error{"fine"}).message;
  };
  CHECK(check(parse("")) == "fine");
  CHECK(check(parse("let x = f(a.b, 1 * 2,); # done")) == "fine");
  CHECK(check(parse("let x = a.;")) == "Path@8..10 does not match its rule: expected Ident, found no further child");
  CHECK(check(node_of(Kind::BinaryExpr, "12")) ==
        "BinaryExpr@0..2 does not match its rule: expected Plus | Star, found Literal at byte 1");
}

TEST_CASE("a visitor gets the nodes and tokens that it has overloads for") {
  const SyntaxTree tree = parse("let x = f(1) + 2; let y = 3;");
  std::string log;
  const auto note = [&](const auto& item) { log += fmt::format("<{}>", item); };

  SECTION("a node's own view comes before its union") {
    CHECK(visit(tree.root(), Overloaded{[&](AnyAtom atom) { note(atom); }, [&](Path) { note("path"); }}));
    CHECK(log == "<path><1><2><3>");
  }
  SECTION("it can skip a subtree, and stop") {
    const auto on_literal = [&](Literal literal) {
      note(literal);
      return Visit::Stop;
    };
    CHECK_FALSE(visit(tree.root(), Overloaded{[](CallExpr) { return Visit::Skip; }, on_literal}));
    CHECK(log == "<2>");
  }
  SECTION("a second one gets each node after its children") {
    visit(
        first<CallExpr>(tree), [&](SyntaxToken token) { note(token); },
        [&](const View& node) { note(node.syntax().info()); });
    CHECK(log == "<f><Path><(><1><Literal><)><CallExpr>");
  }
  SECTION("skipped text is an error node") {
    const SyntaxTree broken = parse("let x = ) ) ;");
    visit(broken.root(), [&](ErrorNode node) { note(node); });
    CHECK(log == "<) )>");
  }
}

int evaluate(const SyntaxNode& root) {
  return fold<int>(root,
                   Overloaded{
                       [](Literal literal, Folded<int>) { return std::stoi(literal.syntax().text().to_string()); },
                       [](BinaryExpr node, Folded<int> sides) {
                         return node.op()->kind() == Kind::Plus ? sides[0] + sides[1] : sides[0] * sides[1];
                       },
                       [](const View&, Folded<int> parts) { return std::accumulate(parts.begin(), parts.end(), 0); },
                   });
}

TEST_CASE("a fold computes a value from the leaves up") {
  const SyntaxTree tree = parse("let x = 2 * 3 + 4 * 5; let y = 100;");
  CHECK(evaluate(tree.root()) == 126);
  CHECK(fold<bool>(tree.root(), [](const View& node, Folded<bool> parts) {
    return node.is<BinaryExpr>() || std::ranges::count(parts, true) > 0;
  }));
}

Replacement fold_constants(BinaryExpr node) {
  if (!node.left()->is<Literal>() || !node.right()->is<Literal>()) return {};
  return number(evaluate(node));
}

TEST_CASE("a rewriter replaces nodes from the leaves up, and shares the rest") {
  const SyntaxTree tree = parse("let a = f( x ); # kept\nlet b = g(2 * 3 + 4,  x + 1);");
  const auto folded = rewrite(tree.root(), fold_constants);
  REQUIRE(show(folded) == "let a = f( x ); # kept\nlet b = g(10,  x + 1);");
  CHECK(first<Binding>(*folded).syntax().green() == first<Binding>(tree).syntax().green());
  CHECK(holly::exactly_equal(*folded, parse(folded->text())));

  const auto again = rewrite(folded->root(), fold_constants);
  CHECK(again->root() == folded->root());
}

TEST_CASE("a rewriter can reuse children, see the original and change tokens") {
  const SyntaxTree tree = parse("let a = f(1 + x) + y; # old");
  const auto swap_inside_calls = [](BinaryExpr node, BinaryExpr original) -> Replacement {
    if (original.syntax().parent()->kind() != Kind::CallExpr) return {};
    return make::binary_expr(node.right(), node.op(), node.left());
  };
  const auto change_tokens = [](SyntaxToken token) -> Replacement {
    if (token.kind() == Kind::Comment) return "# new";
    if (token.text() == "x") return "longer";
    return token.kind() == Kind::Plus ? "*" : Replacement();
  };
  const auto result = rewrite(tree.root(), Overloaded{swap_inside_calls, change_tokens});
  REQUIRE(show(result) == "let a = f(longer * 1) * y; # new");
  CHECK(holly::exactly_equal(*result, parse(result->text())));
  CHECK(show(rewrite(first<CallExpr>(tree), [](BinaryExpr node) { return node.left(); })) == "f(1)");
}

TEST_CASE("a rewriter refuses a replacement that failed or does not fit") {
  const SyntaxTree tree = parse("let a = 1;");
  CHECK(show(rewrite(tree.root(), [](Literal) { return make::literal("x"); })) ==
        "error: cannot make Literal: expected Number, found `x`");
  CHECK(show(rewrite(tree.root(), [&](Literal) { return first<Binding>(tree); })) ==
        "error: a replacement does not fit in Binding@0..10: expected Path | Literal | BinaryExpr | CallExpr, found "
        "Binding at byte 8");
  CHECK(show(rewrite(tree.root(), [](SyntaxToken) { return "a b"; })) == "error: `a b` is not one token");
  CHECK(show(rewrite(tree.root(), [](SourceFile) { return "a"; })) == "error: only a node can replace the root");
}

TEST_CASE("a factory adds the fixed tokens, and gives the tree that its text parses to") {
  const auto callee = make::path({"a", "b"}, "f");
  const auto call = make::call_expr(callee, {number(1), make::binary_expr(number(2), "*", make::call_expr(callee))});
  const auto file = make::source_file({make::binding("x", call, true), make::binding("y", call->args().first())});
  REQUIRE(show(file) == "pub let x = a.b.f (1, 2 * a.b.f ()); let y = 1;");
  CHECK(holly::exactly_equal(file.tree(), parse(file.text())));
  CHECK(show(make::source_file()).empty());
  CHECK(show(make::call_expr(callee, call->args())) == show(call));
}

TEST_CASE("a factory finds the way through an awkward rule") {
  const std::vector<Owned<AnyExpr>> items{number(1), number(2), number(3)};
  CHECK(show(make::conditional(number(1), number(2))) == "if 1 2");
  CHECK(show(make::conditional(number(1), number(2), number(3))) == "if 1 2 else 3");
  CHECK(show(make::children(items)) == "(1, 2, 3)");
  CHECK(show(make::terminated(items)) == "1; 2; 3");
  CHECK(show(make::pairs({"a", "b"}, {number(1), number(2)})) == "a 1 b 2");
  CHECK(show(make::pairs({"a", "b"}, {number(1)})) == "a 1 b");
  CHECK(show(make::language({"a", number(1), "b"}, true)) == "a 1 b with");
  CHECK(show(make::from_children<Children>({"(", ",", number(1), ",", ")"})) == "(, 1, )");
  CHECK(make::path({}, "with")->name()->kind() == Kind::Ident);
  CHECK(show(make::path({}, holly::NewToken{Kind::Ident, "let"})) == "let");
}

TEST_CASE("a factory says what is wrong, and its parent passes that on") {
  CHECK(show(make::binding("x", make::path({}, "a b"))) == "error: cannot make Path: expected Ident, found `a b`");
  CHECK(show(make::path({}, "let")) == "error: cannot make Path: expected Ident, found `let`");
  CHECK(show(make::path({}, "")) == "error: cannot make Path: expected Ident, found ``");
  CHECK(show(make::path({}, holly::NewToken{Kind::Number, "1"})) == "error: cannot make Path: `name` must be Ident");
  CHECK(show(make::binary_expr(number(1), "+", {})) ==
        "error: cannot make BinaryExpr: its rule does not allow these numbers of children (left: 1, op: 1, right: 0)");
  CHECK(show(make::pairs()) == "error: cannot make Pairs: it would have no children");
  CHECK(show(make::from_children<Children>({"(", number(1)})) ==
        "error: cannot make Children: expected RParen | Comma | Path | Literal | BinaryExpr | CallExpr, found no "
        "further child");
}

TEST_CASE("a fragment parses as the type asked for") {
  CHECK(parse_as<AnyExpr>(" f(1) # trailing")->is<CallExpr>());
  CHECK(show(parse_as<BinaryExpr>(" a  + b ")) == "a  + b");
  CHECK(show(parse_as<Binding>("let x = 1;\n")) == "let x = 1;");
  CHECK(show(parse_as<SourceFile>("let x = 1;\n")) == "let x = 1;\n");
  CHECK(show(parse_as<AnyAtom>("1 + 2")) == "error: expected Path | Literal, found BinaryExpr");
  CHECK(show(parse_as<Binding>("let x = 1; let y = 2;")) == "error: expected Binding, found SourceFile");
  CHECK_THAT(show(parse_as<AnyExpr>("1 +")), Catch::Matchers::StartsWith("error: at byte 3: expected an expression"));
  CHECK_FALSE(parse_as<AnyExpr>("1 2"));
  CHECK_FALSE(parse_as<AnyExpr>(""));
}

TEST_CASE("an owned node outlives the tree that it came from") {
  std::optional<SyntaxTree> tree = parse("let x = a_long_name(1);");
  const Owned<AnyExpr> call = first<CallExpr>(*tree);
  tree.reset();
  CHECK(fmt::format("{0:?} {0}", *call) == "CallExpr@0..14 a_long_name(1)");
}

TEST_CASE("structural equality and hash ignore position and trivia, and nothing else") {
  const SyntaxTree tree = parse("let x = f(1 + a, 1+a, 1 # c\n + a, 1 + b, 1 * a, 1 + a());");
  const auto args = first<CallExpr>(tree).args();
  const std::unordered_set<SyntaxNode, holly::StructuralHash, holly::StructuralEqual> distinct(args.begin(),
                                                                                               args.end());
  CHECK(distinct.size() == 4);
  for (std::size_t i = 1; i < args.count(); ++i) {
    CHECK(holly::structurally_equal(*args.first(), *args.nth(i)) == (i < 3));
    CHECK((holly::structural_hash(*args.first()) == holly::structural_hash(*args.nth(i))) == (i < 3));
  }
  CHECK(holly::structurally_equal(parse(""), parse(" # nothing\n")));
  CHECK_FALSE(holly::structurally_equal(parse(" "), parse("let x = 1;")));

  const auto left_heavy = make::binary_expr(make::binary_expr(number(1), "+", number(2)), "+", number(3));
  const auto right_heavy = make::binary_expr(number(1), "+", make::binary_expr(number(2), "+", number(3)));
  CHECK_FALSE(holly::structurally_equal(*left_heavy, *right_heavy));
  CHECK(holly::structural_hash(*left_heavy) != holly::structural_hash(*right_heavy));
}

TEST_CASE("{fmt} prints nodes, tokens, kinds and ranges") {
  const SyntaxTree tree = parse("let x = 12;\n");
  const SyntaxNode literal = first<Literal>(tree);
  CHECK(fmt::format("{:>4}|{:?}|{:<8}|{}", literal, literal, literal.info(), literal.range()) ==
        "  12|Literal@8..10|Literal |8..10");
  CHECK(fmt::format("{:?}", *tree.root().last_token()) == R"(Whitespace@11..12 "\n")");
  CHECK(fmt::format("{}{} {}", tree, literal.text(), Kind::Error) == "let x = 12;\n12 #1");
}

TEST_CASE("no walk recurses, and no list is searched twice") {
  holly::test::on_small_stack([] {
    constexpr int size = 100'000;
    const SyntaxTree deep = parse("let x = 1" + repeat(" + 1", size - 1) + ";");
    const SyntaxTree respaced = parse("let x=1" + repeat("+1", size - 1) + ";");
    int literals = 0;
    visit(deep.root(), [&](Literal) { ++literals; });
    CHECK(literals == size);
    CHECK(evaluate(deep.root()) == size);
    CHECK(holly::structurally_equal(deep, respaced));
    CHECK(holly::structural_hash(deep.root()) == holly::structural_hash(respaced.root()));
    CHECK(show(rewrite(deep.root(), fold_constants)) == "let x = 100000;");
    const auto two = number(2);
    const auto doubled = rewrite(deep.root(), [&](Literal) { return *two; });
    CHECK(evaluate(doubled->root()) == 2 * size);

    const auto wide = parse_as<Path>(repeat("a.", size) + "b");
    CHECK(wide->qualifiers().count() == size);
    CHECK(make::path(wide->qualifiers(), "b").text() == wide.text());
    CHECK(make::pairs(wide->qualifiers(), std::vector(size, two))->values().count() == size);
  });
}

}  // namespace
}  // namespace toy
