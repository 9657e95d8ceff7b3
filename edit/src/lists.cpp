#include "lists.h"

#include <holly/cst/anchors.h>
#include <holly/cst/detail/comment_run.h>
#include <holly/cst/detail/trivia.h>
#include <holly/syntax-kinds/detail/automaton.h>

#include <algorithm>

namespace holly::edit_detail {

using namespace kinds_detail;

namespace {

/// The first separator of the language that one of `positions` takes and that `suits`.
template <class Suits>
std::optional<SyntaxKind> find_separator(const Language& language, const Automaton& rule, Positions positions,
                                         const Suits& suits) {
  for (std::size_t i = 0; i < language.kinds.size(); ++i) {
    const auto kind = static_cast<SyntaxKind>(i);
    if (!language.separators.contains(kind)) continue;
    const Positions taking = rule.taking(positions, kind);
    if (taking != 0 && suits(rule.after(taking))) return kind;
  }
  return std::nullopt;
}

/// Every position that a rule can reach.
Positions all_positions(const Automaton& rule, Positions first) {
  Positions reached = 0;
  while ((reached | first) != reached) {
    reached |= first;
    first = rule.after(reached);
  }
  return reached;
}

/// The separator that the parent's rule puts between `anchor` and another entry of `kind` in the same field.
std::optional<SyntaxKind> separator_by_rule(const SyntaxElement& anchor, SyntaxKind kind) {
  const Language& language = anchor.language();
  const RuleTable* table = language.kinds.rules();
  const SyntaxKind parent = anchor.parent()->kind();
  if (table == nullptr || parent == CommonKind::Error) return std::nullopt;
  const Automaton rule(*table, parent);
  const Positions all = all_positions(rule, Automaton::rule_of(*table, parent).first);
  std::optional<SyntaxKind> found;
  // Later positions win: the repeated part of a rule follows any single child of the same kind.
  for_each_position(rule.taking(all, anchor.kind()), [&](int here) {
    const auto same_field_follows = [&](Positions next) {
      bool follows = false;
      for_each_position(rule.taking(next, kind), [&](int there) { follows |= rule[there].field == rule[here].field; });
      return follows;
    };
    if (const auto separator = find_separator(language, rule, rule[here].next, same_field_follows)) found = separator;
  });
  return found;
}

/// Whether the children of `parent` are parted by layout alone.
bool is_layout_block(const SyntaxNode& parent) {
  if (!parent.language().layout.columns_matter()) return false;
  if (!parent.parent()) return true;
  // An opener has at most a keyword and an expression before it, as in `case x of`.
  constexpr int opener_reach = 3;
  auto child = parent.first_child();
  for (int i = 0; i < opener_reach && child; ++i, child = code_sibling_after(*child)) {
    if (opens_layout_block(*child)) return true;
  }
  return false;
}

/// The line ends before `element`, or before its leading comments.
std::uint32_t line_ends_before(const SyntaxElement& element) {
  SyntaxElement first = element;
  if (const auto node = element.as_node()) {
    const std::vector<Comment> comments = comments_around(*node);
    if (!comments.empty() && comments.front().placement == Placement::Leading) first = comments.front().token;
  }
  const auto space = first.previous_token();
  return space && is_whitespace(*space) ? count_line_ends(space->text()) : 0;
}

bool starts_line(const SyntaxElement& element) {
  const auto space = element.previous_token();
  return !space || (is_whitespace(*space) && has_line_end(space->text()));
}

std::string indentation_to(const SyntaxElement& element) {
  const auto space = element.previous_token();
  return space && starts_line(element) ? std::string(last_line(space->text())) : std::string(column_of(element), ' ');
}

/// The entry after `anchor` in its list, or the one before it.
std::optional<SyntaxElement> neighbour(const SyntaxElement& anchor,
                                       std::optional<SyntaxElement> (*step)(const SyntaxElement&)) {
  auto next = step(anchor);
  if (next && is_separator(*next)) next = step(*next);
  return next && next->is_node() == anchor.is_node() ? next : std::nullopt;
}

}  // namespace

bool opens_layout_block(const SyntaxElement& token) {
  const LayoutRules& layout = token.language().layout;
  if (!layout.openers.contains(token.kind())) return false;
  if (layout.opens_block != nullptr && !layout.opens_block(*token.as_token())) return false;
  // A token here is an explicit brace, or shows that the block is empty.
  const auto next = code_sibling_after(token);
  return !next || next->is_node();
}

std::string line_indentation(const SyntaxElement& element) {
  for (auto token = element.previous_token(); token; token = token->previous_token()) {
    if (is_whitespace(*token) && has_line_end(token->text())) return std::string(last_line(token->text()));
  }
  return {};
}

ListStyle list_style(const SyntaxElement& anchor, SyntaxKind kind) {
  const SyntaxNode parent = *anchor.parent();
  const bool by_layout = anchor.is_node() && is_layout_block(parent);
  ListStyle style{.separator = separator_by_rule(anchor, kind)};

  const auto is_own = [&style](const auto& token) { return token && token->kind() == style.separator; };
  const auto before = code_sibling_before(anchor);
  const auto after = code_sibling_after(anchor);
  const auto written = is_own(after) ? after : is_own(before) ? before : std::nullopt;
  if (!written && by_layout) style.separator.reset();
  if (written && starts_line(*written)) {
    return {style.separator, true, std::max(line_ends_before(*written), 1U), indentation_to(*written)};
  }

  // The model is an entry that follows another: the anchor or the next one.
  const bool follows_entry = neighbour(anchor, code_sibling_before).has_value();
  const auto model = follows_entry ? anchor : neighbour(anchor, code_sibling_after);
  if (model && starts_line(*model) && (anchor.is_node() || style.separator)) {
    style.line_ends = std::max(line_ends_before(*model), 1U);
    style.indentation = indentation_to(*model);
    return style;
  }
  const bool stands_alone = !model && anchor.is_node() && starts_line(anchor);
  if (stands_alone || (by_layout && !style.separator)) style.line_ends = parent.parent() ? 1 : 2;
  if (style.line_ends > 0) style.indentation = indentation_to(anchor);
  return style;
}

std::optional<SyntaxKind> missing_terminator(const SyntaxElement& entry) {
  const Language& language = entry.language();
  const RuleTable* table = language.kinds.rules();
  const auto node = entry.as_node();
  if (!node || table == nullptr || entry.kind() == CommonKind::Error || language.layout.columns_matter()) {
    return std::nullopt;
  }
  const auto last = entry.last_token();
  if (!last || is_separator(*last) || last->text() == "}") return std::nullopt;
  const Automaton rule(*table, entry.kind());
  Positions next = Automaton::rule_of(*table, entry.kind()).first;
  for (const SyntaxElement child : node->children()) {
    if (!child.is_trivia()) next = rule.after(rule.taking(next, child.kind()));
  }
  return find_separator(language, rule, next, [](Positions after) { return (after & end_of_rule) != 0; });
}

}  // namespace holly::edit_detail
