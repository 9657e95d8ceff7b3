#include "runs.h"

#include <holly/cst/language.h>
#include <holly/cst/text.h>
#include <holly/syntax-kinds/check.h>

#include <algorithm>
#include <ranges>
#include <vector>

namespace holly {

SiblingRun::SiblingRun(const SyntaxElement& from, const SyntaxElement& to) : first(from), last(to) {
  HOLLY_REQUIRE(from == to || (from.parent() && from.parent() == to.parent() && from.range().end <= to.range().start),
                "a run must end at its first element or at a later sibling");
}

namespace edit_detail {

SiblingRun as_parent_if_whole(const SiblingRun& run) {
  const std::optional<SyntaxNode> parent = run.first.parent();
  const bool is_whole = !run.is_single() && parent->range() == run.range();
  return is_whole && parent->kind() != run.first.language().kinds.root() ? SiblingRun(*parent) : run;
}

std::optional<SyntaxElement> find_element(const SyntaxNode& root, TextRange range, SyntaxKind kind) {
  std::optional<SyntaxElement> found = root.covering_element(range);
  while (found && found->kind() != kind) found = found == root ? std::nullopt : found->parent();
  return found;
}

std::string text_of(const SiblingRun& run) {
  return run.is_single() ? run.first.text().to_string() : run.first.parent()->text().slice(run.range());
}

std::string tail_of(const SyntaxElement& element) {
  std::string reversed;
  std::vector<const detail::Slot*> waiting{detail::Access::position(element).slot};
  while (!waiting.empty()) {
    const detail::Slot& slot = *waiting.back();
    waiting.pop_back();
    if (slot.is_node()) {
      for (const detail::Slot& child : slot.data()) waiting.push_back(&child);
    } else if (slot.is_token()) {
      const std::string_view text = slot.text();
      for (const char byte : std::views::reverse(text)) reversed.push_back(byte);
      if (has_line_end(text)) break;
    }
  }
  std::ranges::reverse(reversed);
  return reversed;
}

std::optional<SyntaxToken> start_of_gap_before(const SyntaxElement& element) {
  std::optional<SyntaxToken> start;
  for (auto token = element.previous_token(); token && token->is_trivia(); token = token->previous_token())
    start = token;
  return start;
}

bool is_opening_bracket(const SyntaxElement& element) {
  const std::string_view text = element.info().text;
  return text == "(" || text == "[" || text == "{";
}

bool is_closing_bracket(const SyntaxElement& element) {
  const std::string_view text = element.info().text;
  return text == ")" || text == "]" || text == "}";
}

}  // namespace edit_detail
}  // namespace holly
