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

/// The token that starts the line of a list's only entry, where later separators would stand under it:
///
///     type T
///         = A
std::optional<SyntaxElement> leading_opener(const SyntaxElement& entry) {
  const auto opener = code_sibling_before(entry);
  const auto closer = code_sibling_after(entry);
  if (!opener || opener->info().category != Category::Punctuation || starts_line(entry)) return std::nullopt;
  if (!closer) return starts_line(*opener) ? opener : std::nullopt;
  return starts_line(*closer) && (starts_line(*opener) || column_of(*closer) == column_of(*opener)) ? opener
                                                                                                    : std::nullopt;
}

bool is_spaced(const std::optional<SyntaxToken>& neighbour) { return neighbour && neighbour->is_trivia(); }

/// The style of a list whose entries share a line. `written` is one of its separators.
ListStyle inline_style(const Language& language, std::optional<SyntaxKind> separator,
                       const std::optional<SyntaxElement>& written) {
  if (!separator) return {};
  if (!written) {
    const std::string_view text = language.kinds[*separator].text;
    return {separator, text != "," && text != ";"};
  }
  const auto before = written->previous_token();
  const auto next = code_sibling_after(*written);
  return {.separator = separator,
          .separator_leads = before && is_whitespace(*before),
          .is_tight = !is_spaced(written->next_token()) && next && next->is_node()};
}

/// Whether two top-level items of these kinds stand without a blank line between them.
bool are_compact(const Language& language, SyntaxKind first, SyntaxKind second) {
  const KindSet& compact = spacing_of(language).compact_items;
  return compact.contains(first) && compact.contains(second);
}

/// An entry that follows another, and whose gap a new entry of `kind` beside `anchor` should have too.
std::optional<SyntaxElement> model_entry(const SyntaxElement& anchor, SyntaxKind kind) {
  const bool is_top_level = !anchor.parent()->parent();
  if (anchor.kind() == anchor.language().docs.header) return std::nullopt;
  const auto is_like_new_gap = [&](const std::optional<SyntaxElement>& other) {
    const Language& language = anchor.language();
    return other && (!is_top_level ||
                     are_compact(language, anchor.kind(), other->kind()) == are_compact(language, anchor.kind(), kind));
  };
  if (is_like_new_gap(neighbour(anchor, code_sibling_before))) return anchor;
  const auto next = neighbour(anchor, code_sibling_after);
  return is_like_new_gap(next) ? next : std::nullopt;
}

std::uint32_t line_ends_between_items(const SyntaxElement& anchor, SyntaxKind kind) {
  const Language& language = anchor.language();
  if (are_compact(language, anchor.kind(), kind)) return 1;
  return anchor.kind() == language.docs.header ? 2 : spacing_of(language).blank_lines + 1;
}

}  // namespace

const SpacingRules& spacing_of(const Language& language) {
  static constexpr SpacingRules defaults;
  return language.spacing != nullptr ? *language.spacing : defaults;
}

std::string indentation_step(const SyntaxTree& file) {
  constexpr std::uint32_t sample_size = 16U << 10U;
  constexpr std::size_t widest_step = 8;
  for (const SyntaxToken token : file.root().tokens()) {
    if (token.range().start > sample_size) break;
    const std::string_view indentation =
        is_whitespace(token) && has_line_end(token.text()) ? last_line(token.text()) : "";
    if (indentation.starts_with('\t')) return "\t";
    if (indentation.size() > 1 && indentation.size() <= widest_step) return std::string(indentation);
  }
  return std::string(spacing_of(file.language()).indent_width, ' ');
}

