#pragma once

#include <holly/elm/ast.h>
#include <holly/names/name_in.h>
#include <holly/names/project.h>

namespace holly::elm::naming {

using names::Space;

/// The parts of `Html.Attributes.class`, or of a module's name.
struct Path {
  /// Empty where there is none.
  names::Name qualifier;
  names::Name name;
};

/// `store` is the outline or the facts, and keeps a qualifier of several tokens.
template <class Store>
[[gnu::flatten]] Path path_of(const SyntaxNode& node, Store& store) {
  Path path;
  std::string joined;
  for (const SyntaxElement child : node.children()) {
    if (child.kind() == Kind::LowerName || child.kind() == Kind::UpperName) {
      path.name = *child.as_token();
      break;
    }
    if (child.is_node()) break;
    if (child.kind() != Kind::Qualifier) continue;
    if (path.qualifier.range.empty()) {
      path.qualifier = child.as_token();
      continue;
    }
    if (joined.empty()) joined = path.qualifier.text;
    joined.append(".").append(child.as_token()->text());
    path.qualifier.range.end = child.range().end;
  }
  if (!joined.empty()) path.qualifier.text = store.keep(std::move(joined));
  return path;
}

template <class Store>
names::Name whole_name(const std::optional<ModuleName>& module, Store& store) {
  if (!module) return {};
  const Path path = path_of(*module, store);
  if (path.qualifier.range.empty()) return path.name;
  return {store.keep(std::string(path.qualifier.text).append(".").append(path.name.text)), module->syntax().range()};
}

/// The first name or operator among the children of `node`.
[[nodiscard]] inline names::Name own_name(const SyntaxNode& node) {
  static constexpr KindSet spellings = Kinds::AnyOperator | KindSet{Kind::LowerName, Kind::UpperName};
  return names::name_in(node, spellings);
}

/// Calls `add` with the name of a value, as it stands in its annotation and its definition, and its kind.
template <class Add>
void for_each_name(const ValueDecl& value, SymbolKind plain_kind, const Add& add) {
  names::Name annotated;
  names::Name defined;
  bool is_function = false;
  for (const SyntaxElement child : value.syntax().children()) {
    if (child.kind() == Kind::Equals) break;
    if (child.kind() == Kind::LowerName) defined = child.as_token();
    if (child.kind() == Kind::TypeAnnotation) {
      annotated = own_name(*child.as_node());
      is_function = child.as_node()->last_child()->kind() == Kind::FunctionType;
    }
    is_function |= Kinds::AnyPattern.contains(child.kind());
  }
  const SymbolKind kind = is_function ? SymbolKind::Function : plain_kind;
  if (!annotated.range.empty()) add(annotated, kind);
  if (!defined.range.empty()) add(defined, kind);
}

// names_outline.cpp
void outline(const SyntaxNode& item, names::Outline& out);
[[nodiscard]] std::string module_name(const Parse& file, std::string_view path);
[[nodiscard]] TextEdit add_import(const Parse& file, std::string_view module);

// names_core.cpp
void imply(names::Outline& out);
[[nodiscard]] std::span<const names::LibraryNames> core_library();

}  // namespace holly::elm::naming
