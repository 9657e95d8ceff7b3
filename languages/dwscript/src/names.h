#pragma once

// What the parts of DWScript's name rules share.

#include <holly/dwscript/ast.h>
#include <holly/names/rules.h>

#include <string>
#include <string_view>

namespace holly::dwscript::naming {

using names::Space;

/// What a name in an expression can be.
inline constexpr Space value_or_type = Space::Value | Space::Type;

// A routine can be declared in one place and given its body in another, and the two must name its parameters alike. So
// the first declaration's parameters are members of the routine, in namespaces that DWScript has no other use for.

/// Those that the body sees if it does not repeat them.
inline constexpr Space implied_parameters = Space::Field;
/// Those of an overload, whose body always repeats them.
inline constexpr Space repeated_parameters = Space::Constructor;

inline constexpr KindSet types_with_members{Kind::ClassType,  Kind::RecordType,      Kind::InterfaceType,
                                            Kind::HelperType, Kind::AnonymousRecord, Kind::AnonymousClass};
/// The nodes whose own names are declarations, wherever they stand.
inline constexpr KindSet declarations{Kind::VarDecl,   Kind::ConstDecl,    Kind::TypeDecl,
                                      Kind::FieldDecl, Kind::PropertyDecl, Kind::RoutineDecl};

enum class Home : std::uint8_t { TopLevel, Type, Block };

/// The node whose list holds a declaration, past any `var`, `type` or visibility section.
[[nodiscard]] SyntaxNode holder_of(const SyntaxNode& declaration);
[[nodiscard]] Home home_of(const SyntaxNode& declaration);
/// The declaration by whose name the outline knows a type, if it has one. Any other is known by its own range.
[[nodiscard]] std::optional<TypeDecl> outlined_declaration_of(const SyntaxNode& type);
/// The block to which the values of an enumeration are local, if any.
[[nodiscard]] std::optional<SyntaxNode> block_around(const EnumType& type);

/// The children of a `RoutineDecl`. Its typed fields would each match all of them against the grammar.
struct RoutineParts {
  TextRange keyword;
  /// The name of the last qualifier: the `TB` of `TA.TB.Run`.
  TextRange owner;
  names::Name name;
  TextRange colon;
  bool has_parameters = false;
  bool has_result = false;
  bool has_body = false;

  [[nodiscard]] bool is_qualified() const { return !owner.empty(); }
};

/// Empty for any other node.
[[nodiscard]] RoutineParts parts_of(const SyntaxNode& routine);
[[nodiscard]] bool has_modifier(const SyntaxNode& declaration, SyntaxKind keyword);
/// Whether `name` is `letter` and then a capitalised word, as `IShape` is.
[[nodiscard]] bool has_prefix_letter(std::string_view name, char letter);
/// Only its declaration tells whether a class's first ancestor is an interface, but by custom it is called `IName`.
[[nodiscard]] bool is_named_like_an_interface(const NamedType& type);
[[nodiscard]] std::string dotted(const QualifiedName& name);

void outline(const SyntaxNode& item, names::Outline& out);
void describe(const SyntaxElement& element, names::Facts& out);
[[nodiscard]] std::optional<Error> veto(const names::Project& project, const names::Symbol& symbol,
                                        std::string_view new_name);

// names_veto_rivals.cpp

/// Whether every class has a member of this name.
[[nodiscard]] bool is_object_member(std::string_view name);
[[nodiscard]] std::optional<Error> veto_overload(const names::Project& project, const names::Symbol& symbol);
/// For a top-level `symbol` that a method uses.
[[nodiscard]] std::optional<Error> veto_built_in_member(const names::Project& project, const names::Symbol& symbol,
                                                        std::string_view new_name);

inline constexpr KindSet described =
    declarations | types_with_members |
    KindSet{Kind::UsesClause,       Kind::OperatorDecl, Kind::ClassOperatorDecl, Kind::ParamList,
            Kind::IndexParamList,   Kind::TypeParam,    Kind::NamedType,         Kind::EnumType,
            Kind::ReadClause,       Kind::WriteClause,  Kind::ForStmt,           Kind::ForInStmt,
            Kind::ExceptionHandler, Kind::NameRef,      Kind::MemberExpr,        Kind::InheritedExpr,
            Kind::FieldValue,       Kind::LambdaExpr,   Kind::AnonymousRoutine};

}  // namespace holly::dwscript::naming
