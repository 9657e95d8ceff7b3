// The expressions that start with a keyword, and the statements and alternatives in their blocks.

#include <ranges>

#include "layout.h"

namespace holly::haskell::parsing {
namespace {

constexpr KindSet cases_alternative_start = tokens::atomic_pattern_start | KindSet{Kind::Arrow, Kind::Bar};

/// Whether `pattern <-` stands here.
bool starts_binding(Lookahead ahead, const KindSet& pattern_tokens = tokens::in_pattern) {
  // Most statements apply a function. Deciding at once keeps their arguments unscanned, so a reparse can resume there.
  static constexpr KindSet argument_start = tokens::atomic_pattern_start - KindSet{Kind::At};
  if (ahead.at(Kind::VarId) && ahead.next().at(argument_start)) return false;
  if (skip_all(ahead, pattern_tokens).at(Kind::DoubleColon)) skip_all(ahead.next(), tokens::in_type);
  return ahead.at(Kind::LeftArrow);
}

/// Whether `mdo` or `rec` is a keyword here. Without a pragma it is one before what can only be a statement.
bool opens_recursive_block(Parser& p) {
  // Stopping at the next such word keeps a run of them linear.
  static constexpr KindSet pattern_tokens = tokens::in_pattern - KindSet{Kind::MdoKw, Kind::RecKw};
  if (is_on(p, Extension::RecursiveDo) || (p.at(Kind::RecKw) && is(p, State::InProc))) return true;
  if (is_off(p, Extension::RecursiveDo)) return false;
  Lookahead ahead = p.lookahead();
  if (ahead.next().at(Kind::LBrace)) ahead.next();
  if (ahead.at(Kind::LetKw)) return true;
  return ahead.at(tokens::atomic_pattern_start) && !ahead.at(Kind::At) && starts_binding(ahead, pattern_tokens);
}

// do  x <- get; put x
bool statements(Parser& p, SyntaxKind kind) {
  const Marker m = p.start();
  p.bump();
  const std::uint32_t first = p.range().start;
  do_block(p, step<statement, tokens::statement_start>);
  if (p.range().start == first) p.expected("a statement");
  return p.finish(m, kind);
}

// in x
bool finish_let(Parser& p, const Marker& m) {
  if (p.expect(Kind::InKw)) require(p, expression, "an expression");
  return p.finish(m, Kind::LetExpr);
}

// let x = 1
bool let_statement(Parser& p) {
  const auto nesting = p.nest();
  const Marker m = p.start();
  p.bump();
  local_declarations(p);
  return p.at(Kind::InKw) ? finish_let(p, m) : p.finish(m, Kind::LetStmt);
}

/// Whether another choice of an or-pattern follows, after a semicolon or on its own line.
bool enter_next_choice(Parser& p) {
  if (p.eat(Kind::Semicolon)) return true;
  return is_on(p, Extension::OrPatterns) && tokens::pattern_start.contains(p.raw_kind()) && p.enter_layout_item();
}

// (Just a) b -> a
bool cases_alternative(Parser& p) {
  const Marker m = p.start();
  repeat(p, atomic_pattern);
  right_hand_side(p, Kind::Arrow);
  return p.finish(m, Kind::Alternative);
}

/// After a `\`. Without a pragma, `\cases ->` and `\cases x` begin a plain lambda.
bool at_cases(Parser& p) {
  if (!p.at(Kind::CasesKw)) return false;
  Lookahead ahead = p.lookahead();
  return is_on(p, Extension::LambdaCase) || ahead.next().starts_line() ||
         !(ahead.at(Kind::Arrow) || ahead.at(tokens::variable));
}

// | a -> b
// | otherwise -> c
// The guards are a layout block, but one without semicolons: a token in its column goes on with the guard above.
void multi_way_guards(Parser& p) {
  const Parser::Scope scope(p);
  const bool has_braces = p.eat(Kind::LBrace);
  p.set_layout_column(has_braces ? 0 : std::max(p.layout_column(), p.column() - 1));
  if (!p.at(Kind::Bar)) p.expect(Kind::Bar);
  while (guarded_body(p, Kind::Arrow)) {
  }
  if (has_braces) close(p, Kind::RBrace);
}

/// Takes `then` or `else`, which may start an item of the block around the `if`.
bool expect_branch(Parser& p, SyntaxKind keyword) {
  if (p.at(Kind::Semicolon) && p.lookahead().next().raw_kind() == keyword) p.bump();
  return eat_aligned(p, keyword) || p.expect(keyword);
}

bool at_multi_way_if(Parser& p) { return p.peek() == Kind::Bar || p.peek() == Kind::LBrace; }

// if a then b else
bool if_head(Parser& p) {
  p.bump();
  require(p, expression, "a condition");
  if (expect_branch(p, Kind::ThenKw)) require(p, expression, "an expression");
  return expect_branch(p, Kind::ElseKw);
}

}  // namespace

// \x y -> x    \case Just x -> x    \cases a b -> a
bool lambda(Parser& p) {
  const Marker m = p.start();
  p.bump();
  if (p.eat(Kind::CaseKw)) {
    block(p, step<alternative, tokens::pattern_start>);
    return p.finish(m, Kind::LambdaCaseExpr);
  }
  if (at_cases(p)) {
    p.bump();
    block(p, step<cases_alternative, cases_alternative_start>);
    return p.finish(m, Kind::LambdaCaseExpr);
  }
  require(p, atomic_pattern, "a pattern");
  repeat(p, atomic_pattern);
  if (p.expect(Kind::Arrow)) require(p, expression, "an expression");
  return p.finish(m, Kind::LambdaExpr);
}

// let x = 1 in x
bool let_expression(Parser& p) {
  const Marker m = p.start();
  p.bump();
  local_declarations(p);
  return finish_let(p, m);
}

// if a then b else c
bool if_expression(Parser& p) {
  const Marker m = p.start();
  if (at_multi_way_if(p)) {
    p.bump();
    multi_way_guards(p);
    return p.finish(m, Kind::MultiIfExpr);
  }
  // A chain of `else if` is a loop, so that it takes no stack.
  std::vector<Marker> chain;
  bool has_else = if_head(p);
  while (has_else && p.at(Kind::IfKw) && !at_multi_way_if(p)) {
    chain.push_back(p.start());
    has_else = if_head(p);
  }
  if (has_else) require(p, expression, "an expression");
  for (const Marker& inner : std::views::reverse(chain)) p.finish(inner, Kind::IfExpr);
  return p.finish(m, Kind::IfExpr);
}

// case x of Just y -> y
bool case_expression(Parser& p) {
  const Marker m = p.start();
  p.bump();
  require(p, expression, "an expression");
  if (p.expect(Kind::OfKw)) block(p, step<alternative, tokens::pattern_start>);
  return p.finish(m, Kind::CaseExpr);
}

// Just y | y > 0 -> y
bool alternative(Parser& p) {
  const Marker m = p.start();
  if (!typed_pattern(p)) return false;
  if (enter_next_choice(p)) {
    do {
      require(p, pattern, "a pattern");
    } while (enter_next_choice(p));
    p.finish(m, Kind::OrPat);
  }
  right_hand_side(p, Kind::Arrow);
  return p.finish(m, Kind::Alternative);
}

bool do_expression(Parser& p) { return statements(p, Kind::DoExpr); }

bool at_mdo(Parser& p) {
  Lookahead ahead = p.lookahead();
  const bool ends_line = ahead.next().starts_line() && ahead.at(tokens::statement_start);
  return opens_recursive_block(p) || (ends_line && !is_off(p, Extension::RecursiveDo));
}

// Without a pragma, `proc` is a keyword before one pattern and an arrow.
bool at_proc(Parser& p) {
  if (is_on(p, Extension::Arrows) || is_off(p, Extension::Arrows)) return is_on(p, Extension::Arrows);
  Lookahead ahead = p.lookahead();
  if (ahead.next().at(Kind::Bang) || ahead.at(Kind::Tilde)) ahead.next();
  if (!ahead.at(tokens::atomic_pattern_start)) return false;
  if (step_over(ahead).at(Kind::At)) step_over(ahead.next());
  if (ahead.at(Kind::LBrace)) step_over(ahead);
  return ahead.at(Kind::Arrow);
}

// proc x -> f -< x
bool proc_expression(Parser& p) {
  const Parser::Scope scope(p);
  const Marker m = p.start();
  p.bump();
  set(p, State::InProc);
  require(p, atomic_pattern, "a pattern");
  if (p.expect(Kind::Arrow)) require(p, expression, "a command");
  return p.finish(m, Kind::ProcExpr);
}

// x <- get    let y = x    rec a <- f b    put y
bool statement(Parser& p) {
  if (p.at(Kind::LetKw)) return let_statement(p);
  if (p.at(Kind::RecKw) && opens_recursive_block(p)) {
    const auto nesting = p.nest();
    return statements(p, Kind::RecStmt);
  }
  if (!p.at(tokens::pattern_start) || (p.at(Kind::MdoKw) && at_mdo(p)) || !starts_binding(p.lookahead())) {
    return expression(p);
  }
  const Marker m = p.start();
  require(p, typed_pattern, "a pattern");
  if (p.expect(Kind::LeftArrow)) require(p, expression, "an expression");
  return p.finish(m, Kind::BindStmt);
}

}  // namespace holly::haskell::parsing
