#include <holly/elm/ast.h>
#include <holly/elm/lift.h>
#include <holly/refactor/detail/lift.h>

namespace holly::elm {
namespace {

using holly::refactor_detail::LiftPlan;
using holly::refactor_detail::LocalBinding;
using holly::refactor_detail::refuse_lift;
using holly::refactor_detail::Scopes;

/// The names that a declaration or a pattern binds.
std::vector<SyntaxToken> names_bound_by(const SyntaxNode& node) {
  std::vector<SyntaxToken> names;
  if (const auto value = ValueDecl::cast(node)) {
    if (const auto name = value->name()) names.push_back(*name);
    return names;
  }
  const auto destructuring = DestructuringDecl::cast(node);
  for (const SyntaxToken token : (destructuring ? destructuring->pattern()->syntax() : node).tokens()) {
    if (token.kind() == Kind::LowerName) names.push_back(token);
  }
  return names;
}

/// Parameters, the patterns of branches and the bindings of a `let` are in scope in all of the node that holds them.
bool binds_in_parent(const SyntaxNode& node) {
  constexpr KindSet with_patterns{Kind::ValueDecl, Kind::LambdaExpr, Kind::CaseBranch};
  const auto parent = node.parent();
  if (AnyPattern::can_cast(node.kind())) return with_patterns.contains(parent->kind());
  return AnyBinding::can_cast(node.kind()) && parent->kind() == Kind::LetExpr;
}

/// `file` has no syntax errors.
Scopes scopes_of(const SyntaxNode& file) {
  Scopes scopes;
  for (const SyntaxNode node : file.descendants()) {
    if (binds_in_parent(node)) {
      for (const SyntaxToken& name : names_bound_by(node)) scopes.bind(name, node.parent()->range());
    } else if (AnyBinding::can_cast(node.kind())) {
      for (const SyntaxToken& name : names_bound_by(node)) scopes.declare(name);
    } else if (const auto port = PortDecl::cast(node)) {
      scopes.declare(*port->name());
    } else if (const auto exposed = ExposedValue::cast(node)) {
      scopes.declare(*exposed->name());
    } else if (const auto use = NameRef::cast(node); use && use->qualifiers().empty()) {
      scopes.use(*use->name());
    }
  }
  return scopes;
}

std::vector<LocalBinding> bindings_called(const SyntaxNode& file, std::string_view wanted) {
  std::vector<LocalBinding> found;
  for (const SyntaxNode node : file.descendants()) {
    if (!AnyBinding::can_cast(node.kind()) || !binds_in_parent(node)) continue;
    for (const SyntaxToken& name : names_bound_by(node)) {
      if (name.text() == wanted) found.push_back({name, {node}});
    }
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
  const Scopes scopes = scopes_of(file.root());
  if (auto refusal = check_scopes(*binding, scopes)) return *refusal;
  for (const Scopes::Local& local : scopes.locals) {
    if (local.binder.name == target.name && local.binder.range != binding->name.range()) {
      return refuse_lift(*binding, "another local name would shadow it, which Elm forbids", local.binder.range);
    }
  }

  LiftPlan plan{.binding = *binding, .after = binding->top_level_declaration(), .blank_lines = 2};
  const LetExpr let = *LetExpr::cast(binding->block());
  plan.empties_block = let.bindings().count() == 1;
  if (plan.empties_block) plan.body = let.body()->syntax();
  return move_to_top_level(file, plan);
}

}  // namespace holly::elm
