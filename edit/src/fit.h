#pragma once

// Reads a language's `PrecedenceRules`.

#include <holly/edit/fixity.h>
#include <holly/edit/precedence.h>

#include <optional>

#include "runs.h"

namespace holly::edit_detail {

[[nodiscard]] inline const FixityRules* fixity_rules(const Language& language) {
  return language.precedence == nullptr ? nullptr : language.precedence->fixities;
}

/// What can go around a node of this kind, or null.
[[nodiscard]] const Wrapper* wrapper_for(const Language& language, SyntaxKind kind);
/// Whether nodes of this kind are chains or calls that take in others of their kind, and need two children.
[[nodiscard]] bool is_flat(const Language& language, SyntaxKind kind);

/// Judges places in one file, whose language has precedence rules. It reads the fixities only if it needs them.
class FitJudge {
 public:
  FitJudge(const SyntaxTree& file, const ProjectFixities* project)
      : file_(file), rules_(*file.language().precedence), project_(project) {}
  FitJudge(const SyntaxTree& file, const Fixities& fixities) : FitJudge(file, nullptr) { given_ = &fixities; }

  /// What `node` needs where `place` stands, as far as the parent of `place` tells.
  [[nodiscard]] Fit fit(const SyntaxNode& node, const SyntaxElement& place);
  /// As `PrecedenceRules::swallows`: empty where a node at the end of `node` still might.
  [[nodiscard]] std::optional<bool> swallows(const SyntaxNode& node, const SyntaxElement& next) const;

 private:
  [[nodiscard]] std::optional<Fit> fit_between_operators(const SyntaxNode& node, const SyntaxElement& place);
  [[nodiscard]] Fit fit_as_operand(const SyntaxNode& node, const SyntaxElement& place) const;
  [[nodiscard]] const PrecedenceLevel* level_of(const SyntaxNode& node) const;
  [[nodiscard]] std::uint8_t precedence_of(const SyntaxNode& node) const;
  [[nodiscard]] const OperandRule* rule_for(SyntaxKind kind, const SyntaxElement& place) const;
  [[nodiscard]] const Fixities& fixities();

  SyntaxTree file_;
  const PrecedenceRules& rules_;
  const ProjectFixities* project_;
  const Fixities* given_ = nullptr;
  std::optional<Fixities> read_;
};

}  // namespace holly::edit_detail
