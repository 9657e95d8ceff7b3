#pragma once

// The rules that more than one file of the parser uses. One that gives a bool gives false, having consumed nothing,
// where its construct does not start.
//
// Nothing here backtracks over a nested construct. Where a prefix fits two constructs, as a pattern and an expression
// do, the rule scans ahead for the token that decides. A scan steps over a bracketed group in constant time and stops
// at any keyword that opens a block, so no token is scanned by more than a few rules.

#include <holly/parser/parser.h>

#include "extensions.h"
#include "token_sets.h"

namespace holly::haskell::parsing {

using Lookahead = Parser::Lookahead;

/// The bits of `Parser::context`.
enum class State : std::uint8_t {
  InBody = 1U << 0U,        ///< Past the module header, or where it would be.
  InBracedBody = 1U << 1U,  ///< The module's body has explicit braces.
  PastImports = 1U << 2U,
  InProc = 1U << 3U,   ///< `-<` and its kin are syntax.
  InQuote = 1U << 4U,  ///< Template Haskell is evidently on.
  /// The next top-level item starts with the name that the last one declared or defined.
  NameRecurs = 1U << 5U,
};

inline bool is(const Parser& p, State state) { return (p.context() & static_cast<unsigned>(state)) != 0; }
inline void set(Parser& p, State state, bool value = true) {
  const auto bit = static_cast<unsigned>(state);
  p.set_context(static_cast<std::uint16_t>(value ? p.context() | bit : p.context() & ~bit));
}

inline bool is_on(const Parser& p, Extension extension) { return Extensions(p.dialect()).is_on(extension); }
inline bool is_off(const Parser& p, Extension extension) { return Extensions(p.dialect()).is_off(extension); }

/// Runs `rule`, or reports that `what` is missing.
inline void require(Parser& p, Rule rule, std::string_view what) {
  if (!rule(p)) p.expected(what);
}

/// `rule (',' rule)*`
inline void require_list(Parser& p, Rule rule, std::string_view what) {
  require(p, rule, what);
  while (p.eat(Kind::Comma)) require(p, rule, what);
}

/// Runs `rule` for as long as it starts.
inline void repeat(Parser& p, Rule rule) {
  while (rule(p)) {
  }
}

/// Moves past one token, or one whole bracketed group.
inline Lookahead& step_over(Lookahead& ahead) {
  if (!tokens::opening.contains(ahead.raw_kind())) return ahead.next();
  return tokens::closing.contains(ahead.skip_group().raw_kind()) ? ahead.next() : ahead;
}

/// Moves past all tokens of `kinds`, and past the groups that they open.
inline Lookahead& skip_all(Lookahead& ahead, const KindSet& kinds) {
  while (ahead.at(kinds)) step_over(ahead);
  return ahead;
}

// names.cpp

/// The kind under which the tree holds a token that is used as a name.
inline SyntaxKind name_kind(SyntaxKind kind) {
  if (tokens::variable.contains(kind)) return Kind::VarId;
  return tokens::variable_symbol.contains(kind) ? Kind::VarSym : kind;
}
inline void bump_name(Parser& p) { p.bump_as(name_kind(p.kind())); }
/// Whether one of `symbols` stands here, alone in parentheses.
inline bool at_parenthesised(Lookahead ahead, const KindSet& symbols) {
  return ahead.at(Kind::LParen) && ahead.next().at(symbols) && ahead.next().at(Kind::RParen);
}
/// Makes a node of `(+)`.
bool parenthesised_symbol(Parser& p, SyntaxKind node);
/// Takes `+` or `` `plus` ``.
void bump_infix_name(Parser& p);
/// Makes a node of the same.
bool infix_name(Parser& p, SyntaxKind node);
/// Whether a constructor is used as an operator here.
bool at_constructor_operator(Lookahead ahead);
bool variable_name(Parser& p);
bool constructor_name(Parser& p);
bool type_name(Parser& p);
bool name_ref(Parser& p);
inline bool field_name(Parser& p) { return !p.at(tokens::constructor) && name_ref(p); }
/// Whether `()`, `[]`, `(,)` or their unboxed kin stand here.
bool at_built_in_constructor(Lookahead ahead);

// module.cpp

bool module_item(Parser& p);
bool import_declaration(Parser& p);

// declarations.cpp

/// Whether an expression stands here where a declaration could, as a Template Haskell splice may.
bool at_naked_expression(Lookahead ahead);
/// Whether a variable is used as an operator in the pattern that starts here: then that is what is being defined.
bool has_variable_operator(Lookahead ahead);
bool declaration(Parser& p);
bool signature(Parser& p);
bool local_declaration(Parser& p);
/// The block after `let` or `where`.
void local_declarations(Parser& p);
/// What follows a left-hand side: `separator` and a body or else guards, then any `where`.
void right_hand_side(Parser& p, SyntaxKind separator);
bool guarded_body(Parser& p, SyntaxKind separator);
/// `where` and a block, as a node of `kind`.
bool where_block(Parser& p, Rule step, SyntaxKind kind);

// naked_splices.cpp

/// An expression in a declaration's place: a splice, or a declaration with a slip in it.
bool naked_expression(Parser& p);
/// Whether the item here starts with a variable that is no operator's left operand, and so may be what it defines.
bool at_prefix_name(Parser& p);
/// After a splice, at an item that starts with the same name: if that defines it, the splice is an equation without
/// `=`.
void check_splice_above_its_name(Parser& p);

// type_declarations.cpp

bool type_declaration(Parser& p);
bool data_declaration(Parser& p);
bool class_declaration(Parser& p);
bool instance_declaration(Parser& p);
bool deriving_declaration(Parser& p);
bool default_declaration(Parser& p);

// data_bodies.cpp

/// The constructors and deriving clauses of a data type.
void data_body(Parser& p);
bool deriving_via(Parser& p);

// pragmas.cpp

bool pragma_declaration(Parser& p);
bool scc_pragma(Parser& p);
bool warning_note(Parser& p);
/// A pragma that holds nothing but strings, if that.
bool simple_pragma(Parser& p, SyntaxKind opener, SyntaxKind node);

// expressions.cpp

bool expression(Parser& p);
/// An expression without a type annotation.
bool operator_chain(Parser& p);
bool atom(Parser& p);
/// An atom without record braces or field selectors.
bool primary(Parser& p);
bool splices_are_on(const Parser& p);
/// Whether `.field` stands here, under OverloadedRecordDot.
bool at_field_selector(Parser& p);
/// `.a.b`
void field_path(Parser& p);

// bracketed_expressions.cpp

bool parenthesised_expression(Parser& p);
bool list_expression(Parser& p);
/// The braces of a record construction or pattern. `field` parses one entry.
void record_fields(Parser& p, Rule field);
bool field_binding(Parser& p);
/// From after its `(`, the rest of `(# a, b #)` or `(# | b #)`.
void unboxed_elements(Parser& p, Rule element);

// quotations.cpp

bool quotation(Parser& p);
bool name_quote(Parser& p);
bool splice(Parser& p);
bool quasi_quote(Parser& p);

// block_expressions.cpp

bool lambda(Parser& p);
bool let_expression(Parser& p);
bool if_expression(Parser& p);
bool case_expression(Parser& p);
bool do_expression(Parser& p);
bool proc_expression(Parser& p);
bool alternative(Parser& p);
bool statement(Parser& p);
bool at_mdo(Parser& p);
bool at_proc(Parser& p);

// patterns.cpp

/// A pattern without a type annotation.
bool pattern(Parser& p);
bool typed_pattern(Parser& p);
/// Any pattern, views too: what can stand in brackets.
bool enclosed_pattern(Parser& p);
bool atomic_pattern(Parser& p);
bool variable_pattern(Parser& p);
/// Whether `symbol` is here with a space after it, which makes it an operator for GHC since 9.0. Where no operator can
/// stand, it is read as in Haskell 2010: `xs @ (x : _)`, `C ! Int`.
inline bool at_spaced(const Parser& p, std::string_view symbol) { return p.at(Kind::VarSym) && p.text() == symbol; }

// types.cpp

bool type(Parser& p);
bool kinded_type(Parser& p);
/// A type without arrows, contexts or quantifiers.
bool operator_type(Parser& p);
bool applied_type(Parser& p);
bool atomic_type(Parser& p);
bool field_type(Parser& p);
bool type_argument(Parser& p);
bool type_variable(Parser& p);
bool type_parameter(Parser& p);
bool kind_annotation(Parser& p);
bool forall(Parser& p);
/// The `C a =>` before a declaration's head or a constructor.
bool context(Parser& p);
bool multiplicity(Parser& p);
bool record_type(Parser& p);
/// `::` and a type.
void require_annotation(Parser& p);

}  // namespace holly::haskell::parsing