std::optional<SyntaxKind> separator_by_rule(const SyntaxNode& parent, SyntaxKind first, SyntaxKind second) {
  const Language& language = parent.language();
  const RuleTable* table = language.kinds.rules();
  if (table == nullptr || parent.kind() == CommonKind::Error) return std::nullopt;
  const Automaton rule(*table, parent.kind());
  const Positions all = all_positions(rule, Automaton::rule_of(*table, parent.kind()).first);
  std::optional<SyntaxKind> found;
  // Later positions win: the repeated part of a rule follows any single child of the same kind.
  for_each_position(rule.taking(all, first), [&](int here) {
    const auto same_field_follows = [&](Positions next) {
      bool follows = false;
      for_each_position(rule.taking(next, second),
                        [&](int there) { follows |= rule[there].field == rule[here].field; });
      return follows;
    };
    if (const auto separator = find_separator(language, rule, rule[here].next, same_field_follows)) found = separator;
  });
  return found;
}

bool could_stand_beside(const SyntaxElement& entry, SyntaxKind kind) {
  const RuleTable* table = entry.language().kinds.rules();
  const SyntaxNode parent = *entry.parent();
  if (table == nullptr || parent.kind() == CommonKind::Error) return false;
  const Automaton rule(*table, parent.kind());
  const Positions taking =
      rule.taking(all_positions(rule, Automaton::rule_of(*table, parent.kind()).first), entry.kind());
  bool repeats = false;
  for_each_position(rule.taking(taking, kind),
                    [&](int here) { repeats |= (rule[here].next & position_bit(here)) != 0; });
  return repeats || separator_by_rule(parent, entry.kind(), kind);
}

SiblingRun with_last_separator(const SiblingRun& entries) {
  const auto before = code_sibling_before(entries.first);
  const auto after = code_sibling_after(entries.last);
  const bool is_last = !after || !is_separator(*after);
  const bool has_own = before && before->kind() == list_style(entries.first, entries.first.kind()).separator;
  return is_last && has_own ? SiblingRun(*before, entries.last) : entries;
}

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
  ListStyle style{.separator = separator_by_rule(parent, anchor.kind(), kind)};

  const auto is_own = [&style](const auto& token) { return token && token->kind() == style.separator; };
  const auto before = code_sibling_before(anchor);
  const auto after = code_sibling_after(anchor);
  const auto written = is_own(after) ? after : is_own(before) ? before : std::nullopt;
  if (!written && by_layout) style.separator.reset();
  if (written && starts_line(*written)) {
    return {style.separator, true, std::max(line_ends_before(*written), 1U), indentation_to(*written)};
  }

  if (const auto opener = !written && style.separator ? leading_opener(anchor) : std::nullopt) {
    return {style.separator, true, 1, indentation_to(*opener)};
  }

  const auto model = model_entry(anchor, kind);
  if (model && starts_line(*model) && (anchor.is_node() || style.separator)) {
    return {style.separator, false, std::max(line_ends_before(*model), 1U), indentation_to(*model)};
  }
  const bool stands_alone = !model && anchor.is_node() && starts_line(anchor);
  const bool needs_own_line = by_layout && !style.separator;
  if (!stands_alone && !needs_own_line) return inline_style(anchor.language(), style.separator, written);
  return {style.separator, false, parent.parent() ? 1 : line_ends_between_items(anchor, kind), indentation_to(anchor)};
}

std::optional<SyntaxToken> comment_out_of_line(const SyntaxElement& entry) {
  if (entry.is_token() || !own_indentation(entry)) return std::nullopt;
  const std::vector<Comment> comments = comments_around(*entry.as_node());
  if (comments.empty() || comments.front().placement != Placement::Leading) return std::nullopt;
  const SyntaxToken first = comments.front().token;
  const std::optional<std::uint32_t> indentation = own_indentation(first);
  return indentation && indentation != own_indentation(entry) ? std::optional(first) : std::nullopt;
}

std::string space_in_line_with(const SyntaxElement& entry, const SyntaxToken& comment) {
  return std::string(count_line_ends(comment.previous_token()->text()), '\n') + indentation_to(entry);
}

bool is_pushed_by_comments(const SyntaxElement& entry) {
  if (!entry.language().layout.columns_matter() || starts_line(entry)) return false;
  for (auto token = entry.previous_token(); token; token = token->previous_token()) {
    if (!token->is_trivia()) return false;
    if (has_line_end(token->text())) break;
  }
  return true;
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
