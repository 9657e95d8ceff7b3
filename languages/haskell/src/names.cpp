// Haskell as the resolver sees it.

#include <holly/haskell/names.h>

#include <array>
#include <utility>

#include "header_pragmas.h"
#include "names_parts.h"

namespace holly::haskell {
namespace naming {
namespace {

constexpr KindSet with_parameters{Kind::FunctionDecl, Kind::PatternDecl, Kind::Alternative,
                                  Kind::LambdaExpr,   Kind::ProcExpr,    Kind::PatQuote};
constexpr KindSet rebindable{Kind::Literal,   Kind::LiteralPat, Kind::NPlusKPat,      Kind::NegateExpr,
                             Kind::IfExpr,    Kind::ListExpr,   Kind::ListPat,        Kind::RangeExpr,
                             Kind::LabelExpr, Kind::FieldExpr,  Kind::ProjectionExpr, Kind::Comprehension,
                             Kind::ProcExpr};
constexpr KindSet described =
    with_parameters | rebindable |
    KindSet{Kind::VarExpr,     Kind::ConExpr,        Kind::Operator,       Kind::NameRef,      Kind::Name,
            Kind::ConType,     Kind::VarType,        Kind::DeclHead,       Kind::Forall,       Kind::RuleBinders,
            Kind::RecordExpr,  Kind::RecordPat,      Kind::LetExpr,        Kind::DoExpr,       Kind::GuardedBody,
            Kind::MemberBlock, Kind::PatternSynonym, Kind::DeclQuote,      Kind::ModuleHeader, Kind::Import,
            Kind::QuasiQuote,  Kind::TransformStmt,  Kind::ArrowApplyExpr, Kind::ArrowFormExpr};

void outline(const SyntaxNode& item, names::Outline& out) {
  if (const auto header = ModuleHeader::cast(item)) return outline_header(*header, out);
  if (const auto import = Import::cast(item)) return outline_import(*import, out);
  outline_declaration(item, out);
}

void describe(const SyntaxElement& element, Facts& out) {
  const SyntaxNode node = *element.as_node();
  if (is_on(out, Dialect::RebindableSyntax)) describe_rebindable(node, out);
  if (node.kind() == Kind::ProcExpr) describe_command_operators(node, out);
  if (with_parameters.contains(node.kind())) return bind_parameters(node, out);
  switch (node.kind()) {
    case Kind::VarExpr:
    case Kind::ConExpr: return describe_term(node, out);
    case Kind::Operator: return describe_operator(node, out);
    case Kind::NameRef: return describe_reference(node, out);
    case Kind::Name: return describe_declared_name(node, out);
    case Kind::RecordExpr:
    case Kind::RecordPat: return describe_record(node, out);
    case Kind::ConType: return describe_type_name(node, out);
    case Kind::VarType: return describe_type_variable(node, out);
    case Kind::DeclHead: return bind_head(node, out);
    case Kind::Forall: return bind_forall(*Forall::cast(node), out);
    case Kind::MemberBlock: return bind_signature_variables(node, out);
    case Kind::RuleBinders: return bind_rule_variables(node, out);
    case Kind::LetExpr: return bind_block(node, node.range(), {}, out);
    case Kind::DoExpr: return describe_do(node, out);
    case Kind::GuardedBody:
    case Kind::Comprehension: return bind_statements(node, out);
    case Kind::TransformStmt: return describe_transform(node, out);
    case Kind::ArrowApplyExpr: return describe_arrow_application(*ArrowApplyExpr::cast(node), out);
    case Kind::ArrowFormExpr: return describe_arrow_form(*ArrowFormExpr::cast(node), out);
    case Kind::PatternSynonym: return bind_synonym(*PatternSynonym::cast(node), out);
    case Kind::DeclQuote: return bind_quoted_declarations(node, out);
    case Kind::QuasiQuote: return describe_quasi_quote(*QuasiQuote::cast(node), out);
    case Kind::ModuleHeader: return describe_header(*ModuleHeader::cast(node), out);
    case Kind::Import: return describe_import(*Import::cast(node), out);
    default: return;
  }
}

/// The `forall` of a signature scopes over the equations that follow it, and pragmas may stand between.
bool continues(const SyntaxNode& previous, const SyntaxNode& next) {
  if (previous.kind() == Kind::Signature && !scoping_forall(previous)) return false;
  static constexpr KindSet subjects{Kind::Name, Kind::NameRef, Kind::Operator, Kind::VarExpr};
  const std::optional<SyntaxElement> subject = find_child(next, subjects);
  return subject && mention_in(previous, spelling_of(*subject->as_node()).name.text);
}

std::uint64_t dialect(const Parse& file) {
  static constexpr auto extensions = std::to_array<std::pair<std::string_view, Dialect>>({
      {"RebindableSyntax", Dialect::RebindableSyntax},
      {"ApplicativeDo", Dialect::ApplicativeDo},
      {"MonadComprehensions", Dialect::MonadComprehensions},
      {"OverloadedLists", Dialect::OverloadedLists},
      {"OverloadedStrings", Dialect::OverloadedStrings},
      {"RequiredTypeArguments", Dialect::RequiredTypeArguments},
  });
  const HeaderPragmas pragmas(file.root());
  std::uint64_t bits = 0;
  for (const auto& [name, extension] : extensions) {
    if (pragmas.turn_on(name)) bits |= bit_of(extension);
  }
  if (pragmas.turn_off("FieldSelectors")) bits |= bit_of(Dialect::NoFieldSelectors);
  const bool rebinds_prelude = pragmas.turn_on("RebindableSyntax") && !pragmas.turn_on("ImplicitPrelude");
  if (rebinds_prelude || pragmas.turn_off("ImplicitPrelude")) bits |= bit_of(Dialect::NoImplicitPrelude);
  return bits;
}

}  // namespace

[[gnu::flatten]] void add_use(const Spelling& spelling, names::Use use, Facts& out) {
  if (spelling.name.range.empty()) return;
  use.name = spelling.name;
  if (!spelling.qualifier.text.empty()) {
    const names::Role role = use.role == names::Role::Implied ? use.role : names::Role::Use;
    out.use({.name = spelling.qualifier, .space = Space::Qualifier, .role = role});
    use.qualifier = spelling.qualifier.text;
  }
  out.use(use);
}

}  // namespace naming

const names::Rules& name_rules() {
  static const names::Rules rules{
      .outline = naming::outline,
      .described = naming::described,
      .describe = naming::describe,
      .continues = naming::continues,
      .dialect = naming::dialect,
      .imply = naming::imply_prelude,
      .module_name = naming::module_name,
      .add_import = naming::add_import,
      .library = naming::prelude(),
      .precedence = names::Precedence::Equal,
      .veto = naming::veto,
      .respell = naming::respell,
      .branching = naming::branching_of,
  };
  return rules;
}

}  // namespace holly::haskell
