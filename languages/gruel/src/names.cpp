// What binds and uses a name inside a Gruel item. Types are values, so one name finds either.

#include <holly/gruel/names.h>

#include <array>

#include "naming.h"

namespace holly::gruel {
namespace naming {
namespace {

using names::Facts;
using names::Lookup;

constexpr Space any_value = Space::Value | Space::Type;

std::optional<SyntaxNode> first_node(const SyntaxNode& node) { return node.first_child()->as_node(); }

/// The name that says what `expression` is, for its members to be found through; or empty.
TextRange link_of(const std::optional<SyntaxNode>& expression) {
  if (!expression) return {};
  switch (expression->kind()) {
    case Kind::NameRef:
    case Kind::SelfExpr:
    case Kind::PrimitiveType: return expression->range();
    case Kind::PathExpr:
    case Kind::FieldExpr: return names::Name(own_name(*expression)).range;
    case Kind::IntrinsicCall: return imported_path(*expression).range;
    case Kind::StructType:
    case Kind::EnumType: return type_link(*expression);
    default: return {};
  }
}

/// The same where a type is expected, so that `Option(i32)` is what `Option` returns.
TextRange type_link_of(const std::optional<SyntaxNode>& expression) {
  return link_of(expression && expression->kind() == Kind::CallExpr ? first_node(*expression) : expression);
}

// The arguments of a directive are its own words, but for those of `@derive(Name)`.
void use_name(const SyntaxNode& name, Facts& out) {
  const SyntaxNode parent = *name.parent();
  if (parent.kind() == Kind::ArgList && parent.parent()->kind() == Kind::Directive) {
    const std::optional<SyntaxToken> directive = own_name(*parent.parent());
    if (!directive || directive->text() != "derive") return;
    out.extensions.push_back({type_link(*parent.parent()->parent()), name.range()});
  }
  out.use({.name = own_name(name), .space = any_value});
}

// p.x, p.area(), module.Item
void use_member(const SyntaxNode& access, Facts& out) {
  const SyntaxNode parent = *access.parent();
  const bool is_called = parent.kind() == Kind::CallExpr;
  out.use({.name = own_name(access),
           .space = is_called ? Space::Value : Space::Field,
           .lookup = Lookup::Member,
           .owner = link_of(first_node(access)),
           .fallback = any_value | Space::Constructor});
}

// Point::new, Shape::Circle
void use_path(const SyntaxNode& path, Facts& out) {
  out.use({.name = own_name(path),
           .space = Space::Value | Space::Constructor,
           .lookup = Lookup::Member,
           .owner = type_link_of(first_node(path))});
}

// @import("path"), @field(point, "x")
void use_strings(const SyntaxNode& call, Facts& out) {
  out.use({.name = imported_path(call), .space = Space::Module});
  out.use({.name = string_given_to("field", call), .space = Space::Field, .lookup = Lookup::Member});
}

/// The label of a field in `Point { x: 1 }` or in such a pattern. Says whether it stands alone, as in `Point { x }`.
bool use_label(const SyntaxNode& field, Facts& out) {
  const std::optional<SyntaxNode> whole = field.parent()->parent();
  const std::optional<SyntaxToken> name = own_name(field);
  out.use({.name = name,
           .space = Space::Field,
           .lookup = Lookup::Member,
           .owner = whole ? type_link_of(first_node(*whole)) : TextRange()});
  return name && name->range().end == field.range().end;
}

/// Gives the name at `heir` the members of `value`, where that is plainly a module or a type.
void alias(const names::Name& heir, const std::optional<AnyExpr>& value, bool is_constant, Facts& out) {
  if (heir.text.empty() || !value) return;
  const bool is_capitalized = heir.text.front() >= 'A' && heir.text.front() <= 'Z';
  const bool is_plain = value->is<IntrinsicCall>() || (is_constant && value->is<FieldExpr>());
  if (!is_capitalized && !is_plain) return;
  if (const TextRange base = type_link_of(value->syntax()); !base.empty()) out.extensions.push_back({heir.range, base});
}

/// A `let` holds from its end on, so it hides an earlier one and its own value does not see it.
void bind_pattern_name(const SyntaxNode& pattern, Facts& out) {
  static constexpr KindSet binders{Kind::LetStmt, Kind::MatchArm, Kind::ForExpr};
  SyntaxNode holder = pattern;
  while (!binders.contains(holder.kind()) && holder.parent()) holder = *holder.parent();
  TextRange scope = holder.range();
  if (holder.kind() == Kind::LetStmt) scope = {scope.end, holder.parent()->range().end};
  if (holder.kind() == Kind::ForExpr) scope = holder.last_child()->range();
  const names::Name name = own_name(pattern);
  out.bind({.name = name, .scope = scope});
  if (const auto let = LetStmt::cast(*pattern.parent())) alias(name, let->value(), false, out);
}

void bind_parameter(const SyntaxNode& parameter, Facts& out) {
  const SyntaxNode list = *parameter.parent();
  const SyntaxNode function = list.parent().value_or(list);
  const bool is_self = parameter.kind() == Kind::SelfParam;
  const names::Name name = is_self ? parameter.first_token() : own_name(parameter);
  out.bind({.name = name, .scope = function.range(), .kind = SymbolKind::Parameter});
  const std::optional<SyntaxNode> members = is_self ? function.parent() : std::nullopt;
  const std::optional<SyntaxNode> type = members ? members->parent() : std::nullopt;
  if (type && types_with_members.contains(type->kind())) out.extensions.push_back({name.range, type_link(*type)});
}

/// In an interface or a `derive`, `Self` is a type that is not known.
void bind_self_type(const SyntaxNode& members, Facts& out) {
  const SyntaxNode type = *members.parent();
  if (type.kind() == Kind::Variant || type.kind() == Kind::LinkExtern) return;
  const TextRange brace = members.first_child()->range();
  out.bind({.name = {"Self", brace},
            .scope = members.range(),
            .space = Space::Type,
            .kind = SymbolKind::Type,
            .is_implied = true});
  if (types_with_members.contains(type.kind())) out.extensions.push_back({brace, type_link(type)});
}

// fn Pair(comptime T: type) -> type { struct { … } }
void describe_type_literal(const SyntaxNode& type, Facts& out) {
  const SyntaxNode statement = *type.parent();
  if (statement.kind() != Kind::ExprStmt || statement.range() != type.range()) return;
  const std::optional<SyntaxNode> function = statement.parent()->parent();
  if (function && function->kind() == Kind::Fn) out.extensions.push_back({type_link(*function), type_link(type)});
}

void describe(const SyntaxElement& element, Facts& out) {
  const SyntaxNode node = *element.as_node();
  switch (node.kind()) {
    case Kind::NameRef:
    case Kind::NamedType: return use_name(node, out);
    case Kind::SelfExpr: return out.use({.name = node.first_token()});
    case Kind::PrimitiveType:
      if (node.first_child()->kind() == Kind::SelfTypeKw) out.use({.name = node.first_token(), .space = Space::Type});
      return;
    case Kind::FieldExpr: return use_member(node, out);
    case Kind::PathExpr: return use_path(node, out);
    case Kind::FieldInit:
      if (use_label(node, out)) out.use({.name = own_name(node), .space = any_value});
      return;
    case Kind::FieldPattern:
      if (use_label(node, out)) bind_pattern_name(node, out);
      return;
    case Kind::BindingPattern: return bind_pattern_name(node, out);
    case Kind::Param:
    case Kind::SelfParam: return bind_parameter(node, out);
    case Kind::FieldList:
    case Kind::VariantList:
    case Kind::FnList: return bind_self_type(node, out);
    case Kind::StructType:
    case Kind::EnumType: return describe_type_literal(node, out);
    case Kind::Const: return alias(own_name(node), Const::cast(node)->value(), true, out);
    case Kind::IntrinsicCall: return use_strings(node, out);
    default: return;
  }
}

/// The members of the prelude's types and of what `@type_info` gives.
constexpr auto built_in_members = std::to_array<names::LibraryNames>({
    {"", Space::Value,
     "len capacity is_empty push push_str push_byte pop clear reserve clone dispose concat contains starts_with "
     "ends_with extend_from_slice into_bytes bytes_len bytes_capacity ptr ptr_mut terminated_ptr eq cmp is_some "
     "is_none is_ok is_err unwrap unwrap_or unwrap_err expect expect_err join"},
    {"", Space::Field, "kind fields variants"},
});

}  // namespace
}  // namespace naming

const names::Rules& name_rules() {
  static constexpr names::Rules rules{
      .outline = naming::outline,
      .described = {Kind::NameRef, Kind::NamedType, Kind::SelfExpr, Kind::PrimitiveType, Kind::FieldExpr,
                    Kind::PathExpr, Kind::FieldInit, Kind::FieldPattern, Kind::BindingPattern, Kind::Param,
                    Kind::SelfParam, Kind::FieldList, Kind::VariantList, Kind::FnList, Kind::StructType, Kind::EnumType,
                    Kind::Const, Kind::IntrinsicCall},
      .describe = naming::describe,
      .module_paths = naming::module_paths,
      .library = naming::built_in_members,
      .veto = naming::veto,
      .respell = naming::respell,
  };
  return rules;
}

}  // namespace holly::gruel
