#pragma once

#include <holly/cst/language.h>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

namespace holly::lsp {

/// One name that a node introduces.
struct Symbol : Declaration {
  SyntaxNode node;
  /// The index of the nearest symbol whose node holds this one's.
  std::optional<std::uint32_t> parent;
  std::uint32_t scope;
};

/// The declarations of a tree, and which of them each name refers to. It knows scopes but not types, so a member is
/// found by its spelling alone. Valid while the tree lives.
class SymbolTable {
 public:
  explicit SymbolTable(const SyntaxNode& root);

  /// In the pre-order of their nodes.
  [[nodiscard]] std::span<const Symbol> symbols() const { return symbols_; }
  /// What `token` declares or uses, or null.
  [[nodiscard]] const Symbol* resolve(const SyntaxToken& token) const;
  [[nodiscard]] bool is_declared_by(const SyntaxToken& token) const { return by_offset_.contains(token.range().start); }

 private:
  /// Scopes are numbered in pre-order, from 0 for the file.
  struct Scope {
    TextRange range;
    std::uint32_t parent;
  };
  /// The symbols of one spelling, each list sorted by scope and then by where they come into force.
  struct Namesakes {
    std::vector<std::uint32_t> plain;
    std::vector<std::uint32_t> members;
  };

  void collect(const SyntaxNode& root);
  void index();
  [[nodiscard]] std::string key_of(const SyntaxToken& name) const;
  [[nodiscard]] std::uint32_t scope_at(std::uint32_t offset) const;
  [[nodiscard]] const Symbol* nearest(std::span<const std::uint32_t> candidates, std::uint32_t offset) const;

  const Language* language_;
  std::vector<Symbol> symbols_;
  std::vector<Scope> scopes_;
  std::unordered_map<std::string, Namesakes> by_name_;
  std::unordered_map<std::uint32_t, std::uint32_t> by_offset_;
};

/// Whether `later` is a further part of the declaration `earlier`, as an equation is of its signature.
bool continues(const Symbol& earlier, const Symbol& later);

}  // namespace holly::lsp
