#include <holly/elm/elm.h>
#include <holly/elm/style.h>

#include "style_boxes.h"

namespace holly::elm {
namespace {

/// For the nodes whose parent lays out their children.
void dissolved(Layout& l) { l.dissolve(); }

constexpr auto rules = layout_rules<kind_table>({
    {{Kind::SourceFile}, source_file},
    {{Kind::ModuleHeader}, module_header},
    {{Kind::Import}, import},
    {{Kind::ValueDecl}, value_decl},
    {{Kind::TypeAnnotation}, type_annotation},
    {{Kind::DestructuringDecl}, destructuring_decl},
    {{Kind::TypeDecl}, type_decl},
    {{Kind::Variant}, variant},
    {{Kind::TypeAliasDecl}, type_alias_decl},
    {{Kind::PortDecl}, port_decl},
    {{Kind::InfixDecl}, infix_decl},
    {{Kind::NamedType}, named_type},
    {{Kind::FunctionType}, function_type},
    {{Kind::ConstructorPattern}, constructor_pattern},
    {{Kind::ConsPattern}, cons_pattern},
    {{Kind::AliasPattern}, alias_pattern},
    {{Kind::CallExpr}, call_expr},
    {{Kind::BinaryExpr}, binary_expr},
    {{Kind::LambdaExpr}, lambda_expr},
    {{Kind::IfExpr}, if_expr},
    {{Kind::CaseExpr}, case_expr},
    {{Kind::CaseBranch}, case_branch},
    {{Kind::LetExpr}, let_expr},
    {{Kind::ListExpr, Kind::RecordExpr, Kind::RecordType}, sequence},
    {{Kind::Field, Kind::FieldType}, field},
    {{Kind::ListPattern, Kind::RecordPattern, Kind::TuplePattern}, pattern_list},
    {{Kind::TupleExpr, Kind::TupleType}, tuple},
    {{Kind::ParenExpr, Kind::ParenPattern, Kind::ParenType}, parenthesized},
    {{Kind::UnitExpr, Kind::UnitPattern, Kind::UnitType}, empty_brackets},
    {{Kind::ExposingList, Kind::EffectClause, Kind::EffectManager, Kind::ElseIf}, dissolved},
    {{Kind::ModuleName, Kind::ExposedValue, Kind::ExposedType, Kind::TypeVariable, Kind::NamePattern,
      Kind::WildcardPattern, Kind::LiteralPattern, Kind::NameRef, Kind::OperatorRef, Kind::Literal, Kind::NegateExpr,
      Kind::FieldAccess, Kind::Accessor},
     tight},
});

constexpr Style elm_style{
    .language = language,
    .rules = rules,
    .comments_that_end_lines = {Kind::ToggleComment},
    .width_breaks_spread = true,
};

}  // namespace

const Style& style() { return elm_style; }

}  // namespace holly::elm
