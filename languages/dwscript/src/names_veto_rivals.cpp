// The compiler can choose a declaration other than the nearest one that the files hold: an overload in another scope,
// or a member of one of its own classes.

#include <holly/cst/text.h>
#include <holly/names/detail/place.h>

#include <algorithm>
#include <initializer_list>

#include "names.h"

namespace holly::dwscript::naming {
namespace {

/// What the declarations of one symbol say. Each overload has at most one with a body, and one without.
struct Overloads {
  names::Symbol symbol;
  bool is_method = false;
  bool is_marked = false;
  bool overrides = false;
  std::size_t with_body = 0;
  std::size_t without_body = 0;
};

std::vector<Overloads> routines_called(const names::Project& project, std::string_view name) {
  std::vector<Overloads> found;
  for (const names::FileId file : project.files()) {
    for (const names::Occurrence& each : project.occurrences(file, name)) {
      const SyntaxNode routine = *project.parse(file).root().token_at(each.range.start)->parent();
      if (each.role != names::Role::Declaration || routine.kind() != Kind::RoutineDecl) continue;
      auto known = std::ranges::find(found, *each.resolution.symbol, &Overloads::symbol);
      if (known == found.end()) known = found.insert(known, {*each.resolution.symbol, home_of(routine) == Home::Type});
      known->is_marked |= has_modifier(routine, Kind::OverloadKw);
      known->overrides |= has_modifier(routine, Kind::OverrideKw);
      ++(parts_of(routine).has_body ? known->with_body : known->without_body);
    }
  }
  return found;
}

/// A method that overrides is renamed together with the other, so the two are no rivals.
bool may_overload_each_other(const Overloads& left, const Overloads& right) {
  if (left.symbol == right.symbol || left.is_method != right.is_method) return false;
  if (!left.is_method) return left.is_marked && right.is_marked;
  return (left.is_marked || right.is_marked) && !left.overrides && !right.overrides;
}

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::any_of(names, [name](std::string_view each) { return equal_in_any_case(each, name); });
}

/// The class that is declared under the name at `name`. `file` becomes the one that declares it.
std::optional<ClassType> class_named_at(const names::Project& project, names::FileId& file, TextRange name) {
  const std::optional<names::Occurrence> use = project.resolve(file, name.start);
  if (!use || !use->resolution.symbol) return std::nullopt;
  const names::Symbol& symbol = *use->resolution.symbol;
  file = symbol.file;
  // A forward declaration comes before the one that has the ancestors.
  std::optional<ClassType> last;
  for (const names::Occurrence& part : project.uses(symbol, file)) {
    const auto declaration = TypeDecl::cast(*project.parse(file).root().token_at(part.range.start)->parent());
    if (declaration && declaration->type()) last = declaration->type()->as<ClassType>();
  }
  return last;
}

/// The class whose members are in scope at `token`. `file` becomes the one that declares it.
std::optional<ClassType> class_around(const names::Project& project, names::FileId& file, const SyntaxToken& token) {
  for (const SyntaxNode node : token.ancestors()) {
    if (const auto type = ClassType::cast(node)) return type;
    if (const RoutineParts method = parts_of(node); method.is_qualified())
      return class_named_at(project, file, method.owner);
  }
  return std::nullopt;
}

/// By custom, a library's exceptions are called `EName`.
bool is_exception(const names::Project& project, names::FileId file, std::optional<ClassType> type) {
  constexpr int longest_line = 64;
  for (int step = 0; type && type->ancestor_list() && step < longest_line; ++step) {
    const std::optional<NamedType> parent = type->ancestor_list()->ancestors().first();
    const names::Name name(parent ? parent->parts().last() : std::nullopt);
    if (name.range.empty()) break;
    type = class_named_at(project, file, name.range);
    if (!type) return equal_in_any_case(name.text, "Exception") || has_prefix_letter(name.text, 'E');
  }
  return false;
}

bool is_exception_member(std::string_view name) {
  return is_one_of(name, {"Message", "FMessage", "StackTrace", "ExceptionClass"});
}

}  // namespace

bool is_object_member(std::string_view name) {
  return is_one_of(name, {"Create", "Destroy", "Free", "ClassName", "ClassParent", "ClassType"});
}

std::optional<Error> veto_overload(const names::Project& project, const names::Symbol& symbol) {
  const std::vector<Overloads> routines = routines_called(project, symbol.name);
  const auto own = std::ranges::find(routines, symbol, &Overloads::symbol);
  if (own == routines.end()) return std::nullopt;
  for (const Overloads& other : routines) {
    if (!may_overload_each_other(*own, other)) continue;
    return Error{"only types could tell its calls from those of the overload at " +
                 names_detail::place_of(project, other.symbol.file, other.symbol.range)};
  }
  if (!own->is_marked || own->overrides || std::max(own->with_body, own->without_body) > 1) return std::nullopt;
  return Error{"it overloads a routine that none of the files declares, and only types could tell their calls apart"};
}

std::optional<Error> veto_built_in_member(const names::Project& project, const names::Symbol& symbol,
                                          std::string_view new_name) {
  const bool is_in_objects = is_object_member(symbol.name) || is_object_member(new_name);
  if (!is_in_objects && !is_exception_member(symbol.name) && !is_exception_member(new_name)) return std::nullopt;
  for (const names::Occurrence& use : project.uses(symbol)) {
    names::FileId file = use.file;
    const auto type = class_around(project, file, *project.parse(use.file).root().token_at(use.range.start));
    if (!type || !(is_in_objects || is_exception(project, file, type))) continue;
    return Error{"at " + names_detail::place_of(project, use.file, use.range) +
                 ", the old or the new name means a member that the class inherits"};
  }
  return std::nullopt;
}

}  // namespace holly::dwscript::naming
