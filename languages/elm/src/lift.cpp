#include <holly/elm/ast.h>
#include <holly/elm/lift.h>
#include <holly/elm/names.h>
#include <holly/refactor/detail/lift.h>

namespace holly::elm {
namespace {

using holly::refactor_detail::LiftNames;
using holly::refactor_detail::LiftPlan;
using holly::refactor_detail::LocalBinding;
using holly::refactor_detail::refuse_lift;

/// Where `binding` has `wanted` as its name, or in its pattern.
std::optional<SyntaxToken> name_in(const AnyBinding& binding, std::string_view wanted) {
  if (const auto value = binding.as<ValueDecl>()) {
    return value->name() && value->name()->text() == wanted ? value->name() : std::nullopt;
  }
  for (const SyntaxToken token : binding.as<DestructuringDecl>()->pattern()->syntax().tokens()) {
    if (token.kind() == Kind::LowerName && token.text() == wanted) return token;
  }
  return std::nullopt;
}

std::vector<LocalBinding> bindings_called(const SyntaxNode& file, std::string_view wanted) {
  std::vector<LocalBinding> found;
  for (const SyntaxNode node : file.descendants()) {
    const auto binding = AnyBinding::cast(node);
    if (!binding || node.parent()->kind() != Kind::LetExpr) continue;
    if (const auto name = name_in(*binding, wanted)) found.push_back({*name, {node}});
  }
  return found;
}

}  // namespace

RefactorResult lift(const Parse& file, const LiftTarget& target) {
  if (auto refusal = holly::refactor_detail::refuse_if_broken(file)) return *refusal;
  const auto binding = choose_binding(file, target, bindings_called(file.root(), target.name));
  if (!binding) return binding.error();
  if (binding->parts.front().kind() != Kind::ValueDecl) {
    return refuse_lift(*binding, "it is bound by a pattern, which the top level does not allow", binding->name.range());
  }
  if (target.name == "main") return refuse_lift(*binding, "a program starts at `main`", binding->name.range());
  LiftPlan plan{.binding = *binding, .after = binding->top_level_declaration(), .blank_lines = 2};
  const LetExpr let = *LetExpr::cast(binding->block());
  plan.empties_block = let.bindings().count() == 1;
  if (plan.empties_block) plan.body = let.body()->syntax();

  const LiftNames meanings(file, name_rules(), plan);
  if (auto refusal = meanings.check_before()) return *refusal;
  return move_to_top_level(file, plan, meanings);
}

}  // namespace holly::elm
