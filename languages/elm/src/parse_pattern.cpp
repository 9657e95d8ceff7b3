#include "grammar.h"

namespace holly::elm {
namespace {

bool name_pattern(Parser& p) { return p.at(lower_names) && p.leaf(Kind::NamePattern, Kind::LowerName); }

// Maybe.Just x
bool constructor_pattern(Parser& p, bool takes_arguments) {
  const Marker m = p.start();
  qualifiers(p);
  if (!p.eat(Kind::UpperName)) p.expected("the name of a variant");
  while (takes_arguments && pattern_term(p)) {
  }
  return p.finish(m, Kind::ConstructorPattern);
}

// [ a, b ], { x, y }
bool bracketed_pattern(Parser& p, SyntaxKind kind, const BracketedList& list) {
  const Marker m = p.start();
  p.bump();
  if (!p.at(list.closer) && !list.entry(p)) expected_name(p, list.entry_name);
  list.finish(p);
  return p.finish(m, kind);
}

// -1, which elm-format writes in parentheses
bool negative_pattern(Parser& p) {
  if (!p.at(Kind::Minus) || !p.touches_next()) return false;
  if (p.peek() != Kind::IntLiteral && p.peek() != Kind::FloatLiteral) return false;
  const Marker m = p.start();
  p.bump();
  p.bump();
  return p.finish(m, Kind::LiteralPattern);
}

// (), (Just x), ( a, b )
bool parenthesized_pattern(Parser& p) {
  static constexpr BracketedList elements{pattern, "a pattern", Kind::RParen};
  const Marker m = p.start();
  p.bump();
  if (p.eat(Kind::RParen)) return p.finish(m, Kind::UnitPattern);
  if (!is_lenient(p) && negative_pattern(p)) {
    p.expect(Kind::RParen);
    return p.finish(m, Kind::ParenPattern);
  }
  require(p, pattern, "a pattern");
  return p.finish(m, elements.finish(p) ? Kind::TuplePattern : Kind::ParenPattern);
}

bool applied_pattern(Parser& p) {
  return p.at(Kind::UpperName) || p.at(Kind::Qualifier) ? constructor_pattern(p, true) : pattern_term(p);
}

}  // namespace

bool pattern_term(Parser& p) {
  static constexpr BracketedList elements{pattern, "a pattern", Kind::RBracket};
  static constexpr BracketedList fields{name_pattern, "the name of a field", Kind::RBrace};
  switch (p.kind()) {
    case Kind::Underscore: return p.leaf(Kind::WildcardPattern);
    case Kind::IntLiteral:
    case Kind::FloatLiteral:
    case Kind::CharLiteral:
    case Kind::StringLiteral: return p.leaf(Kind::LiteralPattern);
    case Kind::UpperName:
    case Kind::Qualifier: return constructor_pattern(p, false);
    case Kind::LParen: return parenthesized_pattern(p);
    case Kind::LBracket: return bracketed_pattern(p, Kind::ListPattern, elements);
    case Kind::LBrace: return bracketed_pattern(p, Kind::RecordPattern, fields);
    default: return name_pattern(p) || (is_lenient(p) && negative_pattern(p));
  }
}

// Just x :: rest as all
bool pattern(Parser& p) {
  const auto nesting = p.nest();
  const Marker m = p.start();
  if (!nesting || !applied_pattern(p)) return false;
  if (p.at(Kind::Cons)) {
    while (p.eat(Kind::Cons)) require(p, applied_pattern, "a pattern");
    p.finish(m, Kind::ConsPattern);
  }
  if (!p.eat(Kind::AsKw)) return true;
  expect_lower_name(p, "a name");
  return p.finish(m, Kind::AliasPattern);
}

}  // namespace holly::elm
