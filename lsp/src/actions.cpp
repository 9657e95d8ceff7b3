#include <holly/cst/comments.h>
#include <holly/patterns/rewrite.h>
#include <holly/refactor/refactor.h>

#include <algorithm>
#include <utility>

#include "analysis.h"
#include "navigation.h"

namespace holly::lsp {
namespace {

/// The name of the innermost declaration around `token`, if that is local, and `token` spells it or shares its line.
/// Editors ask for actions whenever the cursor moves, and this keeps most of those requests from trying a lift.
std::optional<SyntaxToken> local_binding_at(const Document& document, const SyntaxToken& token) {
  const Language& language = token.language();
  if (language.declaration == nullptr) return std::nullopt;
  for (const SyntaxNode node : token.ancestors()) {
    const std::optional<Declaration> declaration = language.declaration(node);
    if (!declaration || declaration->kind == SymbolKind::Parameter) continue;
    const SyntaxToken name = declaration->name;
    const bool is_named_here = name.text() == token.text() || document.lines().line_of(name.range().start) ==
                                                                  document.lines().line_of(token.range().start);
    const bool is_local = std::ranges::any_of(
        node.ancestors(), [&](const SyntaxNode& outer) { return language.scopes.contains(outer.kind()); });
    const bool is_binding = declaration->kind == SymbolKind::Function || declaration->kind == SymbolKind::Variable ||
                            declaration->kind == SymbolKind::Constant || declaration->kind == SymbolKind::Operator;
    return is_binding && is_named_here && is_local ? std::optional(name) : std::nullopt;
  }
  return std::nullopt;
}

/// Each is tried out on the whole file, and a selection can hold thousands of matches.
constexpr std::size_t max_fixes = 20;

Action fix_of(const Document& document, const Lint& lint, const patterns::Match& match) {
  const Diagnostic warning = warning_of(match, document.parse().tree());
  Action action{.title = "Fix: " + warning.message, .diagnostic = warning};
  Result<patterns::Rewritten, Refusal> result = patterns::rewrite(*lint.rules, document.parse(), match, lint.options);
  if (!result) {
    action.refusal = result.error().message;
  } else if (result->edits.empty()) {
    action.refusal = result->warnings.empty() ? "the replacement changes nothing" : result->warnings.front().message;
  } else {
    action.edits = std::move(result->edits);
  }
  return action;
}

}  // namespace

std::vector<Action> quick_fixes(const Document& document, const Lint& lint, TextRange range) {
  std::vector<Action> actions;
  for (DetachedDoc& doc : detached_docs(document.parse().tree(), range)) {
    if (doc.fix.empty() || !doc.range.touches(range)) continue;
    const Diagnostic warning = doc.diagnostic();
    actions.push_back({"Remove the blank line to attach the doc comment", std::move(doc.fix), warning});
  }
  for (const patterns::Match& match : lint.matches_around(document.parse(), range)) {
    if (actions.size() >= max_fixes) break;
    if (match.rule->replacement && match.range.touches(range)) actions.push_back(fix_of(document, lint, match));
  }
  return actions;
}

std::optional<Action> lift_action(const Document& document, std::uint32_t offset) {
  const Lift lift = document.support().lift;
  if (lift == nullptr) return std::nullopt;
  const std::optional<SyntaxToken> token = code_from(token_at_cursor(document.parse().root(), offset));
  if (!token || document.lines().line_of(token->range().start) != document.lines().line_of(offset)) return std::nullopt;
  const std::optional<SyntaxToken> name = local_binding_at(document, *token);
  if (!name) return std::nullopt;

  Action action{.title = std::string("Lift `").append(name->text()).append("` to the top level")};
  if (RefactorResult result = lift(document.parse(), {name->text(), document.lines().line_of(name->range().start)})) {
    action.edits = std::move(result->edits);
    // The title is all that the user sees before choosing.
    for (const Diagnostic& warning : result->warnings) action.title += " (" + warning.message + ")";
  } else {
    action.refusal = result.error().message;
  }
  return action;
}

}  // namespace holly::lsp
