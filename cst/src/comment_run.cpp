
#include <holly/cst/detail/comment_run.h>
#include <holly/cst/detail/trivia.h>
#include <holly/cst/utf8.h>

#include <algorithm>

namespace holly::detail {
namespace {

constexpr std::uint32_t any_indent = UINT32_MAX;

bool can_have_owner(CommentKind kind) { return kind <= CommentKind::DocBlock; }

bool is_punctuation(const SyntaxElement& element) { return element.info().category == Category::Punctuation; }

std::optional<SyntaxNode> node_in(const std::optional<SyntaxElement>& element) {
  return element ? element->as_node() : std::nullopt;
}

/// The indentation of the line that `node` heads: it is first there, or follows one token of a list, as in `| B`.
std::optional<std::uint32_t> headed_indentation(const SyntaxNode& node) {
  if (const auto indent = own_indentation(node)) return indent;
  const auto before = code_sibling_before(node);
  return before && before->is_token() ? own_indentation(*before) : std::nullopt;
}

/// Of the nodes that end where `outer` ends, the innermost that heads a line indented by at most `limit`. So a
/// comment after the last entry of a block belongs to that entry, as it would after any other.
SyntaxNode trailed_node(const SyntaxNode& outer, std::uint32_t limit) {
  SyntaxNode owner = outer;
  for (auto inner = node_in(outer.last_child()); inner; inner = node_in(inner->last_child())) {
    const auto indent = headed_indentation(*inner);
    if (indent && *indent <= limit) owner = *inner;
  }
  return owner;
}

/// The outermost doc target along one edge of `node`.
std::optional<SyntaxNode> target_at_edge(std::optional<SyntaxNode> node, const DocRules& rules,
                                         std::optional<SyntaxElement> (SyntaxNode::*edge)() const) {
  while (node && !rules.targets.contains(node->kind())) node = node_in(((*node).*edge)());
  return node;
}

std::optional<SyntaxNode> backward_target(const SyntaxNode& outer, std::uint32_t limit, const DocRules& rules) {
  SyntaxNode node = trailed_node(outer, limit);
  while (!rules.targets.contains(node.kind()) && node != outer) node = *node.parent();
  return target_at_edge(node, rules, &SyntaxNode::last_child);
}

/// Whether `element` is one of the nodes that stand before a declaration's first word, as `@derive(Eq)` does.
bool is_directive_of_target(const SyntaxElement& element, const DocRules& rules) {
  const SyntaxNode parent = *element.parent();
  if (!rules.targets.contains(parent.kind())) return false;
  const auto is_word = [](const SyntaxElement& child) { return child.is_token() && !child.is_trivia(); };
  const auto word = std::ranges::find_if(parent.children(), is_word);
  return word != std::default_sentinel && element.range().end <= (*word).range().start;
}

}  // namespace

void CommentRun::read(const SyntaxToken& trivia) {
  collect(trivia);
  if (entries_.empty()) return;
  const DocRules& rules = trivia.language().docs;
  if (rules.continues_in_line_comments) continue_docs();
  mark_module_docs(rules);
  place_by_position();
  const auto holds_doc = [](const Entry& entry) { return entry.comment && is_doc(entry.comment->kind); };
  if (std::ranges::none_of(entries_, holds_doc)) return;
  attach_forward_docs(rules);
  attach_backward_docs(rules);
}

void CommentRun::collect(const SyntaxToken& trivia) {
  const SyntaxNode enclosing = *trivia.parent();
  const std::uint32_t tab_width = trivia.language().layout.tab_width;
  entries_.clear();
  before_ = code_sibling_before(trivia);
  final_breaks_ = 0;
  final_indent_ = 0;
  after_ = before_ ? before_->next_sibling() : enclosing.first_child();
  for (; after_ && after_->is_trivia(); after_ = after_->next_sibling()) {
    const SyntaxToken token = *after_->as_token();
    end_ = token.range().end;
    if (is_whitespace(token)) {
      final_breaks_ += count_line_ends(token.text());
      final_indent_ = column_after(0, last_line(token.text()), tab_width);
    } else if (token.kind() != CommonKind::ByteOrderMark) {
      Entry& entry = entries_.emplace_back(Entry{token, final_breaks_, final_indent_, token.kind()});
      const KindInfo& info = token.info();
      if (is_comment(info)) entry.comment = Comment{token, info.comment, Placement::Dangling, enclosing};
      final_breaks_ = 0;
      final_indent_ = 0;
    }
  }
  // Both ends of the file count as line ends.
  if (!before_ && !entries_.empty()) entries_.front().breaks = std::max(entries_.front().breaks, 1U);
  if (!after_) final_breaks_ = std::max(final_breaks_, 1U);
}

void CommentRun::continue_docs() {
  for (std::size_t i = 1; i < entries_.size(); ++i) {
    const Entry& above = entries_[i - 1];
    Entry& entry = entries_[i];
    if (!entry.comment || !above.comment || above.comment->kind != CommentKind::DocLine || entry.breaks != 1) continue;
    // A ruler of three or more marks ends a doc comment. In the midst of a standalone one, a doc mark is mere text.
    const std::string_view text = entry.token.text();
    const bool is_ruler = text.size() > 2 && text[2] == text[1];
    const bool is_midst = above.kind != above.token.kind() && is_barrier(i - 1);
    const bool continues =
        entry.comment->kind == CommentKind::Line ? !is_ruler : is_midst && entry.comment->kind == CommentKind::DocLine;
    if (!continues) continue;
    entry.kind = above.kind;
    entry.comment->kind = CommentKind::DocLine;
  }
}

bool CommentRun::is_forward_doc(std::size_t index) const {
  const Entry& entry = entries_[index];
  return !is_barrier(index) && is_doc(entry.comment->kind) &&
         !entry.token.language().docs.backward.contains(entry.kind);
}

void CommentRun::mark_module_docs(const DocRules& rules) {
  std::size_t first = 0;
  while (first < entries_.size() && !is_forward_doc(first)) ++first;
  if (first == entries_.size()) return;
  std::size_t last = first + 1;
  while (last < entries_.size() && is_forward_doc(last) && entries_[last].breaks == 1 &&
         entries_[last].comment->kind == CommentKind::DocLine) {
    ++last;
  }
  switch (rules.module_doc) {
    case ModuleDoc::MarkedOnly: return;
    case ModuleDoc::FirstDetachedBlock:
      if (before_ || breaks_before(last) < 2) return;
      break;
    case ModuleDoc::AfterHeader:
      if (!before_ || before_->kind() != rules.header) return;
      break;
    case ModuleDoc::BeforeHeader:
      if (!after_ || after_->kind() != rules.header) return;
      last = entries_.size();
      break;
  }
  for (std::size_t i = first; i < last; ++i) {
    if (!is_forward_doc(i)) continue;
    CommentKind& kind = entries_[i].comment->kind;
    kind = kind == CommentKind::DocLine ? CommentKind::ModuleLine : CommentKind::ModuleBlock;
  }
}

bool CommentRun::is_barrier(std::size_t index) const {
  const Entry& entry = entries_[index];
  return !entry.comment || !can_have_owner(entry.comment->kind) ||
         entry.token.language().docs.standalone.contains(entry.kind);
}

std::optional<SyntaxNode> CommentRun::node_before() const {
  // A separator that starts its line belongs with the entry after it.
  if (before_ && is_separator(*before_) && !own_indentation(*before_)) return node_in(code_sibling_before(*before_));
  return node_in(before_);
}

std::optional<SyntaxNode> CommentRun::node_after() const {
  return node_in(after_ && is_separator(*after_) ? code_sibling_after(*after_) : after_);
}

void CommentRun::give(std::size_t from, std::size_t to, Placement placement, const SyntaxNode& owner) {
  for (std::size_t i = from; i < to; ++i) {
    if (is_barrier(i)) continue;
    entries_[i].comment->placement = placement;
    entries_[i].comment->owner = owner;
  }
}

void CommentRun::place_by_position() {
  const std::size_t count = entries_.size();
  const auto previous = node_before();
  const auto next = node_after();

  // The entries before `own_lines` share a line with the code before them.
  std::size_t own_lines = 0;
  while (own_lines < count && entries_[own_lines].breaks == 0) ++own_lines;
  if (own_lines == count && final_breaks_ == 0) {
    if (next && (after_->is_node() || !previous)) {
      give(0, count, Placement::Leading, *next);
    } else if (previous) {
      give(0, count, Placement::Trailing, *previous);
    }
    return;
  }

  // No blank line or directive parts the entries before `below` from the previous code, or those from `above` from
  // the next.
  std::size_t below = own_lines;
  while (below < count && entries_[below].breaks < 2 && !is_barrier(below)) ++below;
  std::size_t above = count;
  while (next && above > 0 && breaks_before(above) < 2 && !is_barrier(above - 1)) --above;

  if (previous) {
    above = std::max(above, own_lines);
    const bool next_is_beside = after_ && after_->is_node();
    while (next_is_beside && above < below && final_breaks_ > 0 && entries_[above].indent > final_indent_) ++above;
    below = std::min(below, above);
    if (own_lines > 0) give(0, own_lines, Placement::Trailing, trailed_node(*previous, any_indent));
    if (own_lines < below) {
      give(own_lines, below, Placement::Trailing, trailed_node(*previous, entries_[own_lines].indent));
    }
  }
  if (next) give(above, count, Placement::Leading, *next);
}

void CommentRun::attach_forward_docs(const DocRules& rules) {
  // Where docs are loosely placed, one may stand before the `=` or `::` that introduces its target.
  const bool looks_past = after_ && rules.allows_blank_line && is_punctuation(*after_);
  const auto next = looks_past ? node_in(code_sibling_after(*after_)) : node_after();
  const auto target = target_at_edge(next, rules, &SyntaxNode::first_child);
  // They may also end a list that is itself documented, as prose ends a list of exports.
  if (looks_past && !next && rules.targets.contains(after_->parent()->kind())) return;

  bool attaches = target.has_value();
  const bool is_inside = before_ && after_ && !rules.allows_blank_line && is_directive_of_target(*before_, rules);
  Detachment cause = is_inside ? Detachment::BelowDirective : Detachment::NoDeclaration;
  const auto obstruct = [&](Detachment obstacle) {
    if (!target || rules.allows_blank_line) return;
    attaches = false;
    cause = obstacle;
  };
  for (std::size_t i = entries_.size(); i-- > 0;) {
    if (breaks_before(i + 1) > 1) obstruct(Detachment::BlankLine);
    Entry& entry = entries_[i];
    if (is_barrier(i)) continue;
    if (!is_forward_doc(i)) {
      obstruct(Detachment::Comment);
    } else if (attaches) {
      give(i, i + 1, Placement::Leading, *target);
    } else {
      entry.detached = cause;
    }
  }
}

void CommentRun::attach_backward_docs(const DocRules& rules) {
  const auto points_back = [&rules](const Entry& entry) { return rules.backward.contains(entry.kind); };
  const auto first = std::ranges::find_if(entries_, points_back);
  if (first == entries_.end()) return;
  const auto previous = node_in(before_ && is_punctuation(*before_) ? code_sibling_before(*before_) : before_);
  const std::uint32_t limit = first->breaks == 0 ? any_indent : first->indent;
  const auto target = previous ? backward_target(*previous, limit, rules) : std::nullopt;
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    if (!points_back(entries_[i])) continue;
    if (target) {
      give(i, i + 1, Placement::Trailing, *target);
    } else {
      entries_[i].detached = Detachment::NoDeclaration;
    }
  }
}

}  // namespace holly::detail
