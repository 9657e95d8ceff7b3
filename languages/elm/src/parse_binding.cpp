#include <string>

#include "grammar.h"

namespace holly::elm {
namespace {

// x y = x + y, after the name
void parameters_and_body(Parser& p) {
  while (pattern_term(p)) {
  }
  if (p.eat(Kind::Equals)) {
    require(p, expression, "an expression");
  } else {
    expected_name(p, "a parameter or `=`");
  }
}

/// Whether the next item of the layout block is a definition, as opposed to another annotation.
bool at_next_definition(Parser& p) {
  return p.at_layout_item() && lower_names.contains(p.raw_kind()) && !p.lookahead().next().at(Kind::Colon);
}

/// `(+) a b =` or `(+) :`, as in Elm 0.18 and in many doc comments.
bool at_operator_definition(Parser& p) {
  if (!is_lenient(p) || !p.at(Kind::LParen)) return false;
  Parser::Lookahead ahead = p.lookahead();
  const bool has_operator = kind_table[ahead.next().kind()].category == Category::Operator && ahead.touches_previous();
  return has_operator && ahead.next().at(Kind::RParen) && ahead.touches_previous();
}

// add : Int -> Int -> Int
// add x y = x + y
bool value_decl(Parser& p) {
  const Marker m = p.start();
  const std::string_view name = p.text();
  p.at(Kind::LParen) ? p.bump_joined(3, Kind::LowerName) : p.bump_as(Kind::LowerName);
  if (p.eat(Kind::Colon)) {
    require(p, type, "a type");
    p.finish(m, Kind::TypeAnnotation);
    const bool lets_stand_alone = is_lenient(p) && p.layout_column() == 1;
    if (!at_next_definition(p) || (lets_stand_alone && p.text() != name)) {
      // A file of annotations alone, as a sketch of an API, is something that elm-format takes.
      if (p.layout_column() > 1 && !is_lenient(p)) p.expected("the definition of `" + std::string(name) + "`");
      return p.finish(m, Kind::ValueDecl);
    }
    if (p.text() != name && !is_lenient(p)) {
      p.error("expected the definition of `" + std::string(name) + "`, found `" + std::string(p.text()) + "`",
              "an annotation stands directly above the definition of the same name");
    }
    p.bump_as(Kind::LowerName);
  }
  parameters_and_body(p);
  return p.finish(m, Kind::ValueDecl);
}

// ( x, y ) = point
bool destructuring_decl(Parser& p) {
  const Marker m = p.start();
  if (!pattern_term(p)) return false;
  if (p.expect(Kind::Equals)) require(p, expression, "an expression");
  return p.finish(m, Kind::DestructuringDecl);
}

}  // namespace

bool binding(Parser& p) {
  if (p.at(lower_names) || at_operator_definition(p)) return value_decl(p);
  if (is_lenient(p)) return destructuring_decl(p);
  // Elm 0.18 took tuples and records apart at the top level too, and elm-format still reads that.
  return (p.layout_column() != 1 || p.at(Kind::LParen) || p.at(Kind::LBrace)) && destructuring_decl(p);
}

}  // namespace holly::elm
