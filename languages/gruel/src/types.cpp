#include "rules.h"

namespace holly::gruel {
namespace {

// Vec(i32)
bool named_type(Parser& p) {
  const Marker m = p.start();
  p.bump();
  if (p.at(Kind::LParen) && p.peek() == Kind::RParen) p.error("a type's argument list cannot be empty");
  type_list(p);
  return p.finish(m, Kind::NamedType);
}

// (), (i32,), (i32, bool)
bool tuple_type(Parser& p) {
  const Marker m = p.start();
  const TextRange opener = p.range();
  const ListEnd end = comma_list(p, Kind::RParen, type, "a type");
  if (end.entries == 1 && !end.trailing_comma) p.error(opener, "a tuple type of one element needs a comma");
  return p.finish(m, Kind::TupleType);
}

// struct { x: i32 }
bool struct_type(Parser& p) {
  const Marker m = p.start();
  p.bump();
  field_list(p);
  return p.finish(m, Kind::StructType);
}

}  // namespace

// [i32; 3]
bool array_type(Parser& p) {
  const Marker m = p.start();
  p.bump();
  expect_type(p);
  p.expect(Kind::Semicolon);
  p.expect(Kind::Int);
  p.expect(Kind::RBracket);
  return p.finish(m, Kind::ArrayType);
}

bool type_list(Parser& p) { return list_node(p, Kind::TypeList, Kind::LParen, type, "a type"); }

bool type(Parser& p) {
  if (p.at(primitive_types)) return p.leaf(Kind::PrimitiveType);
  const auto nesting = p.nest();
  if (!nesting) return false;
  switch (p.kind()) {
    case Kind::Ident: return named_type(p);
    case Kind::Bang: return p.leaf(Kind::NeverType);
    case Kind::LBracket: return array_type(p);
    case Kind::LParen: return tuple_type(p);
    case Kind::StructKw: return !at_item(p) && struct_type(p);
    default: return false;
  }
}

void expect_type(Parser& p) {
  if (!type(p)) p.expected("a type");
}

}  // namespace holly::gruel
