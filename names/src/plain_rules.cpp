// Such a language has two namespaces. Members are in one, and can be found from anywhere in the file; all else is in
// the other. A name after a dot is a member, and any other name is one only if nothing else has its spelling.

#include "plain_rules.h"

#include <algorithm>
#include <unordered_set>

namespace holly::names_detail {
namespace {

using names::Space;

bool is_member(SymbolKind kind) {
  using enum SymbolKind;
  return kind == Field || kind == Property || kind == Method || kind == Constructor || kind == EnumMember;
}

Space space_of(SymbolKind kind) {
  if (kind == SymbolKind::Module) return Space::Module;
  return is_member(kind) ? Space::Field : Space::Value;
}

std::optional<SyntaxToken> code_after(const SyntaxToken& token) {
  std::optional<SyntaxToken> next = token.next_token();
  while (next && next->is_trivia()) next = next->next_token();
  return next;
}

/// A name that a node declares.
struct Introduced {
  Declaration declaration;
  /// The innermost scope around the node, or empty for the file's.
  TextRange scope;
  /// The innermost scope or declaration around the node, or empty.
  TextRange holder;

  [[nodiscard]] bool is_local() const { return !scope.empty() && space_of(declaration.kind) == Space::Value; }
};

std::vector<Introduced> introduced_in(const SyntaxNode& item) {
  const Language& language = item.language();
  std::vector<Introduced> found;
  if (language.declaration == nullptr) return found;
  std::vector<TextRange> scopes;
  std::vector<TextRange> holders;
  const auto innermost = [](std::vector<TextRange>& ranges, const SyntaxNode& node) {
    while (!ranges.empty() && ranges.back().end <= node.range().start) ranges.pop_back();
    return ranges.empty() ? TextRange() : ranges.back();
  };
  for (const SyntaxNode node : item.descendants()) {
    const TextRange scope = innermost(scopes, node);
    const TextRange holder = innermost(holders, node);
    std::optional<Declaration> declaration = language.declaration(node);
    for (auto name = declaration ? std::optional(declaration->name) : std::nullopt; name;) {
      declaration->name = *name;
      found.push_back({*declaration, scope, holder});
      name = next_declared_name(*name, node);
    }
    const bool is_scope = language.scopes.contains(node.kind());
    if (is_scope) scopes.push_back(node.range());
    if (is_scope || declaration) holders.push_back(node.range());
  }
  return found;
}

void outline(const SyntaxNode& item, names::Outline& out) {
  TextRange holder;
  std::optional<std::uint32_t> owner;
  for (const Introduced& each : introduced_in(item)) {
    if (each.is_local()) continue;
    const auto& [name, kind, signature, visible_from] = each.declaration;
    names::Declared declared{.name = name, .space = space_of(kind), .kind = kind};
    if (!is_member(kind)) {
      declared.visible_from = visible_from;
    } else if (!each.holder.empty()) {
      if (each.holder != holder) owner = out.declare({.name = {{}, each.holder}, .kind = SymbolKind::Type});
      holder = each.holder;
      declared.owner = owner;
    }
    out.declare(declared);
  }
}

bool follows_dot(const SyntaxToken& name) {
  const std::optional<SyntaxToken> before = name.previous_token();
  return before && before->text() == "." && before->info().category == Category::Punctuation;
}

bool can_be_use(const SyntaxToken& token) {
  const Category category = token.info().category;
  if (category != Category::Identifier && category != Category::Operator) return false;
  const KindSet& uses = token.language().uses;
  return uses == KindSet{} || uses.contains(token.parent()->kind());
}

void bind_implied_names(const SyntaxNode& scope, names::Facts& out) {
  for (const ImpliedName& implied : scope.language().implied_names) {
    if (implied.scope != scope.kind()) continue;
    out.bind({.name = {implied.name, scope.first_child()->range()},
              .scope = scope.range(),
              .kind = SymbolKind::Parameter,
              .is_implied = true});
  }
}

void describe(const SyntaxElement& element, names::Facts& out) {
  const std::optional<SyntaxNode> item = element.as_node();
  if (item) bind_implied_names(*item, out);
  if (!item || item->range() != out.range || item->parent()->parent()) return;
  std::unordered_set<std::uint32_t> declaring;
  for (const Introduced& each : introduced_in(*item)) {
    const auto& [name, kind, signature, visible_from] = each.declaration;
    declaring.insert(name.range().start);
    if (each.is_local()) {
      out.bind({.name = name, .scope = {std::max(each.scope.start, visible_from), each.scope.end}, .kind = kind});
    } else if (is_member(kind) && !each.scope.empty()) {
      const bool is_open = !out.openings.empty() && out.openings.back().owner == each.holder;
      if (!is_open) out.openings.push_back({.owner = each.holder, .scope = each.scope, .space = Space::Field});
    }
  }
  for (const SyntaxToken token : item->tokens()) {
    if (!can_be_use(token) || declaring.contains(token.range().start)) continue;
    out.use({.name = token,
             .space = follows_dot(token) ? Space::Field : Space::Value,
             .fallback = Space::Field,
             .if_found = token.info().category == Category::Operator});
  }
}

constexpr KindSet every_kind() {
  KindSet kinds;
  for (std::size_t kind = 0; kind < max_kinds; ++kind) kinds.insert(static_cast<SyntaxKind>(kind));
  return kinds - KindSet{CommonKind::Whitespace};
}

}  // namespace

std::optional<SyntaxToken> next_declared_name(const SyntaxToken& name, const SyntaxNode& declaration) {
  if (name.range().end == declaration.range().end) return std::nullopt;
  const std::optional<SyntaxToken> separator = code_after(name);
  if (!separator || !declaration.language().separators.contains(separator->kind())) return std::nullopt;
  const std::optional<SyntaxToken> next = code_after(*separator);
  return next && next->kind() == name.kind() && declaration.range().contains(next->range()) ? next : std::nullopt;
}

const names::Rules& plain_rules() {
  static constexpr names::Rules rules{.outline = outline, .described = every_kind(), .describe = describe};
  return rules;
}

}  // namespace holly::names_detail
