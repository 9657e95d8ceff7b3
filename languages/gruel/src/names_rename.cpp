// What a rename has to know of Gruel beyond its scopes.

#include <algorithm>
#include <array>

#include "naming.h"

namespace holly::gruel::naming {
namespace {

/// The kind of what holds the list that `symbol` is in.
SyntaxKind holder_of(const names::Project& project, const names::Symbol& symbol) {
  const std::optional<SyntaxNode> list = project.summary(symbol).node.parent();
  return list && list->parent() ? list->parent()->kind() : Kind::SourceFile;
}

/// The members called `name` in the whole project that are in the namespace of `model`.
std::vector<names::Symbol> members_called(const names::Project& project, const names::Symbol& model,
                                          std::string_view name) {
  return project.candidates(
      {.name = name, .file = model.file, .space = model.space, .resolution = {names::Meaning::NeedsTypes}});
}

bool is_called_by_the_compiler(std::string_view method) {
  constexpr std::array<std::string_view, 6> methods{"clone", "handle", "eq", "cmp", "index_read", "index_write"};
  return method.starts_with("__") || std::ranges::find(methods, method) != methods.end();
}

/// A type has an interface by having its methods' names, and nothing says that it does.
bool may_tie_to_an_interface(const names::Project& project, const names::Symbol& method) {
  const auto is_required = [&](const names::Symbol& each) {
    const SyntaxKind holder = holder_of(project, each);
    return holder == Kind::Interface || holder == Kind::InterfaceType;
  };
  const std::vector<names::Symbol> namesakes = members_called(project, method, method.name);
  return namesakes.size() > 1 && std::ranges::any_of(namesakes, is_required);
}

/// `type` and the derives that its directives name: the nodes that give it its methods.
std::vector<SyntaxNode> sources_of_methods(const names::Project& project, names::FileId file, const SyntaxNode& type) {
  std::vector<SyntaxNode> sources{type};
  for (const SyntaxNode directive : type.child_nodes()) {
    if (directive.kind() != Kind::Directive) continue;
    for (const names::Occurrence& derive : project.occurrences(file, directive.range())) {
      if (derive.resolution.symbol) sources.push_back(project.summary(*derive.resolution.symbol).node);
    }
  }
  return sources;
}

/// A type cannot have two methods of one name, though a derive brings one of them. It can have a field of that name.
bool meets_namesake_through_derive(const names::Project& project, const names::Symbol& method,
                                   std::string_view new_name) {
  const std::vector<names::Symbol> rivals = members_called(project, method, new_name);
  if (rivals.empty()) return false;
  for (const names::FileId file : project.files()) {
    for (const SyntaxNode node : project.parse(file).root().descendants()) {
      if (!types_with_members.contains(node.kind())) continue;
      const std::vector<SyntaxNode> sources = sources_of_methods(project, file, node);
      const auto is_had = [&](const names::Symbol& each) {
        return std::ranges::find(sources, project.summary(each).node.parent()->parent()) != sources.end();
      };
      if (sources.size() > 1 && is_had(method) && std::ranges::any_of(rivals, is_had)) return true;
    }
  }
  return false;
}

/// The names of `member` and its siblings, if their type has no name of its own.
std::vector<std::string_view> shape_around(const names::Project& project, const names::Symbol& member) {
  const SyntaxKind holder = holder_of(project, member);
  if (member.is_local || (holder != Kind::StructType && holder != Kind::EnumType)) return {};
  std::vector<std::string_view> shape;
  for (const SyntaxNode each : project.summary(member).node.parent()->child_nodes()) {
    shape.push_back(names::Name(own_name(each)).text);
  }
  std::ranges::sort(shape);
  return shape;
}

/// Two types without names are one type if their members are alike.
bool may_have_structural_twin(const names::Project& project, const names::Symbol& member) {
  const std::vector<std::string_view> shape = shape_around(project, member);
  const auto is_twin = [&](const names::Symbol& other) {
    return other != member && shape_around(project, other) == shape;
  };
  return !shape.empty() && std::ranges::any_of(members_called(project, member, member.name), is_twin);
}

/// `f(x)` calls a local `f` only if its type can be called, and otherwise the function `f`.
bool may_share_a_call(const names::Project& project, const names::Symbol& symbol) {
  bool has_function = false;
  bool calls_local = false;
  for (const names::Occurrence& name : project.occurrences(symbol.file, symbol.name)) {
    const std::optional<names::Symbol>& meant = name.resolution.symbol;
    if (!meant) continue;
    has_function |= meant->kind == SymbolKind::Function;
    if (!meant->is_local || name.role != names::Role::Use || (symbol.is_local && *meant != symbol)) continue;
    const SyntaxNode reference = *project.parse(symbol.file).root().token_at(name.range.start)->parent();
    calls_local |= reference.parent()->kind() == Kind::CallExpr;
  }
  return has_function && calls_local;
}

}  // namespace

std::optional<Error> veto(const names::Project& project, const names::Symbol& symbol, std::string_view new_name) {
  if (symbol.kind == SymbolKind::Function) {
    if (symbol.name == "main" || new_name == "main") return Error{"a program starts at `main`"};
    if (holder_of(project, symbol) == Kind::LinkExtern) return Error{"the linker knows it by its name"};
  }
  if ((symbol.is_local || symbol.kind == SymbolKind::Function) && may_share_a_call(project, symbol)) {
    return Error{"a function and a local have this name, and only types could tell which of them a call means"};
  }
  if (may_have_structural_twin(project, symbol)) {
    return Error{"another type without a name has the same members, and only types could tell whether the two are one"};
  }
  if (symbol.kind != SymbolKind::Method) return std::nullopt;
  if (is_called_by_the_compiler(symbol.name) || is_called_by_the_compiler(new_name)) {
    return Error{"the compiler calls methods such as `clone`, `eq` and `__drop` by their names"};
  }
  if (meets_namesake_through_derive(project, symbol, new_name)) {
    return Error{"with its `@derive`, a type would have two methods of that name"};
  }
  if (!may_tie_to_an_interface(project, symbol)) return std::nullopt;
  return Error{"an interface has a method of this name, and only types could tell what implements it"};
}

/// `Point { x }` becomes `Point { x: y }` or `Point { y: x }`. A pattern's `mut` stays with the variable.
std::vector<names::Respelling> respell(const names::Site& site) {
  if (!site.is_shared) return {};
  const bool renames_field = site.occurrence.space == Space::Field;
  const std::string label(renames_field ? site.new_name : site.token.text());
  const std::string variable(renames_field ? site.token.text() : site.new_name);
  const SyntaxToken first = *site.token.parent()->first_token();
  if (first == site.token) return {{site.token, label + ": " + variable}};
  return {{first, label + ": mut"}, {site.token, variable}};
}

}  // namespace holly::gruel::naming
