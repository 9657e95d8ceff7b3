// Names in their several dresses: plain, in parentheses and in backquotes.

#include "layout.h"

namespace holly::haskell::parsing {
namespace {

constexpr KindSet unqualified_symbol = tokens::variable_symbol | KindSet{Kind::ConSym};

constexpr KindSet backquotable = tokens::identifier | KindSet{Kind::Underscore};
constexpr KindSet built_in_filler{Kind::Comma, Kind::Bar, Kind::Hash};

bool declared_name(Parser& p, const KindSet& words, const KindSet& symbols) {
  if (p.at(words)) return p.leaf(Kind::Name, name_kind(p.kind()));
  return at_parenthesised(p.lookahead(), symbols) && parenthesised_symbol(p, Kind::Name);
}

// ()  (,)  (#,#)  []
bool built_in_constructor(Parser& p, SyntaxKind node) {
  if (!at_built_in_constructor(p.lookahead())) return false;
  const Marker m = p.start();
  p.bump();
  while (p.at(built_in_filler)) p.bump();
  p.bump();
  return p.finish(m, node);
}

}  // namespace

bool parenthesised_symbol(Parser& p, SyntaxKind node) {
  const Marker m = p.start();
  p.bump();
  bump_name(p);
  p.bump();
  return p.finish(m, node);
}

void bump_infix_name(Parser& p) {
  const bool is_backquoted = p.eat(Kind::Backquote);
  if (is_backquoted ? p.at(backquotable) : p.at(tokens::symbol)) {
    bump_name(p);
  } else {
    p.expected(is_backquoted ? "a name" : "an operator");
  }
  if (is_backquoted) p.expect(Kind::Backquote);
}

bool infix_name(Parser& p, SyntaxKind node) {
  if (p.at(tokens::symbol)) return p.leaf(node, name_kind(p.kind()));
  if (!p.at(Kind::Backquote)) return false;
  const Marker m = p.start();
  bump_infix_name(p);
  return p.finish(m, node);
}

bool at_constructor_operator(Lookahead ahead) {
  return ahead.at(tokens::constructor_symbol) || (ahead.at(Kind::Backquote) && ahead.next().at(tokens::constructor));
}

// map  (<$>)
bool variable_name(Parser& p) { return declared_name(p, tokens::variable, tokens::variable_symbol); }

// Just  (:|)
bool constructor_name(Parser& p) {
  static constexpr KindSet words{Kind::ConId};
  static constexpr KindSet symbols{Kind::ConSym};
  return declared_name(p, words, symbols) || built_in_constructor(p, Kind::Name);
}

// Maybe  (:+:)  (+)
bool type_name(Parser& p) {
  static constexpr KindSet words{Kind::ConId};
  return declared_name(p, words, unqualified_symbol) || built_in_constructor(p, Kind::Name);
}

bool at_built_in_constructor(Lookahead ahead) {
  static constexpr KindSet commas{Kind::Comma};
  static constexpr KindSet separators{Kind::Comma, Kind::Bar};
  if (ahead.at(Kind::LBracket)) return ahead.next().at(Kind::RBracket);
  if (!ahead.at(Kind::LParen)) return false;
  if (!ahead.next().at(Kind::Hash)) return skip_all(ahead, commas).at(Kind::RParen);
  return skip_all(ahead.next(), separators).at(Kind::Hash) && ahead.next().at(Kind::RParen);
}

// M.insert  (M.!)  (,)  []
bool name_ref(Parser& p) {
  if (p.at(tokens::identifier)) return p.leaf(Kind::NameRef, name_kind(p.kind()));
  if (at_parenthesised(p.lookahead(), tokens::parenthesised_name)) return parenthesised_symbol(p, Kind::NameRef);
  return built_in_constructor(p, Kind::NameRef);
}

}  // namespace holly::haskell::parsing
