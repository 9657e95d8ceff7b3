// The toolkit, driven by small grammars of their own over Gruel's tokens.

#include <holly/gruel/gruel.h>
#include <holly/parser/operators.h>

#include "support/support.h"

using namespace holly;
using namespace holly::test;
using gruel::Kind;
using Messages = std::vector<std::string>;

namespace {

template <Rule Item>
Parse parse_with(std::string_view text) {
  static const Grammar grammar{.lex = gruel::language().grammar->lex,
                               .item = Item,
                               .opening_brackets = {Kind::LParen},
                               .closing_brackets = {Kind::RParen}};
  static const Language language{
      .name = "test", .kinds = gruel::kind_table, .grammar = &grammar, .layout = {.openers = {Kind::LetKw}}};
  return checked_parse(language, text);
}

template <Rule Item>
std::string shape_with(std::string_view text) {
  const Parse parsed = parse_with<Item>(text);
  return shape(parsed.root());
}

bool name(Parser& p) { return p.at(Kind::Ident) && p.leaf(Kind::NameRef); }

bool operators(Parser& p) {
  return parse_operators(p, name, [](const Parser& q) -> Infix {
    if (q.at(Kind::EqEq)) return {1, Associativity::None, Kind::BinaryExpr};
    if (q.at(Kind::Caret)) return {2, Associativity::Right, Kind::BinaryExpr};
    return {};
  });
}

bool layout_item(Parser& p) {
  if (!p.enter_layout_item()) return false;
  const Marker m = p.start();
  while (p.eat(Kind::Ident)) continue;
  if (p.eat(Kind::LetKw)) {
    const Parser::Scope scope(p);
    p.open_layout_block();
    p.items(layout_item);
  }
  return p.finish(m, Kind::Block);
}

bool layout_root(Parser& p) {
  p.set_layout_column(1);
  return layout_item(p);
}

bool call(Parser& p) {
  const Marker m = p.start();
  return name(p) && p.expect(Kind::LParen) && p.expect(Kind::RParen) && p.finish(m, Kind::CallExpr);
}

bool call_or_token(Parser& p) { return p.attempt(call) || (!p.at_end() && p.leaf(Kind::Literal)); }

bool stalls(Parser& p) {
  while (!p.at_end()) p.expect(Kind::Ident);
  return false;
}

bool group_before_arrow(Parser& p) {
  if (p.at_end()) return false;
  return p.leaf(p.lookahead().skip_group().next().at(Kind::Arrow) && p.at(Kind::LParen) ? Kind::Param : Kind::Literal);
}

}  // namespace

TEST_CASE("operators associate as they say") {
  CHECK(shape_with<operators>("a ^ b ^ c == d") ==
        "(SourceFile (BinaryExpr (BinaryExpr (NameRef a) ^ (BinaryExpr (NameRef b) ^ (NameRef c))) == (NameRef d)))");
  CHECK(messages(parse_with<operators>("a == b == c")) ==
        Messages{"1:8: this operator cannot be chained with the one before it"});
  on_small_stack([] { CHECK(parse_with<operators>(repeat("a ^ ", 100'000) + "a").ok()); });
}

TEST_CASE("trivia stays outside nodes, also where an operand is missing") {
  const Parse parsed = parse_with<operators>("// a\na ^ // b\n");
  CHECK((*parsed.root().child_nodes().begin()).text() == "a ^");
  CHECK(messages(parsed) == Messages{"2:4: expected an expression, found the end of the file"});
}

TEST_CASE("columns close layout blocks") {
  CHECK(shape_with<layout_root>("a let b\n       c\n      d\ne") ==
        "(SourceFile (Block a let (Block b c) (Block d)) (Block e))");
}

TEST_CASE("a failed attempt leaves no trace") {
  const Parse parsed = parse_with<call_or_token>("f ( // c\n g()");
  CHECK(shape(parsed.root()) == "(SourceFile (Literal f) (Literal () (CallExpr (NameRef g) ( )))");
  CHECK(parsed.ok());
}

TEST_CASE("a rule that makes no progress is stopped") {
  CHECK(messages(parse_with<stalls>("a + b")).back() == "1:3: the parser cannot get past this token");
  CHECK(messages(parse_with<name>("a +\nb")) == Messages{"1:3: unexpected `+`"});
}

TEST_CASE("a lookahead skips whole groups") {
  CHECK(shape_with<group_before_arrow>("(()) -> (") ==
        "(SourceFile (Param () (Literal () (Literal )) (Literal )) (Literal ->) (Literal ())");
}

TEST_CASE("a fragment is one construct") {
  const auto errors = [](SyntaxKind kind, std::string_view text) {
    return messages(parse_fragment(gruel::language(), kind, text));
  };
  CHECK(errors(Kind::NamedType, " Vec(i32) ").empty());
  CHECK(errors(Kind::CallExpr, "f() g") == Messages{"1:5: expected the end of the text, found `g`"});
  CHECK(errors(Kind::ArgList, "(a)") == Messages{"1:1: this kind of node cannot be parsed on its own"});
}
