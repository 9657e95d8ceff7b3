// Types and their variables. ScopedTypeVariables is taken to be on: where it is off, that only joins variables of one
// spelling that could have been kept apart.

#include <unordered_map>

#include "names_parts.h"

namespace holly::haskell::naming {
namespace {

/// The nodes between a type variable and the declaration, expression or pattern that its type belongs to.
constexpr KindSet inside_types =
    Kinds::AnyType | Kinds::AnyConstructor |
    KindSet{Kind::Context,   Kind::Forall,   Kind::TypeParam,  Kind::KindAnnotation, Kind::TypeArgument, Kind::Via,
            Kind::FieldDecl, Kind::DeclHead, Kind::Dependency, Kind::Multiplicity,   Kind::RuleBinders};

/// The nodes that bind each variable in their types which is not in scope yet.
constexpr KindSet quantifying{Kind::Signature,       Kind::PatternSignature, Kind::KindSignature, Kind::ForeignDecl,
                              Kind::GadtConstructor, Kind::TypeSynonym,      Kind::TypeEquation,  Kind::FamilyDecl,
                              Kind::DataDecl,        Kind::DataInstance,     Kind::ClassDecl,     Kind::InstanceDecl,
                              Kind::DerivingClause,  Kind::DerivingDecl,     Kind::RewriteRule,   Kind::TypedExpr,
                              Kind::SpecialisePragma};

/// The variables of a head are not in scope in a GADT's constructors, nor in a closed family's equations.
names::Binder variable_in(const SyntaxNode& declaration) {
  static constexpr KindSet with_closed_bodies{Kind::DataDecl, Kind::DataInstance, Kind::FamilyDecl};
  static constexpr KindSet body_starts{Kind::GadtBody, Kind::FamilyBody, Kind::Bar};
  names::Binder binder{.scope = declaration.range(), .space = Space::TypeVariable, .kind = SymbolKind::Type};
  if (declaration.kind() == Kind::TypedExpr) binder.scope.start = declaration.first_child()->range().end;
  if (!with_closed_bodies.contains(declaration.kind())) return binder;
  const auto body =
      declaration.kind() == Kind::FamilyDecl ? declaration.last_child() : find_child(declaration, body_starts);
  if (!body || (body->kind() != Kind::GadtBody && body->kind() != Kind::FamilyBody)) return binder;
  binder.also = {body->range().end, binder.scope.end};
  binder.scope.end = body->range().start;
  return binder;
}

void bind_type_parameters(const SyntaxNode& holder, names::Binder binder, Facts& out) {
  for (const SyntaxNode parameter : holder.child_nodes()) {
    if (parameter.kind() != Kind::TypeParam) continue;
    binder.name = spelling_of(parameter).name;
    out.bind(binder);
  }
}

/// The `MemberBlock`, if `name` is the family in `type F Int = …` or `data F Int = …` there.
std::optional<SyntaxNode> block_of_associated_instance(const SyntaxNode& name) {
  static constexpr KindSet heads{Kind::ApplyType, Kind::InfixType, Kind::ParenType};
  SyntaxNode holder = name;
  do {
    if (!holder.parent()) return std::nullopt;
    holder = *holder.parent();
  } while (heads.contains(holder.kind()));
  const auto equation = TypeEquation::cast(holder);
  const auto data = DataInstance::cast(holder);
  if (!equation && !data) return std::nullopt;
  const std::optional<SyntaxNode> member = equation ? holder.parent() : holder;
  if (!member || parent_kind(*member) != Kind::MemberBlock) return std::nullopt;
  const TextRange family = head_of(equation ? equation->left() : data->head()).name.range;
  return name.range().contains(family) ? member->parent() : std::nullopt;
}

}  // namespace

// Maybe    :+:    'Just, or under DataKinds just Just
void describe_type_name(const SyntaxNode& name, Facts& out) {
  const Spelling spelling = spelling_of(name);
  if (parent_kind(name) == Kind::PromotedType || name.first_child()->kind() == Kind::Tick) {
    return add_use(spelling, {.space = Space::Constructor}, out);
  }
  if (const std::optional<SyntaxNode> members = block_of_associated_instance(name)) {
    return add_use(
        spelling,
        {.space = Space::Type, .role = names::Role::Definition, .lookup = Lookup::Member, .owner = class_of(*members)},
        out);
  }
  add_use(spelling, {.space = Space::Type, .fallback = Space::Constructor}, out);
}

void describe_type_variable(const SyntaxNode& variable, Facts& out) {
  std::optional<SyntaxNode> holder = variable.parent();
  while (holder && inside_types.contains(holder->kind())) holder = holder->parent();
  // A pattern binds the variables in its types together with its others.
  if (holder && (holder->kind() == Kind::TypedPat || holder->kind() == Kind::TypePat)) return;
  const names::Name name = spelling_of(variable).name;
  if (!holder || !quantifying.contains(holder->kind())) {
    const Space fallback = is_on(out, Dialect::RequiredTypeArguments) ? Space::Value : Space::None;
    return out.use({.name = name, .space = Space::TypeVariable, .fallback = fallback});
  }
  names::Binder binder = variable_in(*holder);
  binder.name = name;
  binder.unless_bound = true;
  out.bind(binder);
}

// data T a b    type family F a = r. An associated type shares its class's variables.
void bind_head(const SyntaxNode& head, Facts& out) {
  const std::optional<SyntaxNode> declaration = head.parent();
  if (!declaration) return;
  names::Binder binder = variable_in(*declaration);
  binder.unless_bound = parent_kind(*declaration) == Kind::MemberBlock;
  bind_type_parameters(head, binder, out);
  if (declaration->kind() == Kind::FamilyDecl) bind_type_parameters(*declaration, binder, out);
}

void bind_forall(const Forall& forall, Facts& out) {
  const std::optional<SyntaxNode> quantified = forall.syntax().parent();
  if (!quantified) return;
  names::Binder binder = variable_in(*quantified);
  const std::optional<SyntaxNode> holder = quantified->parent();
  if (quantified->kind() == Kind::ForallType && holder) {
    if (holder->kind() == Kind::InstanceDecl || holder->kind() == Kind::TypedExpr) binder.also = holder->range();
    if (holder->kind() == Kind::Signature || holder->kind() == Kind::PatternSignature) {
      // Below the top level, the block does it, since it knows where the equations are.
      if (parent_kind(*holder) != Kind::SourceFile && holder->parent()) return;
      binder.also = {holder->range().end, out.range.end};
    }
  }
  // deriving (C a) via forall a. T a
  if (holder && holder->kind() == Kind::Via && holder->parent()) binder.also = holder->parent()->range();
  bind_type_parameters(forall, binder, out);
}

// f :: forall a. a -> a, whose `a` is also in scope in the equations of `f`.
void bind_signature_variables(const SyntaxNode& block, Facts& out) {
  std::vector<SyntaxNode> signatures;
  for (const SyntaxNode declaration : block.child_nodes()) {
    if (scoping_forall(declaration)) signatures.push_back(declaration);
  }
  if (signatures.empty()) return;
  std::unordered_map<std::string_view, TextRange> equations;
  for (const SyntaxNode declaration : block.child_nodes()) {
    if (declaration.kind() != Kind::FunctionDecl && declaration.kind() != Kind::PatternSynonym) continue;
    const auto entry = equations.try_emplace(first_name_of(declaration).name.text, declaration.range()).first;
    entry->second.end = declaration.range().end;
  }
  for (const SyntaxNode& signature : signatures) {
    const Forall forall = *scoping_forall(signature);
    names::Binder binder = variable_in(*forall.syntax().parent());
    binder.also = equations[first_name_of(signature).name.text];
    bind_type_parameters(forall, binder, out);
  }
}

}  // namespace holly::haskell::naming
