// Local variables: what patterns, blocks and statements bind, and where that is in scope.

#include <algorithm>

#include "names_parts.h"
#include "symbols.h"

namespace holly::haskell::naming {
namespace {

/// Where the variables of a pattern are in scope.
struct Extent {
  TextRange scope;
  TextRange also{};
  SymbolKind kind = SymbolKind::Variable;
};

/// What a part of a pattern binds besides variables: type variables, or the fields of a wildcard.
void bind_implicit(const SyntaxNode& part, const Extent& extent, Facts& out) {
  if (part.kind() == Kind::VarType) {
    const TextRange scope{std::min(extent.scope.start, part.range().start), extent.scope.end};
    out.bind({.name = spelling_of(part).name,
              .scope = scope,
              .space = Space::TypeVariable,
              .kind = SymbolKind::Type,
              .also = extent.also,
              .unless_bound = true});
  }
  const auto wildcard = part.kind() == Kind::RecordPat ? find_child(part, {Kind::DotDot}) : std::nullopt;
  if (!wildcard) return;
  out.openings.push_back({.owner = first_name_of(part).name.range,
                          .scope = extent.scope,
                          .also = extent.also,
                          .space = Space::Value,
                          .wildcard = wildcard->range(),
                          .except = labels_in(part)});
}

/// A parameter comes into force where it stands, since a view pattern can use those to its left.
void bind_pattern(const SyntaxNode& pattern, const Extent& extent, Facts& out) {
  for_each_subpattern(pattern, [&](const SyntaxNode& part) {
    const names::Name variable = variable_of(part);
    if (variable.range.empty()) return bind_implicit(part, extent, out);
    out.bind({.name = variable,
              .scope = extent.scope,
              .kind = extent.kind,
              .visible_from = extent.kind == SymbolKind::Parameter ? variable.range.start : 0,
              .also = extent.also});
  });
}

/// A block binds the variables of its pattern bindings, or else the outline declares them. One in the `where` of a
/// pattern synonym is really an equation, whose variables are parameters.
bool has_parameters(const SyntaxNode& node) {
  return node.kind() != Kind::PatternDecl || parent_kind(node) == Kind::MemberBlock;
}

/// The views of a statement's pattern see what it binds to their left, though the statement's right side does not.
void bind_for_views(const SyntaxNode& pattern, const Extent& extent, Facts& out) {
  std::uint32_t views_end = 0;
  for_each_subpattern(pattern, [&](const SyntaxNode& part) {
    if (part.kind() == Kind::ViewPat) views_end = std::max(views_end, part.range().end);
  });
  if (views_end == 0) return;
  for_each_subpattern(pattern, [&](const SyntaxNode& part) {
    if (part.range().start >= views_end) return;
    const names::Name variable = variable_of(part);
    if (!variable.range.empty()) {
      out.bind({.name = variable, .scope = extent.scope, .also = {variable.range.end, views_end}});
    } else if (part.kind() == Kind::RecordPat && part.range().end < views_end) {
      bind_implicit(part, {.scope = {part.range().end, views_end}}, out);
    }
  });
}

/// `extent` is that of what follows the statement. A `let` and a `rec` also see themselves.
void bind_statement(const SyntaxNode& statement, Extent extent, Facts& out) {
  if (statement.kind() != Kind::BindStmt) extent.scope.start = std::min(extent.scope.start, statement.range().start);
  Preorder walk(statement);
  for (const auto [element, leaving] : walk) {
    if (leaving || element.is_token() || element.kind() == Kind::RecStmt) continue;
    walk.skip_subtree();
    const SyntaxNode node = *element.as_node();
    if (node.kind() == Kind::LetStmt) bind_block(node, extent.scope, extent.also, out);
    const auto bind = BindStmt::cast(node);
    if (!bind || !bind->pattern()) continue;
    bind_pattern(*bind->pattern(), extent, out);
    if (extent.scope.start > node.range().start) bind_for_views(*bind->pattern(), extent, out);
  }
}

bool is_mdo(const SyntaxNode& sequence) {
  const SyntaxToken keyword = *sequence.first_token();
  return keyword.kind() == Kind::MdoKw || (keyword.kind() == Kind::QualifiedDo && keyword.text().ends_with(".mdo"));
}

/// The end of the branch of a parallel comprehension that `bar` starts.
std::uint32_t branch_end(const SyntaxElement& bar) {
  for (auto next = bar.next_sibling(); next; next = next->next_sibling()) {
    if (next->kind() == Kind::Bar) return next->range().start;
  }
  return bar.parent()->range().end;
}

}  // namespace

// f a b = …    \a b -> …    Just a -> …    proc a -> …
void bind_parameters(const SyntaxNode& function, Facts& out) {
  const TextRange whole = function.range();
  std::uint32_t left_side_end = whole.start;
  bool is_on_left_side = true;
  for (const SyntaxElement child : function.children()) {
    if (child.kind() == Kind::Equals || child.kind() == Kind::Arrow) is_on_left_side = false;
    if (child.kind() == Kind::WhereClause) bind_block(*child.as_node(), {left_side_end, whole.end}, {}, out);
    if (!is_on_left_side || !Kinds::AnyPat.contains(child.kind())) continue;
    left_side_end = child.range().end;
    if (has_parameters(function)) {
      bind_pattern(*child.as_node(), {.scope = whole, .kind = SymbolKind::Parameter}, out);
    } else if (!local_blocks.contains(parent_kind(function))) {
      for_each_subpattern(*child.as_node(), [&](const SyntaxNode& part) { bind_implicit(part, {whole}, out); });
    }
  }
}

// The declarations of a `let` or a `where` all see each other.
void bind_block(const SyntaxNode& block, TextRange scope, TextRange also, Facts& out) {
  for (const SyntaxNode declaration : block.child_nodes()) {
    const auto binding = PatternDecl::cast(declaration);
    if (binding && binding->pattern()) bind_pattern(*binding->pattern(), {scope, also}, out);
    if (declaration.kind() != Kind::FunctionDecl && declaration.kind() != Kind::Signature) continue;
    for (const SyntaxNode child : declaration.child_nodes()) {
      if (child.kind() != Kind::Name) continue;
      const names::Name name = spelling_of(child).name;
      out.bind({.name = name, .scope = scope, .kind = kind_of_function(name.text), .also = also});
    }
  }
  bind_signature_variables(block, out);
}

// What a statement, a guard or a qualifier binds is in scope in those that follow, and in a comprehension's result.
void bind_statements(const SyntaxNode& sequence, Facts& out) {
  static constexpr KindSet binding{Kind::BindStmt, Kind::LetStmt, Kind::RecStmt};
  const TextRange whole = sequence.range();
  const bool is_recursive = sequence.kind() == Kind::DoExpr && is_mdo(sequence);
  TextRange result;
  std::uint32_t end = whole.end;
  for (const SyntaxElement child : sequence.children()) {
    if (child.kind() == Kind::Bar && sequence.kind() == Kind::Comprehension) {
      if (result.empty()) result = {whole.start, child.range().start};
      end = branch_end(child);
    }
    if (!binding.contains(child.kind())) continue;
    const Extent extent{.scope = {is_recursive ? whole.start : child.range().end, end}, .also = result};
    bind_statement(*child.as_node(), extent, out);
  }
}

// pattern Pair a b = (a, b): both `a`s are one variable. In `pattern Pair {a, b} = (a, b)`, both are the field.
void bind_synonym(const PatternSynonym& synonym, Facts& out) {
  const std::optional<AnyPat> definition = synonym.definition();
  const TextRange whole = synonym.syntax().range();
  const Extent extent{.scope = {whole.start, definition ? definition->syntax().range().end : whole.end}};
  std::vector<std::string_view> fields;
  const bool is_record = has_child(synonym, {Kind::LBrace});
  for (const SyntaxNode child : synonym.syntax().child_nodes()) {
    if (child.kind() != Kind::VarPat || (definition && child == definition->syntax())) continue;
    if (is_record) fields.push_back(variable_of(child).text);
    if (!is_record) bind_pattern(child, extent, out);
  }
  if (!definition) return;
  std::ranges::sort(fields);
  for_each_subpattern(*definition, [&](const SyntaxNode& part) {
    const names::Name variable = variable_of(part);
    if (variable.range.empty()) return bind_implicit(part, extent, out);
    if (!std::ranges::binary_search(fields, variable.text)) return out.bind({.name = variable, .scope = extent.scope});
    out.use({.name = variable,
             .space = Space::Value,
             .role = names::Role::Definition,
             .lookup = Lookup::Own,
             .fallback = Space::Field});
  });
}

// [d| data T = T; f T = 1 |]
void bind_quoted_declarations(const SyntaxNode& quote, Facts& out) {
  for (const names::Declared& declared : declared_in_quote(quote)) {
    out.bind({.name = declared.name, .scope = quote.range(), .space = declared.space, .kind = declared.kind});
  }
  bind_signature_variables(quote, out);
}

// "map/id" forall a. forall (xs :: [a]). …: of two `forall`s, the first binds types.
void bind_rule_variables(const SyntaxNode& binders, Facts& out) {
  const std::optional<SyntaxNode> rule = binders.parent();
  if (!rule) return;
  std::optional<SyntaxElement> next = binders.next_sibling();
  while (next && next->is_trivia()) next = next->next_sibling();
  const bool binds_types = next && next->kind() == Kind::RuleBinders;
  for (const SyntaxNode parameter : binders.child_nodes()) {
    out.bind({.name = spelling_of(parameter).name,
              .scope = rule->range(),
              .space = binds_types ? Space::TypeVariable : Space::Value,
              .kind = binds_types ? SymbolKind::Type : SymbolKind::Parameter});
  }
}

}  // namespace holly::haskell::naming
