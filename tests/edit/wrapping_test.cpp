// New nodes that hold old ones, and what they need to be read as they are meant.

#include <holly/dwscript/make.h>
#include <holly/edit/snippet.h>
#include <holly/elm/make.h>
#include <holly/fmt/format.h>
#include <holly/fmt/style.h>
#include <holly/refactor/refactor.h>

#include "session.h"

namespace holly::test {
namespace {

std::string replaced(const Language& language, std::string_view text, std::string_view target, std::string_view by) {
  Session session(language, text);
  session.replace(session.exactly(target), session.parsed_as(session.exactly(target).kind(), by));
  return session.result();
}

/// `model`, with its names `h` filled in order.
Snippet with_holes(const SyntaxNode& model, std::initializer_list<Snippet> fillers) {
  Snippet snippet(model);
  const auto* filler = fillers.begin();
  for (const SyntaxToken token : model.tokens()) {
    if (token.text() == "h") snippet.fill(*token.parent(), *filler++);
  }
  return snippet;
}

elm::AnyExpr elm_expr(const SyntaxNode& node) { return *elm::AnyExpr::cast(node); }

}  // namespace

TEST_CASE("a replacement gets the parentheses that it needs, and no others") {
  CHECK(replaced(elm::language(), "a = k * 2", "2", "1 + 1") == "a = k * (1 + 1)");
  CHECK(replaced(elm::language(), "a = k + 2", "2", "1 * 1") == "a = k + 1 * 1");
  CHECK(replaced(elm::language(), "a = f y", "f", "g x") == "a = g x y");
  CHECK(replaced(elm::language(), "a = k + y + z", "y", "\\p -> p") == "a = k + (\\p -> p) + z");
  CHECK(replaced(elm::language(), "a = f(y)", "(y)", "-1") == "a = f -1");
  CHECK(replaced(elm::language(), "a = -y", "y", "-z") == "a = -(-z)");
  CHECK(replaced(elm::language(), "a = -y", "y", ".name") == "a = -(.name)");
  CHECK(replaced(haskell::language(), "a = r { f = y }", "y", "\\p -> p") == "a = r { f = \\p -> p }");
  CHECK(replaced(elm::language(), "a : T -> U", "T", "V -> W") == "a : (V -> W) -> U");
  CHECK(replaced(elm::language(), "a : T -> U", "U", "V -> W") == "a : T -> V -> W");
  CHECK(replaced(elm::language(), "a p = 1", "p", "Just q") == "a (Just q) = 1");
  CHECK(replaced(haskell::language(), "a = y : r", "y", "n + 1") == "a = n + 1 : r");
  CHECK(replaced(haskell::language(), "a = (y *)", "y", "n + 1") == "a = ((n + 1) *)");
  CHECK(replaced(haskell::language(), "a = (y +)", "y", "n * 2") == "a = (n * 2 +)");
  CHECK(replaced(haskell::language(), "a = k + y", "y", "-1") == "a = k + (-1)");
  CHECK(replaced(haskell::language(), "a = k == y", "y", "-1") == "a = k == -1");
  CHECK(replaced(haskell::language(), "a = k <?> y", "y", "m * 2") == "a = k <?> (m * 2)");
  CHECK(replaced(haskell::language(), "infix 1 <?>\na = k <?> y", "y", "m * 2") == "infix 1 <?>\na = k <?> m * 2");
  CHECK(replaced(haskell::language(), "a = when k y", "y", "do z") == "a = when k (do z)");
  CHECK(replaced(haskell::language(), "a :: M T", "T", "U -> V") == "a :: M (U -> V)");
  CHECK(replaced(haskell::language(), "a p = 1", "p", "q : r") == "a (q : r) = 1");
}

TEST_CASE("a new operator keeps the operands that it had") {
  Session session(gruel::language(), "const k = a + b + c; const j = x * y;");
  session.replace(session.token("+ c"), session.token("*"));
  CHECK(session.result() == "const k = (a + b) * c; const j = x * y;");
}

TEST_CASE("a DWScript body gets `begin … end` where it needs them, and leaves its semicolon") {
  const Language& language = dwscript::language();
  const auto with_body = [&](std::string_view text, std::string_view body) {
    Session session(language, text);
    session.replace(session.node("B"), session.parsed_as(dwscript::Kind::ExprStmt, body));
    return session.result();
  };
  CHECK(with_body("if a then B else C;", "if x then Y;") == "if a then begin if x then Y; end else C;");
  CHECK(with_body("if a then B else C;", "while w do if x then Y;") ==
        "if a then while w do begin if x then Y end else C;");
  CHECK(with_body("if a then B;", "if x then Y;") == "if a then if x then Y;");
  CHECK(with_body("if a then C else B;", "if x then Y else Z;") == "if a then C else if x then Y else Z;");
  CHECK(with_body("begin B; C end;", "Y") == "begin Y; C end;");
  CHECK(with_after(language, "while a do B;", "B", "C;") == "while a do begin B; C; end;");
  CHECK(with_after(language, "while a do\n    B;\n", "B", "C;") == "while a do\nbegin\n    B;\n    C;\nend;\n");
}

TEST_CASE("factories add parentheses, and write what parses") {
  namespace make = elm::make;
  const auto name = [](const char* text) { return make::name_ref({}, text); };
  const auto inner = make::call_expr(name("g"), {name("x")});
  CHECK(make::call_expr(name("f"), {inner}).text() == "f (g x)");
  CHECK(make::call_expr(inner, {make::negate_expr(name("y"))}).text() == "g x -y");
  CHECK(make::list_expr({make::operator_ref("+"), inner}).text() == "[ (+), g x ]");
  const auto branch = make::case_branch(make::wildcard_pattern(), inner);
  CHECK(make::case_expr(name("v"), {branch, branch}).text() == "case v of\n    _ -> g x\n    _ -> g x");
  const auto call = dwscript::make::expr_stmt(dwscript::make::name_ref("A"));
  CHECK(dwscript::make::block({call, call}).text() == "begin A; A end");
}

TEST_CASE("a node can be wrapped, with its shape and the edits inside it") {
  Session let(elm::language(), "a =\n    let b = 1 -- one\n        c = 2\n    in b");
  let.replace(let.node("let"), let.kept(elm::make::paren_expr(elm_expr(let.node("let")))));
  let.replace_text(let.token("2"), "3");
  CHECK(let.result() == "a =\n    (let b = 1 -- one\n         c = 3\n     in b)");

  Session calls(elm::language(), "a = f (g x) x");
  const auto trace = elm::make::name_ref({}, "t");
  for (const std::string_view call : {"f (g x) x", "g x"}) {
    calls.replace(calls.exactly(call), calls.kept(elm::make::call_expr(trace, {elm_expr(calls.exactly(call))})));
  }
  CHECK(calls.result() == "a = t (f (t (g x)) x)");
  CHECK(calls.commit()->edits().size() <= 4);
}

TEST_CASE("parentheses from a factory are judged again for what an inner edit leaves") {
  Session session(elm::language(), "a = [ g x ]");
  const Owned<elm::AnyExpr> kept = elm_expr(session.exactly("g x"));
  const auto call = elm::make::call_expr(elm::make::name_ref({}, "f"), {kept});
  const Mark mark = session.mark(*call);
  session.replace(session.node("["), *call);
  session.replace(session.exactly("g x"), session.exactly("x"));
  CHECK(session.result() == "a = f x");
  CHECK(session.commit()->find(mark)->text() == "f x");
}

TEST_CASE("no comment goes unless its owner does") {
  constexpr std::string_view text = "a =\n  f x -- why\n    (g y)";
  Session parts(elm::language(), text);
  const auto call = *elm::CallExpr::cast(parts.node("f x"));
  parts.replace(call,
                parts.kept(elm::make::call_expr(call.function(), {call.arguments().last(), call.arguments().first()})));
  CHECK(parts.result() == "a =\n  f (g y) x -- why");
  CHECK(replaced(elm::language(), text, "f x -- why\n    (g y)", "z") == "a =\n  z");
  CHECK(replaced(gruel::language(), "fn f() {\n  // soon\n}", "{\n  // soon\n}", "{ 1 }") == "fn f() { 1 } // soon");

  const Parse file = parse(elm::language(), "a = k * (x {- c -} * 1 + 2)");
  const auto simpler = elm::rewrite(
      file.root(), Overloaded{[](elm::BinaryExpr product) -> Replacement {
                                return product.right()->syntax().text() == "1" ? Replacement(product.left())
                                                                               : Replacement();
                              },
                              [](elm::ParenExpr parentheses) { return parentheses.inner(); }});
  CHECK(simpler->text() == "a = k * (x {- c -} + 2)");
}

TEST_CASE("a rewriter's handler sees text that means what its tree does") {
  const Parse file = parse(elm::language(), "a = f (k * 2) (let b = 2\n                   c = 3 in b)");
  std::string seen;
  const auto rewritten = elm::rewrite(
      file.root(), Overloaded{[](elm::Literal two) {
                                return two.syntax().text() == "2" ? Replacement(elm::parse_as<elm::AnyExpr>("1 + 1"))
                                                                  : Replacement();
                              },
                              [&](elm::BinaryExpr product) {
                                seen = product.syntax().text().to_string();
                                return elm::make::binary_expr(product.right(), "-", product.left());
                              }});
  CHECK(seen == "k * (1 + 1)");
  CHECK(rewritten->text() == "a = f (1 + 1 - k) (let b = 1 + 1\n                       c = 3 in b)");
}

TEST_CASE("a snippet holds runs of a chain, and replaces them") {
  Session session(haskell::language(), "x = a == b + 1 && c");
  const SiblingRun sum(session.exactly("b"), session.exactly("1"));
  const Snippet a(session.node("a ==").first_child().value());
  session.substitute({session.exactly("a"), sum.last},
                     with_holes(session.fresh("b", "h == h"), {Snippet::operand(sum), a}));
  CHECK(session.result() == "x = b + 1 == a && c");
  session.substitute(sum, with_holes(session.fresh("b", "h $ h"), {Snippet(sum.first), Snippet(sum.last)}));
  CHECK(session.result() == "x = (b $ 1) == a && c");
}

TEST_CASE("a snippet holds entries, or none") {
  const auto with_arguments = [](std::string_view model, bool has_arguments) {
    Session session(gruel::language(), "const k = log(a,  b);");
    const Snippet entries =
        has_arguments ? Snippet::entries({session.exactly("a"), session.exactly("b")}) : Snippet::nothing();
    session.substitute(session.node("log"), with_holes(session.fresh("log", model), {entries}));
    return session.result();
  };
  CHECK(with_arguments("log(0, h)", true) == "const k = log(0, a,  b);");
  CHECK(with_arguments("log(0, h)", false) == "const k = log(0);");
  CHECK(with_arguments("log(h, 0)", false) == "const k = log(0);");

  Session call(elm::language(), "k = f a b");
  call.substitute(call.node("f"),
                  with_holes(call.fresh("f", "[ h ]"), {Snippet::entries({call.exactly("a"), call.exactly("b")})}));
  CHECK(call.result() == "k = [ a, b ]");
}

TEST_CASE("a snippet can keep the author's gaps, and writes each comment once") {
  Session session(haskell::language(), "f = if ok\n      then 1 -- one\n      else 2");
  const SyntaxNode model = session.fresh("if", "if not h then h else h");
  Snippet swapped =
      with_holes(model, {Snippet(session.exactly("ok")), Snippet(session.exactly("2")), Snippet(session.exactly("1"))});
  for (const SyntaxToken token : model.tokens()) {
    if (token.text() == "then" || token.text() == "else") swapped.keep_gap(token, session.token(token.text()));
  }
  session.substitute(session.node("if"), swapped);
  CHECK(session.result() == "f = if not ok\n      then 2 -- one\n      else 1");

  Session twice(haskell::language(), "f = twice {- all -} (g {- c -} x)");
  const Snippet held(twice.node("(g"));
  twice.substitute(twice.node("twice"), with_holes(twice.fresh("twice", "h . h"), {held, held}));
  CHECK(twice.result() == "f = {- all -} (g {- c -} x) . (g x)");
}

TEST_CASE("a directive is never moved or lost by a substitution") {
  Session session(dwscript::language(), "x := F({$IFDEF A} 1, {$ENDIF} 2);");
  session.substitute(session.node("F("), Snippet(session.exactly("2")));
  CHECK(session.commit_or_diagnose().error().range == session.token("{$IFDEF").range());
}

TEST_CASE("substitutions nest as deeply as trees do") {
  on_small_stack([] {
    constexpr std::size_t depth = 20'000;
    const Parse file = parse(elm::language(), "a = x" + repeat("\n  |> f", depth));
    const auto model = elm::parse_as<elm::AnyExpr>("h |> g");
    Editor editor(file.tree());
    for (const SyntaxNode node : file.root().descendants()) {
      if (node.kind() == elm::Kind::BinaryExpr)
        editor.substitute(node, with_holes(*model, {Snippet(*node.first_child())}));
    }
    CHECK(editor.commit()->tree().text() == "a = x" + repeat(" |> g", depth));

    const auto composed = elm::parse_as<elm::AnyExpr>("g |> k");
    const auto rewritten = elm::rewrite(file.root(), [&](elm::NameRef name) {
      return name.syntax().text() == "f" ? Replacement(composed) : Replacement();
    });
    CHECK(rewritten->text() == "a = x" + repeat("\n  |> (g |> k)", depth));
  });
}

TEST_CASE("a refusal gives the place and the two tokens") {
  Session joined(gruel::language(), "const j = 1;\nconst k = a < -b;");
  joined.replace_text(joined.token("<"), "//");
  const RefactorResult commented = commit_and_check(joined.file, joined);
  CHECK_THAT(commented.error().message, Catch::Matchers::EndsWith("(between `//` and `-`)"));
  CHECK(commented.error().range == TextRange{25, 28});

  Session moved(elm::language(), "j = 1\nk = f - b");
  moved.set_delta_from_previous(moved.token("b"), {0, 0});
  const RefactorResult negated = commit_and_check(moved.file, moved);
  CHECK(negated.error().message ==
        "the result would parse differently between `f` and `-`, so its meaning might change");
  CHECK(negated.error().range == TextRange{10, 13});
}

TEST_CASE("so does the formatter's") {
  // This style squeezes the gaps in statements, and keeps all others.
  std::vector<LayoutRule> rules(gruel::kind_table.size(), [](Layout& layout) { layout.gaps(Gap::as_written()); });
  rules[static_cast<std::size_t>(gruel::Kind::LetStmt)] = tight;
  const auto formatted = format_text("fn f() {\n    let   n = 1;\n}\n", {.language = gruel::language, .rules = rules});
  CHECK(formatted.error().message ==
        "formatting would change how this file parses between `let` and `n`, so it is left as it is");
  CHECK(formatted.error().range == TextRange{13, 20});
}

TEST_CASE("an editor and its marks belong to one tree") {
  Session first(elm::language(), "a = 1");
  Session second(elm::language(), "a = 1");
  const Mark mark = first.mark(first.node("1"));
  const Mark own = second.mark(second.node("1"));
  CHECK(second.commit()->find(own));
  CHECK_FALSE(second.commit()->find(mark));
  CHECK(commit_and_check(first.file, second).error().message == "the editor edits another tree than the file's");
  const Parse other = parse(gruel::language(), "const k = 1;");
  second.substitute(second.node("1"), Snippet(*other.root().first_child()));
  CHECK(second.result().starts_with("error: a snippet must be code of the tree's language"));
  CHECK(elm::rewrite(first.file.root(), [&](elm::Literal) { return other.root(); }).error().message ==
        "a replacement is of another language");
}

}  // namespace holly::test
