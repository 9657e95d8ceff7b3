#include "indentation.h"

#include <holly/cst/language.h>

#include <algorithm>
#include <map>

#include "navigation.h"
#include "text.h"

namespace holly::lsp {
namespace {

/// Whether `inner` is `outer` and more.
bool is_deeper(std::string_view inner, std::string_view outer) {
  return inner.size() > outer.size() && inner.starts_with(outer);
}

/// One space is the margin of a comment, and many line something up.
bool can_be_step(std::string_view spaces) { return spaces != " " && spaces.size() <= 8; }

bool starts_code_or_comment(const SyntaxNode& root, std::uint32_t offset) {
  const std::optional<SyntaxToken> token = root.token_at(offset);
  return token && token->range().start == offset && token->info().category != Category::OtherTrivia;
}

std::optional<SyntaxElement> code_before(const SyntaxElement& element) {
  std::optional<SyntaxElement> sibling = element.previous_sibling();
  while (sibling && sibling->is_trivia()) sibling = sibling->previous_sibling();
  return sibling;
}

}  // namespace

std::optional<std::string> indentation_step(const Lines& lines, const SyntaxNode& root, std::uint32_t last_line) {
  constexpr std::uint32_t lines_read = 60;
  std::map<std::string_view, int> votes;
  std::optional<std::string_view> best;
  std::optional<std::string_view> above;
  for (std::uint32_t line = last_line - std::min(last_line, lines_read); line <= last_line; ++line) {
    if (trim(lines.line_text(line)).empty()) continue;
    const std::string_view indentation = lines.indentation(line);
    const auto text_start = static_cast<std::uint32_t>(lines.line_range(line).start + indentation.size());
    if (!starts_code_or_comment(root, text_start)) continue;
    if (above && is_deeper(indentation, *above) && can_be_step(indentation.substr(above->size()))) {
      const std::string_view step = indentation.substr(above->size());
      const int count = ++votes[step];
      if (!best || count > votes[*best]) best = step;
    }
    above = indentation;
  }
  return best ? std::optional(std::string(*best)) : std::nullopt;
}

std::string indentation_among(const Lines& lines, const SyntaxNode& statement, const KindSet& statements,
                              std::string_view step) {
  const auto indentation_of = [&](const SyntaxElement& element) {
    return std::string(lines.indentation(lines.line_of(element.range().start)));
  };
  const std::optional<SyntaxElement> before = code_before(statement);
  if (before && (statements.contains(before->kind()) || before->kind() == statement.kind())) {
    return indentation_of(begins_line(*before) ? *before : statement);
  }
  // The first statement of a block. One of several lines may itself be the block of the code above.
  const SyntaxNode parent = *statement.parent();
  const bool is_one_line = lines.line_of(statement.range().start) == lines.line_of(statement.range().end);
  const bool opens_block = before && is_one_line && statement.language().scopes.contains(parent.kind());
  if (opens_block && !is_deeper(indentation_of(statement), indentation_of(parent))) {
    return indentation_of(parent).append(step);
  }
  return indentation_of(statement);
}

}  // namespace holly::lsp
