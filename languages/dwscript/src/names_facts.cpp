// What binds and what uses a name inside one top-level declaration or statement.

#include <holly/names/name_in.h>
#include <holly/names/project.h>

#include <utility>

#include "names.h"
#include "symbols.h"

namespace holly::dwscript::naming {
namespace {

using names::Facts;
using names::Lookup;
using names::Name;
using names::Role;

constexpr KindSet routines{Kind::RoutineDecl, Kind::AnonymousRoutine, Kind::LambdaExpr};

// Links and scopes

Name first_name_of(const SyntaxNode& node) {
  static constexpr KindSet identifier{Kind::Ident};
  return names::name_in(node, identifier);
}

[[gnu::flatten]] Name last_name_of(const SyntaxNode& node) {
  for (auto child = node.last_child(); child; child = child->previous_sibling()) {
    if (child->kind() == Kind::Ident) return *child->as_token();
  }
  return {};
}

/// Empty for any other node.
Name routine_name(const SyntaxNode& routine) {
  return routine.kind() == Kind::RoutineDecl ? first_name_of(routine) : Name();
}

/// The name that ends a path such as `Unit1.TBox<T>`, in a type or an expression. Empty for anything else.
TextRange link_to(std::optional<SyntaxNode> path) {
  while (path && (path->kind() == Kind::GenericRef || path->kind() == Kind::ClassOfType)) {
    path = path->child_nodes().empty() ? std::nullopt : std::optional(*path->child_nodes().begin());
  }
  if (!path) return {};
  if (path->kind() == Kind::NameRef) return path->range();
  if (path->kind() == Kind::MemberExpr) return first_name_of(*path).range;
  return path->kind() == Kind::NamedType ? last_name_of(*path).range : TextRange();
}

TextRange link_to_type(const SyntaxNode& type) {
  const std::optional<TypeDecl> declaration = outlined_declaration_of(type);
  return declaration ? first_name_of(*declaration).range : type.range();
}

/// The type that a method or property belongs to, whether it stands inside it or after it. Empty for any other.
TextRange link_to_owner(const SyntaxNode& member) {
  if (const RoutineParts routine = parts_of(member); routine.is_qualified()) return routine.owner;
  return home_of(member) == Home::Type ? link_to_type(holder_of(member)) : TextRange{};
}

/// A routine's parameters, its locals and those of its own `begin` share one scope, which leaves out its name.
TextRange scope_of(SyntaxNode holder) {
  if (holder.kind() == Kind::Block && routines.contains(holder.parent()->kind())) holder = *holder.parent();
  TextRange scope = holder.range();
  if (const TextRange name = routine_name(holder).range; !name.empty()) {
    scope.start = name.end;
  } else if (const auto attempt = TryStmt::cast(holder)) {
    if (const auto clause = attempt->finally_clause()) scope.end = clause->syntax().range().start;
    if (const auto clause = attempt->except_clause()) scope.end = clause->syntax().range().start;
  }
  return scope;
}

[[gnu::flatten]] void bind_own_names(const SyntaxNode& node, names::Binder binder, Facts& out) {
  for (const SyntaxElement child : node.children()) {
    if (child.kind() != Kind::Ident) continue;
    binder.name = child.as_token();
    out.bind(binder);
  }
}

void imply(std::string_view name, TextRange cause, TextRange scope, Facts& out) {
  out.bind({.name = {name, cause}, .scope = scope, .is_implied = true});
}

/// Puts the members of `type` in scope, with a `Self` that has them too.
void enter_type(TextRange type, TextRange keyword, TextRange scope, Facts& out) {
  out.openings.push_back({.owner = type, .scope = scope});
  imply("Self", keyword, scope, out);
  out.extensions.push_back({keyword, type});
}

// Uses

void use_member(const Name& name, TextRange owner, Facts& out) {
  out.use({.name = name, .space = value_or_type, .lookup = Lookup::Member, .owner = owner});
}

/// Unit1.TOuter.TInner
void use_path(const SyntaxNode& path, Space space, Facts& out) {
  const Name first = first_name_of(path);
  if (first.range == path.range()) return out.use({.name = first, .space = space});
  TextRange owner;
  for (const SyntaxElement part : path.children()) {
    if (part.kind() != Kind::Ident) continue;
    if (owner.empty()) {
      const bool is_alone = part.range() == last_name_of(path).range;
      out.use({.name = *part.as_token(), .space = space, .fallback = is_alone ? Space::None : Space::Qualifier});
    } else {
      use_member(*part.as_token(), owner, out);
    }
    owner = part.range();
  }
}

[[gnu::flatten]] void name_ref(const SyntaxNode& node, Facts& out) {
  const bool has_member = node.parent()->kind() == Kind::MemberExpr;
  out.use({.name = first_name_of(node),
           .space = value_or_type | implied_parameters,
           .fallback = has_member ? Space::Qualifier : Space::None});
}

/// inherited Create    inherited
void inherited(const InheritedExpr& call, Facts& out) {
  for (const SyntaxNode ancestor : call.syntax().ancestors()) {
    const TextRange owner = ancestor.kind() == Kind::RoutineDecl ? link_to_owner(ancestor) : TextRange{};
    if (owner.empty()) continue;
    if (call.name()) return out.use({.name = call.name(), .lookup = Lookup::Inherited, .owner = owner});
    // Alone, it calls the method of its own method's name.
    const Name own = routine_name(ancestor);
    return out.use({.name = own, .role = Role::Override, .lookup = Lookup::Inherited, .owner = owner});
  }
}

/// read FName    write (FName := Value)    uses AddItem
void accessor(const SyntaxNode& clause, const SyntaxNode& member, Facts& out) {
  for (const SyntaxElement child : clause.children()) {
    if (child.kind() == Kind::Ident) use_member(child.as_token(), link_to_owner(member), out);
  }
  if (clause.kind() == Kind::WriteClause) imply("Value", clause.first_token()->range(), clause.range(), out);
}

void uses_clause(const UsesClause& clause, Facts& out) {
  for (const QualifiedName unit : clause.units()) {
    out.use({.name = {out.keep(dotted(unit)), unit.syntax().range()}, .space = Space::Module});
  }
}

// Declarations

void bind_if_local(const SyntaxNode& declaration, Facts& out) {
  if (home_of(declaration) != Home::Block) return;
  const bool sees_itself = declaration.kind() == Kind::RoutineDecl || declaration.kind() == Kind::TypeDecl;
  bind_own_names(declaration,
                 {.scope = scope_of(holder_of(declaration)),
                  .space = declaration.kind() == Kind::TypeDecl ? Space::Type : Space::Value,
                  .kind = symbol_kind(declaration).value_or(SymbolKind::Variable),
                  .visible_from = sees_itself ? declaration.range().start : declaration.range().end},
                 out);
}

/// The typed field would look through all the members of a class that has no ancestors, once for each of them.
std::optional<AncestorList> ancestors_of(const SyntaxNode& class_type) {
  for (const SyntaxNode child : class_type.child_nodes()) {
    if (child.kind() != Kind::ClassTrait) return AncestorList::cast(child);
  }
  return std::nullopt;
}

/// A method keeps the name of the one that it overrides, and of those that it implements for its class's interfaces.
void tie_to_ancestors(const SyntaxNode& member, const Name& name, bool overrides, Facts& out) {
  const SyntaxNode type = holder_of(member);
  if (overrides) {
    out.use({.name = name, .role = Role::Override, .lookup = Lookup::Inherited, .owner = link_to_type(type)});
  }
  if (type.kind() != Kind::ClassType || member.kind() != Kind::RoutineDecl) return;
  const std::optional<AncestorList> list = ancestors_of(type);
  if (!list) return;
  bool is_first = true;
  for (const NamedType ancestor : list->ancestors()) {
    if (std::exchange(is_first, false) && !is_named_like_an_interface(ancestor)) continue;
    const TextRange owner = link_to(ancestor);
    out.use({.name = name, .role = Role::Override, .lookup = Lookup::Member, .owner = owner, .if_found = true});
  }
}

/// procedure TOuter.TInner.Run
void method_body(const RoutineDecl& routine, const RoutineParts& parts, Facts& out) {
  TextRange owner;
  for (const Qualifier qualifier : routine.qualifiers()) {
    const Name name = first_name_of(qualifier);
    const Lookup lookup = owner.empty() ? Lookup::Scope : Lookup::Member;
    out.use({.name = name, .space = Space::Type, .lookup = lookup, .owner = owner});
    owner = name.range;
  }
  out.use({.name = parts.name, .role = Role::Definition, .lookup = Lookup::Member, .owner = owner});
  enter_type(owner, parts.keyword, scope_of(routine), out);
}

/// The routine that gives a local `forward` one its body, or else `holder` itself.
SyntaxNode with_body(const SyntaxNode& holder) {
  if (!has_modifier(holder, Kind::ForwardKw) || has_modifier(holder, Kind::OverloadKw)) return holder;
  const std::string_view name = routine_name(holder).text;
  for (auto next = holder.next_sibling(); next; next = next->next_sibling()) {
    if (next->kind() != Kind::RoutineDecl) continue;
    if (names::same_name(holder.language(), routine_name(*next->as_node()).text, name)) return *next->as_node();
  }
  return holder;
}

void routine_declaration(const RoutineDecl& routine, Facts& out) {
  const RoutineParts parts = parts_of(routine);
  if (parts.name.range.empty() || parts.keyword.empty()) return;
  const Home home = home_of(routine);
  if (parts.is_qualified()) {
    method_body(routine, parts, out);
  } else if (home == Home::Type) {
    tie_to_ancestors(routine, parts.name, has_modifier(routine, Kind::OverrideKw), out);
  } else {
    bind_if_local(routine, out);
  }
  if (!parts.has_body) return;
  const TextRange scope{parts.name.range.end, routine.syntax().range().end};
  if (parts.has_result) imply("Result", parts.colon, scope, out);
  if (!parts.has_parameters && (home == Home::TopLevel || parts.is_qualified())) {
    // Starting later, it is searched before the class.
    const TextRange inner{scope.start + 1, scope.end};
    out.openings.push_back({.owner = parts.name.range, .scope = inner, .space = implied_parameters});
  }
}

/// A body's parameter keeps the name that it has in the declaration of `routine`, a link.
void tie_to_declaration(const SyntaxNode& parameter, TextRange routine, Facts& out) {
  for (const SyntaxElement name : parameter.children()) {
    if (name.kind() != Kind::Ident) continue;
    out.use({.name = *name.as_token(),
             .space = implied_parameters | repeated_parameters,
             .role = Role::Override,
             .lookup = Lookup::Member,
             .owner = routine,
             .if_found = true});
  }
}

void parameters(const SyntaxNode& list, Facts& out) {
  const SyntaxNode holder = *list.parent();
  const RoutineParts routine = parts_of(holder);
  const bool is_routine = holder.kind() == Kind::RoutineDecl;
  const Home home = is_routine ? home_of(holder) : Home::Block;
  const bool only_declares = is_routine && !routine.has_body && !routine.is_qualified();
  if (only_declares && home != Home::Block) return;
  const TextRange scope = scope_of(only_declares ? with_body(holder) : holder);
  const bool may_repeat = !routine.name.range.empty() && (home == Home::TopLevel || routine.is_qualified());
  for (const SyntaxNode parameter : list.child_nodes()) {
    if (parameter.kind() != Kind::Param) continue;
    bind_own_names(parameter, {.scope = scope, .kind = SymbolKind::Parameter, .visible_from = list.range().end}, out);
    if (may_repeat) tie_to_declaration(parameter, routine.name.range, out);
  }
}

void type_parameter(const TypeParam& parameter, Facts& out) {
  SyntaxNode holder = *parameter.syntax().parent()->parent();
  if (holder.kind() == Kind::Qualifier) holder = *holder.parent();
  out.bind({.name = parameter.name(), .scope = holder.range(), .space = Space::Type, .kind = SymbolKind::Type});
}

/// An alias, and a local type, has the members of its right side.
void type_declaration(const TypeDecl& declaration, Facts& out) {
  bind_if_local(declaration, out);
  const std::optional<AnyType> type = declaration.type();
  const TextRange name = first_name_of(declaration).range;
  if (!type || name.empty()) return;
  const bool has_members = types_with_members.contains(type->syntax().kind()) || type->is<EnumType>();
  const TextRange base = has_members ? link_to_type(*type) : link_to(*type);
  if (!base.empty() && base != name) out.extensions.push_back({name, base});
}

void type_with_members(const SyntaxNode& type, Facts& out) {
  const TextRange own = link_to_type(type);
  // Its ancestors are named from outside it.
  TextRange scope = type.range();
  const auto extend = [&](const SyntaxNode& base) {
    if (const TextRange link = link_to(base); !link.empty()) out.extensions.push_back({own, link});
    scope.start = base.range().end;
  };
  for (const SyntaxNode child : type.child_nodes()) {
    if (Kinds::AnyType.contains(child.kind())) extend(child);
    if (const auto list = AncestorList::cast(child)) {
      for (const NamedType ancestor : list->ancestors()) extend(ancestor);
    }
  }
  enter_type(own, type.first_token()->range(), scope, out);
}

void enumeration(const EnumType& type, Facts& out) {
  const std::optional<SyntaxNode> block = type.keyword() ? std::nullopt : block_around(type);
  if (block) out.openings.push_back({link_to_type(type), {type.syntax().range().start, scope_of(*block).end}});
}

/// for var i := 1 to 9 do    for x in list do    on E: Exception do
void statement_variable(const SyntaxNode& statement, Facts& out) {
  std::optional<SyntaxToken> variable;
  std::uint32_t body_start = statement.range().end;
  for (const SyntaxElement child : statement.children()) {
    if (child.kind() == Kind::Ident) variable = child.as_token();
    if (child.kind() == Kind::DoKw) body_start = child.range().end;
  }
  if (symbol_kind(statement)) {
    out.bind({.name = variable, .scope = statement.range(), .visible_from = body_start});
  } else {
    out.use({.name = variable, .space = Space::Value | implied_parameters});
  }
}

}  // namespace

void describe(const SyntaxElement& element, Facts& out) {
  const SyntaxNode node = *element.as_node();
  const auto handle = Overloaded{
      [&](const NameRef&) { name_ref(node, out); },
      [&](const MemberExpr&) { use_member(first_name_of(node), link_to(node.first_child()->as_node()), out); },
      [&](const FieldValue& field) { use_member(field.name(), {}, out); },
      [&](const InheritedExpr& call) { inherited(call, out); },
      [&](const NamedType&) { use_path(node, Space::Type, out); },
      [&](const UsesClause& clause) { uses_clause(clause, out); },
      [&](const OperatorDecl& overload) {
        if (const auto routine = overload.routine()) use_path(*routine, value_or_type, out);
      },
      [&](const ClassOperatorDecl&) { accessor(node, node, out); },
      [&](const ReadClause&) { accessor(node, *node.parent(), out); },
      [&](const WriteClause&) { accessor(node, *node.parent(), out); },
      // Without a type, it declares its ancestor's property again.
      [&](const PropertyDecl& property) { tie_to_ancestors(node, first_name_of(node), !property.type(), out); },
      [&](const VarDecl&) { bind_if_local(node, out); },
      [&](const ConstDecl&) { bind_if_local(node, out); },
      [&](const TypeDecl& declaration) { type_declaration(declaration, out); },
      [&](const RoutineDecl& routine) { routine_declaration(routine, out); },
      [&](const LambdaExpr&) { imply("Result", node.first_token()->range(), node.range(), out); },
      [&](const AnonymousRoutine& routine) { imply("Result", Name(routine.colon()).range, node.range(), out); },
      [&](const ParamList&) { parameters(node, out); },
      [&](const IndexParamList&) { parameters(node, out); },
      [&](const TypeParam& each) { type_parameter(each, out); },
      [&](const EnumType& type) { enumeration(type, out); },
      [&](const ForStmt&) { statement_variable(node, out); },
      [&](const ForInStmt&) { statement_variable(node, out); },
      [&](const ExceptionHandler&) { statement_variable(node, out); },
      [&](const SyntaxNode&) {
        if (types_with_members.contains(node.kind())) type_with_members(node, out);
      },
  };
  dispatch(node, handle);
}

}  // namespace holly::dwscript::naming
