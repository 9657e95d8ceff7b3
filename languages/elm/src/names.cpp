// What binds and uses a name inside an Elm declaration.

#include <holly/elm/names.h>

#include <algorithm>
#include <array>

#include "naming.h"

namespace holly::elm {
namespace naming {
namespace {

using names::Facts;
using names::Lookup;
using names::Role;

// Html.text, Maybe a, Just x
void use_path(const SyntaxNode& node, Facts& out) {
  static constexpr KindSet lower_case{Kind::LowerName};
  static constexpr KindSet upper_case{Kind::UpperName};
  names::Name name = node.kind() == Kind::NameRef ? names::name_in(node, lower_case) : names::Name();
  Space space = Space::Value;
  if (name.range.empty()) {
    name = names::name_in(node, upper_case);
    space = node.kind() == Kind::NamedType ? Space::Type : Space::Constructor;
  }
  if (name.range.start == node.range().start) return out.use({.name = name, .space = space});
  const names::Name qualifier = path_of(node, out).qualifier;
  out.use({.name = qualifier, .space = Space::Qualifier});
  out.use({.name = name, .space = space, .qualifier = qualifier.text});
}

void use_field(const SyntaxNode& node, Facts& out) {
  out.use({.name = own_name(node), .space = Space::Field, .lookup = Lookup::Typed});
}

/// The outline declares the fields of a record that an alias names.
void describe_field_type(const SyntaxNode& field, Facts& out) {
  const std::optional<SyntaxNode> holder = field.parent()->parent();
  if (!holder || holder->kind() != Kind::TypeAliasDecl) use_field(field, out);
}

// x, or the `x` of `(a, b) as x`
void bind_pattern_name(const SyntaxNode& pattern, Facts& out) {
  SyntaxNode holder = *pattern.parent();
  if (holder.kind() == Kind::RecordPattern) use_field(pattern, out);
  while (Kinds::AnyPattern.contains(holder.kind())) holder = *holder.parent();
  const bool is_parameter = holder.kind() == Kind::ValueDecl || holder.kind() == Kind::LambdaExpr;
  if (holder.kind() == Kind::DestructuringDecl) holder = *holder.parent();
  out.bind({.name = own_name(pattern),
            .scope = holder.range(),
            .kind = is_parameter ? SymbolKind::Parameter : SymbolKind::Variable});
}

// let f x = … in …
void bind_let(const SyntaxNode& let, Facts& out) {
  for (const SyntaxNode binding : let.child_nodes()) {
    if (binding.kind() != Kind::ValueDecl) continue;
    for_each_name(*ValueDecl::cast(binding), SymbolKind::Variable, [&](const names::Name& name, SymbolKind kind) {
      out.bind({.name = name, .scope = let.range(), .kind = kind});
    });
  }
}

/// Its first mention binds it for the rest of the declaration, annotations inside the body included.
void bind_type_variable(const SyntaxNode& variable, Facts& out) {
  SyntaxNode holder = variable;
  while (!Kinds::AnyDecl.contains(holder.kind()) && holder.parent()) holder = *holder.parent();
  out.bind({.name = own_name(variable),
            .scope = holder.range(),
            .space = Space::TypeVariable,
            .kind = SymbolKind::Type,
            .unless_bound = true});
}

/// `module` is empty for the list in the header.
void use_exposed(const std::optional<ExposingList>& list, std::string_view module, Facts& out) {
  if (!list) return;
  for (const AnyExposed item : list->items()) {
    out.use({.name = own_name(item),
             .space = item.is<ExposedType>() ? Space::Type : Space::Value,
             .qualifier = module,
             .role = Role::Listing,
             .lookup = module.empty() ? Lookup::Own : Lookup::Export});
  }
}

// import Html as H exposing (text)
void describe_import(const Import& import, Facts& out) {
  const names::Name module = whole_name(import.name(), out);
  out.use({.name = module, .space = Space::Module, .role = Role::Listing});
  if (!module.text.empty()) use_exposed(import.exposing(), module.text, out);
}

// (+), outside the places that list or declare one
void describe_operator_ref(const SyntaxNode& reference, Facts& out) {
  const SyntaxKind holder = reference.parent()->kind();
  if (holder != Kind::ExposingList && holder != Kind::InfixDecl) out.use({.name = own_name(reference)});
}

// @docs Shape, area, (|=)
void describe_docs(const SyntaxToken& comment, Facts& out) {
  constexpr std::string_view keyword = "@docs";
  constexpr std::string_view blanks = " \t\r\n";
  const std::string_view text = comment.text().substr(0, comment.text().rfind("-}"));
  for (std::size_t at = text.find(keyword); at != std::string_view::npos; at = text.find(keyword, at)) {
    at += keyword.size();
    for (bool is_expected = true; is_expected;) {
      at = std::min(text.find_first_not_of(blanks, at), text.size());
      const bool is_operator = text.substr(at).starts_with('(');
      if (is_operator) ++at;
      const std::string_view name = text.substr(at, text.find_first_of(" \t\r\n,()", at) - at);
      const auto start = comment.range().start + static_cast<std::uint32_t>(at);
      out.use({.name = {name, {start, start + static_cast<std::uint32_t>(name.size())}},
               .space = Space::Value | Space::Type,
               .role = Role::Doc,
               .lookup = Lookup::Own});
      at = std::min(text.find_first_not_of(" \t\r\n)", at + name.size()), text.size());
      is_expected = text.substr(at).starts_with(',');
      if (is_expected) ++at;
    }
  }
}

void describe(const SyntaxElement& element, Facts& out) {
  if (const auto comment = element.as_token()) return describe_docs(*comment, out);
  const SyntaxNode node = *element.as_node();
  switch (node.kind()) {
    case Kind::NameRef:
    case Kind::NamedType:
    case Kind::ConstructorPattern: return use_path(node, out);
    case Kind::NamePattern:
    case Kind::AliasPattern: return bind_pattern_name(node, out);
    case Kind::BinaryExpr:
    case Kind::InfixDecl: return out.use({.name = own_name(node)});
    case Kind::OperatorRef: return describe_operator_ref(node, out);
    case Kind::LetExpr: return bind_let(node, out);
    case Kind::TypeVariable: return bind_type_variable(node, out);
    case Kind::Field:
    case Kind::FieldAccess:
    case Kind::Accessor: return use_field(node, out);
    case Kind::FieldType: return describe_field_type(node, out);
    case Kind::EffectManager: return out.use({.name = own_name(node), .space = Space::Type});
    case Kind::Import: return describe_import(*Import::cast(node), out);
    case Kind::ModuleHeader: return use_exposed(ModuleHeader::cast(node)->exposing(), {}, out);
    default: return;
  }
}

/// What the start of a type variable's name asks of its types, or empty.
std::string_view constraint_of(std::string_view variable) {
  constexpr std::array<std::string_view, 4> constraints{"number", "comparable", "appendable", "compappend"};
  const auto found = std::ranges::find_if(constraints, [&](auto each) { return variable.starts_with(each); });
  return found == constraints.end() ? std::string_view() : *found;
}

std::optional<Error> veto(const names::Project& project, const names::Symbol& symbol, std::string_view new_name) {
  if (symbol.space == Space::Field) return Error{"it is a record's field, and only types could tell its uses"};
  if (symbol.space == Space::TypeVariable && constraint_of(symbol.name) != constraint_of(new_name)) {
    return Error{"a type variable's name says which types it can stand for, as `number` and `comparable` do"};
  }
  if (symbol.is_local || symbol.space != Space::Value) return std::nullopt;
  if (symbol.name == "main" || new_name == "main") return Error{"a program starts at `main`"};
  if (project.summary(symbol).node.kind() == Kind::PortDecl) return Error{"JavaScript knows a port by its name"};
  return std::nullopt;
}

}  // namespace
}  // namespace naming

const names::Rules& name_rules() {
  static const names::Rules rules{
      .outline = naming::outline,
      .described = {Kind::NameRef, Kind::NamedType, Kind::ConstructorPattern, Kind::NamePattern, Kind::AliasPattern,
                    Kind::BinaryExpr, Kind::InfixDecl, Kind::OperatorRef, Kind::LetExpr, Kind::TypeVariable,
                    Kind::Field, Kind::FieldAccess, Kind::Accessor, Kind::FieldType, Kind::EffectManager, Kind::Import,
                    Kind::ModuleHeader, Kind::DocComment},
      .describe = naming::describe,
      .imply = naming::imply,
      .module_name = naming::module_name,
      .add_import = naming::add_import,
      .library = naming::core_library(),
      .forbids_shadowing = true,
      .veto = naming::veto,
  };
  return rules;
}

}  // namespace holly::elm
