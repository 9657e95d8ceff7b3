#include "symbols.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "navigation.h"
#include "text.h"

namespace holly::lsp {
namespace {

/// Whether such a name can be used outside the scope that declares it.
bool is_member(SymbolKind kind) {
  using enum SymbolKind;
  return kind == Field || kind == Property || kind == Method || kind == Constructor || kind == EnumMember;
}

/// Whether `name` is the `b` of `a.b`.
bool follows_dot(const SyntaxToken& name) {
  const std::optional<SyntaxToken> before = name.previous_token();
  return before && before->text() == "." && before->info().category == Category::Punctuation;
}

/// The `b` after the `a` of `a, b: Integer`.
std::optional<SyntaxToken> next_name(const SyntaxToken& name, const SyntaxNode& declaration) {
  if (name.range().end == declaration.range().end) return std::nullopt;
  const std::optional<SyntaxToken> separator = code_from(name.next_token());
  if (!separator || !declaration.language().separators.contains(separator->kind())) return std::nullopt;
  const std::optional<SyntaxToken> next = code_from(separator->next_token());
  return next && next->kind() == name.kind() && declaration.range().contains(next->range()) ? next : std::nullopt;
}

}  // namespace

SymbolTable::SymbolTable(const SyntaxNode& root) : language_(&root.language()), scopes_{{root.range(), 0}} {
  if (language_->declaration == nullptr) return;
  collect(root);
  index();
}

void SymbolTable::collect(const SyntaxNode& root) {
  std::uint32_t scope = 0;
  std::optional<std::uint32_t> parent;
  for (const SyntaxNode node : root.descendants()) {
    const std::uint32_t start = node.range().start;
    while (scope != 0 && scopes_[scope].range.end <= start) scope = scopes_[scope].parent;
    while (parent && symbols_[*parent].node.range().end <= start) parent = symbols_[*parent].parent;

    if (std::optional<Declaration> declaration = language_->declaration(node)) {
      const auto first = static_cast<std::uint32_t>(symbols_.size());
      for (std::optional<SyntaxToken> name = declaration->name; name; name = next_name(*name, node)) {
        declaration->name = *name;
        symbols_.push_back({*declaration, node, parent, scope});
      }
      parent = first;
    }
    if (language_->scopes.contains(node.kind()) && node != root) {
      scopes_.push_back({node.range(), scope});
      scope = static_cast<std::uint32_t>(scopes_.size() - 1);
    }
  }
}

void SymbolTable::index() {
  // The last part of a declaration that each parent holds so far; the file's comes first.
  std::vector<std::optional<std::uint32_t>> last_child(symbols_.size() + 1);
  for (std::uint32_t i = 0; i < symbols_.size(); ++i) {
    const Symbol& symbol = symbols_[i];
    const auto previous = std::exchange(last_child[symbol.parent ? *symbol.parent + 1 : 0], i);
    const bool is_later_part = previous && continues(symbols_[*previous], symbol);
    by_offset_.emplace(symbol.name.range().start,
                       is_later_part ? by_offset_[symbols_[*previous].name.range().start] : i);
    if (is_later_part || symbol.kind == SymbolKind::Module) continue;
    Namesakes& namesakes = by_name_[key_of(symbol.name)];
    (is_member(symbol.kind) ? namesakes.members : namesakes.plain).push_back(i);
  }
  const auto order = [this](std::uint32_t i) { return std::tuple(symbols_[i].scope, symbols_[i].visible_from, i); };
  for (auto& [name, namesakes] : by_name_) {
    std::ranges::sort(namesakes.plain, {}, order);
    std::ranges::sort(namesakes.members, {}, order);
  }
}

std::string SymbolTable::key_of(const SyntaxToken& name) const {
  return language_->ignores_case ? lower_case(name.text()) : std::string(name.text());
}

std::uint32_t SymbolTable::scope_at(std::uint32_t offset) const {
  const auto after = std::ranges::upper_bound(scopes_, offset, {}, [](const Scope& s) { return s.range.start; });
  auto scope = static_cast<std::uint32_t>(after - scopes_.begin() - 1);
  while (scope != 0 && !scopes_[scope].range.contains(offset)) scope = scopes_[scope].parent;
  return scope;
}

/// From the innermost scope that has one in force: the latest to have come into force, or the first of equals.
const Symbol* SymbolTable::nearest(std::span<const std::uint32_t> candidates, std::uint32_t offset) const {
  if (candidates.empty()) return nullptr;
  const auto order = [this](std::uint32_t i) { return std::pair(symbols_[i].scope, symbols_[i].visible_from); };
  for (std::uint32_t scope = scope_at(offset);; scope = scopes_[scope].parent) {
    const auto after = std::ranges::upper_bound(candidates, std::pair(scope, offset), {}, order);
    if (after == candidates.begin()) return nullptr;
    if (const std::uint32_t latest = *std::prev(after); symbols_[latest].scope == scope) {
      return &symbols_[*std::ranges::lower_bound(candidates, order(latest), {}, order)];
    }
  }
}

const Symbol* SymbolTable::resolve(const SyntaxToken& token) const {
  const std::uint32_t offset = token.range().start;
  if (const auto declared = by_offset_.find(offset); declared != by_offset_.end()) return &symbols_[declared->second];
  const auto found = by_name_.find(key_of(token));
  if (found == by_name_.end()) return nullptr;
  const auto& [plain, members] = found->second;
  if (!follows_dot(token)) {
    if (const Symbol* symbol = nearest(plain, offset)) return symbol;
  }
  if (const Symbol* symbol = nearest(members, offset)) return symbol;
  return members.empty() ? nullptr : &symbols_[members.front()];
}

bool continues(const Symbol& earlier, const Symbol& later) {
  // Only layout languages define by equations. In the others, neighbours of one name overload or shadow.
  return earlier.name.text() == later.name.text() && later.node.language().layout.columns_matter() &&
         earlier.node.parent() == later.node.parent() && earlier.kind != SymbolKind::Module && later.visible_from == 0;
}

}  // namespace holly::lsp
