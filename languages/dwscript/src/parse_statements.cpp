// Statements. Each rule gives the kind of its node and leaves it open, so that a list can add the `;` to it.

#include "rules.h"

namespace holly::dwscript {
namespace {

constexpr KindSet keyword_starts{Kind::BeginKw, Kind::IfKw,     Kind::CaseKw,    Kind::ForKw,
                                 Kind::WhileKw, Kind::RepeatKw, Kind::TryKw,     Kind::RaiseKw,
                                 Kind::ExitKw,  Kind::BreakKw,  Kind::ContinueKw};
constexpr KindSet statement_starts = keyword_starts | names | KindSet{Kind::LParen, Kind::InheritedKw, Kind::NewKw};
constexpr KindSet clause_starts{Kind::ElseKw, Kind::UntilKw, Kind::ExceptKw, Kind::FinallyKw};

constexpr KindSet after_label{Kind::Colon, Kind::Comma, Kind::DotDot};

bool at_end_of_items(Parser& p) {
  switch (p.kind()) {
    case Kind::UntilKw: return within(p, InRepeat);
    case Kind::ExceptKw:
    case Kind::FinallyKw: return within(p, InTry);
    case Kind::RParen: return within(p, InExpression);
    // The end of a program, or an unclosed comment that hides the rest of the file.
    case Kind::Dot:
    case Kind::Invalid: return p.peek() == Kind::Eof;
    default: return p.at(list_ends);
  }
}

/// At `1:`, `Red,` or `TColor.Red..`, which no statement starts with.
bool at_plain_case_label(Parser& p) {
  const bool is_qualified = p.at(Kind::Ident) && p.peek() == Kind::Dot;
  return at_expression(p) && after_label.contains(p.peek(is_qualified ? 3 : 1));
}

/// At what can only stand outside an inner block, and so shows that the block's `end` is missing.
bool at_outer_item(Parser& p) {
  if (p.at(Kind::ElseKw)) return within(p, ElseMayFollow);
  return (within(p, InCase) && at_plain_case_label(p)) || at_routine(p);
}

void skip_stray_else(Parser& p) {
  p.error("this `else` has no `if`", "a `;` before `else` ends the `if` statement");
  p.leaf(Kind::Error);
}

bool block_item(Parser& p) {
  if (p.at(Kind::Ident) && !within(p, InCase)) return statement_item(p);
  if (at_end_of_items(p) || at_outer_item(p)) return false;
  if (p.at(Kind::ElseKw)) {
    skip_stray_else(p);
  } else if (!statement_item(p) && !declaration(p)) {
    skip_item(p, "a statement");
  }
  return true;
}

bool routine_item(Parser& p) {
  static constexpr KindSet ensure{Kind::EnsureKw};
  if (p.at(Kind::Ident)) return statement_item(p);
  if (at_keyword(p, ensure) || at_method_implementation(p)) return false;
  return routine_decl(p) || block_item(p);
}

// begin a; b; end
SyntaxKind block(Parser& p) {
  const TextRange opener = p.range();
  p.bump();
  p.items(block_item);
  close_block(p, opener);
  return Kind::Block;
}

// if a then b
void condition_and_body(Parser& p) {
  p.bump();
  expect_expression(p);
  expect_closer(p, Kind::ThenKw);
  statement_body(p);
}

// if a then b else if c then d else e
SyntaxKind if_stmt(Parser& p) {
  const Parser::Scope scope(p);
  enter(p, ElseMayFollow);
  condition_and_body(p);
  while (p.at(Kind::ElseKw)) {
    const Marker m = p.start();
    p.bump();
    if (!p.at(Kind::IfKw)) {
      statement_body(p);
      p.finish(m, Kind::ElseClause);
      break;
    }
    condition_and_body(p);
    p.finish(m, Kind::ElseIfClause);
  }
  return Kind::IfStmt;
}

/// The `;` of a case branch or an exception handler.
void end_branch(Parser& p) {
  if (!p.at(Kind::ElseKw)) end_statement(p);
}

/// At a statement where a case label should be, which shows that the `end` of the case is missing.
bool at_statement_after_case(Parser& p) {
  static constexpr KindSet decisive = after_label | KindSet{Kind::Semicolon, Kind::Assign};
  if (!p.at(Kind::Ident)) return p.at(keyword_starts) || p.at(Kind::VarKw) || at_semicolon_of_lost_end(p);
  if (after_label.contains(p.peek()) || names.contains(p.peek())) return false;
  const std::optional<unsigned> distance = distance_to(p, decisive);
  return distance && !after_label.contains(p.peek(*distance));
}

// 1, 3..5: a;
bool case_branch(Parser& p) {
  if (p.at(Kind::ElseKw) || at_end_of_items(p) || at_routine(p) || at_statement_after_case(p)) return false;
  if (!at_expression(p)) {
    skip_item(p, "a case label");
    return true;
  }
  const Marker m = p.start();
  comma_list(p, element);
  expect_closer(p, Kind::Colon);
  statement_body(p);
  end_branch(p);
  return p.finish(m, Kind::CaseBranch);
}

// else a; b;
// finally a; b;
void statements_after(Parser& p, SyntaxKind keyword, SyntaxKind kind) {
  if (!p.at(keyword)) return;
  const Marker m = p.start();
  p.bump();
  p.items(block_item);
  p.finish(m, kind);
}

// case n of 1: a; else b; end
SyntaxKind case_stmt(Parser& p) {
  const Parser::Scope scope(p);
  const TextRange opener = p.range();
  p.bump();
  expect_expression(p);
  expect_closer(p, Kind::OfKw);
  enter(p, InCase);
  enter(p, ElseMayFollow);
  p.items(case_branch);
  statements_after(p, Kind::ElseKw, Kind::ElseBranch);
  close_block(p, opener);
  return Kind::CaseStmt;
}

void do_body(Parser& p) {
  expect_closer(p, Kind::DoKw);
  statement_body(p);
}

// for var i := 1 to 9 step 2 do a
// for item in list do a
SyntaxKind for_stmt(Parser& p) {
  p.bump();
  p.eat(Kind::VarKw);
  expect_name(p);
  const bool is_for_in = p.eat(Kind::InKw);
  if (!is_for_in) {
    if (!p.eat(Kind::Assign)) p.expected("`:=` or `in`");
    expect_expression(p);
    if (!p.eat(Kind::ToKw) && !p.eat(Kind::DowntoKw)) p.expected("`to` or `downto`");
  }
  expect_expression(p);
  if (p.eat(Kind::StepKw)) expect_expression(p);
  do_body(p);
  return is_for_in ? Kind::ForInStmt : Kind::ForStmt;
}

// while a do b
SyntaxKind while_stmt(Parser& p) {
  p.bump();
  expect_expression(p);
  do_body(p);
  return Kind::WhileStmt;
}

// repeat a; until b
SyntaxKind repeat_stmt(Parser& p) {
  const Parser::Scope scope(p);
  const TextRange opener = p.range();
  p.bump();
  enter(p, InRepeat);
  p.items(block_item);
  close_block(p, opener, Kind::UntilKw);
  expect_expression(p);
  return Kind::RepeatStmt;
}

// with a := 1, b := 2 do c
SyntaxKind with_stmt(Parser& p) {
  p.bump();
  do {
    const Marker m = p.start();
    variable(p);
    p.finish(m, Kind::VarDecl);
  } while (p.eat(Kind::Comma));
  do_body(p);
  return Kind::WithStmt;
}

// on e: EOverflow do a;
bool exception_handler(Parser& p) {
  if (!p.at(Kind::OnKw)) return false;
  const Marker m = p.start();
  p.bump();
  expect_name(p);
  expect_closer(p, Kind::Colon);
  expect_type(p);
  do_body(p);
  end_branch(p);
  return p.finish(m, Kind::ExceptionHandler);
}

// except on e: Exception do a; else b;
void except_clause(Parser& p) {
  const Marker m = p.start();
  p.bump();
  if (p.at(Kind::OnKw)) {
    p.items(exception_handler);
    statements_after(p, Kind::ElseKw, Kind::ElseBranch);
  } else {
    p.items(block_item);
  }
  p.finish(m, Kind::ExceptClause);
}

// try a; except b; finally c; end
SyntaxKind try_stmt(Parser& p) {
  const Parser::Scope scope(p);
  const TextRange opener = p.range();
  p.bump();
  enter(p, InTry);
  p.items(block_item);
  if (!p.at(Kind::ExceptKw) && !p.at(Kind::FinallyKw)) p.expected("`except` or `finally`");
  if (p.at(Kind::ExceptKw)) except_clause(p);
  statements_after(p, Kind::FinallyKw, Kind::FinallyClause);
  close_block(p, opener);
  return Kind::TryStmt;
}

// exit 1
SyntaxKind keyword_and_value(Parser& p, SyntaxKind kind) {
  p.bump();
  if (!p.at(Kind::EnsureKw)) expression(p);
  return kind;
}

// asm return 1; end
SyntaxKind asm_stmt(Parser& p) {
  const TextRange opener = p.range();
  p.bump();
  p.eat(Kind::AsmBody);
  close_block(p, opener);
  return Kind::AsmStmt;
}

// a[i] += 1
SyntaxKind assignment_or_call(Parser& p, const Marker& start) {
  static constexpr KindSet assignments{Kind::Assign,     Kind::PlusAssign,  Kind::MinusAssign,
                                       Kind::StarAssign, Kind::SlashAssign, Kind::CaretAssign};
  designator(p, start);
  if (p.at(Kind::Eq)) p.expected("`:=`", "`=` compares two values, and `:=` assigns one");
  if (!p.eat(assignments)) return Kind::ExprStmt;
  expect_expression(p);
  return Kind::AssignStmt;
}

SyntaxKind statement(Parser& p, const Marker& start) {
  const Parser::Nesting nesting = p.nest();
  if (!nesting) return Kind::Error;
  switch (p.kind()) {
    case Kind::BeginKw: return block(p);
    case Kind::IfKw: return if_stmt(p);
    case Kind::CaseKw: return case_stmt(p);
    case Kind::ForKw: return for_stmt(p);
    case Kind::WhileKw: return while_stmt(p);
    case Kind::RepeatKw: return repeat_stmt(p);
    case Kind::TryKw: return try_stmt(p);
    case Kind::RaiseKw: return keyword_and_value(p, Kind::RaiseStmt);
    case Kind::ExitKw: return keyword_and_value(p, Kind::ExitStmt);
    case Kind::BreakKw: p.bump(); return Kind::BreakStmt;
    case Kind::ContinueKw: p.bump(); return Kind::ContinueStmt;
    case Kind::AsmKw: return asm_stmt(p);
    case Kind::WithKw: return names.contains(p.peek()) ? with_stmt(p) : assignment_or_call(p, start);
    default: return assignment_or_call(p, start);
  }
}

}  // namespace

bool statement_item(Parser& p) {
  if (!p.at(statement_starts)) return p.at(Kind::Semicolon) && p.leaf(Kind::EmptyStmt);
  const Marker m = p.start();
  const SyntaxKind kind = statement(p, m);
  if (!p.eat(Kind::Semicolon)) {
    const bool ends_program = kind == Kind::Block && p.eat(Kind::Dot);
    if (!ends_program) end_statement(p);
  } else if (kind == Kind::IfStmt && p.at(Kind::ElseKw)) {
    skip_stray_else(p);
  }
  return p.finish(m, kind);
}

void statement_body(Parser& p) {
  static constexpr KindSet after_empty_body = clause_starts | KindSet{Kind::Semicolon, Kind::EndKw, Kind::RParen};
  if (p.at(statement_starts)) {
    const Marker m = p.start();
    p.finish(m, statement(p, m));
  } else if (!p.at(after_empty_body)) {
    p.expected("a statement");
  }
}

void routine_items(Parser& p) { p.items(routine_item); }

void end_statement(Parser& p) {
  if (!p.eat(Kind::Semicolon) && !at_end_of_items(p) && !p.at(Kind::EnsureKw)) recover_semicolon(p);
}

}  // namespace holly::dwscript
