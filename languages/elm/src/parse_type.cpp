#include "grammar.h"

namespace holly::elm {
namespace {

// Dict.Dict String a
bool named_type(Parser& p, bool takes_arguments) {
  if (!takes_arguments && p.at(Kind::UpperName)) return p.leaf(Kind::NamedType);
  const Marker m = p.start();
  qualifiers(p);
  if (!p.eat(Kind::UpperName)) p.expected("the name of a type");
  while (takes_arguments && type_term(p)) {
  }
  return p.finish(m, Kind::NamedType);
}

// x : Int
bool field_type(Parser& p) {
  if (!p.at(lower_names)) return false;
  const Marker m = p.start();
  p.bump_as(Kind::LowerName);
  expect_or(p, Kind::Colon, "=");
  require(p, type, "a type");
  return p.finish(m, Kind::FieldType);
}

// { a | x : Int, y : Int }
bool record_type(Parser& p) {
  static constexpr BracketedList fields{field_type, "a field", Kind::RBrace};
  return record(p, Kind::RecordType, Kind::TypeVariable, fields);
}

// (), (Maybe a), ( Int, Int )
bool parenthesized_type(Parser& p) {
  static constexpr BracketedList elements{type, "a type", Kind::RParen};
  const Marker m = p.start();
  p.bump();
  if (p.eat(Kind::RParen)) return p.finish(m, Kind::UnitType);
  require(p, type, "a type");
  return p.finish(m, elements.finish(p) ? Kind::TupleType : Kind::ParenType);
}

bool applied_type(Parser& p) {
  return p.at(Kind::UpperName) || p.at(Kind::Qualifier) ? named_type(p, true) : type_term(p);
}

bool eat_arrow(Parser& p) {
  const bool is_fat = p.at(Kind::OtherOperator) && is_lenient(p) && p.text() == "=>";
  return (p.at(Kind::Arrow) || is_fat) && (p.bump_as(Kind::Arrow), true);
}

}  // namespace

bool type_term(Parser& p) {
  switch (p.kind()) {
    case Kind::UpperName:
    case Kind::Qualifier: return named_type(p, false);
    case Kind::LParen: return parenthesized_type(p);
    case Kind::LBrace: return record_type(p);
    default: return p.at(lower_names) && p.leaf(Kind::TypeVariable, Kind::LowerName);
  }
}

// a -> List a -> List a
bool type(Parser& p) {
  const auto nesting = p.nest();
  const Marker m = p.start();
  if (!nesting || !applied_type(p)) return false;
  if (!eat_arrow(p)) return true;
  do {
    require(p, applied_type, "a type");
  } while (eat_arrow(p));
  return p.finish(m, Kind::FunctionType);
}

}  // namespace holly::elm
