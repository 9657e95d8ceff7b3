#include <holly/dwscript/dwscript.h>

#include "code_pages.h"
#include "lexer.h"
#include "missing_end.h"
#include "precedence.h"
#include "rules.h"
#include "symbols.h"

namespace holly::dwscript {
namespace {

constexpr std::array<std::string_view, 3> extensions{".dws", ".pas", ".inc"};

// The first that has a kind parses it, so a routine is read as one of the top level.
constexpr std::array fragments{
    FragmentRule{Kinds::AnyExpr - KindSet{Kind::RecordLiteral}, expression},
    FragmentRule{{Kind::RecordLiteral}, [](Parser& p) { return initializer(p), true; }},
    FragmentRule{Kinds::AnyType, type_definition},
    FragmentRule{Kinds::AnyItem, file_item},
    FragmentRule{Kinds::AnyMember, member},
};

void refine_error(const SyntaxNode& root, Diagnostic& error) {
  locate_missing_end(root, error);
  blame_code_page(root, error);
}

constexpr Grammar grammar{
    .lex = lex,
    .item = file_item,
    .fragments = fragments,
    .allows_legacy_bytes = true,
    .sticky = {Kind::Dot, Kind::EndKw, Kind::AsmKw},
    .refine_error = refine_error,
};

constexpr KindSet documented = (Kinds::AnyDecl - KindSet{Kind::UsesClause}) |
                               (Kinds::AnyMember - KindSet{Kind::VisibilitySection}) |
                               KindSet{Kind::VarDecl, Kind::ConstDecl,  Kind::TypeDecl,     Kind::EnumValue,
                                       Kind::Param,   Kind::UnitHeader, Kind::ProgramHeader};

constexpr Language dwscript{
    .name = "dwscript",
    .extensions = extensions,
    .kinds = kind_table,
    .grammar = &grammar,
    .ignores_case = true,
    .separators = {Kind::Comma, Kind::Semicolon},
    .docs = {.targets = documented, .module_doc = ModuleDoc::BeforeHeader, .header = Kind::UnitHeader},
    .declaration = declared_by,
    .scopes = {Kind::RoutineDecl, Kind::AnonymousRoutine, Kind::LambdaExpr, Kind::FunctionType, Kind::PropertyDecl,
               Kind::Block, Kind::RepeatStmt, Kind::TryStmt, Kind::ExceptClause, Kind::FinallyClause, Kind::ElseBranch,
               Kind::WithStmt},
    .name_escape = "&",
    .precedence = &precedence_rules,
    .spacing = &spacing_rules,
};

}  // namespace

const Language& language() { return dwscript; }

}  // namespace holly::dwscript
