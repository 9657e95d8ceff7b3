// What a Gruel file declares, and which file an `@import` means.

#include <holly/cst/find.h>

#include "naming.h"

namespace holly::gruel::naming {
namespace {

void declare_member(const SyntaxNode& member, std::uint32_t owner, names::Outline& out) {
  names::Declared declared{.name = own_name(member), .owner = owner, .needs_owner = true};
  if (member.kind() == Kind::Fn) {
    declared.kind = SymbolKind::Method;
  } else if (member.kind() == Kind::Field) {
    declared.space = Space::Field;
    declared.kind = SymbolKind::Field;
  } else if (member.kind() == Kind::Variant) {
    declared.space = Space::Constructor;
    declared.kind = SymbolKind::EnumMember;
  } else {
    return;
  }
  out.declare(declared);
}

/// The members in the list that ends `holder`.
auto members_of(const SyntaxNode& holder) {
  static constexpr KindSet lists{Kind::FieldList, Kind::VariantList, Kind::FnList};
  const SyntaxElement last = *holder.last_child();
  using Nodes = decltype(holder.child_nodes());
  return lists.contains(last.kind()) ? last.as_node()->child_nodes() : Nodes();
}

void declare_type(const SyntaxNode& type, SymbolKind kind, names::Outline& out) {
  const std::optional<SyntaxToken> name = own_name(type);
  const std::uint32_t owner =
      out.declare({.name = {name ? name->text() : "", type_link(type)}, .space = Space::Type, .kind = kind});
  for (const SyntaxNode member : members_of(type)) {
    const auto variant = static_cast<std::uint32_t>(out.declarations.size());
    declare_member(member, owner, out);
    if (member.kind() != Kind::Variant) continue;
    for (const SyntaxNode field : members_of(member)) declare_member(field, variant, out);
  }
}

void outline_node(const SyntaxNode& node, names::Outline& out) {
  switch (node.kind()) {
    case Kind::Struct:
    case Kind::StructType: return declare_type(node, SymbolKind::Struct, out);
    case Kind::Enum:
    case Kind::EnumType: return declare_type(node, SymbolKind::Enum, out);
    case Kind::Interface:
    case Kind::InterfaceType: return declare_type(node, SymbolKind::Interface, out);
    case Kind::Derive: return declare_type(node, SymbolKind::Class, out);
    case Kind::IntrinsicCall:
      if (const names::Name path = imported_path(node); !path.range.empty()) {
        out.imports.push_back({.module = path.text, .range = node.range()});
      }
      return;
    default: return;
  }
}

/// `path` without its `.` and `..` parts, where they can go.
std::string normalized(std::string_view path) {
  std::string result;
  for (std::size_t slash = 0; slash != std::string_view::npos; path.remove_prefix(slash + 1)) {
    slash = path.find('/');
    const std::string_view part = path.substr(0, slash);
    if (part == ".." && result.size() > 1 && !result.ends_with("../")) {
      result.resize(result.rfind('/', result.size() - 2) + 1);
    } else if (part != ".") {
      result.append(part).append(slash == std::string_view::npos ? "" : "/");
    }
  }
  return result;
}

}  // namespace

[[gnu::flatten]] std::optional<SyntaxToken> own_name(const SyntaxNode& node) {
  for (const SyntaxElement child : node.children()) {
    if (child.kind() == Kind::Ident) return child.as_token();
  }
  return std::nullopt;
}

names::Name string_given_to(std::string_view intrinsic, const SyntaxNode& node) {
  const std::optional<SyntaxToken> name = node.kind() == Kind::IntrinsicCall ? own_name(node) : std::nullopt;
  const std::optional<SyntaxNode> arguments = node.last_child()->as_node();
  if (!name || name->text() != intrinsic || !arguments) return {};
  for (const SyntaxNode argument : arguments->child_nodes()) {
    const SyntaxToken string = *argument.first_token();
    if (argument.kind() != Kind::Literal || string.kind() != Kind::String || string.text().size() < 2) continue;
    return {string.text().substr(1, string.text().size() - 2), {string.range().start + 1, string.range().end - 1}};
  }
  return {};
}

TextRange type_link(const SyntaxNode& type) {
  const std::optional<SyntaxToken> name = own_name(type);
  return name ? name->range() : type.range();
}

/// A type can be written in any expression, and its members then be used anywhere, so bodies are searched for types.
void outline(const SyntaxNode& item, names::Outline& out) {
  if (item.kind() == Kind::Fn) out.declare({.name = own_name(item), .kind = SymbolKind::Function});
  if (item.kind() == Kind::Const) out.declare({.name = own_name(item), .kind = SymbolKind::Constant});
  if (item.kind() == Kind::LinkExtern) {
    for (const SyntaxNode function : members_of(item))
      out.declare({.name = own_name(function), .kind = SymbolKind::Function});
  }
  static constexpr KindSet outlined{Kind::Struct,    Kind::StructType,    Kind::Enum,   Kind::EnumType,
                                    Kind::Interface, Kind::InterfaceType, Kind::Derive, Kind::IntrinsicCall};
  outline_node(item, out);
  for (const SyntaxElement& inner : find_all(item, outlined)) outline_node(*inner.as_node(), out);
}

/// `a/b` is the file `a/b.gruel`, or a folder with a file `_b.gruel` beside or inside it.
std::vector<std::string> module_paths(std::string_view module, std::string_view importer) {
  const std::string path = normalized(std::string(importer.substr(0, importer.rfind('/') + 1)).append(module));
  if (path.ends_with(".gruel")) return {path};
  const std::size_t last = path.rfind('/') + 1;
  const std::string facade = "_" + path.substr(last) + ".gruel";
  return {path + ".gruel", path.substr(0, last) + facade, path + "/" + facade};
}

}  // namespace holly::gruel::naming
