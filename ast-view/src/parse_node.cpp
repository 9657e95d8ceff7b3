#include <fmt/format.h>
#include <holly/ast-view/factory.h>
#include <holly/parser/grammar.h>
#include <holly/parser/parse.h>

#include "rule_checker.h"

namespace holly::view_detail {
namespace {

/// The node's one child besides trivia, if that is a node.
std::optional<SyntaxNode> sole_child(const SyntaxNode& node) {
  std::optional<SyntaxElement> sole;
  for (const SyntaxElement child : node.children()) {
    if (child.is_trivia()) continue;
    if (sole) return std::nullopt;
    sole = child;
  }
  return sole ? sole->as_node() : std::nullopt;
}

Result<SyntaxTree> whole_node(const Parse& parsed, const KindSet& kinds) {
  if (!parsed.ok()) {
    const Diagnostic& first = parsed.diagnostics().front();
    return Error{fmt::format("at byte {}: {}", first.range.start, first.message)};
  }
  SyntaxNode innermost = parsed.root();
  for (std::optional<SyntaxNode> node = innermost; node; node = sole_child(*node)) {
    if (kinds.contains(node->kind())) return detach(*node);
    innermost = *node;
  }
  return Error{
      fmt::format("expected {}, found {}", describe_kinds(kinds, innermost.language().kinds), innermost.info().name)};
}

/// One of `kinds` for each of the language's fragment rules that can give any.
std::vector<SyntaxKind> fragment_kinds(const Language& language, const KindSet& kinds) {
  std::vector<SyntaxKind> result;
  for (const FragmentRule& fragment : language.grammar->fragments) {
    for (std::size_t i = 0; i < language.kinds.size(); ++i) {
      const auto kind = static_cast<SyntaxKind>(i);
      if (!kinds.contains(kind) || !fragment.kinds.contains(kind)) continue;
      result.push_back(kind);
      break;
    }
  }
  return result;
}

}  // namespace

Result<SyntaxTree> parse_node(const Language& language, const KindSet& kinds, std::string_view text) {
  std::optional<Error> first_error;
  for (const SyntaxKind kind : fragment_kinds(language, kinds)) {
    Result<SyntaxTree> node = whole_node(parse_fragment(language, kind, text), kinds);
    if (node) return node;
    if (!first_error) first_error = node.error();
  }
  // Whatever can be a file's only item needs no fragment rule.
  Result<SyntaxTree> item = whole_node(parse(language, text), kinds);
  if (item || !first_error) return item;
  return *first_error;
}

}  // namespace holly::view_detail
