#include "comment_run.h"

#include <holly/cst/utf8.h>

#include <algorithm>

#include "trivia.h"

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

}  // namespace

void CommentRun::read(const SyntaxToken& trivia) {
  collect(trivia);
  if (pieces_.empty()) return;
  const DocRules& rules = trivia.language().docs;
  mark_module_docs(rules);
  place_by_position();
  const auto holds_doc = [](const Piece& piece) { return piece.comment && is_doc(piece.comment->kind); };
  if (std::ranges::none_of(pieces_, holds_doc)) return;
  attach_forward_docs(rules);
  attach_backward_docs(rules);
}

void CommentRun::collect(const SyntaxToken& trivia) {
  const SyntaxNode enclosing = *trivia.parent();
  const std::uint32_t tab_width = trivia.language().layout.tab_width;
  pieces_.clear();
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
      Piece& piece = pieces_.emplace_back(Piece{token, final_breaks_, final_indent_});
      const KindInfo& info = token.info();
      if (is_comment(info)) piece.comment = Comment{token, info.comment, Placement::Dangling, enclosing};
      final_breaks_ = 0;
      final_indent_ = 0;
    }
  }
  // Both ends of the file count as line ends.
  if (!before_ && !pieces_.empty()) pieces_.front().breaks = std::max(pieces_.front().breaks, 1U);
  if (!after_) final_breaks_ = std::max(final_breaks_, 1U);
}

void CommentRun::mark_module_docs(const DocRules& rules) {
  const auto doc_at = [this](std::size_t i) { return pieces_[i].comment && is_doc(pieces_[i].comment->kind); };
  std::size_t first = 0;
  while (first < pieces_.size() && !doc_at(first)) ++first;
  if (first == pieces_.size()) return;
  std::size_t last = first + 1;
  while (last < pieces_.size() && doc_at(last) && pieces_[last].breaks == 1 &&
         pieces_[last].comment->kind == CommentKind::DocLine) {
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
      break;
  }
  for (std::size_t i = first; i < last; ++i) {
    CommentKind& kind = pieces_[i].comment->kind;
    kind = kind == CommentKind::DocLine ? CommentKind::ModuleLine : CommentKind::ModuleBlock;
  }
}

bool CommentRun::is_barrier(std::size_t index) const {
  return !pieces_[index].comment || !can_have_owner(pieces_[index].comment->kind);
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
    pieces_[i].comment->placement = placement;
    pieces_[i].comment->owner = owner;
  }
}

void CommentRun::place_by_position() {
  const std::size_t count = pieces_.size();
  const auto previous = node_before();
  const auto next = node_after();

  // The pieces before `own_lines` share a line with the code before them.
  std::size_t own_lines = 0;
  while (own_lines < count && pieces_[own_lines].breaks == 0) ++own_lines;
  if (own_lines == count && final_breaks_ == 0) {
    if (next && (after_->is_node() || !previous)) {
      give(0, count, Placement::Leading, *next);
    } else if (previous) {
      give(0, count, Placement::Trailing, *previous);
    }
    return;
  }

  // No blank line or directive parts the pieces before `below` from the previous code, or those from `above` from
  // the next.
  std::size_t below = own_lines;
  while (below < count && pieces_[below].breaks < 2 && !is_barrier(below)) ++below;
  std::size_t above = count;
  while (next && above > 0 && breaks_before(above) < 2 && !is_barrier(above - 1)) --above;

  if (previous) {
    above = std::max(above, own_lines);
    const bool next_is_beside = after_ && after_->is_node();
    while (next_is_beside && above < below && final_breaks_ > 0 && pieces_[above].indent > final_indent_) ++above;
    below = std::min(below, above);
    if (own_lines > 0) give(0, own_lines, Placement::Trailing, trailed_node(*previous, any_indent));
    if (own_lines < below) {
      give(own_lines, below, Placement::Trailing, trailed_node(*previous, pieces_[own_lines].indent));
    }
  }
  if (next) give(above, count, Placement::Leading, *next);
}

void CommentRun::attach_forward_docs(const DocRules& rules) {
  // Where docs are loosely placed, one may stand before the `=` or `::` that introduces its target.
  const bool looks_past = after_ && rules.allows_blank_line && is_punctuation(*after_);
  const auto next = looks_past ? node_in(code_sibling_after(*after_)) : node_after();
  const auto target = target_at_edge(next, rules, &SyntaxNode::first_child);

  bool attaches = target.has_value();
  Detachment cause = Detachment::NoDeclaration;
  const auto obstruct = [&](Detachment obstacle) {
    if (!target || rules.allows_blank_line) return;
    attaches = false;
    cause = obstacle;
  };
  for (std::size_t i = pieces_.size(); i-- > 0;) {
    if (breaks_before(i + 1) > 1) obstruct(Detachment::BlankLine);
    Piece& piece = pieces_[i];
    if (is_barrier(i) || rules.backward.contains(piece.token.kind()) || rules.standalone.contains(piece.token.kind())) {
      continue;
    }
    if (!is_doc(piece.comment->kind)) {
      obstruct(Detachment::Comment);
    } else if (attaches) {
      give(i, i + 1, Placement::Leading, *target);
    } else {
      piece.detached = cause;
    }
  }
}

void CommentRun::attach_backward_docs(const DocRules& rules) {
  const auto points_back = [&rules](const Piece& piece) { return rules.backward.contains(piece.token.kind()); };
  const auto first = std::ranges::find_if(pieces_, points_back);
  if (first == pieces_.end()) return;
  const auto previous = node_in(before_ && is_punctuation(*before_) ? code_sibling_before(*before_) : before_);
  const std::uint32_t limit = first->breaks == 0 ? any_indent : first->indent;
  const auto target = previous ? backward_target(*previous, limit, rules) : std::nullopt;
  for (std::size_t i = 0; i < pieces_.size(); ++i) {
    if (!points_back(pieces_[i])) continue;
    if (target) {
      give(i, i + 1, Placement::Trailing, *target);
    } else {
      pieces_[i].detached = Detachment::NoDeclaration;
    }
  }
}

}  // namespace holly::detail
