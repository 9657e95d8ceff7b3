#pragma once

#include <holly/cst/diagnostic.h>
#include <holly/parser/reparse.h>
#include <holly/patterns/search.h>

#include <optional>
#include <vector>

namespace holly::lsp {

/// The lint rules of a document, with the project that they see it in.
struct Lint {
  /// Null where there are none.
  const patterns::RuleSet* rules = nullptr;
  patterns::SearchOptions options{};

  /// The matches in the top-level nodes that `range` touches.
  [[nodiscard]] std::vector<patterns::Match> matches_around(const Parse& parse, TextRange range) const;
};

Diagnostic warning_of(const patterns::Match& match, const SyntaxTree& tree);

/// The top-level nodes that `range` touches, in order.
std::vector<SyntaxNode> top_level_nodes(const SyntaxNode& root, TextRange range);

/// A document's detached doc comments and matches of lint rules. After an edit, only the text around it is searched.
class Warnings {
 public:
  /// All the text is searched next time.
  void forget() { *this = {}; }
  void follow(const TextEdit& edit, const Reparse& reparsed);
  /// In source order. `lint` must have the same rules as last time, or else `forget` must have been called.
  [[nodiscard]] std::vector<const Diagnostic*> first(std::size_t most, const Parse& parse, const Lint& lint);

 private:
  void mark_unchecked(TextRange range);

  std::vector<Diagnostic> detached_;
  std::vector<Diagnostic> matches_;
  bool was_searched_ = false;
  /// The text that has changed since.
  std::optional<TextRange> unchecked_;
};

}  // namespace holly::lsp
