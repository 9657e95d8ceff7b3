// The predicates and checks that gruel.grammar names.

#include <holly/gruel/syntax.h>
#include <holly/lexer/lexer.h>
#include <holly/lexer/numbers.h>
#include <holly/parser/lists.h>

#include "literals.h"

namespace holly::gruel::syntax {
namespace {

/// A bit of the context: inside the pattern of a `let`, which has no other arm to fall back on.
constexpr std::uint16_t must_match = 1;

/// The cursor after the directives that start at the current token, or after the first `most` of them.
Parser::Lookahead after_directives(Parser& p, std::size_t most = SIZE_MAX) {
  static constexpr KindSet names{Kind::Ident, Kind::DeriveKw};
  static constexpr KindSet arguments{Kind::Ident, Kind::String, Kind::Comma};
  Parser::Lookahead ahead = p.lookahead();
  for (; most > 0 && ahead.at(Kind::At); --most) {
    if (!ahead.next().at(names)) return p.lookahead();
    if (!ahead.next().at(Kind::LParen)) continue;
    while (ahead.next().at(arguments)) continue;
    if (!ahead.at(Kind::RParen)) return p.lookahead();
    ahead.next();
  }
  return ahead;
}

/// Moves from a `[` to its `]`. False for a range, and where the bracket is not closed in its statement.
bool pass_index(Parser::Lookahead& ahead) {
  std::size_t braces = 0;
  for (std::size_t depth = 1; depth > 0;) {
    if (ahead.next().at(Kind::LBracket)) ++depth;
    if (ahead.at(Kind::RBracket)) --depth;
    if (ahead.at(Kind::Eof) || (depth == 1 && ahead.at(Kind::DotDot))) return false;
    if (braces == 0 && (ahead.at(Kind::RBrace) || (depth == 1 && ahead.at(Kind::Semicolon)))) return false;
    if (ahead.at(Kind::LBrace)) ++braces;
    if (ahead.at(Kind::RBrace)) --braces;
  }
  return true;
}

}  // namespace

// Tokens whose values are checked.

SyntaxKind integer(Lexer& in) {
  constexpr std::size_t digits_that_always_fit = 19;
  if (in.text().size() > digits_that_always_fit && !integer_value(in.text()))
    in.error("this integer does not fit in 64 bits");
  return Kind::Int;
}

SyntaxKind character(Lexer& in) {
  if (!decode_char(in.text())) in.error("a character literal holds exactly one character or escape");
  return Kind::Char;
}

// Where statements and items start and end.

bool at_item(Parser& p) {
  static constexpr KindSet always{Kind::PubKw, Kind::ConstKw, Kind::LinkExternKw, Kind::StaticLinkExternKw};
  static constexpr KindSet when_named{Kind::FnKw, Kind::StructKw, Kind::EnumKw, Kind::InterfaceKw, Kind::DeriveKw};
  // Each of a long run of directives asks, so the look must be bounded.
  constexpr std::size_t most_directives = 8;
  Parser::Lookahead ahead = after_directives(p, most_directives);
  return ahead.at(always) || (ahead.at(when_named) && ahead.next().at(Kind::Ident));
}

bool at_let(Parser& p) { return after_directives(p).at(Kind::LetKw); }

// a.b[0] =
bool at_assignment(Parser& p) {
  Parser::Lookahead ahead = p.lookahead().next();
  if (ahead.at(Kind::Eq)) return p.at(Kind::Ident);
  while (ahead.at(Kind::Dot) ? ahead.next().at(Kind::Ident) : ahead.at(Kind::LBracket) && pass_index(ahead)) {
    if (ahead.next().at(Kind::Eq)) return true;
  }
  return false;
}

bool needs_no_semicolon(Parser& p) {
  static constexpr KindSet control_flow{Kind::Block,     Kind::IfExpr,       Kind::WhileExpr,
                                        Kind::ForExpr,   Kind::LoopExpr,     Kind::MatchExpr,
                                        Kind::BreakExpr, Kind::ContinueExpr, Kind::ReturnExpr};
  if (p.at(Kind::RBrace) || p.at_end()) return true;
  return !p.at(Kind::Eq) && (control_flow.contains(p.last_node()) || at_item(p));
}

// What can start an operand, and what can follow one.

// @mark(copy) struct { x: i32 }
bool at_anonymous_type(Parser& p) {
  Parser::Lookahead ahead = after_directives(p);
  return (ahead.at(Kind::StructKw) || ahead.at(Kind::EnumKw)) && !ahead.next().at(Kind::Ident);
}

/// Whether `[` starts `[T; 3]`: the first `;` or `,` outside parentheses tells.
bool at_array_type(Parser& p) {
  static constexpr KindSet marks{Kind::Ident, Kind::Bang, Kind::LBracket, Kind::LParen, Kind::RParen, Kind::Comma};
  static constexpr KindSet primitives{Kind::I8Kw,    Kind::I16Kw,   Kind::I32Kw,  Kind::I64Kw,
                                      Kind::IsizeKw, Kind::U8Kw,    Kind::U16Kw,  Kind::U32Kw,
                                      Kind::U64Kw,   Kind::UsizeKw, Kind::F16Kw,  Kind::F32Kw,
                                      Kind::F64Kw,   Kind::BoolKw,  Kind::CharKw, Kind::SelfTypeKw};
  std::size_t parentheses = 0;
  for (Parser::Lookahead ahead = p.lookahead(); ahead.at(marks) || ahead.at(primitives); ahead.next()) {
    if (ahead.at(Kind::LParen)) ++parentheses;
    if ((ahead.at(Kind::Comma) || ahead.at(Kind::RParen)) && parentheses == 0) return false;
    if (ahead.at(Kind::RParen)) --parentheses;
    if (Parser::Lookahead(ahead).next().at(Kind::Semicolon)) return true;
  }
  return false;
}

bool follows_name(Parser& p) { return p.previous_kind() == Kind::Ident; }

// Shape::, Vec(i32)::, i32::
bool follows_type(Parser& p) {
  static constexpr KindSet types{Kind::NameRef, Kind::CallExpr, Kind::PrimitiveType};
  return types.contains(p.last_node()) || (p.last_node() == Kind::FieldExpr && follows_name(p));
}

// P { x: 1 }, P {}, and with a lone shorthand only Self { x } and E::A { x }
bool at_field_inits(Parser& p) {
  static constexpr KindSet continues_condition{Kind::LBrace, Kind::Dot, Kind::EqEq, Kind::BangEq};
  const bool follows_self = p.previous_kind() == Kind::SelfTypeKw;
  if (!follows_name(p) && !follows_self) return false;
  Parser::Lookahead ahead = p.lookahead().next();
  if (ahead.at(Kind::Ident)) {
    ahead.next();
    if (ahead.at(Kind::Colon) || ahead.at(Kind::Comma)) return true;
    if (!follows_self && p.last_node() != Kind::PathExpr) return false;
  }
  const bool is_in_condition = (p.context() & Flag::condition) != 0;
  return ahead.at(Kind::RBrace) && (!is_in_condition || ahead.next().at(continues_condition));
}

// Errors that have a better message than "expected".

bool let_pattern(Parser& p) {
  const Parser::Scope scope(p);
  p.set_context(p.context() | must_match);
  if (parse_any_pattern(p)) return true;
  if (!p.at(Kinds::keywords)) return false;
  report_missing_name(p, Kind::Ident);
  return true;
}

void check_refutable(Parser& p) {
  if ((p.context() & must_match) != 0)
    p.error("this pattern can fail to match, so `let` cannot take it", "use `match`");
}

void refuse_assignment(Parser& p) { p.error("only a variable, a field or an element can be assigned to"); }
void refuse_self(Parser& p) { p.error("`self` can only be a method's first parameter"); }
void refuse_semicolon(Parser& p) { p.expected("`{`", "only a function in `link_extern` or an interface has no body"); }

}  // namespace holly::gruel::syntax
