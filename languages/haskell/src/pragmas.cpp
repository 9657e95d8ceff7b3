// The pragmas that are syntax. All others are trivia.

#include "layout.h"

namespace holly::haskell::parsing {
namespace {

bool finish_pragma(Parser& p, const Marker& m, SyntaxKind kind) {
  if (!eat_aligned(p, Kind::PragmaClose)) close(p, Kind::PragmaClose);
  return p.finish(m, kind);
}

/// The entries of RULES and WARNING, which are parted by semicolons or laid out as declarations are.
void entries(Parser& p, Rule entry, const KindSet& first) {
  for (;;) {
    if (p.eat(Kind::Semicolon) || eat_aligned(p, Kind::Semicolon)) continue;
    if (p.failed() || !first.contains(p.raw_kind()) || (p.at_end() && !p.enter_layout_item())) return;
    entry(p);
  }
}

// [1]  [~1]
void phase(Parser& p) {
  static constexpr KindSet inside{Kind::Integer, Kind::Tilde, Kind::VarSym};
  if (!p.at(Kind::LBracket) || !inside.contains(p.peek())) return;
  const Marker m = p.start();
  p.bump();
  if (p.text() == "~") p.bump_as(Kind::Tilde);
  p.eat(Kind::Integer);
  close(p, Kind::RBracket);
  p.finish(m, Kind::Phase);
}

// {-# INLINE [1] f #-}
bool inline_pragma(Parser& p) {
  const Marker m = p.start();
  p.bump();
  phase(p);
  if (p.peek() != Kind::PragmaClose) p.eat(Kind::PatternKw);
  require(p, name_ref, "a name");
  return finish_pragma(p, m, Kind::InlinePragma);
}

// forall f (x :: Int).
bool rule_binders(Parser& p) {
  if (!p.at(Kind::ForallKw)) return false;
  const Marker m = p.start();
  p.bump();
  repeat(p, type_parameter);
  p.expect(Kind::Dot);
  return p.finish(m, Kind::RuleBinders);
}

// {-# SPECIALISE f :: Int -> Int, Word -> Word #-}    {-# SPECIALISE instance Eq (T Int) #-}
bool specialise_pragma(Parser& p) {
  const Marker m = p.start();
  p.bump();
  phase(p);
  if (p.eat(Kind::InstanceKw)) {
    require(p, type, "a type");
  } else {
    repeat(p, rule_binders);
    require(p, operator_chain, "a name");
    if (p.eat(Kind::DoubleColon)) require_list(p, type, "a type");
  }
  return finish_pragma(p, m, Kind::SpecialisePragma);
}

// "map/id" [1] forall xs. map id xs = xs
bool rewrite_rule(Parser& p) {
  const Marker m = p.start();
  p.bump();
  phase(p);
  repeat(p, rule_binders);
  require(p, operator_chain, "an expression");
  p.expect(Kind::Equals);
  require(p, expression, "an expression");
  return p.finish(m, Kind::RewriteRule);
}

bool rules_pragma(Parser& p) {
  static constexpr KindSet first{Kind::String};
  const Marker m = p.start();
  p.bump();
  entries(p, rewrite_rule, first);
  return finish_pragma(p, m, Kind::RulesPragma);
}

// in "x-partial"
void warning_category(Parser& p) {
  if (p.eat(Kind::InKw)) p.expect(Kind::String);
}

// "Use g"    ["Use g", "or h"]
void warning_message(Parser& p) {
  if (p.at(Kind::String)) {
    p.leaf(Kind::Literal);
  } else if (!list_expression(p)) {
    p.expected("a string");
  }
}

// f, T "Use g"
bool warning(Parser& p) {
  const Marker m = p.start();
  warning_category(p);
  if (!p.eat(Kind::TypeKw)) p.eat(Kind::DataKw);
  require_list(p, name_ref, "a name");
  warning_message(p);
  return p.finish(m, Kind::Warning);
}

bool warning_pragma(Parser& p) {
  static constexpr KindSet first = tokens::identifier | KindSet{Kind::InKw, Kind::TypeKw, Kind::DataKw, Kind::LParen};
  const Marker m = p.start();
  p.bump();
  entries(p, warning, first);
  return finish_pragma(p, m, Kind::WarningPragma);
}

// {-# ANN f "note" #-}
bool annotation_pragma(Parser& p) {
  const Marker m = p.start();
  p.bump();
  if (!p.eat(Kind::ModuleKw)) {
    p.eat(Kind::TypeKw);
    require(p, name_ref, "a name");
  }
  require(p, atom, "an expression");
  return finish_pragma(p, m, Kind::AnnPragma);
}

bool formula(Parser& p);

// f    (f | g)
bool atomic_formula(Parser& p) {
  if (name_ref(p)) return true;
  if (!p.at(Kind::LParen)) return false;
  const auto nesting = p.nest();
  const Marker m = p.start();
  p.bump();
  require(p, formula, "a name");
  close(p, Kind::RParen);
  return p.finish(m, Kind::ParenFormula);
}

bool joined_formula(Parser& p, Rule part, SyntaxKind separator, SyntaxKind kind) {
  const Marker m = p.start();
  if (!part(p)) return false;
  if (!p.at(separator)) return true;
  while (p.eat(separator)) require(p, part, "a name");
  return p.finish(m, kind);
}

// f, g
bool conjunction(Parser& p) { return joined_formula(p, atomic_formula, Kind::Comma, Kind::AllFormula); }

// f, g | h
bool formula(Parser& p) { return joined_formula(p, conjunction, Kind::Bar, Kind::EitherFormula); }

// {-# MINIMAL (==) | (/=) #-}
bool minimal_pragma(Parser& p) {
  const Marker m = p.start();
  p.bump();
  formula(p);
  return finish_pragma(p, m, Kind::MinimalPragma);
}

// {-# COMPLETE Nil, Cons :: List #-}
bool complete_pragma(Parser& p) {
  const Marker m = p.start();
  p.bump();
  require_list(p, name_ref, "a constructor");
  kind_annotation(p);
  return finish_pragma(p, m, Kind::CompletePragma);
}

}  // namespace

bool pragma_declaration(Parser& p) {
  switch (p.kind()) {
    case Kind::InlineOpen: return inline_pragma(p);
    case Kind::SpecialiseOpen: return specialise_pragma(p);
    case Kind::RulesOpen: return rules_pragma(p);
    case Kind::WarningOpen: return warning_pragma(p);
    case Kind::AnnOpen: return annotation_pragma(p);
    case Kind::MinimalOpen: return minimal_pragma(p);
    case Kind::CompleteOpen: return complete_pragma(p);
    case Kind::SccOpen: return scc_pragma(p);
    default: return false;
  }
}

// {-# SCC f "label" #-}
bool scc_pragma(Parser& p) {
  const Marker m = p.start();
  p.bump();
  const bool has_name = name_ref(p);
  if (!p.eat(Kind::String) && !has_name) p.expected("a name or a string");
  return finish_pragma(p, m, Kind::SccPragma);
}

// {-# DEPRECATED "Use B" #-}, on a module, an export or an instance
bool warning_note(Parser& p) {
  if (!p.at(Kind::WarningOpen)) return false;
  const Marker m = p.start();
  p.bump();
  warning_category(p);
  warning_message(p);
  return finish_pragma(p, m, Kind::WarningNote);
}

// {-# UNPACK #-}    {-# CTYPE "stdio.h" "FILE" #-}
bool simple_pragma(Parser& p, SyntaxKind opener, SyntaxKind node) {
  if (!p.at(opener)) return false;
  const Marker m = p.start();
  p.bump();
  if (opener == Kind::CTypeOpen && p.expect(Kind::String)) p.eat(Kind::String);
  return finish_pragma(p, m, node);
}

}  // namespace holly::haskell::parsing
