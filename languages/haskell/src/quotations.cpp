// Template Haskell's quotations and splices, and quasi-quotes.

#include "layout.h"

namespace holly::haskell::parsing {
namespace {

/// Parses what follows the bracket `opener`, and gives the kind of node that it makes.
SyntaxKind quoted_content(Parser& p, SyntaxKind opener) {
  const Parser::Scope scope(p);
  set(p, State::InQuote);
  switch (opener) {
    case Kind::DeclQuoteOpen: block(p, step<declaration, tokens::declaration_start>); return Kind::DeclQuote;
    case Kind::TypeQuoteOpen: require(p, kinded_type, "a type"); return Kind::TypeQuote;
    case Kind::PatQuoteOpen: require(p, enclosed_pattern, "a pattern"); return Kind::PatQuote;
    default: require(p, expression, "an expression"); return Kind::ExprQuote;
  }
}

}  // namespace

// [| f x |]  [|| f x ||]  [t| Int |]  [p| Just x |]  [d| f = 1 |]
bool quotation(Parser& p) {
  const SyntaxKind opener = p.kind();
  const Marker m = p.start();
  p.bump();
  const SyntaxKind kind = quoted_content(p, opener);
  close(p, tokens::typed_quote_open.contains(opener) ? Kind::TypedQuoteClose : Kind::QuoteClose);
  return p.finish(m, kind);
}

// 'map  ''Maybe
bool name_quote(Parser& p) {
  const Marker m = p.start();
  p.bump();
  require(p, name_ref, "a name");
  return p.finish(m, Kind::NameQuote);
}

// $x  $(f x)  $$(f x)
bool splice(Parser& p) {
  const auto nesting = p.nest();
  const Marker m = p.start();
  p.bump();
  require(p, primary, "an expression");
  return p.finish(m, Kind::Splice);
}

// [sql| select 1 |]
bool quasi_quote(Parser& p) {
  const Marker m = p.start();
  // The lexer makes the bracket, the quoter and the bar together, and reports a missing end.
  p.bump();
  p.bump();
  p.bump();
  p.eat(Kind::QuasiQuoteBody);
  p.eat(Kind::QuoteClose);
  return p.finish(m, Kind::QuasiQuote);
}

}  // namespace holly::haskell::parsing
