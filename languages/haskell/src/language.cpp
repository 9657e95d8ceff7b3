// Haskell as the core sees it.

#include <holly/haskell/haskell.h>

#include "layout.h"
#include "precedence.h"
#include "scanner.h"
#include "symbols.h"

namespace holly::haskell {
namespace {

void lex(Lexer& in) { Scanner(in).run(); }

constexpr std::array fragments{
    FragmentRule{Kinds::AnyExpr, parsing::expression},         FragmentRule{Kinds::AnyType, parsing::kinded_type},
    FragmentRule{Kinds::AnyPat, parsing::enclosed_pattern},    FragmentRule{Kinds::AnyDecl, parsing::declaration},
    FragmentRule{Kinds::AnyStmt, parsing::statement},          FragmentRule{{Kind::Alternative}, parsing::alternative},
    FragmentRule{{Kind::Import}, parsing::import_declaration},
};

constexpr std::array<Slip, 3> slips{{
    {.meant = Kind::DoKw,
     .after = {Kind::Equals, Kind::Arrow, Kind::Dollar, Kind::VarSym, Kind::ThenKw, Kind::ElseKw, Kind::LeftArrow},
     .hint = "the lines below look like statements"},
    {.meant = Kind::DoubleColon, .written = ":", .hint = "`:` puts an element before a list"},
    {.meant = Kind::Equals,
     .after = {Kind::VarId, Kind::Underscore, Kind::RParen, Kind::RBrace, Kind::RBracket, Kind::ConId, Kind::Integer,
               Kind::String},
     .hint = "what follows looks like a value"},
}};

constexpr std::array<TokenPair, 4> sequels{{
    {Kind::IfKw, Kind::ThenKw},
    {Kind::IfKw, Kind::ElseKw},
    {Kind::LetKw, Kind::InKw},
    {Kind::CaseKw, Kind::OfKw},
}};

constexpr Grammar grammar{
    .lex = lex,
    .item = parsing::module_item,
    .fragments = fragments,
    .text_matters = {Kind::VarSym, Kind::QuasiQuote, Kind::Signature, Kind::FunctionDecl, Kind::PatternDecl,
                     Kind::SpliceDecl},
    .opening_brackets = tokens::opening,
    .closing_brackets = tokens::closing,
    .recovery = {.slips = slips, .sequels = sequels},
};

/// `case` opens a block only after `\`, and `if` only before guards.
bool opens_block(SyntaxToken opener) {
  const std::optional<SyntaxNode> parent = opener.parent();
  if (!parent) return false;
  return parent->kind() != Kind::IfExpr && (opener.kind() != Kind::CaseKw || parent->kind() != Kind::CaseExpr);
}

constexpr std::array<std::string_view, 1> file_extensions{".hs"};

constexpr Language haskell{
    .name = "haskell",
    .extensions = file_extensions,
    .kinds = kind_table,
    .grammar = &grammar,
    .separators = {Kind::Comma, Kind::Semicolon, Kind::Bar},
    .layout = {.openers = {Kind::WhereKw, Kind::LetKw, Kind::DoKw, Kind::MdoKw, Kind::QualifiedDo, Kind::RecKw,
                           Kind::OfKw, Kind::CaseKw, Kind::CasesKw, Kind::IfKw, Kind::DeclQuoteOpen},
               .tab_width = 8,
               .opens_block = opens_block},
    .docs = {.targets = Kinds::AnyDecl | Kinds::AnyConstructor | Kinds::AnyType | Kinds::AnyItem |
                        KindSet{Kind::GadtConstructor, Kind::FieldDecl, Kind::Import, Kind::DerivingClause,
                                Kind::TypeEquation, Kind::Name, Kind::ItemList},
             .allows_blank_line = true,
             .continues_in_line_comments = true,
             .module_doc = ModuleDoc::BeforeHeader,
             .header = Kind::ModuleHeader,
             .backward = {Kind::BackDocComment, Kind::BackDocBlockComment},
             .standalone = {Kind::NamedDocComment, Kind::NamedDocBlockComment, Kind::HeadingComment,
                            Kind::HeadingBlockComment}},
    .declaration = declaration_of,
    .scopes = {Kind::FunctionDecl, Kind::LambdaExpr, Kind::LetExpr, Kind::Alternative, Kind::DoExpr, Kind::GuardedBody,
               Kind::Comprehension, Kind::ProcExpr, Kind::PatternSynonym, Kind::InstanceDecl, Kind::DeclQuote},
    .lists_with_gaps = {Kind::TupleExpr, Kind::UnboxedExpr},
    .precedence = &precedence_rules,
    .spacing = &spacing_rules,
};

}  // namespace

const Language& language() { return haskell; }

}  // namespace holly::haskell
