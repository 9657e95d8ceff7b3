// Operator chains, applications and atoms.

#include "layout.h"

namespace holly::haskell::parsing {
namespace {

constexpr KindSet argument_start = tokens::atom_start | KindSet{Kind::At, Kind::Minus};

// -x, as an argument under LexicalNegation
bool at_prefix_minus(Parser& p) {
  return is_on(p, Extension::LexicalNegation) && !p.touches_previous() && p.touches_next();
}

bool prefixed(Parser& p, Rule operand, SyntaxKind kind) {
  const auto nesting = p.nest();
  const Marker m = p.start();
  p.bump();
  require(p, operand, "an expression");
  return p.finish(m, kind);
}

// (| untilA condition body |)
bool arrow_form(Parser& p) {
  const auto nesting = p.nest();
  const Marker m = p.start();
  p.bump();
  require(p, atom, "an expression");
  repeat(p, atom);
  close(p, Kind::BananaClose);
  return p.finish(m, Kind::ArrowFormExpr);
}

/// A word that is a keyword under some extension, and otherwise a variable.
bool soft_keyword_or_variable(Parser& p) {
  if (p.at(Kind::MdoKw) && at_mdo(p)) return do_expression(p);
  if (p.at(Kind::ProcKw) && is_on(p, Extension::Arrows)) return proc_expression(p);
  if (p.at(Kind::StaticKw) && is_on(p, Extension::StaticPointers)) return prefixed(p, atom, Kind::StaticExpr);
  if ((p.at(Kind::ByKw) || p.at(Kind::UsingKw)) && is_on(p, Extension::TransformListComp)) return false;
  return p.at(tokens::variable) && p.leaf(Kind::VarExpr, Kind::VarId);
}

bool argument(Parser& p) {
  if (!p.at(argument_start)) return false;
  switch (p.kind()) {
    case Kind::At: return !p.touches_previous() && type_argument(p);
    case Kind::Minus: return at_prefix_minus(p) && prefixed(p, atom, Kind::NegateExpr);
    case Kind::Dollar:
    case Kind::DoubleDollar: return splices_are_on(p) && atom(p);
    default: return atom(p);
  }
}

// f @Int x y
bool application(Parser& p) {
  if (!p.at(tokens::atom_start)) return false;
  const Marker m = p.start();
  if (!atom(p)) return false;
  if (!argument(p)) return true;
  repeat(p, argument);
  return p.finish(m, Kind::ApplyExpr);
}

// {-# SCC "label" #-} f x
bool annotated_expression(Parser& p) {
  const Marker m = p.start();
  scc_pragma(p);
  require(p, expression, "an expression");
  return p.finish(m, Kind::SccExpr);
}

bool operand(Parser& p) {
  switch (p.kind()) {
    case Kind::Minus: return prefixed(p, application, Kind::NegateExpr);
    case Kind::SccOpen: return annotated_expression(p);
    case Kind::ProcKw: return at_proc(p) ? proc_expression(p) : application(p);
    default: return application(p);
  }
}

/// Whether an operator with a right operand stands here. One before `)` belongs to a section, or is the `#` of `#)`.
bool at_binary_operator(Parser& p) {
  if (!p.at(tokens::operator_start) || (p.at(tokens::arrow_tail) && is(p, State::InProc))) return false;
  return p.peek(p.at(Kind::Backquote) ? 3 : 1) != Kind::RParen;
}

}  // namespace

bool splices_are_on(const Parser& p) { return is_on(p, Extension::TemplateHaskell) || is(p, State::InQuote); }

bool at_field_selector(Parser& p) {
  return p.at(Kind::Dot) && is_on(p, Extension::OverloadedRecordDot) && p.touches_next() &&
         tokens::variable.contains(p.peek());
}

void field_path(Parser& p) {
  while (p.touches_previous() && at_field_selector(p)) {
    p.bump();
    name_ref(p);
  }
}

bool primary(Parser& p) {
  switch (p.kind()) {
    case Kind::VarId:
    case Kind::QualifiedVarId: return p.leaf(Kind::VarExpr);
    case Kind::ConId:
    case Kind::QualifiedConId: return p.leaf(Kind::ConExpr);
    case Kind::Integer:
    case Kind::Float:
    case Kind::Char:
    case Kind::String: return p.leaf(Kind::Literal);
    case Kind::LParen: return parenthesised_expression(p);
    case Kind::LBracket: return list_expression(p);
    case Kind::Backslash: return lambda(p);
    case Kind::LetKw: return let_expression(p);
    case Kind::IfKw: return if_expression(p);
    case Kind::CaseKw: return case_expression(p);
    case Kind::DoKw:
    case Kind::QualifiedDo: return do_expression(p);
    case Kind::Underscore: return p.leaf(Kind::HoleExpr);
    case Kind::ImplicitVar: return p.leaf(Kind::ImplicitExpr);
    case Kind::Label: return p.leaf(Kind::LabelExpr);
    case Kind::Tick:
    case Kind::DoubleTick: return name_quote(p);
    case Kind::Dollar:
    case Kind::DoubleDollar: return splice(p);
    case Kind::QuasiQuoteOpen: return quasi_quote(p);
    case Kind::BananaOpen: return arrow_form(p);
    case Kind::Invalid: p.expected("an expression"); return p.leaf(Kind::Error);
    default: return p.at(tokens::quote_open) ? quotation(p) : soft_keyword_or_variable(p);
  }
}

// x    point {x = 1}    point.x
bool atom(Parser& p) {
  const Marker m = p.start();
  if (!primary(p)) return false;
  for (;;) {
    if (p.at(Kind::LBrace)) {
      record_fields(p, field_binding);
      p.finish(m, Kind::RecordExpr);
    } else if (p.at(Kind::Dot) && p.touches_previous() && at_field_selector(p)) {
      field_path(p);
      p.finish(m, Kind::FieldExpr);
    } else {
      return true;
    }
  }
}

// a + b `div` c
bool operator_chain(Parser& p) {
  const auto nesting = p.nest();
  const Marker m = p.start();
  if (!operand(p)) return false;
  if (!at_binary_operator(p)) return true;
  do {
    infix_name(p, Kind::Operator);
    require(p, operand, "an expression");
  } while (at_binary_operator(p));
  return p.finish(m, Kind::InfixExpr);
}

// x :: Int    f -< x
bool expression(Parser& p) {
  const Marker m = p.start();
  if (!operator_chain(p)) return false;
  if (p.at(Kind::DoubleColon)) {
    require_annotation(p);
    return p.finish(m, Kind::TypedExpr);
  }
  if (!is(p, State::InProc) || !p.eat(tokens::arrow_tail)) return true;
  const auto nesting = p.nest();
  require(p, expression, "an expression");
  return p.finish(m, Kind::ArrowApplyExpr);
}

}  // namespace holly::haskell::parsing
