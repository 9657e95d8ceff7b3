#include <holly/haskell/lift.h>
#include <holly/haskell/names.h>

#include "lift_checks.h"
#include "lift_landing.h"
#include "names_syntax.h"

namespace holly::haskell {
namespace {

using refactor_detail::LiftPlan;

/// Where an equation or a pattern binding binds `wanted`.
std::optional<SyntaxToken> definition_in(const SyntaxNode& declaration, std::string_view wanted) {
  names::Name found;
  const auto consider = [&](const names::Name& name) {
    if (name.text == wanted) found = name;
  };
  if (declaration.kind() == Kind::FunctionDecl) consider(naming::first_name_of(declaration).name);
  if (const auto binding = PatternDecl::cast(declaration)) {
    naming::for_each_subpattern(*binding->pattern(),
                                [&](const SyntaxNode& part) { consider(naming::variable_of(part)); });
  }
  return found.range.empty() ? std::nullopt : declaration.token_at(found.range.start);
}

std::optional<LocalBinding> binding_in(const SyntaxNode& block, std::string_view wanted) {
  std::optional<SyntaxToken> defined;
  std::vector<SyntaxNode> parts;
  for (const SyntaxNode declaration : block.child_nodes()) {
    const std::optional<SyntaxToken> name = definition_in(declaration, wanted);
    if (!defined) defined = name;
    if (name || naming::mention_in(declaration, wanted)) parts.push_back(declaration);
  }
  return defined ? std::optional(LocalBinding{*defined, std::move(parts)}) : std::nullopt;
}

std::vector<LocalBinding> bindings_called(const SyntaxNode& file, std::string_view name) {
  std::vector<LocalBinding> found;
  for (const SyntaxNode node : file.descendants()) {
    if (!naming::local_blocks.contains(node.kind())) continue;
    if (auto binding = binding_in(node, name)) found.push_back(std::move(*binding));
  }
  return found;
}

std::size_t count_children(const SyntaxNode& node, const KindSet& kinds) {
  std::size_t count = 0;
  for (const SyntaxNode child : node.child_nodes()) count += kinds.contains(child.kind()) ? 1 : 0;
  return count;
}

Result<LiftPlan, Refusal> plan_for(const LocalBinding& binding) {
  const auto place = landing_place(binding);
  if (!place) return place.error();
  LiftPlan plan{.binding = binding, .after = *place, .blank_lines = 1};
  for (const SyntaxNode& part : binding.parts) {
    if (count_children(part, {Kind::Name, Kind::Operator}) < 2) continue;
    if (plan.shared_name) return refuse_lift(binding, "it shares two declarations with other names", part.range());
    plan.shared_name = naming::mention_in(part, binding.name.text());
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
  if (auto refusal = check_form(*binding)) return *refusal;
  const auto plan = plan_for(*binding);
  if (!plan) return plan.error();

  const LiftNames meanings(file, name_rules(), *plan);
  if (auto refusal = meanings.check_before()) return *refusal;
  if (auto refusal = check_names(*binding, meanings)) return *refusal;
  if (auto refusal = check_evaluation(*binding, meanings)) return *refusal;
  RefactorResult result = move_to_top_level(file, *plan, meanings);
  if (result) add_doubts(*binding, meanings, result->warnings);
  return result;
}

}  // namespace holly::haskell
