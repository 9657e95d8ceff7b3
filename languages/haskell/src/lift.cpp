#include <holly/haskell/lift.h>

#include "lift_checks.h"
#include "lift_scopes.h"

namespace holly::haskell {
namespace {

using holly::refactor_detail::LiftPlan;
using holly::refactor_detail::LocalBinding;

/// The node by which a signature, equation, fixity declaration or pragma names `name`.
std::optional<SyntaxNode> mention_in(const SyntaxNode& declaration, std::string_view name) {
  constexpr KindSet about_values{Kind::Signature,    Kind::FunctionDecl,     Kind::FixityDecl,
                                 Kind::InlinePragma, Kind::SpecialisePragma, Kind::SccPragma};
  constexpr KindSet names{Kind::Name, Kind::NameRef, Kind::Operator};
  if (!about_values.contains(declaration.kind())) return std::nullopt;
  for (const SyntaxNode child : declaration.child_nodes()) {
    const bool is_target = declaration.kind() == Kind::SpecialisePragma && child.kind() == Kind::VarExpr;
    const auto token = names.contains(child.kind()) || is_target ? name_token(child) : std::nullopt;
    if (token && token->text() == name) return child;
  }
  return std::nullopt;
}

std::optional<LocalBinding> binding_in(const SyntaxNode& block, std::string_view wanted) {
  std::optional<SyntaxToken> defined;
  std::vector<SyntaxNode> parts;
  for (const SyntaxNode declaration : block.child_nodes()) {
    if (declaration.kind() == Kind::FunctionDecl || declaration.kind() == Kind::PatternDecl) {
      for (const SyntaxToken& name : names_bound_by(declaration)) {
        if (name.text() != wanted) continue;
        if (!defined) defined = name;
        parts.push_back(declaration);
        break;
      }
    } else if (mention_in(declaration, wanted)) {
      parts.push_back(declaration);
    }
  }
  return defined ? std::optional(LocalBinding{*defined, std::move(parts)}) : std::nullopt;
}

std::vector<LocalBinding> bindings_called(const SyntaxNode& file, std::string_view name) {
  std::vector<LocalBinding> found;
  for (const SyntaxNode node : file.descendants()) {
    if (!local_blocks.contains(node.kind())) continue;
    if (auto binding = binding_in(node, name)) found.push_back(std::move(*binding));
  }
  return found;
}

/// The equations of a function must stay together, and its pragmas may as well.
SyntaxNode last_part_of(SyntaxNode declaration) {
  if (declaration.kind() != Kind::FunctionDecl) return declaration;
  const std::string_view name = names_bound_by(declaration).front().text();
  for (auto next = declaration.next_sibling(); next; next = next->next_sibling()) {
    if (next->is_token()) continue;
    if (!mention_in(*next->as_node(), name)) break;
    declaration = *next->as_node();
  }
  return declaration;
}

std::size_t count_children(const SyntaxNode& node, const KindSet& kinds) {
  std::size_t count = 0;
  for (const SyntaxNode child : node.child_nodes()) count += kinds.contains(child.kind()) ? 1 : 0;
  return count;
}

Result<LiftPlan, Refusal> plan_for(const LocalBinding& binding) {
  LiftPlan plan{.binding = binding, .after = last_part_of(binding.top_level_declaration()), .blank_lines = 1};
  for (const SyntaxNode& part : binding.parts) {
    if (count_children(part, {Kind::Name, Kind::Operator}) < 2) continue;
    if (plan.shared_name) return refuse_lift(binding, "it shares two declarations with other names", part.range());
    plan.shared_name = mention_in(part, binding.name.text());
  }
  plan.empties_block =
      !plan.shared_name && count_children(binding.block(), AnyDecl::view_kinds()) == binding.parts.size();
  if (const auto let = LetExpr::cast(binding.block()); let && plan.empties_block) plan.body = let->body()->syntax();
  return plan;
}

}  // namespace

RefactorResult lift(const Parse& file, const LiftTarget& target) {
  if (auto refusal = holly::refactor_detail::refuse_if_broken(file)) return *refusal;
  std::string_view name = target.name;
  if (name.starts_with('(') && name.ends_with(')')) name = name.substr(1, name.size() - 2);
  const auto binding = choose_binding(file, target, bindings_called(file.root(), name));
  if (!binding) return binding.error();
  if (auto refusal = check_liftable(*binding)) return *refusal;
  const auto plan = plan_for(*binding);
  if (!plan) return plan.error();
  RefactorResult result = move_to_top_level(file, *plan);
  if (result) add_doubts(*binding, result->warnings);
  return result;
}

}  // namespace holly::haskell
