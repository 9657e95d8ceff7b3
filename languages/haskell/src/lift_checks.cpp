#include "lift_checks.h"

#include <algorithm>
#include <unordered_set>

#include "lift_scopes.h"

namespace holly::haskell {
namespace {

using holly::refactor_detail::LocalBinding;
using holly::refactor_detail::Occurrence;
using holly::refactor_detail::quoted_name;
using holly::refactor_detail::refactor_warning;
using Names = std::unordered_set<std::string_view>;

SyntaxNode file_of(const LocalBinding& binding) { return *binding.top_level_declaration().parent(); }

bool has_token(const SyntaxNode& node, SyntaxKind kind, std::string_view text = {}) {
  return std::ranges::any_of(node.tokens(), [&](const SyntaxToken& token) {
    return token.kind() == kind && (text.empty() || token.text() == text);
  });
}

std::optional<Refusal> check_form(const LocalBinding& binding) {
  constexpr KindSet generated{Kind::ExprQuote, Kind::DeclQuote, Kind::PatQuote, Kind::Splice, Kind::SpliceDecl};
  for (const SyntaxNode ancestor : binding.name.ancestors()) {
    if (generated.contains(ancestor.kind())) {
      return refuse_lift(binding, "it is inside a Template Haskell quote or splice", binding.name.range());
    }
  }
  for (const SyntaxNode& part : binding.parts) {
    if (part.kind() == Kind::PatternDecl) return refuse_lift(binding, "it is bound by a pattern", binding.name.range());
    for (const SyntaxToken token : part.tokens()) {
      if (token.kind() != Kind::ImplicitVar) continue;
      return refuse_lift(binding, "it uses the implicit parameter " + quoted_name(token.text()), token.range());
    }
  }
  return std::nullopt;
}

/// Whether `import` brings in, unqualified, all that its module exports, unless it hides `name`.
bool is_open_to(const Import& import, std::string_view name) {
  if (has_token(import, Kind::QualifiedKw)) return false;
  if (!import.items()) return true;
  return has_token(import, Kind::HidingKw) && !has_token(import, Kind::VarId, name) &&
         !has_token(import, Kind::VarSym, name);
}

bool is_prelude(const Import& import) { return import.name()->syntax().text() == "Prelude"; }

std::optional<Refusal> check_prelude(const LocalBinding& binding) {
  const std::string_view name = binding.name.text();
  if (!is_prelude_name(name)) return std::nullopt;
  bool is_implicit = true;
  bool is_imported = false;
  for (const SyntaxElement child : file_of(binding).children()) {
    if (child.kind() == Kind::Pragma && child.as_token()->text().find("NoImplicitPrelude") != std::string_view::npos) {
      is_implicit = false;
    }
    const auto import = child.is_node() ? Import::cast(*child.as_node()) : std::nullopt;
    if (!import || !is_prelude(*import)) continue;
    is_implicit = false;
    is_imported = is_imported || is_open_to(*import, name);
  }
  if (!is_implicit && !is_imported) return std::nullopt;
  return refuse_lift(binding, "it would clash with a name from the Prelude", binding.name.range());
}

/// The fields of a record from another module could have any names.
std::optional<Refusal> check_wildcards(const LocalBinding& binding, const ModuleScopes& scopes) {
  TextRange own_scope = binding.block().parent()->range();
  if (binding.block().kind() == Kind::LetExpr) own_scope = binding.block().range();
  std::optional<TextRange> outer_pattern;
  for (const auto& [range, scope] : scopes.wildcards) {
    if (scope.empty() && own_scope.contains(range)) {
      return refuse_lift(binding, "a record wildcard may use local names, and its fields are declared elsewhere",
                         range);
    }
    if (scope.contains(binding.name.range()) && !binding.holds(range)) outer_pattern = range;
  }
  if (!outer_pattern) return std::nullopt;
  Names defined;
  for (const SyntaxNode declaration : file_of(binding).child_nodes()) {
    if (declaration.kind() == Kind::FunctionDecl) defined.insert(names_bound_by(declaration).front().text());
  }
  for (const Occurrence& use : free_names(binding, scopes.names)) {
    if (defined.contains(use.name) || is_prelude_name(use.name)) continue;
    return refuse_lift(binding, "it uses " + quoted_name(use.name) + ", which a record wildcard may bind", use.range);
  }
  return std::nullopt;
}

std::optional<Signature> signature_of(const SyntaxNode& equation) {
  const std::string_view name = names_bound_by(equation).front().text();
  for (const SyntaxNode sibling : equation.parent()->child_nodes()) {
    const auto signature = Signature::cast(sibling);
    if (!signature) continue;
    for (const Name declared : signature->names()) {
      if (name_token(declared)->text() == name) return signature;
    }
  }
  return std::nullopt;
}

void add_type_variables(const SyntaxNode& node, Names& names) {
  for (const SyntaxNode inner : node.descendants()) {
    const auto name =
        inner.kind() == Kind::VarType || inner.kind() == Kind::TypeParam ? name_token(inner) : std::nullopt;
    if (name) names.insert(name->text());
  }
}

/// The type variables that a `forall`, a class, an instance or a pattern may bring into scope around `binding`.
Names scoped_type_variables(const LocalBinding& binding) {
  Names names;
  for (const SyntaxNode outer : binding.parts.front().ancestors()) {
    if (const auto declaration = ClassDecl::cast(outer)) add_type_variables(*declaration->head(), names);
    if (const auto instance = InstanceDecl::cast(outer)) add_type_variables(*instance->head(), names);
    const auto signature = outer.kind() == Kind::FunctionDecl ? signature_of(outer) : std::nullopt;
    if (signature && signature->type()->is<ForallType>()) add_type_variables(*signature, names);
  }
  for (const SyntaxNode node : binding.top_level_declaration().descendants()) {
    const bool binds_types = node.kind() == Kind::TypedPat || node.kind() == Kind::TypePat;
    if (binds_types && !binding.holds(node.range())) add_type_variables(node, names);
  }
  return names;
}

std::optional<Refusal> check_type_variables(const LocalBinding& binding) {
  Names scoped = scoped_type_variables(binding);
  for (const SyntaxNode& part : binding.parts) {
    const auto signature = Signature::cast(part);
    // A signature that starts with `forall` must name every variable that it does not take from outside.
    const auto forall = signature ? signature->type()->as<ForallType>() : std::nullopt;
    Names own;
    if (forall) add_type_variables(*forall->forall(), own);
    for (const std::string_view name : own) scoped.erase(name);
    for (const SyntaxNode node : part.descendants()) {
      const auto name = node.kind() == Kind::VarType ? name_token(node) : std::nullopt;
      if (!name || !scoped.contains(name->text())) continue;
      return refuse_lift(binding, "it uses the local type variable " + quoted_name(name->text()), name->range());
    }
  }
  return std::nullopt;
}

/// Whether the monomorphism restriction would fix a type that may now follow a constrained variable.
bool may_lose_polymorphism(const LocalBinding& binding) {
  const auto is_constant = [](const SyntaxNode& part) {
    const auto equation = FunctionDecl::cast(part);
    return part.kind() != Kind::Signature && (!equation || equation->parameters().empty());
  };
  if (!std::ranges::all_of(binding.parts, is_constant)) return false;
  const SyntaxNode holder = binding.top_level_declaration();
  const auto signature = holder.kind() == Kind::FunctionDecl ? signature_of(holder) : std::nullopt;
  const auto instance = InstanceDecl::cast(holder);
  return (signature && has_token(*signature, Kind::FatArrow)) ||
         (instance && has_token(*instance->head(), Kind::FatArrow));
}

}  // namespace

std::optional<Refusal> check_liftable(const LocalBinding& binding) {
  if (auto refusal = check_form(binding)) return refusal;
  const ModuleScopes scopes = scopes_of(file_of(binding));
  if (auto refusal = check_scopes(binding, scopes.names)) return refusal;
  if (auto refusal = check_prelude(binding)) return refusal;
  if (auto refusal = check_wildcards(binding, scopes)) return refusal;
  return check_type_variables(binding);
}

void add_doubts(const LocalBinding& binding, std::vector<Diagnostic>& warnings) {
  const std::string name = quoted_name(binding.name.text());
  for (const Import import : SourceFile::cast(file_of(binding))->imports()) {
    if (is_prelude(import) || !is_open_to(import, binding.name.text())) continue;
    warnings.push_back(refactor_warning(import.syntax().range(),
                                        "an import without a list of names may also bring in " + name,
                                        "if the compiler finds the name ambiguous, hide it in that import"));
    break;
  }
  if (may_lose_polymorphism(binding)) {
    warnings.push_back(refactor_warning(binding.name.range(), name + " has no signature, so it can have only one type",
                                        "if its type depends on a class constraint, give it a signature"));
  }
}

}  // namespace holly::haskell
