// What an Elm module declares, imports and exposes.

#include <holly/cst/text.h>
#include <holly/elm/values.h>

#include "naming.h"

namespace holly::elm::naming {
namespace {

/// Nothing for `(..)`.
std::optional<std::vector<names::Listed>> listed_in(const ExposingList& list) {
  std::vector<names::Listed> listed;
  for (const SyntaxElement child : list.syntax().children()) {
    if (child.kind() == Kind::DotDot) return std::nullopt;
    const names::Name name = child.is_node() ? own_name(*child.as_node()) : names::Name();
    if (name.range.empty()) continue;
    const bool is_type = child.kind() == Kind::ExposedType;
    listed.push_back({.name = name.text,
                      .space = is_type ? Space::Type : Space::Value,
                      .all_members = is_type && child.range() != name.range,
                      .member_space = Space::Constructor});
  }
  return listed;
}

void outline_header(const ModuleHeader& header, names::Outline& out) {
  out.declare({.name = whole_name(header.name(), out), .space = Space::Module, .kind = SymbolKind::Module});
  if (const auto exposing = header.exposing()) out.exports = listed_in(*exposing);
}

void outline_import(const Import& import, names::Outline& out) {
  const std::string_view module = whole_name(import.name(), out).text;
  names::Import entry{.module = module, .qualifier = module, .range = import.syntax().range()};
  if (const auto alias = import.alias()) {
    entry.qualifier = alias->text();
    out.declare({.name = alias, .space = Space::Alias, .kind = SymbolKind::Module});
  }
  if (const auto exposing = import.exposing()) {
    auto listed = listed_in(*exposing);
    entry.plain = listed ? names::Reach::Listed : names::Reach::All;
    if (listed) entry.list = *std::move(listed);
  }
  out.imports.push_back(std::move(entry));
}

void outline_type(const TypeDecl& type, names::Outline& out) {
  const std::uint32_t owner = out.declare({.name = own_name(type), .space = Space::Type, .kind = SymbolKind::Enum});
  for (const Variant variant : type.variants()) {
    out.declare(
        {.name = own_name(variant), .space = Space::Constructor, .kind = SymbolKind::EnumMember, .owner = owner});
  }
}

/// The alias of a record is also the function that makes one.
void outline_alias(const TypeAliasDecl& alias, names::Outline& out) {
  std::optional<AnyType> type = alias.type();
  const std::optional<RecordType> record = type ? type->as<RecordType>() : std::nullopt;
  while (type && type->is<ParenType>()) type = type->as<ParenType>()->type();
  const bool constructs = type && type->is<RecordType>() && !type->as<RecordType>()->base();
  const std::uint32_t owner = out.declare({.name = own_name(alias),
                                           .space = constructs ? Space::Type | Space::Constructor : Space::Type,
                                           .kind = SymbolKind::Type});
  if (!record) return;
  for (const FieldType field : record->fields()) {
    out.declare({.name = own_name(field),
                 .space = Space::Field,
                 .kind = SymbolKind::Field,
                 .owner = owner,
                 .needs_owner = true});
  }
}

/// The end of the line that `element` ends on, after any comments there.
std::uint32_t end_of_line(const SyntaxElement& element) {
  std::uint32_t end = element.range().end;
  for (auto token = element.next_token(); token && token->is_trivia(); token = token->next_token()) {
    if (token->kind() != Kind::Whitespace) {
      end = token->range().end;
    } else if (has_line_end(token->text())) {
      break;
    }
  }
  return end;
}

std::string line_end_of(const SyntaxNode& root) {
  for (const SyntaxToken token : root.tokens()) {
    if (token.kind() != Kind::Whitespace || !has_line_end(token.text())) continue;
    return token.text().find('\r') == std::string_view::npos ? "\n" : "\r\n";
  }
  return "\n";
}

/// The header, or the module's documentation after it.
SyntaxElement end_of_head(const ModuleHeader& header) {
  for (auto next = header.syntax().next_sibling(); next && next->is_trivia(); next = next->next_sibling()) {
    if (next->kind() == Kind::DocComment) return *next;
  }
  return header.syntax();
}

}  // namespace

void outline(const SyntaxNode& item, names::Outline& out) {
  if (const auto value = ValueDecl::cast(item)) {
    return for_each_name(*value, SymbolKind::Constant,
                         [&](const names::Name& name, SymbolKind kind) { out.declare({.name = name, .kind = kind}); });
  }
  if (const auto import = Import::cast(item)) return outline_import(*import, out);
  if (const auto type = TypeDecl::cast(item)) return outline_type(*type, out);
  if (const auto alias = TypeAliasDecl::cast(item)) return outline_alias(*alias, out);
  if (const auto header = ModuleHeader::cast(item)) return outline_header(*header, out);
  if (item.kind() == Kind::PortDecl) out.declare({.name = own_name(item), .kind = SymbolKind::Function});
  if (const auto infix = InfixDecl::cast(item); infix && infix->symbol()) {
    out.declare({.name = infix->symbol()->op(), .kind = SymbolKind::Operator});
  }
}

std::string module_name(const Parse& file, std::string_view /*path*/) {
  const auto nodes = file.root().child_nodes();
  const std::optional<ModuleHeader> header = nodes.empty() ? std::nullopt : ModuleHeader::cast(*nodes.begin());
  return header && header->name() ? name_of(*header->name()).to_string() : std::string();
}

/// It goes after the last import that sorts before it, so that a sorted list stays so.
TextEdit add_import(const Parse& file, std::string_view module) {
  const std::string line_end = line_end_of(file.root());
  const std::string line = "import " + std::string(module);
  const auto insert = [](std::uint32_t offset, std::string text) {
    return TextEdit{{offset, offset}, std::move(text)};
  };
  std::optional<ModuleHeader> header;
  std::optional<Import> first;
  std::optional<Import> before;
  for (const SyntaxNode node : file.root().child_nodes()) {
    if (node.kind() == Kind::ModuleHeader) header = ModuleHeader::cast(node);
    const std::optional<Import> import = Import::cast(node);
    if (!first) first = import;
    if (import && import->name() && name_of(*import->name()).to_string() <= module) before = import;
  }
  if (before) return insert(end_of_line(before->syntax()), line_end + line);
  if (first) return insert(first->syntax().range().start, line + line_end);
  if (header) return insert(end_of_line(end_of_head(*header)), line_end + line_end + line);
  const std::optional<SyntaxToken> mark = file.root().first_token();
  return insert(mark && mark->kind() == Kind::ByteOrderMark ? mark->range().end : 0,
                line + line_end + line_end + line_end);
}

}  // namespace holly::elm::naming
