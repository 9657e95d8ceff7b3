// The names that DWScript ties to something that scopes do not show.

#include <holly/cst/text.h>
#include <holly/names/detail/place.h>
#include <holly/names/project.h>

#include <algorithm>
#include <utility>

#include "names.h"

namespace holly::dwscript::naming {
namespace {

using names::FileId;
using names::Occurrence;
using names::Project;
using names::Symbol;
using names_detail::place_of;

template <class Test>
bool any_element(const SyntaxNode& root, const Test& test) {
  return std::ranges::any_of(root.elements(), test);
}

bool is_external(const SyntaxNode& declaration) {
  const auto says_external = [](const SyntaxElement& element) { return element.kind() == Kind::ExternalKw; };
  for (const SyntaxNode child : declaration.child_nodes()) {
    const bool is_type = child.kind() == Kind::ClassType || child.kind() == Kind::RecordType;
    if (is_type && any_element(child, says_external)) return true;
  }
  return has_modifier(declaration, Kind::ExternalKw);
}

std::optional<Error> veto_external(const SyntaxNode& declaration) {
  const bool is_member = home_of(declaration) == Home::Type;
  if (!is_external(declaration) && !(is_member && is_external(*holder_of(declaration).parent()))) return std::nullopt;
  return Error{"it is external, so code outside the script knows it by its name"};
}

std::optional<Error> veto_routine(const Project& project, const Symbol& symbol, const RoutineDecl& routine) {
  if (has_modifier(routine, Kind::HelperKw)) return Error{"it is a helper, so only types could tell its calls"};
  if (has_modifier(routine, Kind::OverrideKw)) {
    const auto finds_overridden = [](const Occurrence& each) {
      return each.role == names::Role::Override && each.resolution.meaning == names::Meaning::Declared;
    };
    if (std::ranges::none_of(project.occurrences(symbol.file, symbol.range), finds_overridden)) {
      return Error{"it overrides a method that none of the files declares"};
    }
  }
  if (std::optional<Error> rival = veto_overload(project, symbol)) return rival;
  if (!equal_in_any_case(symbol.name, "Create")) return std::nullopt;
  for (const FileId file : project.files()) {
    for (const SyntaxNode node : project.parse(file).root().descendants()) {
      if (node.kind() == Kind::NewExpr) return Error{"`new` may call it at " + place_of(project, file, node.range())};
    }
  }
  return std::nullopt;
}

std::optional<Error> veto_type_parameter(const SyntaxNode& parameter) {
  const auto lacks_body = [](const SyntaxElement& element) {
    return element.kind() == Kind::RoutineDecl && !RoutineDecl::cast(*element.as_node())->body();
  };
  const SyntaxNode holder = *parameter.parent()->parent();
  if (holder.kind() != Kind::Qualifier && !any_element(holder, lacks_body)) return std::nullopt;
  return Error{"the type and each of its methods' bodies declare this parameter anew"};
}

std::optional<Error> veto_object_member(const SyntaxNode& declaration, std::string_view new_name) {
  if (holder_of(declaration).kind() != Kind::ClassType) return std::nullopt;
  const auto is_constructor = [](const SyntaxElement& child) { return child.kind() == Kind::ConstructorKw; };
  if (equal_in_any_case(new_name, "Create") && std::ranges::any_of(declaration.children(), is_constructor)) {
    return std::nullopt;
  }
  if (!is_object_member(new_name)) return std::nullopt;
  return Error{"it would hide the member of that name in `TObject`"};
}

/// `[Note]` names `NoteAttribute`.
std::optional<Error> veto_attribute(const Project& project, const Symbol& symbol) {
  constexpr std::string_view suffix = "attribute";
  if (symbol.space != Space::Type || !lower_case(symbol.name).ends_with(suffix)) return std::nullopt;
  for (const FileId file : project.files()) {
    for (const Occurrence& each :
         project.occurrences(file, symbol.name.substr(0, symbol.name.size() - suffix.size()))) {
      if (each.resolution.meaning == names::Meaning::Declared) continue;
      return Error{"it is named without its suffix at " + place_of(project, file, each.range)};
    }
  }
  return std::nullopt;
}

std::optional<Symbol> member_called(const Project& project, FileId file, const SyntaxToken& type,
                                    std::string_view name) {
  for (const names::Visible& member : project.in_scope(file, type.range().start, type.text())) {
    if (names::same_name(project.language(), member.name, name)) return member.resolution.symbol;
  }
  return std::nullopt;
}

bool is_in_interface(const Project& project, const Symbol& method) {
  return holder_of(project.summary(method).node).kind() == Kind::InterfaceType;
}

/// Whether `type` implements an interface's method with one that no rule ties to it, and either is `method`.
bool implements_untied(const Project& project, FileId file, const ClassType& type, const Symbol& method) {
  const std::optional<TypeDecl> declaration = TypeDecl::cast(*type.syntax().parent());
  if (!type.ancestor_list() || !declaration || !declaration->name()) return false;
  bool is_first = true;
  for (const NamedType ancestor : type.ancestor_list()->ancestors()) {
    const bool is_tied = !std::exchange(is_first, false) || is_named_like_an_interface(ancestor);
    const auto wanted = member_called(project, file, *ancestor.parts().last(), method.name);
    if (!wanted || !is_in_interface(project, *wanted)) continue;
    const auto given = member_called(project, file, *declaration->name(), method.name);
    const bool is_own = given && given->file == file && type.syntax().range().contains(given->range);
    if (!(is_own && is_tied) && (wanted == method || given == method)) return true;
  }
  return false;
}

std::optional<Error> veto_implementation(const Project& project, const Symbol& symbol) {
  if (symbol.kind != SymbolKind::Method) return std::nullopt;
  for (const FileId file : project.files()) {
    for (const SyntaxNode node : project.parse(file).root().descendants()) {
      const auto type = ClassType::cast(node);
      if (!type || !implements_untied(project, file, *type, symbol)) continue;
      return Error{"the class at " + place_of(project, file, node.range()) + " implements an interface with it"};
    }
  }
  return std::nullopt;
}

bool includes_a_file(const Parse& file) {
  return any_element(file.root(), [](const SyntaxElement& element) {
    if (element.kind() != Kind::Directive) return false;
    const std::string text = lower_case(element.as_token()->text());
    const std::string_view words = std::string_view(text).substr(text.find('$') + 1);
    return words.starts_with("i ") || words.starts_with("include");
  });
}

/// An included file shares the scope of its includer, and `A.B.Name` can be a name of the unit `A.B`. The resolver
/// follows neither, so a namesake that it finds no declaration for may be a use.
std::optional<Error> veto_unseen_use(const Project& project, const Symbol& symbol) {
  if (symbol.is_local) return std::nullopt;
  const bool has_dotted_unit = project.module_name(symbol.file).find('.') != std::string_view::npos;
  const bool is_always_unsure = has_dotted_unit || includes_a_file(project.parse(symbol.file));
  for (const FileId file : project.files()) {
    const std::vector<Occurrence> namesakes = project.occurrences(file, symbol.name);
    const auto unknown = std::ranges::find_if(namesakes, [](const Occurrence& each) {
      return !each.resolution.symbol && each.role != names::Role::Override;
    });
    if (unknown == namesakes.end() || !(is_always_unsure || includes_a_file(project.parse(file)))) continue;
    return Error{"the name at " + place_of(project, file, unknown->range) +
                 " may mean it, through an included file or a unit's dotted name"};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Error> veto(const Project& project, const Symbol& symbol, std::string_view new_name) {
  const SyntaxNode declaration = *project.parse(symbol.file).root().token_at(symbol.range.start)->parent();
  if (declaration.kind() == Kind::TypeParam) return veto_type_parameter(declaration);
  if (std::optional<Error> hidden = veto_object_member(declaration, new_name)) return hidden;
  std::optional<Error> reason = veto_external(declaration);
  if (const auto routine = RoutineDecl::cast(declaration); routine && !reason) {
    reason = veto_routine(project, symbol, *routine);
  }
  if (!reason && home_of(declaration) == Home::TopLevel) reason = veto_built_in_member(project, symbol, new_name);
  for (const auto check : {veto_attribute, veto_implementation, veto_unseen_use}) {
    if (!reason) reason = check(project, symbol);
  }
  return reason;
}

}  // namespace holly::dwscript::naming
