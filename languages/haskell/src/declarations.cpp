// Declarations of values: signatures, equations, pattern synonyms and foreign functions.

#include "layout.h"

namespace holly::haskell::parsing {
namespace {

constexpr KindSet body_start{Kind::Equals, Kind::Bar};
constexpr KindSet operand_token = tokens::in_pattern - KindSet{Kind::Backquote, Kind::Minus};
constexpr KindSet left_side_token = tokens::in_pattern | tokens::variable_symbol;

enum class Form : std::uint8_t { Signature, PrefixFunction, InfixFunction, Pattern };

/// Moves past `f` or `(+)`, if one is there.
bool skip_variable(Lookahead& ahead) {
  if (!ahead.at(tokens::variable) && !at_parenthesised(ahead, tokens::variable_symbol)) return false;
  step_over(ahead);
  return true;
}

/// Whether the `(` here encloses the start of a function's left side, as in `(f . g) x` and `((f x)) y`.
bool at_enclosed_head(Lookahead ahead) {
  static constexpr KindSet follower = tokens::atomic_pattern_start | KindSet{Kind::RParen};
  return ahead.at(Kind::LParen) && !at_parenthesised(ahead, tokens::parenthesised_name) &&
         !at_built_in_constructor(ahead) && step_over(ahead).at(follower);
}

Form form_of(const Lookahead& start) {
  Lookahead ahead = start;
  if (!skip_variable(ahead)) {
    if (has_variable_operator(start)) return Form::InfixFunction;
    return at_enclosed_head(start) ? Form::PrefixFunction : Form::Pattern;
  }
  if (ahead.at(Kind::Comma)) return Form::Signature;
  if (ahead.at(Kind::DoubleColon)) {
    return skip_all(ahead.next(), tokens::in_type).at(body_start) ? Form::Pattern : Form::Signature;
  }
  const bool is_as_pattern = ahead.at(Kind::At) && ahead.touches_previous();
  if (!is_as_pattern && !ahead.at(tokens::operator_start)) return Form::PrefixFunction;
  if (has_variable_operator(start)) return Form::InfixFunction;
  return is_as_pattern || at_constructor_operator(ahead) ? Form::Pattern : Form::PrefixFunction;
}

// f a b    a <+> b    (f . g) a
void function_head(Parser& p, Form form) {
  std::size_t open = 0;
  while (form == Form::PrefixFunction && at_enclosed_head(p.lookahead())) {
    p.bump();
    ++open;
    form = form_of(p.lookahead());
  }
  if (form == Form::InfixFunction) {
    // `a @ b` defines an operator here, and is no as-pattern.
    require(p, p.at(tokens::variable) && p.peek() == Kind::VarSym ? variable_pattern : pattern, "a pattern");
    if (!infix_name(p, Kind::Name)) p.expected("an operator");
    require(p, pattern, "a pattern");
  } else {
    require(p, variable_name, "a name");
    repeat(p, atomic_pattern);
  }
  for (; open > 0 && p.expect(Kind::RParen); --open) repeat(p, atomic_pattern);
}

bool value_declaration(Parser& p) {
  const Marker m = p.start();
  const bool is_linear = multiplicity(p);
  const Form form = form_of(p.lookahead());
  if (form == Form::Signature && !is_linear) return signature(p);
  if (form == Form::Pattern) {
    require(p, typed_pattern, "a pattern");
  } else {
    function_head(p, form);
  }
  right_hand_side(p, Kind::Equals);
  return p.finish(m, form == Form::Pattern ? Kind::PatternDecl : Kind::FunctionDecl);
}

// ?x = 1
bool implicit_binding(Parser& p) {
  const Marker m = p.start();
  p.bump();
  p.expect(Kind::Equals);
  require(p, expression, "an expression");
  return p.finish(m, Kind::ImplicitDecl);
}

bool fixity_operator(Parser& p) { return p.at(Kind::Arrow) ? p.leaf(Kind::Operator) : infix_name(p, Kind::Operator); }

// infixl 6 +, `plus`
bool fixity_declaration(Parser& p) {
  const Marker m = p.start();
  p.bump();
  p.eat(Kind::Integer);
  if (!p.eat(Kind::TypeKw)) p.eat(Kind::DataKw);
  require_list(p, fixity_operator, "an operator");
  return p.finish(m, Kind::FixityDecl);
}

// foreign import ccall unsafe "sin" sine :: Double -> Double
bool foreign_declaration(Parser& p) {
  static constexpr KindSet safety{Kind::SafeKw, Kind::UnsafeKw, Kind::InterruptibleKw};
  const Marker m = p.start();
  p.bump();
  p.bump();
  // A capitalised one is a macro, which stands for the convention of the platform.
  if (!p.eat(Kind::VarId) && !p.eat(Kind::ConId)) p.expected("a calling convention");
  if (p.peek() != Kind::DoubleColon) p.eat(safety);
  p.eat(Kind::String);
  require(p, variable_name, "a name");
  require_annotation(p);
  return p.finish(m, Kind::ForeignDecl);
}

// Pair a b    a :| b    Point {x, y}
void synonym_head(Parser& p) {
  if (!constructor_name(p)) {
    require(p, variable_pattern, "the name of a pattern");
    if (!at_constructor_operator(p.lookahead()) || !infix_name(p, Kind::Name)) p.expected("a constructor operator");
    require(p, variable_pattern, "a name");
  } else if (p.at(Kind::LBrace)) {
    const Parser::Scope scope(p);
    open_record(p);
    require_list(p, variable_pattern, "a field name");
    close(p, Kind::RBrace);
  } else {
    repeat(p, variable_pattern);
  }
}

// pattern Zero :: Int    pattern Head x <- x : _ where Head x = [x]
bool pattern_synonym(Parser& p) {
  const Marker m = p.start();
  p.bump();
  Lookahead ahead = p.lookahead();
  if (step_over(ahead).at(Kind::DoubleColon) || ahead.at(Kind::Comma)) {
    require_list(p, constructor_name, "the name of a pattern");
    require_annotation(p);
    return p.finish(m, Kind::PatternSignature);
  }
  synonym_head(p);
  if (!p.eat(Kind::LeftArrow)) p.expect(Kind::Equals);
  require(p, typed_pattern, "a pattern");
  where_block(p, step<local_declaration, tokens::local_declaration_start>, Kind::MemberBlock);
  return p.finish(m, Kind::PatternSynonym);
}

// Without a pragma, `pattern` may be a function's name. Only a quotation can put one declaration inside another, and
// no attempt is made there, so attempts never nest.
bool try_pattern_synonym(Parser& p) {
  if (is_off(p, Extension::PatternSynonyms)) return false;
  if (is_on(p, Extension::PatternSynonyms)) return pattern_synonym(p);
  if (is(p, State::InQuote)) return p.peek() == Kind::ConId && pattern_synonym(p);
  return p.attempt([](Parser& inner) {
    return pattern_synonym(inner) && (inner.at_end() || inner.at(Kind::Semicolon) || inner.at(Kind::RBrace));
  });
}

}  // namespace

// f, g :: Int
bool signature(Parser& p) {
  const Marker m = p.start();
  p.eat(Kind::DefaultKw);
  require_list(p, variable_name, "a name");
  require_annotation(p);
  return p.finish(m, Kind::Signature);
}

bool has_variable_operator(Lookahead ahead) {
  if (ahead.at(Kind::Minus)) ahead.next();
  while (skip_all(ahead, operand_token).at(Kind::Backquote)) {
    if (!ahead.next().at(tokens::constructor)) return true;
    if (ahead.next().at(Kind::Backquote)) ahead.next();
  }
  return ahead.at(tokens::variable_symbol);
}

bool at_naked_expression(Lookahead ahead) {
  static constexpr KindSet left_side_end = body_start | KindSet{Kind::DoubleColon, Kind::Comma};
  if (!tokens::atom_start.contains(ahead.raw_kind())) return false;
  if (!left_side_token.contains(ahead.raw_kind())) return true;
  return !skip_all(step_over(ahead), left_side_token).at(left_side_end);
}

bool declaration(Parser& p) {
  switch (p.kind()) {
    case Kind::TypeKw: return type_declaration(p);
    case Kind::DataKw:
    case Kind::NewtypeKw: return data_declaration(p);
    case Kind::ClassKw: return class_declaration(p);
    case Kind::InstanceKw: return instance_declaration(p);
    case Kind::DerivingKw: return deriving_declaration(p);
    case Kind::DefaultKw: return default_declaration(p);
    case Kind::ForeignKw:
      if (p.peek() == Kind::ImportKw || p.peek() == Kind::ExportKw) return foreign_declaration(p);
      break;
    case Kind::PatternKw:
      if (try_pattern_synonym(p)) return true;
      break;
    default: break;
  }
  if (at_naked_expression(p.lookahead())) return naked_expression(p);
  return pragma_declaration(p) || (p.at(tokens::local_declaration_start) && local_declaration(p));
}

bool local_declaration(Parser& p) {
  if (p.at(Kind::DefaultKw)) return signature(p);
  if (p.at(Kind::ImplicitVar)) return implicit_binding(p);
  if (p.at(tokens::fixity)) return fixity_declaration(p);
  if (p.at(tokens::signature_pragma)) return pragma_declaration(p);
  return value_declaration(p);
}

void local_declarations(Parser& p) { block(p, step<local_declaration, tokens::local_declaration_start>); }

bool where_block(Parser& p, Rule step, SyntaxKind kind) {
  if (!p.at(Kind::WhereKw)) return false;
  const auto nesting = p.nest();
  const Marker m = p.start();
  p.bump();
  block(p, step);
  return p.finish(m, kind);
}

// | Just y <- f x, y > 0 = y
bool guarded_body(Parser& p, SyntaxKind separator) {
  if (!p.at(Kind::Bar)) return false;
  const Marker m = p.start();
  p.bump();
  require_list(p, statement, "a condition");
  p.expect(separator);
  require(p, expression, "an expression");
  return p.finish(m, Kind::GuardedBody);
}

void right_hand_side(Parser& p, SyntaxKind separator) {
  if (p.at(Kind::Bar)) {
    while (guarded_body(p, separator)) {
    }
  } else if (p.expect(separator)) {
    require(p, expression, "an expression");
  }
  where_block(p, step<local_declaration, tokens::local_declaration_start>, Kind::WhereClause);
}

}  // namespace holly::haskell::parsing
