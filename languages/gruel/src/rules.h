#pragma once

// The lexer, and the grammar rules that the parser's files share. A rule gives false, having consumed nothing, where
// its construct does not start.

#include <holly/gruel/kinds.h>
#include <holly/parser/parser.h>

namespace holly::gruel {

void lex(Lexer& in);

bool item(Parser& p);
bool directives(Parser& p);
void signature(Parser& p);
bool field_list(Parser& p);
bool variant_list(Parser& p);
bool interface_body(Parser& p);

bool type(Parser& p);
bool type_list(Parser& p);
bool array_type(Parser& p);
void expect_type(Parser& p);

bool pattern(Parser& p);
bool binding_pattern(Parser& p);
void expect_pattern(Parser& p);
void expect_let_pattern(Parser& p);

bool statement(Parser& p);
bool block(Parser& p);
void expect_block(Parser& p);
/// Takes the `;` that ends a statement or item, or reports it and skips what stands in its way.
void expect_semicolon(Parser& p);

/// What a statement needs to know about an expression.
enum class Shape : std::uint8_t {
  Missing,
  Value,
  /// It can be assigned to.
  Place,
  /// It ends a statement without a `;`.
  ControlFlow,
};

/// In a condition a block follows, which looks like the start of a struct literal.
enum class Site : bool { Plain, Condition };

Shape shaped_expr(Parser& p, Site site = Site::Plain);
bool expr(Parser& p);
void expect_expr(Parser& p, Site site = Site::Plain);
Shape control_flow(Parser& p, Site site);

inline constexpr KindSet primitive_types{
    Kind::I8Kw,  Kind::I16Kw,   Kind::I32Kw, Kind::I64Kw, Kind::IsizeKw, Kind::U8Kw,   Kind::U16Kw,  Kind::U32Kw,
    Kind::U64Kw, Kind::UsizeKw, Kind::F16Kw, Kind::F32Kw, Kind::F64Kw,   Kind::BoolKw, Kind::CharKw, Kind::SelfTypeKw};

// Lists and recovery.

/// The cursor after the directives that start at the current token, or after the first `most` of them.
Parser::Lookahead after_directives(Parser& p, std::size_t most = SIZE_MAX);
/// Whether an item starts here. No statement or expression does so, which lets a block with no `}` end there.
bool at_item(Parser& p);
/// Takes a name. A keyword in its place is reported and taken too.
void expect_name(Parser& p);
/// Puts tokens in an `Error` node, whole bracket groups at a time, until `stop` holds, a bracket closes or an item
/// starts.
void skip_until(Parser& p, bool (*stop)(Parser&));

/// How a comma list ended.
struct ListEnd {
  std::size_t entries;
  bool trailing_comma;
};

/// From an opening bracket: `entry (',' entry)* ','? closer`.
ListEnd comma_list(Parser& p, SyntaxKind closer, Rule entry, std::string_view what);
/// The same as a node of `kind`, where the current token is `opener`.
bool list_node(Parser& p, SyntaxKind kind, SyntaxKind opener, Rule entry, std::string_view what);

}  // namespace holly::gruel
