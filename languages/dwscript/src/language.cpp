#include <holly/dwscript/dwscript.h>

#include "code_pages.h"
#include "lexer.h"
#include "precedence.h"
#include "preprocessor.h"
#include "rules.h"
#include "symbols.h"

#include <algorithm>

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

constexpr std::array<TokenPair, 10> pairs{{
    {Kind::BeginKw, Kind::EndKw},
    {Kind::CaseKw, Kind::EndKw},
    {Kind::TryKw, Kind::EndKw},
    {Kind::AsmKw, Kind::EndKw},
    {Kind::RecordKw, Kind::EndKw},
    {Kind::ClassKw, Kind::EndKw},
    {Kind::InterfaceKw, Kind::EndKw},
    {Kind::HelperKw, Kind::EndKw},
    {Kind::LambdaKw, Kind::EndKw},
    {Kind::RepeatKw, Kind::UntilKw},
}};

/// `class` also starts `class of`, `class function` and a forward declaration, and `lambda x => y` has no `end`.
bool opens_pair(const SyntaxToken& opener) {
  static constexpr KindSet body = Kinds::AnyMember | KindSet{Kind::EndKw};
  const SyntaxNode parent = *opener.parent();
  const auto has_child = [&](const KindSet& kinds) {
    return std::ranges::any_of(parent.children(),
                               [&](const SyntaxElement& child) { return kinds.contains(child.kind()); });
  };
  switch (opener.kind()) {
    case Kind::ClassKw:
      return (parent.kind() == Kind::ClassType || parent.kind() == Kind::AnonymousClass) && has_child(body);
    case Kind::InterfaceKw: return parent.kind() == Kind::InterfaceType && has_child(body);
    case Kind::RecordKw: return parent.kind() != Kind::RecordConstraint && parent.kind() != Kind::HelperType;
    case Kind::LambdaKw: return !has_child({Kind::FatArrow});
    default: return true;
  }
}

constexpr std::array<Slip, 2> slips{{
    {.meant = Kind::Assign, .written = "=", .hint = "`=` compares, and `:=` assigns"},
    {.meant = Kind::Eq, .written = ":=", .hint = "`=` compares, and `:=` assigns"},
}};

constexpr Recovery recovery{
    .pairs = pairs,
    .opens_pair = opens_pair,
    .dividers = {Kind::ElseKw, Kind::ExceptKw, Kind::FinallyKw, Kind::EnsureKw, Kind::PrivateKw, Kind::ProtectedKw,
                 Kind::PublicKw, Kind::PublishedKw},
    .slips = slips,
    .declaration_starts = {Kind::ProcedureKw, Kind::FunctionKw, Kind::MethodKw, Kind::ConstructorKw, Kind::DestructorKw,
                           Kind::ClassKw, Kind::TypeKw, Kind::OperatorKw},
    .declarations = Kinds::AnyDecl,
    .sections = {Kind::TypeSection},
};

bool directives_agree(std::span<const std::string> defines, std::span<const std::string> left,
                      std::span<const std::string> right) {
  return Preprocessor(defines, left) == Preprocessor(defines, right);
}

constexpr Grammar grammar{
    .lex = lex,
    .item = file_item,
    .fragments = fragments,
    .allows_legacy_bytes = true,
    .sticky = {Kind::Dot, Kind::EndKw, Kind::AsmKw},
    .refine_error = blame_code_page,
    .recovery = recovery,
    .directives_agree = directives_agree,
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
