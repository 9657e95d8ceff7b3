#pragma once

// What the files of the parser share. A rule that gives a bool gives false, having consumed nothing, where its
// construct does not start.

#include <holly/dwscript/kinds.h>
#include <holly/parser/parser.h>

#include <optional>

namespace holly::dwscript {

inline constexpr std::string_view no_end_message = "this block has no `end`";

constexpr KindSet kinds_of(Category category) {
  KindSet kinds;
  for (std::size_t i = 0; i < kind_table.size(); ++i) {
    if (const auto kind = static_cast<SyntaxKind>(i); kind_table[kind].category == category) kinds.insert(kind);
  }
  return kinds;
}

inline constexpr KindSet names = kinds_of(Category::SoftKeyword) | KindSet{Kind::Ident};
inline constexpr KindSet conventions{Kind::RegisterKw, Kind::PascalKw, Kind::CdeclKw, Kind::SafecallKw,
                                     Kind::StdcallKw};
inline constexpr KindSet routine_keywords{Kind::ProcedureKw, Kind::FunctionKw, Kind::MethodKw, Kind::ConstructorKw,
                                          Kind::DestructorKw};
inline constexpr KindSet initializer_operators{Kind::Eq, Kind::Assign};
/// The tokens that end a list of statements or members, whatever else is open.
inline constexpr KindSet list_ends{Kind::Eof, Kind::EndKw, Kind::ImplementationKw, Kind::InitializationKw,
                                   Kind::FinalizationKw};

/// The bits of `Parser::context`.
enum Context : std::uint16_t {
  /// A unit's interface, where routines have no body.
  InInterface = 1U << 0U,
  /// No statement can stand here, so `a := 1` goes on with a `var` section.
  OnlyDeclarations = 1U << 1U,
  /// `old` is an operator.
  InEnsure = 1U << 2U,
  /// A string can name a field.
  InAnonymousType = 1U << 3U,
  /// Just after `var`, `const` or `type`, where a declaration must follow.
  AtFirstEntry = 1U << 4U,

  // The rest tell a token that an enclosing construct waits for, and so a missing `end`, from a stray one.
  InRepeat = 1U << 5U,
  InTry = 1U << 6U,
  InCase = 1U << 7U,
  ElseMayFollow = 1U << 8U,
  InExpression = 1U << 9U,

  /// After `initialization` or `finalization`.
  InLastSections = 1U << 10U,
};

inline bool within(const Parser& p, Context flag) { return (p.context() & flag) != 0; }
inline void enter(Parser& p, Context flag) { p.set_context(p.context() | flag); }
inline void leave(Parser& p, Context flag) { p.set_context(p.context() & ~flag); }

// parse_recovery.cpp

/// How many tokens ahead the first of `wanted` outside brackets is, if it is near and within the statement.
std::optional<unsigned> distance_to(Parser& p, const KindSet& wanted);
/// Reports that `kind` is missing. Where it follows within the statement, skips to it and eats it.
void recover_to(Parser& p, SyntaxKind kind);
/// Reports that `what` is missing, and skips the rest of the statement or declaration with its `;`.
void skip_item(Parser& p, std::string_view what);
void recover_semicolon(Parser& p);
/// Eats `end` or `until`, or reports at `opener` that it is missing.
void close_block(Parser& p, TextRange opener, SyntaxKind closer = Kind::EndKw);

/// Expects a token that closes a part of a construct, such as `)` or `then`.
inline void expect_closer(Parser& p, SyntaxKind kind) {
  if (!p.eat(kind)) recover_to(p, kind);
}
inline void expect_semicolon(Parser& p) {
  if (!p.eat(Kind::Semicolon)) recover_semicolon(p);
}

inline bool eat_name(Parser& p) { return p.at(names) && (p.bump_as(Kind::Ident), true); }
inline void expect_name(Parser& p) {
  if (!eat_name(p)) p.expected("a name");
}
/// At a `;` that stands apart, where an item of a list should: more likely what is left of `end;` than a doubled one.
inline bool at_semicolon_of_lost_end(const Parser& p) { return p.at(Kind::Semicolon) && !p.touches_previous(); }
/// Whether the current token is one of `keywords` and is not being used as a name.
bool at_keyword(Parser& p, const KindSet& keywords);

/// `entry (, entry)*`
template <class Entry>
void comma_list(Parser& p, Entry entry) {
  do {
    entry(p);
  } while (p.eat(Kind::Comma));
}

// parse_file.cpp

bool file_item(Parser& p);
void qualified_name(Parser& p);

// parse_declarations.cpp

bool declaration(Parser& p);
/// At `TName = class` or the like, which cannot be a statement or a field.
bool at_type_definition(Parser& p);
/// Whether a `type` section goes on here.
bool at_another_type(Parser& p);
/// A `var`, `const` or `type` section.
bool section(Parser& p);
void variable(Parser& p);
void var_decl(Parser& p);
void const_decl(Parser& p);
void type_decl(Parser& p);
/// `: Type = value`, of which one half may be missing.
void type_and_value(Parser& p);
bool external_name(Parser& p);
void deprecation(Parser& p);
void attributes(Parser& p);
void type_param_list(Parser& p);
/// Any number of `keywords`, each with its `;`. Gives whether one of them says that there is no body.
bool modifiers(Parser& p, const KindSet& keywords);

// parse_routines.cpp

bool at_routine(Parser& p);
/// At `procedure TBox.Open`, which only the top level can hold.
bool at_method_implementation(Parser& p);
bool routine_decl(Parser& p);
/// From the keyword on.
void method(Parser& p);
/// The parameters and the result type, both optional.
void signature(Parser& p);
void index_param_list(Parser& p);
void lambda_signature(Parser& p);
/// `context` is what holds for its statements.
void routine_body(Parser& p, std::uint16_t context = 0);

// parse_types.cpp

bool type(Parser& p);
void expect_type(Parser& p);
/// Also the types that only a type declaration can define.
bool type_definition(Parser& p);
void named_type(Parser& p);
void type_arg_list(Parser& p);
void ancestor_list(Parser& p);

// parse_members.cpp

bool member(Parser& p);
/// The members and their `end`.
void member_block(Parser& p, TextRange opener);

// parse_statements.cpp

/// A statement with its `;`, as an item of a list.
bool statement_item(Parser& p);
/// A statement without its `;`, or nothing.
void statement_body(Parser& p);
/// The items of a routine or a lambda, among which other routines may stand.
void routine_items(Parser& p);
/// The `;` after an item, which the last of a list may leave out.
void end_statement(Parser& p);

// parse_expressions.cpp

bool expression(Parser& p);
void expect_expression(Parser& p);
bool at_expression(const Parser& p);
/// The current token's kind, or for a `>` that touches `=` or `>`, that of the two together.
SyntaxKind operator_here(Parser& p);
void bump_operator(Parser& p);
/// The left side of an assignment, or a call. `start` is the marker before it.
void designator(Parser& p, const Marker& start);
/// An expression or a range. Gives whether it was a range.
bool element(Parser& p);
/// An expression, or the parenthesized array or record of a typed constant.
void initializer(Parser& p);
void arg_list(Parser& p);

}  // namespace holly::dwscript
