#include <holly/cst/comments.h>
#include <holly/cst/detail/comment_run.h>
#include <holly/cst/detail/trivia.h>
#include <holly/cst/find.h>

#include <algorithm>
#include <array>

#include "tree_data.h"

namespace holly {

using namespace detail;

namespace {

/// Appends the comments that `wanted` accepts from the run that holds `token`, if that is trivia.
template <class Wanted>
void append_from_run(const std::optional<SyntaxToken>& token, const Wanted& wanted, std::vector<Comment>& out) {
  if (!token || !token->is_trivia()) return;
  CommentRun run;
  run.read(*token);
  for (const CommentRun::Entry& entry : run.entries()) {
    if (entry.comment && wanted(entry)) out.push_back(*entry.comment);
  }
}

/// Calls `visit` with each run under `node` that holds a comment of a kind which `wanted` accepts.
template <class Wanted, class Visit>
void for_each_run(const SyntaxNode& node, const Wanted& wanted, const Visit& visit) {
  const KindTable& table = node.language().kinds;
  KindSet kinds;
  for (std::size_t i = 0; i < table.size(); ++i) {
    const auto kind = static_cast<SyntaxKind>(i);
    if (wanted(table[kind])) kinds.insert(kind);
  }
  CommentRun run;
  for (const SyntaxElement& comment : find_all(node, kinds)) {
    if (comment.range().start < run.end()) continue;
    run.read(*comment.as_token());
    visit(run);
  }
}

bool is_doc_comment(const KindInfo& info) { return is_comment(info) && is_doc(info.comment); }

/// The edit that removes the blank lines after `token`, if there are any.
std::optional<TextEdit> close_up_after(const SyntaxToken& token) {
  const auto space = token.next_token();
  if (!space || !is_whitespace(*space) || count_line_ends(space->text()) < 2) return std::nullopt;
  const auto indentation = static_cast<std::uint32_t>(last_line(space->text()).size());
  return TextEdit{{space->range().start + find_line_end(space->text()).end, space->range().end - indentation}, ""};
}

void append_detached(const CommentRun& run, std::vector<DetachedDoc>& out) {
  const std::span<const CommentRun::Entry> entries = run.entries();
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const CommentRun::Entry& entry = entries[i];
    if (!entry.detached) continue;
    const bool continues = i > 0 && entries[i - 1].detached && entry.breaks == 1 && entries[i - 1].kind == entry.kind &&
                           runs_to_line_end(entry.comment->kind);
    if (!continues) out.push_back({entry.token.range(), *entry.detached, {}});
    DetachedDoc& doc = out.back();
    doc.range.end = entry.token.range().end;
    const bool next_is_ordinary = i + 1 < entries.size() && !is_doc_comment(entries[i + 1].token.info());
    if (doc.cause != Detachment::BlankLine || next_is_ordinary) continue;
    if (auto edit = close_up_after(entry.token)) doc.fix.push_back(std::move(*edit));
  }
}

}  // namespace

std::vector<Comment> detail::comments_around(const SyntaxNode& node, DetachedDocs detached) {
  const auto owned = [&](const CommentRun::Entry& entry) {
    if (entry.detached && detached == DetachedDocs::Drop) return false;
    return entry.comment->placement != Placement::Dangling && node.range().contains(entry.comment->owner.range());
  };
  // One token, such as a separator, can stand between a comment and its owner.
  std::vector<Comment> found;
  if (const auto before = code_token_before(node)) append_from_run(before->previous_token(), owned, found);
  append_from_run(node.previous_token(), owned, found);
  append_from_run(node.next_token(), owned, found);
  if (const auto after = code_token_after(node)) append_from_run(after->next_token(), owned, found);
  return found;
}

std::string_view name_of(CommentKind kind) {
  constexpr std::array<std::string_view, 7> names{"line",        "block",        "doc-line", "doc-block",
                                                  "module-line", "module-block", "directive"};
  return names[static_cast<std::size_t>(kind)];
}

std::string_view name_of(Placement placement) {
  constexpr std::array<std::string_view, 3> names{"leading", "trailing", "dangling"};
  return names[static_cast<std::size_t>(placement)];
}

std::vector<Comment> comments_in(const SyntaxNode& node) {
  std::vector<Comment> found;
  for_each_run(node, is_comment, [&found](const CommentRun& run) {
    for (const CommentRun::Entry& entry : run.entries()) {
      if (entry.comment) found.push_back(*entry.comment);
    }
  });
  return found;
}

std::vector<Comment> comments_in(const SyntaxNode& node, CommentKind kind) {
  std::vector<Comment> found = comments_in(node);
  std::erase_if(found, [kind](const Comment& comment) { return comment.kind != kind; });
  return found;
}

std::vector<Comment> comments_of(const SyntaxNode& node) {
  const auto owned = [&node](const CommentRun::Entry& entry) { return entry.comment->owner == node; };
  std::vector<Comment> found = comments_around(node);
  std::erase_if(found, [&node](const Comment& comment) { return comment.owner != node; });

  std::vector<Comment> dangling;
  bool run_is_read = false;
  for (const SyntaxElement child : node.children()) {
    if (is_whitespace(child)) continue;
    if (child.is_trivia() && !run_is_read) append_from_run(child.as_token(), owned, dangling);
    run_is_read = child.is_trivia();
  }
  const auto follows = [&node](const Comment& comment) { return comment.token.range().start >= node.range().end; };
  found.insert(std::ranges::find_if(found, follows), dangling.begin(), dangling.end());
  return found;
}

std::vector<Comment> comments_before(const SyntaxTree& tree, std::uint32_t offset) {
  std::vector<Comment> found;
  offset = std::min(offset, tree.text_size());
  if (offset == 0) return found;
  auto token = tree.root().token_at(offset - 1);
  if (token && !token->is_trivia() && token->range().end > offset) token = token->previous_token();
  append_from_run(token, [offset](const CommentRun::Entry& entry) { return entry.token.range().end <= offset; }, found);
  return found;
}

std::optional<Comment> as_comment(const SyntaxToken& token) {
  std::vector<Comment> found;
  append_from_run(token, [&token](const CommentRun::Entry& entry) { return entry.token == token; }, found);
  return found.empty() ? std::nullopt : std::optional(found.front());
}

Diagnostic DetachedDoc::diagnostic() const {
  constexpr std::array<std::string_view, 4> hints{
      "a blank line parts it from what follows; remove the blank line",
      "an ordinary comment stands between it and what follows; move that comment above it",
      "there is no declaration here for it to describe; move it to one, or remove its doc mark",
      "it is below a directive, and so inside the declaration; move it above the first directive"};
  return {Severity::Warning, "detached-doc", range, "this doc comment is attached to nothing",
          std::string(hints[static_cast<std::size_t>(cause)])};
}

std::vector<DetachedDoc> detached_docs(const SyntaxTree& tree) {
  std::vector<DetachedDoc> found;
  if (!Access::data(tree).root.may_have_comments()) return found;
  for_each_run(tree.root(), is_doc_comment, [&found](const CommentRun& run) { append_detached(run, found); });
  return found;
}

std::vector<DetachedDoc> detached_docs(const SyntaxTree& tree, TextRange range) {
  std::vector<DetachedDoc> found;
  CommentRun run;
  auto token = tree.root().token_at(std::min(std::max(range.start, 1U) - 1, tree.text_size()));
  for (; token && token->range().start <= range.end; token = token->next_token()) {
    if (!token->is_trivia() || token->range().start < run.end()) continue;
    run.read(*token);
    append_detached(run, found);
  }
  return found;
}

}  // namespace holly
